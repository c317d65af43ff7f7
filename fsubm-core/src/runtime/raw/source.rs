//! Reading a field or an element for Rust code, whose types say what is there.
//!
//! The reader picks the cheapest way. A scalar needs neither its tag nor a count. A record or a collection has its tag
//! tested before it is counted, which leaves its accessors little or nothing to test. So in
//! `points.iter().map(|p| p.x())` on structs nothing can panic between the count going up and going down, and the optimiser
//! removes both.

use super::array_typed::Unboxed;
use super::buffer::{Elements, storage};
use super::object::Object;
use super::part_source::{MISSING, Part};
use super::record::record_tag;
use super::{Ref, Slot, Value, tag};
use crate::runtime::{Shape, fail};

/// The tag that all values of some type have, apart from the seal. It is always that of a counted object.
#[derive(Clone, Copy)]
pub struct Tag(pub(super) u64);

impl Tag {
    /// That of every array.
    pub const ARRAY: Self = Self(tag::ARRAY);
    /// That of every map.
    pub const MAP: Self = Self(tag::MAP);
    /// That of every set.
    pub const SET: Self = Self(tag::SET);

    /// That of the struct with this shape.
    pub const fn of_struct(shape: &Shape) -> Self {
        Self(record_tag(shape.layout()))
    }
}

pub(super) mod sealed {
    pub trait Peek: Copy {
        /// Whether its reader mostly takes one look at the value, as the closure of `position` does.
        const IS_READ_IN_PASSING: bool = false;

        /// The value without a count. It must be counted or let go before anything is written or dropped.
        unsafe fn peek<'a>(self) -> super::Ref<'a>;

        /// As `peek`, but it may panic if the value is a scalar.
        #[inline(always)]
        unsafe fn peek_tagged<'a>(self) -> super::Ref<'a> {
            // SAFETY: the caller's promise.
            unsafe { self.peek() }
        }
    }
}

/// A place that holds a value.
pub trait Source: sealed::Peek {
    /// The scalar that is known to be there. Another kind gives a meaningless one.
    #[inline(always)]
    fn unboxed<T: Unboxed>(self) -> T {
        // SAFETY: only the word is used.
        T::from_word(unsafe { self.peek() }.word)
    }

    /// The value, of any kind.
    #[inline(always)]
    fn value(self) -> Value {
        // SAFETY: it is counted at once.
        unsafe { self.peek() }.own()
    }

    /// As [`Value::variant_index`].
    #[inline(always)]
    fn variant_index(self) -> usize {
        // SAFETY: only the tag is used.
        tag::number(unsafe { self.peek_tagged() }.tag)
    }

    /// The payload, if the value is the variant `index` in its packed form.
    #[inline(always)]
    fn packed_payload(self, index: u16) -> Option<Ref<'static>> {
        // SAFETY: only the two words are used.
        let whole = unsafe { self.peek_tagged() };
        let is_packed = (whole.tag & !tag::SEAL) as u32 == tag::numbered(tag::PACKED_VARIANT, index) as u32;
        if is_packed { Some(whole.int_in_word()) } else { None }
    }

    /// The parts of a tuple, or of a variant that is not packed. The whole needs no count.
    #[inline(always)]
    fn split<const N: usize>(self) -> [impl Source; N] {
        Part::all::<N>(self)
    }

    /// The value. Panics unless it has this tag.
    #[inline(always)]
    fn value_with(self, Tag(expected): Tag) -> Value {
        // SAFETY: it is counted before anything can write.
        let Ref { tag, word, .. } = unsafe { self.peek_tagged() };
        if tag & !tag::SEAL != expected {
            fail::expected("a value of this type");
        }
        // SAFETY: a `Tag` is that of a counted object, which the source holds.
        unsafe { counted::<Self>(expected | tag & tag::SEAL, word) }
    }

    /// The value. Panics unless it is a record, of any layout.
    #[inline(always)]
    fn record(self) -> Value {
        // SAFETY: it is counted before anything can write.
        let Ref { tag, word, .. } = unsafe { self.peek_tagged() };
        if !tag::holds(tag, tag::RECORD) {
            fail::expected("a record");
        }
        // The tag has `COUNTED` already. Setting it shows the optimiser that no clone or drop need test it.
        // SAFETY: a record is a counted object, which the source holds.
        unsafe { counted::<Self>(tag | tag::COUNTED, word) }
    }
}

