//! Where an array keeps its elements, and in which form.
//!
//! The first element that is stored picks the [`storage`]. So an `Array<Int>` holds bare words even if generic code
//! made it, and only an array that really mixes kinds, such as an `Array<Top>`, is ever converted to tagged values.
//!
//! A small buffer lies in the array's own block, after the [`Buffer`]. Any other comes from the global allocator.

use std::alloc::{self, Layout};
use std::{ptr, slice};

use super::object::{Header, UNIT};
use super::{Ref, Value, tag};

/// The forms of an array's elements. That of a scalar is the scalar's own tag.
pub(super) mod storage {
    use super::tag;

    /// Nothing has been stored yet. The capacity counts tagged values.
    pub(in crate::runtime::raw) const UNSET: u8 = 0;
    pub(in crate::runtime::raw) const INT: u8 = tag::INT as u8;
    pub(in crate::runtime::raw) const FLOAT: u8 = tag::FLOAT as u8;
    /// One byte each, 0 or 1.
    pub(in crate::runtime::raw) const BOOL: u8 = tag::BOOL as u8;
    /// Whole `Value`s, of any kind.
    pub(in crate::runtime::raw) const TAGGED: u8 = 16;
}

/// The storage that `value` would pick.
#[inline(always)]
pub(super) fn storage_for(value: &Value) -> u8 {
    let tag = value.tag & !tag::SEAL;
    if tag.wrapping_sub(tag::INT) <= tag::BOOL - tag::INT { tag as u8 } else { storage::TAGGED }
}

#[inline(always)]
pub(super) fn element_bytes(storage: u8) -> usize {
    match storage {
        storage::INT | storage::FLOAT => size_of::<u64>(),
        storage::BOOL => 1,
        _ => UNIT,
    }
}

/// A bit of an array's `detail`, above its storage: snapshots are reading the buffer. So one comparison of `detail` with
/// a storage tells that a write may go ahead.
pub(super) const HAS_SNAPSHOTS: u16 = 1 << 8;
/// An array's `meta` counts its snapshots, and from this bit up its pins.
pub(super) const PIN: u64 = 1 << 32;

#[repr(C)]
pub(super) struct Buffer {
    pub(super) start: *mut u8,
    pub(super) len: usize,
    pub(super) capacity: usize,
    /// Goes up when a write takes the elements away from the snapshots that were reading them.
    pub(super) version: u64,
}

/// An array's block. A reference to one must end before a value is cloned or dropped, or an object allocated.
#[repr(C)]
pub(super) struct ArrayObject {
    pub(super) header: Header,
    pub(super) buffer: Buffer,
}

impl ArrayObject {
    #[inline(always)]
    pub(super) fn storage(&self) -> u8 {
        self.header.detail as u8
    }

    /// Whether the buffer is in the block. It always has room there, so no other allocation can have that address.
    #[inline(always)]
    pub(super) fn is_inline(&self) -> bool {
        self.buffer.start as usize == ptr::from_ref(self) as usize + size_of::<Self>()
    }

    /// The bytes that the buffer takes outside the block.
    #[inline(always)]
    pub(super) fn outside_bytes(&self) -> usize {
        if self.is_inline() { 0 } else { self.buffer.capacity * element_bytes(self.storage()) }
    }

    /// The elements, if they are tagged, and otherwise none. They must not be written for `'a`.
    #[inline(always)]
    pub(super) unsafe fn tagged<'a>(&self) -> &'a [Value] {
        let len = if self.storage() == storage::TAGGED { self.buffer.len } else { 0 };
        // SAFETY: the buffer is aligned for values, and the storage says what is in it.
        unsafe { slice::from_raw_parts(self.buffer.start.cast(), len) }
    }

    /// An element, which must exist, without a count. It must stay alive for `'a`.
    #[inline(always)]
    pub(super) unsafe fn read<'a>(&self, index: usize) -> Ref<'a> {
        let (start, storage) = (self.buffer.start as usize, self.header.detail as u8);
        // SAFETY: the caller's promise; the storage says what is in the buffer.
        unsafe {
            if storage == storage::TAGGED {
                *((start + index * UNIT) as *const Ref<'a>)
            } else if storage == storage::BOOL {
                Ref::raw(tag::BOOL, *((start + index) as *const u8) as u64)
            } else {
                Ref::raw(storage as u64, *((start + index * size_of::<u64>()) as *const u64))
            }
        }
    }

    /// Writes over place `index`, which must be within the capacity. The storage must be able to hold `value`.
    #[inline(always)]
    pub(super) unsafe fn write(&mut self, index: usize, value: Value) {
        let start = self.buffer.start;
        // SAFETY: the caller's promise. A scalar has nothing to drop.
        unsafe {
            match self.storage() {
                storage::TAGGED => start.cast::<Value>().add(index).write(value),
                storage::BOOL => start.add(index).write(value.into_bool().into()),
                _ => start.cast::<i64>().add(index).write(value.into_int()),
            }
        }
    }

    /// Moves the elements into a buffer with room for `capacity` in the form `storage`, and tells whether the memory
    /// was to be had. The storage must stay as it is, or go from unset to any, or from a scalar's to tagged. The
    /// capacity must be at least the length, and not zero. There must be no pin.
    pub(super) unsafe fn reallocate(&mut self, storage: u8, capacity: usize) -> bool {
        let Some(layout) = capacity.checked_mul(element_bytes(storage)).and_then(layout_of) else { return false };
        let keeps_form = storage == self.storage() || self.buffer.len == 0;
        // SAFETY: the layout is not empty, and an outside buffer was allocated with that of its capacity.
        unsafe {
            let start = if keeps_form && !self.is_inline() {
                alloc::realloc(self.buffer.start, layout_of(self.outside_bytes()).unwrap_unchecked(), layout.size())
            } else {
                alloc::alloc(layout)
            };
            if start.is_null() {
                return false;
            }
            if !keeps_form {
                for index in 0..self.buffer.len {
                    start.cast::<Ref<'_>>().add(index).write(self.read(index));
                }
                self.free_buffer();
            } else if self.is_inline() {
                start.copy_from_nonoverlapping(self.buffer.start, self.buffer.len * element_bytes(storage));
            }
            (self.buffer.start, self.buffer.capacity) = (start, capacity);
        }
        self.set_storage(storage);
        true
    }

    /// If the storage is unset and the buffer need not be reallocated for it, takes `storage`. Tells whether an element
    /// of that storage can now be pushed without more ado.
    #[inline(always)]
    pub(super) fn take_first_storage(&mut self, storage: u8) -> bool {
        let can_take =
            self.header.detail == u16::from(storage::UNSET) && (storage == storage::TAGGED || self.is_inline());
        if can_take {
            self.header.detail = storage.into();
            self.buffer.capacity *= UNIT / element_bytes(storage);
        }
        can_take
    }

    #[inline(always)]
    fn set_storage(&mut self, storage: u8) {
        self.header.detail = self.header.detail & HAS_SNAPSHOTS | u16::from(storage);
    }

    /// Frees the buffer without dropping its elements. It must not be used again.
    #[inline(always)]
    pub(super) unsafe fn free_buffer(&mut self) {
        if !self.is_inline() {
            // SAFETY: it was allocated with this layout.
            unsafe { alloc::dealloc(self.buffer.start, layout_of(self.outside_bytes()).unwrap_unchecked()) }
        }
    }
}

#[inline(always)]
fn layout_of(bytes: usize) -> Option<Layout> {
    Layout::from_size_align(bytes, align_of::<Value>()).ok()
}
