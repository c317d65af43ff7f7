//! Tuples and enum variants, whose slots never change and so can be borrowed.

use std::mem::ManuallyDrop;
use std::ptr;

use super::heap::heap;
use super::object::{Body, Object, word_of};
use super::{Ref, Value, tag};
use crate::runtime::{Variant, fail};

impl Value {
    /// An object of slots. `tag` and `meta` must be true of it.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn with_slots<const N: usize>(tag: u64, meta: u64, slots: [Self; N]) -> Self {
        const { assert!(N <= u16::MAX as usize, "an object has at most 65535 slots") };
        // Dropping them if a destructor panics in `allocate` would keep them on the stack, and double the cost.
        let slots = ManuallyDrop::new(slots);
        // SAFETY: the body has room for `N` values, and is filled at once.
        unsafe {
            let object = heap().allocate(Body::Slots, N, N as u16, meta);
            object.body::<ManuallyDrop<[Self; N]>>().write(slots);
            Self::raw(tag, object.word())
        }
    }

    /// Like [`Self::with_slots`], for a number of slots that is not a constant.
    pub(super) fn with_slots_from(tag: u64, meta: u64, slots: Vec<Self>) -> Self {
        assert!(slots.len() <= usize::from(u16::MAX), "an object has at most 65535 slots");
        // SAFETY: the body has room for the values, which move into it at once.
        unsafe {
            let object = heap().allocate(Body::Slots, slots.len(), slots.len() as u16, meta);
            for (index, slot) in slots.into_iter().enumerate() {
                object.body::<Self>().add(index).write(slot);
            }
            Self::raw(tag, object.word())
        }
    }

    /// A tuple, or `()`.
    #[inline(always)]
    pub fn tuple<const N: usize>(parts: [Self; N]) -> Self {
        if N == 0 { Self::UNIT } else { Self::with_slots(tag::TUPLE, 0, parts) }
    }

    /// A tuple, or `()`.
    pub fn tuple_from(parts: Vec<Self>) -> Self {
        if parts.is_empty() { Self::UNIT } else { Self::with_slots_from(tag::TUPLE, 0, parts) }
    }

    /// A value of an enum other than `Option`. Without a payload, or with just a small `Int`, it is not allocated.
    #[inline(always)]
    pub fn variant<const N: usize>(variant: &'static Variant, payload: [Self; N]) -> Self {
        if N == 0 {
            let _ = ManuallyDrop::new(payload);
            Self::raw(tag::numbered(tag::BARE_VARIANT, variant.index()), word_of(variant))
        } else if N == 1
            && let Some(packed) = Ref::packed(variant, &payload[0])
        {
            let _ = ManuallyDrop::new(payload);
            Self::raw(packed.tag, packed.word)
        } else {
            Self::with_slots(tag::numbered(tag::VARIANT, variant.index()), word_of(variant), payload)
        }
    }

    /// A value of an enum other than `Option`.
    pub fn variant_from(variant: &'static Variant, payload: Vec<Self>) -> Self {
        if payload.is_empty() {
            Self::variant(variant, [])
        } else if let [only] = &payload[..]
            && let Some(packed) = Ref::packed(variant, only)
        {
            packed.own()
        } else {
            Self::with_slots_from(tag::numbered(tag::VARIANT, variant.index()), word_of(variant), payload)
        }
    }

    /// The index of the variant that this is known to be. Not for `Option`: ask [`Self::is_some`].
    #[inline(always)]
    pub fn variant_index(&self) -> usize {
        tag::number(self.tag)
    }

    /// Which variant this is, if it has no payload.
    #[inline(always)]
    pub(in crate::runtime) fn as_bare_variant(&self) -> Option<&'static Variant> {
        if tag::kind(self.tag) == tag::BARE_VARIANT { self.as_variant() } else { None }
    }

    /// Which variant this is, unless it is an `Option` or no enum.
    #[inline]
    pub fn as_variant(&self) -> Option<&'static Variant> {
        // SAFETY: the tag says where the `&'static Variant` is.
        unsafe {
            let word = match tag::kind(self.tag) {
                tag::BARE_VARIANT => self.word,
                tag::PACKED_VARIANT => self.packed_variant() as u64,
                tag::VARIANT => (*Object::at(self.word).0).meta,
                _ => return None,
            };
            Some(&*ptr::with_exposed_provenance(word as usize))
        }
    }
}

impl<'a> Ref<'a> {
    #[inline(always)]
    pub(super) fn slots(self) -> &'a [Value] {
        if self.tag & tag::HAS_PARTS != 0 {
            // SAFETY: these slots are never written, and the object lives for `'a`.
            unsafe { Object::at(self.word).slots() }
        } else {
            &[]
        }
    }

    /// Whether there are at least `count` slots, as the optimiser is told to expect.
    #[inline(always)]
    pub(super) fn has_slots(self, count: usize) -> bool {
        // `slots` tests the tag too, but the hint would not reach that branch.
        if self.tag & tag::HAS_PARTS == 0 || self.slots().len() < count {
            fail::rarely();
            return false;
        }
        true
    }

    /// The parts, if this is a tuple. They lack its seal, so they are only for comparing and hashing.
    #[inline(always)]
    pub(in crate::runtime) fn tuple_slots(self) -> Option<&'a [Value]> {
        (tag::kind(self.tag) == tag::TUPLE).then(|| self.slots())
    }

    /// Part `index` of a tuple or of a variant's payload, sealed if `self` is. For `Some`, see [`Self::payload`].
    #[inline(always)]
    #[track_caller]
    pub fn part(self, index: usize) -> Self {
        let slots = self.slots();
        if index >= slots.len() {
            return self.packed_part(index);
        }
        Self::raw(slots[index].tag | self.tag & tag::SEAL, slots[index].word)
    }

    /// [`Self::part`] of a value that has no such slot.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    fn packed_part(self, index: usize) -> Self {
        match self.packed_int() {
            Some(int) if index == 0 => int,
            _ => fail::expected("a tuple or a variant with more parts"),
        }
    }

    /// The first `N` of [`Self::part`], for one check.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn unpack<const N: usize>(self) -> [Self; N] {
        let Some(slots) = self.slots().first_chunk::<N>() else { return [self.packed_part(N - 1); N] };
        let mut parts = [self; N];
        let mut index = 0;
        while index < N {
            parts[index] = Self::raw(slots[index].tag | self.tag & tag::SEAL, slots[index].word);
            index += 1;
        }
        parts
    }

    /// The parts of a tuple or of a variant's payload, sealed if `self` is. Other values have none.
    #[inline]
    pub fn parts(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        let len = if self.is_some() { 0 } else { self.slots().len() + usize::from(self.packed_int().is_some()) };
        (0..len).map(move |index| self.part(index))
    }
}
