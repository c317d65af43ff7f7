//! A borrowed record in one word, for the long lists of rows that saving and loading keep.

use std::marker::PhantomData;
use std::ptr::{self, NonNull};

use super::buffer::ArrayObject;
use super::object::{CACHE_LINE, Header, Object, prefetch};
use super::record::record_tag;
use super::{Ref, Value, tag};
use crate::runtime::Shape;

/// The processor sees by itself that the rest of a long array will be needed.
const FIRST_ELEMENTS: usize = 8;

/// A record that something else keeps alive for `'a`. It has no seal, so it must not reach a user.
#[derive(Clone, Copy)]
pub(crate) struct RecordRef<'a>(NonNull<Header>, PhantomData<Ref<'a>>);

impl<'a> RecordRef<'a> {
    /// `None` unless `value` is a record.
    #[inline(always)]
    pub(crate) fn new(value: Ref<'a>) -> Option<Self> {
        let header = NonNull::new(Object::at(value.word).0).filter(|_| tag::kind(value.tag) == tag::RECORD)?;
        Some(Self(header, PhantomData))
    }

    /// The record as a value, unsealed.
    #[inline(always)]
    pub(crate) fn value(self) -> Ref<'a> {
        // SAFETY: the record is alive, and its `meta` is its `&'static Shape`.
        let shape: &Shape = unsafe { &*ptr::with_exposed_provenance((*self.0.as_ptr()).meta as usize) };
        Ref::raw(record_tag(shape.layout()), Object(self.0.as_ptr()).word())
    }

    // The rest start to fetch what the record leads to. Each step reads what the one before it fetched, so they are called
    // in order, with other work in between.

    /// The record itself.
    #[inline(always)]
    pub(crate) fn prefetch(self) {
        prefetch_two_lines(self.0.as_ptr().cast());
    }

    /// The objects in its fields.
    #[inline(always)]
    pub(crate) fn prefetch_fields(self) {
        self.each_field(Value::prefetch);
    }

    /// The buffers of the arrays among those.
    #[inline(always)]
    pub(crate) fn prefetch_buffers(self) {
        self.each_array_field(|array| prefetch_two_lines(array.buffer.start));
    }

    /// The objects that those arrays start with.
    #[inline(always)]
    pub(crate) fn prefetch_elements(self) {
        // SAFETY: nothing is written meanwhile.
        self.each_array_field(|array| unsafe { array.tagged() }.iter().take(FIRST_ELEMENTS).for_each(Value::prefetch));
    }

    /// `visit` must write nothing.
    #[inline(always)]
    fn each_field(self, visit: impl FnMut(&Value)) {
        // SAFETY: the record is alive, and its body is `Slots`.
        unsafe { Object(self.0.as_ptr()).slots() }.iter().for_each(visit);
    }

    #[inline(always)]
    fn each_array_field(self, visit: impl Fn(&ArrayObject)) {
        self.each_field(|field| {
            if tag::holds(field.tag, tag::ARRAY) {
                // SAFETY: the tag says that this is an array, and nothing is written meanwhile.
                visit(unsafe { &*Object::at(field.word).0.cast() });
            }
        });
    }
}

impl Value {
    /// Starts to fetch the object behind the value, if there is one.
    #[inline(always)]
    pub(crate) fn prefetch(&self) {
        self.counted().into_iter().for_each(|object| prefetch_two_lines(object.0.cast()));
    }
}

#[inline(always)]
fn prefetch_two_lines(start: *const u8) {
    prefetch(start);
    prefetch(start.wrapping_add(CACHE_LINE - 1));
}
