//! Reading an array as it was, without copying it unless it is written meanwhile.
//!
//! A snapshot reads the array's own elements, and is counted in its header. A write that finds a count there first
//! saves a copy of the elements in the heap's state and raises the array's version. Each of those snapshots then sees
//! the new version, and claims the copy. The array never points to a snapshot, so leaking one does no harm.

use std::iter::FusedIterator;
use std::mem;
use std::ops::Range;
use std::rc::Rc;

use super::Value;
use super::body::{ArrayBody, SavedElements};
use super::heap::heap;
use super::object::Object;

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
        let body = &mut *array.body::<ArrayBody>();
        let (version, snapshots) = (body.version, mem::take(&mut (*array.0).meta));
        body.version += 1;
        SavedElements { array, version, snapshots, elements: body.elements.as_slice().into() }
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
        let object = Object::at(array.word);
        // SAFETY: the caller's promise.
        unsafe {
            (*object.0).meta += 1;
            let body = &*object.body::<ArrayBody>();
            Self { version: body.version, indices: 0..body.elements.len(), copy: None, array }
        }
    }

    #[inline(always)]
    fn object(&self) -> Object {
        Object::at(self.array.word)
    }

    #[inline(always)]
    fn at(&mut self, index: usize) -> Value {
        let (object, version) = (self.object(), self.version);
        // SAFETY: `self.array` keeps the array alive, and the reference ends before anything can write.
        let body = unsafe { &*object.body::<ArrayBody>() };
        let elements: &[Value] = if body.version == version {
            &body.elements
        } else {
            self.copy.get_or_insert_with(|| claim(object, version))
        };
        elements[index].clone().seen_through(self.array.tag)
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
        let object = self.object();
        // SAFETY: `self.array` keeps the array alive. While its version stands, this snapshot is counted in `meta`.
        unsafe {
            if (*object.body::<ArrayBody>()).version == self.version {
                (*object.0).meta -= 1;
            } else if self.copy.is_none() {
                self.copy = Some(claim(object, self.version));
            }
        }
    }
}
