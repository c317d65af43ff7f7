//! Starting to fetch a value from memory before it is needed.
//!
//! Each step reads what the one before it fetched, so they are called in order, with other work in between.

use super::buffer::ArrayObject;
use super::object::{Body, CACHE_LINE, Object, prefetch};
use super::{Value, tag};

/// The processor sees by itself that the rest of a long array will be needed.
const FIRST_ELEMENTS: usize = 8;

#[inline(always)]
fn prefetch_two_lines(start: *const u8) {
    prefetch(start);
    prefetch(start.wrapping_add(CACHE_LINE - 1));
}

impl Value {
    /// The object behind the value, if there is one.
    #[inline(always)]
    pub(crate) fn prefetch(&self) {
        self.counted().into_iter().for_each(|object| prefetch_two_lines(object.0.cast()));
    }

    /// The objects in the fields or parts.
    #[inline(always)]
    pub(crate) fn prefetch_fields(&self) {
        self.each_field(Self::prefetch);
    }

    /// The buffers of the arrays among those.
    #[inline(always)]
    pub(crate) fn prefetch_buffers(&self) {
        self.each_array_field(|array| prefetch_two_lines(array.buffer.start));
    }

    /// The objects that those arrays start with.
    #[inline(always)]
    pub(crate) fn prefetch_elements(&self) {
        // SAFETY: nothing is written meanwhile.
        self.each_array_field(|array| unsafe { array.tagged() }.iter().take(FIRST_ELEMENTS).for_each(Self::prefetch));
    }

    /// `visit` must write nothing.
    #[inline(always)]
    fn each_field(&self, visit: impl FnMut(&Self)) {
        // SAFETY: `self` keeps the object alive, and its header says what the body is.
        unsafe {
            if let Some(object) = self.counted().filter(|object| object.kind() == Body::Slots) {
                object.slots().iter().for_each(visit);
            }
        }
    }

    #[inline(always)]
    fn each_array_field(&self, visit: impl Fn(&ArrayObject)) {
        self.each_field(|field| {
            if tag::holds(field.tag, tag::ARRAY) {
                // SAFETY: the tag says that this is an array, and nothing is written meanwhile.
                visit(unsafe { &*Object::at(field.word).0.cast() });
            }
        });
    }
}
