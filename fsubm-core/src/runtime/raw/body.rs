//! What the heap needs to know of each kind of body: its children, its size, and how it ends.

use std::any::{Any, TypeId};
use std::cell::RefCell;
use std::{mem, ptr};

use super::buffer::{ArrayObject, OldBuffer};
use super::object::{Body, Object, UNIT, prefetch};
use super::{Value, shared};
use crate::runtime::extern_type::Extern;
use crate::runtime::table::Table;

/// What an array held before a write, kept until the snapshots that were reading it have ended.
pub(super) struct SavedElements {
    pub(super) array: Object,
    pub(super) version: u64,
    pub(super) snapshots: u64,
    pub(super) elements: Box<[Value]>,
}

/// The body of a Rust closure's object.
pub(super) struct Foreign {
    /// That of `content`, which would take a virtual call to ask for.
    pub(super) type_id: TypeId,
    pub(super) content: Box<dyn Any>,
}

/// A Rust value whose object has been freed, or a buffer that a pin may still use.
pub(super) enum Doomed {
    Foreign(Foreign),
    Extern(Extern),
    Buffer(#[expect(dead_code, reason = "it is held only to be dropped later")] OldBuffer),
}

/// A collection dooms many values that have long left the cache, so each is fetched this many turns before its own.
pub(super) const PREFETCH_AHEAD: usize = 8;

#[inline]
pub(super) fn prefetch_extern(value: &Extern) {
    // An `Arc` has its counts just before its content.
    prefetch(ptr::without_provenance(value.address - UNIT));
}

impl Doomed {
    pub(super) fn prefetch(&self) {
        match self {
            Doomed::Extern(value) => prefetch_extern(value),
            Doomed::Foreign(value) => prefetch(ptr::from_ref::<dyn Any>(&*value.content).cast()),
            Doomed::Buffer(_) => {}
        }
    }
}

impl Object {
    /// The values of a `Slots` object, which must not be written for `'a`.
    #[inline(always)]
    pub(super) unsafe fn slots<'a>(self) -> &'a [Value] {
        // SAFETY: the caller's promise; `detail` says how many values such a body starts with.
        unsafe { &*ptr::slice_from_raw_parts(self.allocated_body(), (*self.0).detail as usize) }
    }

    /// Calls `visit`, which may touch headers only, on each value that this object holds.
    #[inline(always)]
    pub(super) unsafe fn each_value(self, mut visit: impl FnMut(&Value)) {
        // SAFETY: the header says what the body is, and `visit` leaves bodies alone.
        unsafe {
            // A `match` would become a jump table, which takes longer than all the rest. A text has no slots.
            let values = if self.has_plain_body() {
                self.slots()
            } else if self.kind() == Body::Array {
                (*self.0.cast::<ArrayObject>()).tagged()
            } else {
                // A table that is being changed is in use, and hiding its children only keeps them alive.
                if self.kind() == Body::Table
                    && let Ok(table) = (*self.body::<RefCell<Table>>()).try_borrow()
                {
                    table.pairs().flatten().for_each(visit);
                }
                return;
            };
            for value in values {
                visit(value);
            }
        }
    }

    /// Calls `visit`, which may touch headers only, once for each count that this object holds on another.
    #[inline(always)]
    pub(super) unsafe fn each_child(self, mut visit: impl FnMut(Object)) {
        // SAFETY: the caller's promise.
        unsafe { self.each_value(|value| value.counted().into_iter().for_each(&mut visit)) }
    }

    /// The bytes that the body is known to own outside the block.
    #[inline]
    pub(super) unsafe fn outside_bytes(self) -> usize {
        // SAFETY: the header says what the body is.
        unsafe {
            match self.kind() {
                Body::Array => (*self.0.cast::<ArrayObject>()).outside_bytes(),
                Body::Table => (*self.body::<RefCell<Table>>()).try_borrow().map_or(0, |table| table.bytes()),
                Body::Foreign => size_of_val::<dyn Any>(&*(*self.body::<Foreign>()).content),
                Body::Free | Body::Slots | Body::Text | Body::Extern => 0,
            }
        }
    }

    /// Ends a body whose children have been discounted already. A Rust value is handed back to be dropped later.
    pub(super) unsafe fn take_body(self) -> Option<Doomed> {
        // SAFETY: the header says what the body is, and the caller never uses it again.
        unsafe {
            match self.kind() {
                Body::Array => drop((*self.0.cast::<ArrayObject>()).take_buffer()),
                Body::Table => self.body::<RefCell<Table>>().read().into_inner().into_pairs().for_each(mem::forget),
                Body::Foreign => return Some(Doomed::Foreign(self.body::<Foreign>().read())),
                Body::Extern => {
                    shared::forget(&*self.body());
                    return Some(Doomed::Extern(self.body::<Extern>().read()));
                }
                Body::Free | Body::Slots | Body::Text => {}
            }
        }
        None
    }
}
