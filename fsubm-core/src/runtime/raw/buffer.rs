//! Where an array keeps its elements, and in which form.
//!
//! The first element that is stored picks the [`storage`]. So an `Array<Int>` holds bare words even if generic code
//! made it, and only an array that really mixes kinds, such as an `Array<Top>`, is ever converted to tagged values.
//!
//! A small buffer lies in the array's own block, after the [`Buffer`]. Any other comes from the global allocator.

use std::alloc::{self, Layout};
use std::ptr::{self, NonNull};
use std::slice;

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

/// A bit of an array's `detail`, above its storage: snapshots are reading the buffer, and `meta` says how many. So one
/// comparison of `detail` with a storage tells that a write may go ahead.
pub(super) const HAS_SNAPSHOTS: u16 = 1 << 8;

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
        // SAFETY: the caller's promise.
        unsafe { self.elements().read(index) }
    }

    #[inline(always)]
    pub(super) fn elements(&self) -> Elements {
        Elements { start: self.buffer.start, storage: self.header.detail as u8 }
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

    /// Gives the buffer room for `capacity` in its present form, and tells whether the memory was to be had. It must be
    /// outside the block, and have no pin. The capacity must be at least the length, and not zero.
    pub(super) unsafe fn resize(&mut self, capacity: usize) -> bool {
        let Some(layout) = layout_for(self.storage(), capacity) else { return false };
        // SAFETY: the layout is not empty, and the buffer was allocated with that of its capacity.
        let start = unsafe { alloc::realloc(self.buffer.start, self.outside_layout(), layout.size()) };
        if !start.is_null() {
            (self.buffer.start, self.buffer.capacity) = (start, capacity);
        }
        !start.is_null()
    }

    /// Moves the elements into a new buffer with room for `capacity` in the form `storage`, unless the memory is not to
    /// be had. The storage must stay as it is, or go from unset to any, or from a scalar's to tagged. The capacity must
    /// be at least the length, and not zero.
    pub(super) unsafe fn move_out(&mut self, storage: u8, capacity: usize) -> Option<OldBuffer> {
        // SAFETY: the layout is not empty, and has room for the elements in either form.
        unsafe {
            let start = NonNull::new(alloc::alloc(layout_for(storage, capacity)?))?.as_ptr();
            if storage == self.storage() {
                start.copy_from_nonoverlapping(self.buffer.start, self.buffer.len * element_bytes(storage));
            } else {
                (0..self.buffer.len).for_each(|index| start.cast::<Ref<'_>>().add(index).write(self.read(index)));
            }
            let old = self.take_buffer();
            (self.buffer.start, self.buffer.capacity) = (start, capacity);
            self.header.detail = self.header.detail & HAS_SNAPSHOTS | u16::from(storage);
            Some(old)
        }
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

    /// Gives up the buffer without its elements. The array must not use it again.
    #[inline(always)]
    pub(super) unsafe fn take_buffer(&mut self) -> OldBuffer {
        // SAFETY: it is outside the block.
        OldBuffer((!self.is_inline()).then(|| (self.buffer.start, unsafe { self.outside_layout() })))
    }

    /// The buffer must be outside the block.
    #[inline(always)]
    unsafe fn outside_layout(&self) -> Layout {
        // SAFETY: it had this layout when it was allocated.
        unsafe { Layout::from_size_align_unchecked(self.outside_bytes(), align_of::<Value>()) }
    }
}

/// Where an array's elements are and in which form, until its next write.
#[derive(Clone, Copy)]
pub(super) struct Elements {
    pub(super) start: *mut u8,
    pub(super) storage: u8,
}

impl Elements {
    /// As [`ArrayObject::read`].
    #[inline(always)]
    pub(super) unsafe fn read<'a>(self, index: usize) -> Ref<'a> {
        let (start, storage) = (self.start as usize, self.storage);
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
}

fn layout_for(storage: u8, capacity: usize) -> Option<Layout> {
    Layout::from_size_align(capacity.checked_mul(element_bytes(storage))?, align_of::<Value>()).ok()
}

/// The memory that an array had outside its block, if any. Dropping this frees it.
pub(super) struct OldBuffer(Option<(*mut u8, Layout)>);

impl Drop for OldBuffer {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some((start, layout)) = self.0 {
            // SAFETY: it was allocated with this layout, and no array has it any more.
            unsafe { alloc::dealloc(start, layout) }
        }
    }
}
