//! Reading an array as it was, without copying it unless it is written meanwhile.
//!
//! A snapshot reads the array's own elements, and is counted in its header. A write that finds a count there first
//! saves a copy of the elements in the heap's state and raises the array's version. Each of those snapshots then sees
//! the new version, and claims the copy. The array never points to a snapshot, so leaking one does no harm.

use std::iter::FusedIterator;
use std::ops::Range;
use std::rc::Rc;

use super::array_typed::Unboxed;
use super::body::SavedElements;
use super::buffer::{ArrayObject, HAS_SNAPSHOTS, PIN};
use super::heap::heap;
use super::object::Object;
use super::{Ref, Value, tag};
use crate::runtime::fail;

/// The elements that an array had when this was made, sealed if its reference was.
pub struct ArraySnapshot {
    array: Value,
    version: u64,
    indices: Range<usize>,
    /// The saved elements, once they have been claimed.
    copy: Option<Rc<[Value]>>,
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
        let (version, snapshots) = (buffer.version, header.meta % PIN);
        header.meta -= snapshots;
        header.detail &= !HAS_SNAPSHOTS;
        buffer.version += 1;
        SavedElements { array, version, snapshots, elements }
    };
    heap().state().borrow_mut().saved_elements.push(saved);
}

/// Takes one snapshot's share of what was saved of this version of `array`.
#[cold]
#[inline(never)]
fn claim(array: Object, version: u64) -> Rc<[Value]> {
    let all = &mut heap().state().borrow_mut().saved_elements;
    // Snapshots nest, so the one that is wanted is usually the last.
    let index = all.iter().rposition(|saved| saved.array == array && saved.version == version);
    let index = index.expect("a write saves the elements for every snapshot");
    all[index].snapshots -= 1;
    if all[index].snapshots == 0 { all.remove(index).elements } else { all[index].elements.clone() }
}

impl ArraySnapshot {
    /// `array` must be an array.
    #[inline(always)]
    pub(super) unsafe fn new(array: Value) -> Self {
        // SAFETY: the caller's promise.
        let ArrayObject { header, buffer } = unsafe { &mut *(array.word as usize as *mut ArrayObject) };
        // Each snapshot holds a count, so there are never enough to reach the bits of the pins.
        header.meta += 1;
        header.detail |= HAS_SNAPSHOTS;
        Self { version: buffer.version, indices: 0..buffer.len, copy: None, array }
    }

    #[inline(always)]
    fn object(&self) -> *mut ArrayObject {
        self.array.word as usize as *mut ArrayObject
    }

    /// The index must be one of `self.indices`, as they were at the start.
    #[inline(always)]
    fn at(&mut self, index: usize) -> Value {
        let (array, version) = (Object::at(self.array.word), self.version);
        // SAFETY: `self.array` keeps the array alive. While its version stands, so does its length.
        let element = unsafe {
            if (*self.object()).buffer.version == version {
                (*self.object()).read(index)
            } else {
                self.copy.get_or_insert_with(|| claim(array, version))[index].borrow()
            }
        };
        Ref::raw(element.tag | self.array.tag & tag::SEAL, element.word).own()
    }

    /// [`Iterator::next`] for an array of `T`, with no tag to make or to test.
    #[inline(always)]
    pub fn next_unboxed<T: Unboxed>(&mut self) -> Option<T> {
        let index = self.indices.next()?;
        // SAFETY: as in `at`, and the storage says what the elements are.
        unsafe {
            let object = &*self.object();
            if object.buffer.version == self.version && object.storage() == T::STORAGE {
                return Some(*object.buffer.start.cast::<T>().add(index));
            }
        }
        fail::rarely();
        Some(T::from_word(self.at(index).word))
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
        // SAFETY: `self.array` keeps the array alive. While its version stands, this snapshot is counted in `meta`.
        let ArrayObject { header, buffer } = unsafe { &mut *self.object() };
        if buffer.version == self.version {
            header.meta -= 1;
            if header.meta % PIN == 0 {
                header.detail &= !HAS_SNAPSHOTS;
            }
        } else if self.copy.is_none() {
            self.copy = Some(claim(Object::at(self.array.word), self.version));
        }
    }
}