/// A value of its own for the live object that an `S` holds.
#[inline(always)]
unsafe fn counted<S: Source>(tag: u64, word: u64) -> Value {
    if !S::IS_READ_IN_PASSING {
        return Ref::raw(tag, word).own();
    }
    // SAFETY: the caller's promise.
    unsafe { Object::at(word).retain_in_passing::<0>() };
    Value::raw(tag, word)
}

impl Source for Ref<'_> {
    /// Nothing can replace this whole meanwhile, so it is checked and read just once.
    #[inline(always)]
    fn split<const N: usize>(self) -> [impl Source; N] {
        if self.has_slots(N) { self.unpack::<N>() } else { [MISSING; N] }
    }
}

impl sealed::Peek for Ref<'_> {
    #[inline(always)]
    unsafe fn peek<'a>(self) -> Ref<'a> {
        Ref::raw(self.tag, self.word)
    }
}

/// An argument of a Rust callback, which mostly takes one look at it.
#[derive(Clone, Copy)]
pub(crate) struct Argument<'a>(pub(crate) Ref<'a>);

impl Source for Argument<'_> {}

impl sealed::Peek for Argument<'_> {
    const IS_READ_IN_PASSING: bool = true;

    #[inline(always)]
    unsafe fn peek<'a>(self) -> Ref<'a> {
        Ref::raw(self.0.tag, self.0.word)
    }
}

impl Source for Slot<'_> {}

impl sealed::Peek for Slot<'_> {
    #[inline(always)]
    unsafe fn peek<'a>(self) -> Ref<'a> {
        // SAFETY: the caller's promise.
        unsafe { self.read() }
    }
}

/// `array[index]`, which panics when it is read unless there is such an element.
#[derive(Clone, Copy)]
pub(crate) struct ElementAt<'a> {
    pub(crate) array: &'a Value,
    pub(crate) index: usize,
}

impl Source for ElementAt<'_> {
    #[inline(always)]
    fn unboxed<T: Unboxed>(self) -> T {
        let array = self.array.array();
        let index = array.checked_index(self.index as i64);
        // SAFETY: the index is in bounds, and nothing is cloned or dropped.
        unsafe { array.object().elements().read_unboxed(index) }
    }
}

impl sealed::Peek for ElementAt<'_> {
    #[inline(always)]
    unsafe fn peek<'a>(self) -> Ref<'a> {
        // SAFETY: the caller's promise.
        unsafe { self.array.array().read(self.index as i64) }
    }

    #[inline(always)]
    unsafe fn peek_tagged<'a>(self) -> Ref<'a> {
        let array = self.array.array();
        let index = array.checked_index(self.index as i64);
        // SAFETY: the index is in bounds; the rest is the caller's promise.
        unsafe { array.object().elements().read_tagged(index, self.array.tag) }
    }
}

impl Elements {
    /// An element, which must exist and stay alive for `'a`, of an array without scalars. It takes the seal of `holder`.
    #[inline(always)]
    pub(super) unsafe fn read_tagged<'a>(self, index: usize, holder: u64) -> Ref<'a> {
        if self.storage != storage::TAGGED {
            fail::expected("an array of another type");
        }
        // SAFETY: the caller's promise, and the storage says what is in the buffer.
        let element = unsafe { *self.start.cast::<Ref<'a>>().add(index) };
        Ref::raw(element.tag | holder & tag::SEAL, element.word)
    }

    /// An element, which must exist, of an array of `T`.
    #[inline(always)]
    pub(super) unsafe fn read_unboxed<T: Unboxed>(self, index: usize) -> T {
        if self.storage != T::STORAGE {
            fail::expected("an array of another type");
        }
        // SAFETY: the caller's promise, and the storage says what is in the buffer.
        unsafe { *self.start.cast::<T>().add(index) }
    }
}
