//! The layout of an object: a header, then a body in units of one value's size.

use std::any::Any;
use std::cell::RefCell;
use std::{mem, ptr, slice};

use super::Value;
use crate::runtime::table::Table;

pub(super) const UNIT: usize = size_of::<Value>();

/// What follows the header.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(super) enum Body {
    /// Nothing: the block is not in use. Zeroed memory reads as this.
    Free = 0,
    /// `units` values: a record, a tuple, a payload or a closure's captures.
    Slots,
    /// UTF-8 bytes.
    Text,
    /// A `Vec<Value>`.
    Array,
    /// A `RefCell<Table>`.
    Map,
    /// A `Box<dyn Any>`.
    Foreign,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(super) enum Mark {
    Clear = 0,
    /// The running collection has found the object to be reachable.
    Reached,
    /// The thread is ending, and part of the count is set aside. See `collector::watch`.
    Watched,
}

#[repr(C)]
pub(super) struct Header {
    pub(super) count: u32,
    pub(super) body: Body,
    pub(super) mark: Mark,
    /// The body's size. Only a string's can be more than this holds, and it saturates.
    pub(super) units: u16,
    /// A record's `&Shape`, a payload's `&Variant`, a closure's `ClosureFn` or a string's length. Once the object is
    /// dead, the next in a list.
    pub(super) meta: u64,
}

const _: () = assert!(size_of::<Header>() == UNIT);

/// The address of a block, or null at the end of a list. The `unsafe` methods need the block to be allocated, and
/// those that touch the body need it to be in use.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Object(pub(super) *mut Header);

/// A pointer as a word.
#[inline(always)]
pub(super) fn word_of<T>(pointer: *const T) -> u64 {
    pointer as usize as u64
}

impl Object {
    pub(super) const NULL: Self = Self(ptr::null_mut());

    #[inline(always)]
    pub(super) fn at(word: u64) -> Self {
        Self(word as usize as *mut Header)
    }

    #[inline(always)]
    pub(super) fn word(self) -> u64 {
        word_of(self.0)
    }

    #[inline(always)]
    pub(super) fn body<T>(self) -> *mut T {
        self.0.wrapping_add(1) as *mut T
    }

    #[inline(always)]
    pub(super) unsafe fn retain(self) {
        // SAFETY: the caller's promise.
        unsafe {
            let count = (*self.0).count.wrapping_add(1);
            (*self.0).count = count;
            if count == 0 {
                std::process::abort();
            }
        }
    }

    /// Takes one from the count, and tells whether that was the last.
    #[inline(always)]
    pub(super) unsafe fn discount(self) -> bool {
        // SAFETY: the caller's promise.
        unsafe {
            let count = (*self.0).count.wrapping_sub(1);
            (*self.0).count = count;
            count == 0
        }
    }

    /// The body of a `Slots` object that is never written.
    #[inline(always)]
    pub(super) unsafe fn slots<'a>(self) -> &'a [Value] {
        // SAFETY: the caller's promise; such a body is `units` values.
        unsafe { &*ptr::slice_from_raw_parts(self.body(), (*self.0).units as usize) }
    }

    /// Calls `visit`, which may touch headers only, once for each count that this object holds on another.
    #[inline(always)]
    pub(super) unsafe fn each_child(self, mut visit: impl FnMut(Object)) {
        let mut visit = |value: &Value| value.counted().into_iter().for_each(&mut visit);
        // SAFETY: the header says what the body is, and `visit` leaves bodies alone.
        unsafe {
            let values = match (*self.0).body {
                Body::Slots => slice::from_raw_parts(self.body(), usize::from((*self.0).units)),
                Body::Array => (*self.body::<Vec<Value>>()).as_slice(),
                Body::Map => {
                    // A map that is being changed is in use, and hiding its children only keeps them alive.
                    if let Ok(table) = (*self.body::<RefCell<Table>>()).try_borrow() {
                        table.pairs().flatten().for_each(visit);
                    }
                    return;
                }
                Body::Free | Body::Text | Body::Foreign => return,
            };
            for value in values {
                visit(value);
            }
        }
    }

    /// The bytes that the body owns outside the block.
    pub(super) unsafe fn outside_bytes(self) -> usize {
        // SAFETY: the header says what the body is.
        unsafe {
            match (*self.0).body {
                Body::Array => (*self.body::<Vec<Value>>()).capacity() * UNIT,
                Body::Map => (*self.body::<RefCell<Table>>()).try_borrow().map_or(0, |table| table.bytes()),
                Body::Foreign => size_of_val::<dyn Any>(&**self.body::<Box<dyn Any>>()),
                Body::Free | Body::Slots | Body::Text => 0,
            }
        }
    }

    /// Ends a body whose children have been discounted already. A foreign value is handed back to be dropped later.
    pub(super) unsafe fn take_body(self) -> Option<Box<dyn Any>> {
        // SAFETY: the header says what the body is, and the caller never uses it again.
        unsafe {
            match (*self.0).body {
                Body::Array => self.body::<Vec<Value>>().read().set_len(0),
                Body::Map => self.body::<RefCell<Table>>().read().into_inner().into_pairs().for_each(mem::forget),
                Body::Foreign => return Some(self.body::<Box<dyn Any>>().read()),
                Body::Free | Body::Slots | Body::Text => {}
            }
        }
        None
    }
}
