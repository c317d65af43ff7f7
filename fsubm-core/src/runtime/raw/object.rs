//! The layout of an object: a header, then a body in units of one value's size.

use std::ptr;

/// The size of a value, and of a header.
pub(super) const UNIT: usize = 16;

/// The size of a block whose body has `units`.
pub(super) fn block_bytes(units: usize) -> usize {
    units.saturating_add(1).saturating_mul(UNIT)
}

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
    /// An `ArrayBody`.
    Array,
    /// A `RefCell<Table>`.
    Table,
    /// A `Box<dyn Any>`.
    Foreign,
    /// An `Extern`.
    Extern,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(super) enum Mark {
    /// Made since the last collection that looked at it.
    Young = 0,
    Old,
    /// The running collection of young objects is looking at it, and has not found it to be reachable.
    Candidate,
    /// The running collection has found the object to be reachable.
    Reached,
    /// The thread is ending, and part of the count is set aside. See `thread_end`.
    Watched,
    /// A graph is being walked, and `meta` holds the object's number. See `walk`.
    Numbered,
}

#[repr(C)]
pub(super) struct Header {
    pub(super) count: u32,
    pub(super) body: Body,
    pub(super) mark: Mark,
    /// The body's size. Only a string's can be more than this holds, and it saturates.
    pub(super) units: u16,
    /// A record's `&Shape`, a payload's `&Variant`, a closure's `ClosureFn`, a string's length, or how many snapshots
    /// are reading an array. Once the object is dead, the next in a list.
    pub(super) meta: u64,
}

const _: () = assert!(size_of::<Header>() == UNIT);

/// The address of a block, or null at the end of a list. The `unsafe` methods need the block to be allocated, and
/// those that touch the body need it to be in use.
#[derive(Clone, Copy, PartialEq)]
#[repr(transparent)]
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
}
