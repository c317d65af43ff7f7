//! The address and the length of an array, for a loop to keep in registers.

use std::marker::PhantomData;

use super::array_typed::Unboxed;
use super::buffer::{ArrayObject, storage};
use super::deref::deref;
use super::heap::heap;
use super::object::UNIT;
use super::{NoFree, Ref, Value, tag};
use crate::runtime::fail;

/// An array of `T`, which is [`Unboxed`] or else `Value` for one that has no scalar element.
///
/// If the array moves to another buffer, the guard keeps the old one and all that was in it, and the pin goes on using
/// that. So it is right only while the array keeps its length and no snapshot of it starts.
pub struct ArrayPin<'g, T> {
    start: usize,
    len: usize,
    /// Zero unless it is for writing.
    writable_len: usize,
    seal: u64,
    element: PhantomData<(NoFree<'g>, T)>,
}

impl<'g, T> ArrayPin<'g, T> {
    /// `storage` must be that of `T`.
    #[inline(always)]
    #[track_caller]
    unsafe fn new(array: &Value, storage: u8) -> Self {
        // SAFETY: nothing here clones, drops or allocates.
        let ArrayObject { header, buffer } = unsafe { array.array().object() };
        if header.detail as u8 != storage && buffer.len != 0 {
            fail::expected("an array of another type");
        }
        heap().has_pins.set(true);
        let (start, len, seal) = (buffer.start as usize, buffer.len, array.tag & tag::SEAL);
        Self { start, len, writable_len: 0, seal, element: PhantomData }
    }

    /// How many elements the array had when it was pinned.
    #[inline(always)]
    #[expect(clippy::len_without_is_empty, reason = "generated code has no use for it")]
    pub fn len(&self) -> i64 {
        self.len as i64
    }
}

impl<'g> ArrayPin<'g, Value> {
    /// For [`Self::peek`].
    #[inline(always)]
    #[track_caller]
    pub fn tagged(array: &Value, _: NoFree<'g>) -> Self {
        // SAFETY: that is the storage of values.
        unsafe { Self::new(array, storage::TAGGED) }
    }

    /// `array[index]`, borrowed.
    #[inline(always)]
    #[track_caller]
    pub fn peek(&self, index: i64) -> Ref<'g> {
        if index as u64 >= self.len as u64 {
            fail::out_of_bounds(index, self.len);
        }
        // SAFETY: under the guard the buffer is neither freed nor given another form. This place of it holds a value that
        // the array had while the guard was there, and which is not freed either.
        let mut element = unsafe { *deref!(self.start + index as usize * UNIT => &Ref<'g>) };
        element.tag |= self.seal;
        element
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn begin_write(array: Ref<'_>) {
    array.array().begin_write();
}

impl<'g, T: Unboxed> ArrayPin<'g, T> {
    /// For [`Self::get`] alone.
    #[inline(always)]
    #[track_caller]
    pub fn reading(array: &Value, _: NoFree<'g>) -> Self {
        // SAFETY: that is its storage.
        unsafe { Self::new(array, T::STORAGE) }
    }

    /// For [`Self::set`] too. Panics if the reference is sealed.
    #[inline(always)]
    #[track_caller]
    pub fn writing(array: &Value, guard: NoFree<'g>) -> Self {
        // SAFETY: the tag shows an array before its header is read.
        let is_ready = unsafe {
            array.tag as u8 == tag::ARRAY as u8
                && deref!(array.word as usize => &ArrayObject).header.detail == T::STORAGE as u16
        };
        if !is_ready {
            begin_write(array.borrow());
        }
        let pin = Self::reading(array, guard);
        Self { writable_len: pin.len, ..pin }
    }

    /// `array[index]`.
    #[inline(always)]
    #[track_caller]
    pub fn get(&self, index: i64) -> T {
        if index as u64 >= self.len as u64 {
            fail::out_of_bounds(index, self.len);
        }
        // SAFETY: under the guard the buffer is neither freed nor given another form, and this place has been written.
        unsafe { *deref!(self.start + index as usize * const { size_of::<T>() } => &T) }
    }

    /// `array[index] = element`.
    #[inline(always)]
    #[track_caller]
    pub fn set(&self, index: i64, element: T) {
        if index as u64 >= self.writable_len as u64 {
            fail::out_of_bounds(index, self.writable_len);
        }
        // SAFETY: as in `get`, and no reference into the buffer exists.
        unsafe { *deref!(self.start + index as usize * const { size_of::<T>() } => &mut T) = element }
    }
}
