//! One field of one record, once it has been found.

use std::marker::PhantomData;
use std::mem::ManuallyDrop;

use super::deref::{deref, moved};
use super::object::Object;
use super::{NoFree, Ref, Value, tag};
use crate::runtime::fail;
use crate::runtime::shape::{Offset, WORD_BYTES};

/// A field of a record that lives for `'a`, to read.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    /// The address of its word.
    word: *mut u8,
    /// The tag of an unboxed field's values, or zero if the field has its tag before its word.
    unboxed: u64,
    /// The tag of the reference that it was found through.
    holder: u64,
    record: PhantomData<&'a Value>,
}

/// A field that was found through an unsealed reference, to read or write.
#[derive(Clone, Copy)]
pub struct SlotMut<'a>(pub(super) Slot<'a>);

// The storage in an `Offset` is a scalar's tag without its two low bits.
const _: () = assert!(tag::INT == 1 << 2 && tag::FLOAT == 2 << 2 && tag::BOOL == 3 << 2);

impl<'a> Slot<'a> {
    /// `offset` must be that of a field of `record`, which must live for `'a`.
    #[inline(always)]
    pub(super) unsafe fn new(record: Object, offset: Offset, holder: u64) -> Self {
        const STORAGE: usize = WORD_BYTES - 1;
        let (word, unboxed) = (moved!(record.0, + offset.0 & !STORAGE), ((offset.0 & STORAGE) << 2) as u64);
        Self { word, unboxed, holder, record: PhantomData }
    }

    /// [`Self::new`], for a field that is known to be tagged.
    #[inline(always)]
    pub(super) unsafe fn tagged(record: Object, offset: Offset, holder: u64) -> Self {
        Self { word: moved!(record.0, + offset.0), unboxed: 0, holder, record: PhantomData }
    }

    /// The field's value without a count, sealed if the record's reference is. It must stay alive for `'b`.
    #[inline(always)]
    pub(super) unsafe fn read<'b>(self) -> Ref<'b> {
        // SAFETY: the record is alive; the rest is the caller's promise.
        unsafe {
            if self.unboxed != 0 {
                return Ref::raw(self.unboxed, *deref!(self.word => &u64));
            }
            let mut value = *deref!(moved!(self.word, - WORD_BYTES) => &Ref<'b>);
            value.tag |= self.holder & tag::SEAL;
            value
        }
    }

    /// The field's value, sealed if the record's reference is.
    #[inline(always)]
    pub fn get(self) -> Value {
        // SAFETY: it is counted at once.
        unsafe { self.read() }.own()
    }

    /// The field's value, borrowed: the guard keeps it alive, so its count is left alone.
    #[inline(always)]
    pub fn peek(self, _: NoFree<'_>) -> Ref<'_> {
        // SAFETY: what the field holds now is not freed while the guard lasts.
        unsafe { self.read() }
    }

    /// As [`Value::int`].
    #[inline(always)]
    pub fn int(self) -> i64 {
        // SAFETY: the record is alive.
        unsafe { *deref!(self.word => &i64) }
    }

    /// As [`Value::float`].
    #[inline(always)]
    pub fn float(self) -> f64 {
        // SAFETY: the record is alive.
        unsafe { *deref!(self.word => &f64) }
    }

    /// As [`Value::bool`].
    #[inline(always)]
    pub fn bool(self) -> bool {
        // SAFETY: the record is alive.
        unsafe { *deref!(self.word => &u64) != 0 }
    }

    /// The same field for writing. Panics if the record's reference is sealed.
    #[inline(always)]
    #[track_caller]
    pub fn for_writing(self) -> SlotMut<'a> {
        if self.holder & tag::SEAL != 0 {
            fail::sealed_write();
        }
        SlotMut(self)
    }

    /// The same field for writing, unless the record's reference is sealed.
    #[inline(always)]
    pub fn writable(self) -> Option<SlotMut<'a>> {
        if self.holder & tag::SEAL == 0 { Some(SlotMut(self)) } else { None }
    }
}

impl<'a> SlotMut<'a> {
    /// The same field for reading.
    #[inline(always)]
    pub fn read(self) -> Slot<'a> {
        Slot { holder: 0, ..self.0 }
    }

    /// Stores `value`, and gives the old one. An unboxed field keeps only the word, and would leak an object.
    #[inline(always)]
    pub fn replace(self, value: Value) -> Value {
        // SAFETY: the old value's count passes to the result.
        let old = unsafe { self.read().read() };
        self.overwrite(value);
        Value::raw(old.tag, old.word)
    }

    /// Stores `value` over one that is known to be a scalar. Any other would be leaked.
    #[inline(always)]
    pub fn overwrite(self, value: Value) {
        let Value { tag, word, .. } = *ManuallyDrop::new(value);
        // SAFETY: the record is alive, and no reference to its fields exists.
        unsafe {
            if self.0.unboxed == 0 {
                *deref!(moved!(self.0.word, - WORD_BYTES) => &mut u64) = tag;
            }
            *deref!(self.0.word => &mut u64) = word;
        }
    }
}
