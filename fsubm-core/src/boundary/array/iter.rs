//! The iterator over an array.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;

use crate::Data;
use crate::boundary::data::read;
use crate::runtime::{ElementAt, Value};

/// The elements of an [`Array`](crate::Array), from [`iter`](crate::Array::iter).
///
/// It reads one index at a time, and so sees the array grow and shrink. That is why it is no [`ExactSizeIterator`],
/// and no [`FusedIterator`](std::iter::FusedIterator): after `None`, it gives what is pushed next.
///
/// ```
/// use fsubm::{Array, ArrayIter};
///
/// let queue = Array::from([1]);
/// let mut pending: ArrayIter<i64> = queue.iter();
/// assert_eq!((pending.next(), pending.next()), (Some(1), None));
/// queue.push(2);
/// assert_eq!(pending.next(), Some(2));
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct ArrayIter<T> {
    array: Value,
    /// The indices yet to be visited. The end is `usize::MAX` until an element is taken from the back.
    unvisited: Range<usize>,
    element: PhantomData<fn() -> T>,
}

impl<T> ArrayIter<T> {
    #[inline(always)]
    pub(super) fn new(array: Value) -> Self {
        Self { array, unvisited: 0..usize::MAX, element: PhantomData }
    }

    #[inline]
    fn remaining(&self) -> Range<usize> {
        self.unvisited.start..self.unvisited.end.min(self.array.array().count())
    }
}

impl<T: Data> Iterator for ArrayIter<T> {
    type Item = T;

    #[inline(always)]
    fn next(&mut self) -> Option<T> {
        let (array, index) = (&self.array, self.unvisited.start);
        if index >= array.array().count() || index >= self.unvisited.end {
            return None;
        }
        self.unvisited.start = index + 1;
        Some(read(ElementAt { array, index }))
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<T> {
        let mut remaining = self.remaining();
        let index = remaining.nth(skipped);
        self.unvisited.start = remaining.start.max(self.unvisited.start);
        Some(read(ElementAt { array: &self.array, index: index? }))
    }

    fn count(self) -> usize {
        self.remaining().len()
    }

    fn last(mut self) -> Option<T> {
        self.next_back()
    }

    /// No upper bound, since the array may grow.
    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining().len(), None)
    }
}

impl<T: Data> DoubleEndedIterator for ArrayIter<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.nth_back(0)
    }

    #[inline]
    fn nth_back(&mut self, skipped: usize) -> Option<T> {
        let mut remaining = Some(self.remaining()).filter(|remaining| !remaining.is_empty())?;
        let index = remaining.nth_back(skipped);
        self.unvisited.end = remaining.end;
        Some(read(ElementAt { array: &self.array, index: index? }))
    }
}

impl<T> fmt::Debug for ArrayIter<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("ArrayIter").field("remaining", &self.remaining()).finish_non_exhaustive()
    }
}
