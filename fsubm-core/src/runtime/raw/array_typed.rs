//! Reading and writing the elements of an array whose type tells their storage, with one check in place of a choice.
//!
//! An array that has elements of only one scalar type has that scalar's storage, and one that has no scalar is tagged.
//! The accessors call nothing on their fast paths, since a debug build pays for each call, even an inlined one.

use std::marker::PhantomData;

use super::buffer::{ArrayObject, storage};
use super::object::{UNIT, deref};
use super::{NoFree, Ref, Value, tag};
use crate::runtime::fail;

/// Says why a typed read cannot go on.
#[cold]
#[inline(never)]
#[track_caller]
fn cannot_read(array: Ref<'_>, index: i64) -> ! {
    array.array().checked_index(index);
    fail::expected("an array of another type")
}

#[cold]
#[inline(never)]
#[track_caller]
fn set_any(array: Ref<'_>, index: i64, value: Value) -> Value {
    array.array().set(index, value)
}

/// The address of element `$index` of `$array`, if it has the storage `$storage` and such an element.
macro_rules! place_to_read {
    ($array:ident[$index:ident], $storage:expr, $bytes:expr) => {{
        if ($array.tag & !tag::SEAL) as u8 != tag::ARRAY as u8 {
            fail::expected("an array");
        }
        let object = deref!($array.word as usize => &ArrayObject);
        if object.header.detail as u8 != $storage || $index as u64 >= object.buffer.len as u64 {
            cannot_read(Ref::raw(tag::ARRAY, $array.word), $index);
        }
        object.buffer.start as usize + $index as usize * $bytes
    }};
}

/// Runs `$store` with `$place` the address of the element, if the reference has no seal and no snapshot is reading.
macro_rules! if_writable {
    ($array:ident[$index:ident], $storage:expr, $bytes:expr, |$place:ident| $store:expr) => {
        if $array.tag as u8 == tag::ARRAY as u8 {
            let object = deref!($array.word as usize => &ArrayObject);
            if object.header.detail == $storage as u16 && ($index as u64) < object.buffer.len as u64 {
                let $place = object.buffer.start as usize + $index as usize * $bytes;
                return $store;
            }
        }
    };
}

/// The types that an array stores without tags: `i64`, `f64` and `bool`.
pub trait Unboxed: Copy + Into<Value> + sealed::Storage {}

pub(super) mod sealed {
    pub trait Storage {
        const STORAGE: u8;

        fn from_word(word: u64) -> Self;
    }
}

macro_rules! scalars {
    ($($scalar:ty, $storage:ident, $get:ident, $set:ident, $from_word:expr;)*) => {$(
        impl Unboxed for $scalar {}

        impl sealed::Storage for $scalar {
            const STORAGE: u8 = storage::$storage;

            #[inline(always)]
            fn from_word(word: u64) -> Self {
                $from_word(word)
            }
        }

        impl Value {
            #[doc = concat!("`self[index]`, for an array of `", stringify!($scalar), "`.")]
            #[inline(always)]
            #[track_caller]
            pub fn $get(&self, index: i64) -> $scalar {
                // SAFETY: the macro checks the kind, the storage and the index.
                unsafe {
                    let place = place_to_read!(self[index], storage::$storage, const { size_of::<$scalar>() });
                    *deref!(place => &$scalar)
                }
            }

            #[doc = concat!("`self[index] = element`, for an array of `", stringify!($scalar), "`.")]
            #[inline(always)]
            #[track_caller]
            pub fn $set(&self, index: i64, element: $scalar) {
                // SAFETY: the macro checks the kind, the storage and the index.
                unsafe {
                    if_writable!(self[index], storage::$storage, const { size_of::<$scalar>() }, |place| {
                        *deref!(place => &mut $scalar) = element
                    });
                }
                std::mem::forget(set_any(self.borrow(), index, element.into()));
            }
        }
    )*};
}

scalars! {
    i64, INT, int_at, set_int_at, u64::cast_signed;
    f64, FLOAT, float_at, set_float_at, f64::from_bits;
    bool, BOOL, bool_at, set_bool_at, |word| word != 0;
}

