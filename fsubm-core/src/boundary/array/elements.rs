//! The iterator over an array.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;

use super::int;
use crate::Data;
use crate::boundary::data::from_value;
use crate::runtime::Value;

/// The elements of an array, read one index at a time.
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Elements<T> {
    array: Value,
    /// The indices that were not visited. It has no end until one is taken from the back, so it sees the array grow.
    unvisited: Range<usize>,
    element: PhantomData<fn() -> T>,
}

impl<T> Elements<T> {
    pub(super) fn new(array: Value) -> Self {
        Self { array, unvisited: 0..usize::MAX, element: PhantomData }
    }

    fn remaining(&self) -> Range<usize> {
        self.unvisited.start..self.unvisited.end.min(self.array.array().count())
    }
}

impl<T: Data> Iterator for Elements<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.nth(0)
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<T> {
        let mut remaining = self.remaining();
        let index = remaining.nth(skipped);
        self.unvisited.start = remaining.start.max(self.unvisited.start);
        Some(from_value(self.array.array().at(int(index?))))
    }

    /// No upper bound, since the array may grow.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining().len(), None)
    }
}

impl<T: Data> DoubleEndedIterator for Elements<T> {
    fn next_back(&mut self) -> Option<T> {
        let index = self.remaining().next_back()?;
        self.unvisited.end = index;
        Some(from_value(self.array.array().at(int(index))))
    }
}

impl<T> fmt::Debug for Elements<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Elements").field("remaining", &self.remaining()).finish_non_exhaustive()
    }
}
