//! The writes to an array that move elements or change its buffer. The language's methods are built on these few.
//!
//! Each leaves the array whole before it drops an element or collects, since either can run user code.

use std::ops::Range;
use std::{ptr, slice};

use super::array_snapshot::save_elements;
use super::body::Doomed;
use super::buffer::{HAS_SNAPSHOTS, element_bytes, storage, storage_for};
use super::heap::heap;
use super::object::Object;
use super::{ArrayRef, Ref, Value, tag};
use crate::runtime::fail;

/// The least capacity of a buffer outside the block.
const LEAST_CAPACITY: usize = 4;

impl ArrayRef<'_> {
    /// Must come before each change to the elements.
    #[inline(always)]
    #[track_caller]
    pub(super) fn begin_write(self) {
        self.check_writable();
        // SAFETY: the array is alive, and no reference into it is left.
        unsafe {
            if self.object().header.detail & HAS_SNAPSHOTS != 0 {
                save_elements(Object::at(self.0.word));
            }
        }
    }

    /// Begins a write, and makes room for `more` elements in a form that holds those of `wanted` too. The caller calls
    /// [`collect_if_grown`] when it has finished.
    #[track_caller]
    fn prepare(self, wanted: u8, more: usize) {
        self.begin_write();
        // SAFETY: nothing here clones, drops or allocates an object.
        let object = unsafe { self.object() };
        object.take_first_storage(wanted);
        let (current, capacity) = (object.storage(), object.buffer.capacity);
        let storage = if current == wanted || current == storage::UNSET { wanted } else { storage::TAGGED };
        let needed = object.buffer.len.saturating_add(more);
        if needed > capacity {
            self.reallocate(storage, needed.max(capacity.saturating_mul(2)).max(LEAST_CAPACITY), needed);
        } else if storage != current {
            self.reallocate(storage, capacity, needed);
        }
    }

    /// For an array that was just made.
    #[track_caller]
    pub(super) fn reserve_exactly(self, capacity: usize) {
        // SAFETY: the reference ends at once.
        self.reallocate(unsafe { self.object() }.storage(), capacity, capacity);
        collect_if_grown();
    }

    /// The arguments must keep to the rules of `ArrayObject::move_out`.
    #[track_caller]
    fn reallocate(self, storage: u8, capacity: usize, needed: usize) {
        // SAFETY: nothing here clones, drops or allocates an object.
        let (object, heap) = (unsafe { self.object() }, heap());
        // An `ArrayPin` may point into the buffer. One in the block lasts as long as the array, and keeps its form.
        let (before, must_keep_old) = (object.outside_bytes(), heap.has_pins.get() && !object.is_inline());
        // SAFETY: the caller's promise. Each pin sets `has_pins`, and ends before its guard does.
        unsafe {
            if storage == object.storage() && !object.is_inline() && !must_keep_old {
                if !object.resize(capacity) {
                    fail::no_room_for_array(needed);
                }
            } else {
                let Some(old) = object.move_out(storage, capacity) else { fail::no_room_for_array(needed) };
                if must_keep_old {
                    heap.state().borrow_mut().doomed.push(Doomed::Buffer(old));
                    heap.unsettled.set(true);
                }
            }
        }
        heap.refund(before);
        heap.spend(object.outside_bytes());
    }

    /// The place of element `index`, which may be the end.
    #[inline(always)]
    fn place(self, index: usize) -> *mut u8 {
        // SAFETY: the reference ends at once.
        let object = unsafe { self.object() };
        object.buffer.start.wrapping_add(index * element_bytes(object.storage()))
    }

    /// Moves the elements from `from` on so that they start at `to`. The caller must fill or have emptied the places
    /// in between, and there must be room.
    #[inline(always)]
    unsafe fn shift_tail(self, from: usize, to: usize) {
        let len = self.count();
        // SAFETY: the caller's promise.
        unsafe {
            if from < len {
                ptr::copy(self.place(from), self.place(to), self.place(len).offset_from_unsigned(self.place(from)));
            }
            self.object().buffer.len = len - from + to;
        }
    }

    /// [`Self::set`], where the storage has to change or a snapshot is reading.
    #[cold]
    #[inline(never)]
    #[track_caller]
    pub(super) fn set_slowly(self, index: usize, value: Value) -> Value {
        assert!(index < self.count());
        self.prepare(storage_for(&value), 0);
        // SAFETY: `prepare` has seen to the storage and the snapshots.
        unsafe { self.replace(index, value) }
    }

    /// As [`Vec::insert`].
    #[inline(never)]
    #[track_caller]
    pub(in crate::runtime) fn insert(self, index: usize, value: Value) {
        assert!(index <= self.count());
        self.prepare(storage_for(&value), 1);
        // SAFETY: there is room for one more, in a form that holds it.
        unsafe {
            self.shift_tail(index, index + 1);
            self.object().write(index, value);
        }
        collect_if_grown();
    }

    /// As [`Vec::remove`].
    #[track_caller]
    pub(in crate::runtime) fn remove(self, index: i64) -> Value {
        self.begin_write();
        let index = self.checked_index(index);
        // SAFETY: the element exists, and its count passes to the result.
        unsafe {
            let removed = self.object().read(index);
            self.shift_tail(index + 1, index);
            Value::raw(removed.tag, removed.word)
        }
    }

    /// Exchanges two elements.
    #[inline(always)]
    #[track_caller]
    pub fn swap(self, first: i64, second: i64) {
        self.begin_write();
        let (first, second) = (self.checked_index(first), self.checked_index(second));
        // SAFETY: both are elements, perhaps the same one, and the storage says what they are.
        unsafe {
            let object = self.object();
            let start = object.buffer.start;
            match object.storage() {
                storage::TAGGED => start.cast::<Value>().add(first).swap(start.cast::<Value>().add(second)),
                storage::BOOL => start.add(first).swap(start.add(second)),
                _ => start.cast::<u64>().add(first).swap(start.cast::<u64>().add(second)),
            }
        }
    }

    #[track_caller]
    pub(in crate::runtime) fn reverse(self) {
        self.begin_write();
        // SAFETY: the storage says what the elements are, and nothing else runs while they are borrowed.
        unsafe {
            let object = self.object();
            let (start, len) = (object.buffer.start, object.buffer.len);
            match object.storage() {
                storage::TAGGED => slice::from_raw_parts_mut(start.cast::<Value>(), len).reverse(),
                storage::BOOL => slice::from_raw_parts_mut(start, len).reverse(),
                _ => slice::from_raw_parts_mut(start.cast::<u64>(), len).reverse(),
            }
        }
    }

    /// Sorts an array of `Int` or of `Float` where it is, and tells whether it is one.
    // Inline so that only a program that sorts compiles it.
    #[inline]
    #[track_caller]
    pub(in crate::runtime) fn sort_numbers(self) -> bool {
        self.begin_write();
        // SAFETY: the storage says what the elements are, and nothing else runs while they are borrowed.
        let (is_float, words) = unsafe {
            let object = self.object();
            if !matches!(object.storage(), storage::INT | storage::FLOAT) {
                return false;
            }
            let words = slice::from_raw_parts_mut(object.buffer.start.cast::<i64>(), object.buffer.len);
            (object.storage() == storage::FLOAT, words)
        };
        // As in `f64::total_cmp`: with a negative float's other bits flipped, floats order as integers do.
        let flip = |words: &mut [i64]| words.iter_mut().for_each(|word| *word ^= (*word >> 63) & i64::MAX);
        if is_float {
            flip(words);
        }
        words.sort_unstable();
        if is_float {
            flip(words);
        }
        true
    }

    /// Shortens the array to at most `len`, and gives the elements that left and hold a count, to be dropped.
    #[must_use]
    #[track_caller]
    pub(in crate::runtime) fn truncate(self, len: usize) -> Vec<Value> {
        self.begin_write();
        // SAFETY: the counts of the elements that leave pass to the result.
        unsafe {
            let object = self.object();
            let leaving = object.tagged().iter().skip(len).filter(|element| element.counted().is_some());
            let leaving = leaving.map(|element| ptr::read(element)).collect();
            object.buffer.len = object.buffer.len.min(len);
            leaving
        }
    }

    /// Replaces all the elements.
    #[track_caller]
    pub(in crate::runtime) fn replace_all(self, elements: Vec<Value>) {
        if let Some(first) = elements.first() {
            self.prepare(storage_for(first), elements.len().saturating_sub(self.count()));
        }
        let _old = self.truncate(0);
        elements.into_iter().for_each(|element| self.push(element));
        collect_if_grown();
    }

    /// Adds the elements `range` of `source`, as read through it. It may be this array.
    #[track_caller]
    pub(in crate::runtime) fn extend_from(self, source: ArrayRef<'_>, range: Range<usize>) {
        assert!(range.end <= source.count());
        if range.is_empty() {
            return self.check_writable();
        }
        // SAFETY: no reference to either array is held while the other is used. After `prepare` there is room for the
        // range, in the source's own form or as tagged values, and it lies before the places that are written.
        unsafe {
            let theirs = source.object().storage();
            self.prepare(theirs, range.len());
            let (len, added) = (self.count(), range.len());
            if self.object().storage() == storage::TAGGED {
                for (place, index) in (len..).zip(range) {
                    let element = source.object().read(index);
                    let element = Ref::raw(element.tag | source.0.tag & tag::SEAL, element.word).own();
                    self.object().write(place, element);
                }
            } else {
                ptr::copy_nonoverlapping(source.place(range.start), self.place(len), added * element_bytes(theirs));
            }
            self.object().buffer.len = len + added;
        }
        collect_if_grown();
    }

    /// A new array of the elements `range`.
    #[track_caller]
    pub(in crate::runtime) fn slice(self, range: Range<usize>) -> Value {
        // SAFETY: the reference ends at once.
        let copy = Value::with_buffer(unsafe { self.object() }.storage(), range.len());
        // Making the copy may have run a destructor that shortened this array.
        copy.array().extend_from(self, range.start..range.end.min(self.count()));
        copy
    }
}

fn collect_if_grown() {
    heap().charge(0);
}