impl Value {
    /// `self[index]`, for an array that has no scalar element.
    #[inline(always)]
    #[track_caller]
    pub fn tagged_at(&self, index: i64) -> Self {
        // SAFETY: the macro checks the kind, the storage and the index. The element is counted at once.
        let mut element = unsafe { deref!(place_to_read!(self[index], storage::TAGGED, UNIT) => &Self) }.clone();
        element.tag |= self.tag & tag::SEAL;
        element
    }

    /// [`Self::tagged_at`], borrowed: the guard keeps it alive, so its count is left alone.
    #[inline(always)]
    #[track_caller]
    pub fn peek_tagged_at<'g>(&self, index: i64, _: NoFree<'g>) -> Ref<'g> {
        // SAFETY: the macro checks the kind, the storage and the index. Nothing is freed while the guard lasts.
        let mut element = unsafe { *deref!(place_to_read!(self[index], storage::TAGGED, UNIT) => &Ref<'g>) };
        element.tag |= self.tag & tag::SEAL;
        element
    }

    /// `self[index] = element`, which gives the old one, for an array that has no scalar element.
    #[inline(always)]
    #[track_caller]
    pub fn set_tagged_at(&self, index: i64, element: Self) -> Self {
        // SAFETY: the macro checks the kind, the storage and the index.
        unsafe {
            if_writable!(self[index], storage::TAGGED, UNIT, |place| std::mem::replace(
                deref!(place => &mut Self),
                element
            ));
        }
        set_any(self.borrow(), index, element)
    }
}

/// The address and the length of an array of `T`, for a loop to keep in registers.
///
/// If the array moves to another buffer, the guard keeps the old one, and the pin goes on using that. So it is right only
/// while the array keeps its length and no snapshot of it starts.
#[derive(Clone, Copy)]
pub struct ArrayPin<'g, T> {
    start: usize,
    len: usize,
    /// Zero unless it is for writing.
    writable_len: usize,
    element: PhantomData<(NoFree<'g>, T)>,
}

/// Panics unless `array` has `storage` or no elements, and can be written if that is wanted.
#[cold]
#[inline(never)]
#[track_caller]
fn prepare_for_pin(array: Ref<'_>, storage: u8, writes: bool) {
    let array = array.array();
    if writes {
        array.begin_write();
    }
    // SAFETY: the reference ends at once.
    if unsafe { array.object() }.storage() != storage && array.count() > 0 {
        fail::expected("an array of another type");
    }
}

impl<'g, T: Unboxed> ArrayPin<'g, T> {
    /// For [`Self::get`] alone.
    #[inline(always)]
    #[track_caller]
    pub fn reading(array: &Value, _: NoFree<'g>) -> Self {
        // SAFETY: the reference ends at once.
        if unsafe { array.array().object() }.storage() != T::STORAGE {
            prepare_for_pin(array.borrow(), T::STORAGE, false);
        }
        // SAFETY: it is an array, of `T` or of nothing.
        let buffer = unsafe { &deref!(array.word as usize => &ArrayObject).buffer };
        Self { start: buffer.start as usize, len: buffer.len, writable_len: 0, element: PhantomData }
    }

    /// For [`Self::set`] too. Panics if the reference is sealed.
    #[inline(always)]
    #[track_caller]
    pub fn writing(array: &Value, _: NoFree<'g>) -> Self {
        // SAFETY: the tag shows an array before its header is read. Afterwards it is one, of `T` or of nothing.
        let buffer = unsafe {
            if array.tag as u8 != tag::ARRAY as u8
                || deref!(array.word as usize => &ArrayObject).header.detail != T::STORAGE as u16
            {
                prepare_for_pin(array.borrow(), T::STORAGE, true);
            }
            &deref!(array.word as usize => &ArrayObject).buffer
        };
        Self { start: buffer.start as usize, len: buffer.len, writable_len: buffer.len, element: PhantomData }
    }

    /// How many elements the array had when it was pinned.
    #[inline(always)]
    #[expect(clippy::len_without_is_empty, reason = "generated code has no use for it")]
    pub fn len(&self) -> i64 {
        self.len as i64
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
