//! Reading an array as it was, without copying it unless it is written meanwhile.
//!
//! A snapshot reads the array's own elements, and is counted in its header. A write that finds a count there first
//! saves a copy of the elements in the heap's state and raises the array's version. Each of those snapshots then sees
//! the new version, and reads the copy. The array never points to a snapshot, so leaking one does no harm.

use std::iter::FusedIterator;
use std::mem::{self, ManuallyDrop};
use std::ops::Range;

use super::array_typed::Unboxed;
use super::body::SavedElements;
use super::buffer::{ArrayObject, Elements, HAS_SNAPSHOTS};
use super::heap::heap;
use super::object::Object;
use super::source::Source;
use super::source::sealed::Peek;
use super::{Ref, Value, tag};
use crate::runtime::fail;

/// The elements that an array had when this was made, sealed if its reference was.
///
/// It stays in registers as long as dropping it is one call that takes no address.
pub struct ArraySnapshot {
    array: ManuallyDrop<Value>,
    version: u64,
    /// They stay as they are while the version stands.
    elements: Elements,
    indices: Range<usize>,
}

/// Lets `array` be written although snapshots are reading it.
///
/// It is `extern "C"` so that callers know that it cannot unwind, and need no cleanup code for it.
#[cold]
#[inline(never)]
pub(super) unsafe extern "C" fn save_elements(array: Object) {
    // SAFETY: the caller has a live array, and no reference into it. Cloning a value neither writes nor collects.
    let saved = unsafe {
        let object = array.0.cast::<ArrayObject>();
        let elements = (0..(*object).buffer.len).map(|index| (*object).read(index).own()).collect();
        let ArrayObject { header, buffer } = &mut *object;
        let (version, snapshots) = (buffer.version, mem::take(&mut header.meta));
        header.detail &= !HAS_SNAPSHOTS;
        buffer.version += 1;
        SavedElements { array, version, snapshots, elements }
    };
    heap().state().borrow_mut().saved_elements.push(saved);
}

fn position_of(saved: &[SavedElements], array: Object, version: u64) -> usize {
    // Snapshots nest, so the one that is wanted is usually the last.
    let position = saved.iter().rposition(|saved| saved.array == array && saved.version == version);
    position.expect("a write saves the elements for every snapshot")
}

/// An element of what was saved of this version of `array`. It lives as long as a snapshot of that version does.
#[cold]
#[inline(never)]
fn saved_element<'a>(array: Object, version: u64, index: usize) -> Ref<'a> {
    let all = &heap().state().borrow().saved_elements;
    let element = &all[position_of(all, array, version)].elements[index];
    Ref::raw(element.tag, element.word)
}

/// Ends a snapshot of this version of `array`, which had this storage.
#[inline]
unsafe fn end(array: Value, version: u64, storage: u8) {
    // SAFETY: the caller has a snapshot of the array, which is counted in `meta` while its version stands.
    let ArrayObject { header, buffer } = unsafe { &mut *(array.word as usize as *mut ArrayObject) };
    if buffer.version != version {
        return end_after_write(array, version);
    }
    header.meta -= 1;
    if header.meta == 0 {
        // Clearing just the bit would store one byte, which stalls the next load of both.
        header.detail = storage.into();
    }
}

#[cold]
#[inline(never)]
fn end_after_write(array: Value, version: u64) {
    let mut state = heap().state().borrow_mut();
    let position = position_of(&state.saved_elements, Object::at(array.word), version);
    state.saved_elements[position].snapshots -= 1;
    let unused = (state.saved_elements[position].snapshots == 0).then(|| state.saved_elements.remove(position));
    // Dropping the elements needs the heap's state.
    drop(state);
    drop(unused);
}

/// One element of a snapshot, yet to be read.
#[derive(Clone, Copy)]
struct Element<'a> {
    snapshot: &'a ArraySnapshot,
    /// One of the snapshot's indices, as they were at the start.
    index: usize,
}

impl Source for Element<'_> {
    #[inline(always)]
    fn unboxed<T: Unboxed>(self) -> T {
        // SAFETY: as in `peek`, and only the word is used.
        unsafe {
            let object = &*self.snapshot.object();
            if object.buffer.version == self.snapshot.version {
                self.snapshot.elements.read_unboxed(self.index)
            } else {
                fail::rarely();
                T::from_word(self.peek().word)
            }
        }
    }
}

impl Peek for Element<'_> {
    const IS_READ_IN_PASSING: bool = true;

    #[inline(always)]
    unsafe fn peek<'a>(self) -> Ref<'a> {
        let ArraySnapshot { array, version, .. } = self.snapshot;
        // SAFETY: the snapshot keeps the array alive. While its version stands, so does its length.
        let element = unsafe {
            let object = &*self.snapshot.object();
            if object.buffer.version == *version {
                self.snapshot.elements.read(self.index)
            } else {
                saved_element(Object::at(array.word), *version, self.index)
            }
        };
        Ref::raw(element.tag | array.tag & tag::SEAL, element.word)
    }

    #[inline(always)]
    unsafe fn peek_tagged<'a>(self) -> Ref<'a> {
        // SAFETY: as in `peek`.
        unsafe {
            let object = &*self.snapshot.object();
            if object.buffer.version == self.snapshot.version {
                self.snapshot.elements.read_tagged(self.index, self.snapshot.array.tag)
            } else {
                fail::rarely();
                self.peek()
            }
        }
    }
}

impl ArraySnapshot {
    /// `array` must be an array.
    #[inline(always)]
    pub(super) unsafe fn new(array: Value) -> Self {
        // SAFETY: the caller's promise.
        let object = unsafe { &mut *(array.word as usize as *mut ArrayObject) };
        let (elements, ArrayObject { header, buffer }) = (object.elements(), object);
        header.meta += 1;
        header.detail |= HAS_SNAPSHOTS;
        Self { version: buffer.version, elements, indices: 0..buffer.len, array: ManuallyDrop::new(array) }
    }

    #[inline(always)]
    fn object(&self) -> *mut ArrayObject {
        self.array.word as usize as *mut ArrayObject
    }

    /// The index must be one of `self.indices`, as they were at the start.
    #[inline(always)]
    fn at(&self, index: usize) -> Value {
        Element { snapshot: self, index }.value()
    }

    /// Like [`Self::next_source`], but it also gives `None` once the array has been written.
    #[inline(always)]
    pub fn next_if_unwritten(&mut self) -> Option<impl Source> {
        // SAFETY: the snapshot keeps the array alive.
        if unsafe { (*self.object()).buffer.version } != self.version {
            return None;
        }
        self.next_source()
    }

    /// [`Iterator::next`], for a reader that knows the element's type.
    #[inline(always)]
    pub fn next_source(&mut self) -> Option<impl Source> {
        let index = self.indices.next()?;
        Some(Element { snapshot: self, index })
    }
}

impl Iterator for ArraySnapshot {
    type Item = Value;

    #[inline(always)]
    fn next(&mut self) -> Option<Value> {
        let index = self.indices.next()?;
        Some(self.at(index))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Value> {
        self.indices.nth(skipped).map(|index| self.at(index))
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for ArraySnapshot {
    #[inline]
    fn next_back(&mut self) -> Option<Value> {
        self.indices.next_back().map(|index| self.at(index))
    }
}

impl ExactSizeIterator for ArraySnapshot {}

impl FusedIterator for ArraySnapshot {}

impl Drop for ArraySnapshot {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: this is such a snapshot, and its array is not used again.
        unsafe { end(ManuallyDrop::take(&mut self.array), self.version, self.elements.storage) }
    }
}
