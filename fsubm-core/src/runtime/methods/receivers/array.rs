//! `Array`. A method that takes a function runs it over a snapshot, so the function may do anything to the array.

use std::cmp::Ordering;
use std::mem;

use crate::runtime::{ArrayRef, Value, fail};

impl ArrayRef<'_> {
    /// The length.
    #[inline(always)]
    pub fn len(self) -> i64 {
        self.count() as i64
    }

    /// Whether there are no elements.
    #[inline(always)]
    pub fn is_empty(self) -> bool {
        self.count() == 0
    }

    /// The element at `index`, if there is one.
    #[inline(always)]
    pub fn get(self, index: i64) -> Option<Value> {
        if (index as u64) < self.count() as u64 { Some(self.at(index)) } else { None }
    }

    /// The first element.
    #[inline]
    pub fn first(self) -> Option<Value> {
        self.get(0)
    }

    /// The last element.
    #[inline]
    pub fn last(self) -> Option<Value> {
        self.get(self.len() - 1)
    }

    /// Whether an element `==` this one.
    #[track_caller]
    pub fn contains(self, wanted: &Value) -> bool {
        for index in 0..self.len() {
            if self.at(index).equals(wanted) {
                return true;
            }
        }
        false
    }

    /// Joins an array of strings.
    pub fn join(self, separator: &str) -> Value {
        self.snapshot().iter().map(Value::str).collect::<Vec<_>>().join(separator).into()
    }

    /// A new, writable array of the same elements.
    pub fn copy(self) -> Value {
        Value::new_array(self.snapshot())
    }

    /// A new array of the elements `start..end`.
    #[track_caller]
    pub fn slice(self, start: i64, end: i64) -> Value {
        if start < 0 || start > end || end > self.len() {
            panic!("the range {start}..{end} is out of bounds for an array of {} elements", self.len());
        }
        Value::new_array((start..end).map(|index| self.at(index)).collect())
    }

    /// A new array of `(index, element)` pairs.
    pub fn enumerate(self) -> Value {
        let pairs = (0..).zip(self.snapshot()).map(|(index, element)| Value::tuple([Value::from_int(index), element]));
        Value::new_array(pairs.collect())
    }

    /// The same array.
    #[inline(always)]
    #[must_use]
    pub fn steady(self) -> Self {
        self
    }

    /// A new array of the elements that pass.
    #[inline]
    pub fn filter(self, passes: impl FnMut(&Value) -> bool) -> Value {
        Value::new_array(self.passing(passes))
    }

    #[inline]
    fn passing(self, mut passes: impl FnMut(&Value) -> bool) -> Vec<Value> {
        let mut passed = Vec::new();
        for element in self.snapshot_iter() {
            if passes(&element) {
                passed.push(element);
            }
        }
        passed
    }

    /// A new array of what `change` makes of each element.
    #[inline]
    pub fn map(self, mut change: impl FnMut(&Value) -> Value) -> Value {
        let mut changed = Vec::with_capacity(self.count());
        for element in self.snapshot_iter() {
            changed.push(change(&element));
        }
        Value::new_array(changed)
    }

    /// As [`Iterator::fold`].
    #[inline]
    pub fn fold<T>(self, mut total: T, mut step: impl FnMut(T, &Value) -> T) -> T {
        for element in self.snapshot_iter() {
            total = step(total, &element);
        }
        total
    }

    /// The first element that passes.
    #[inline]
    pub fn find(self, passes: impl FnMut(&Value) -> bool) -> Option<Value> {
        self.snapshot_iter().find(passes)
    }

    /// The index of the first element that passes.
    #[inline]
    pub fn position(self, mut passes: impl FnMut(&Value) -> bool) -> Option<i64> {
        self.snapshot_iter().position(|element| passes(&element)).map(|index| index as i64)
    }

    /// Whether some element passes.
    #[inline]
    pub fn any(self, passes: impl FnMut(&Value) -> bool) -> bool {
        self.position(passes).is_some()
    }

    /// Whether every element passes.
    #[inline]
    pub fn all(self, mut passes: impl FnMut(&Value) -> bool) -> bool {
        !self.any(|element| !passes(element))
    }

    #[inline]
    #[track_caller]
    fn checked_index(self, index: i64, limit: i64) -> usize {
        self.check_writable();
        if index < 0 || index >= limit { fail::out_of_bounds(index, self.count()) } else { index as usize }
    }

    /// As [`Vec::insert`].
    #[track_caller]
    pub fn insert(self, index: i64, element: Value) {
        let index = self.checked_index(index, self.len() + 1);
        self.edit(|elements| elements.insert(index, element));
    }

    /// As [`Vec::remove`].
    #[track_caller]
    pub fn remove(self, index: i64) -> Value {
        let index = self.checked_index(index, self.len());
        self.edit(|elements| elements.remove(index))
    }

    /// Removes every element.
    #[track_caller]
    pub fn clear(self) {
        self.write_back(Vec::new());
    }

    /// Reverses the elements in place.
    #[track_caller]
    pub fn reverse(self) {
        self.edit(|elements| elements.reverse());
    }

    /// Adds the elements of `other`, as read through it. It may be this array.
    #[track_caller]
    pub fn extend(self, other: &Value) {
        let mut added = other.array().snapshot();
        self.edit(|elements| elements.append(&mut added));
    }

    /// Keeps the elements that pass.
    #[inline]
    #[track_caller]
    pub fn retain(self, passes: impl FnMut(&Value) -> bool) {
        self.check_writable();
        self.write_back(self.passing(passes));
    }

    /// A stable sort.
    #[track_caller]
    pub fn sort_by(self, order: impl FnMut(&Value, &Value) -> Ordering) {
        self.check_writable();
        // A copy of the sort for each call pays only when it is optimised.
        #[cfg(debug_assertions)]
        let order: &mut dyn FnMut(&Value, &Value) -> Ordering = &mut { order };
        let mut elements = self.snapshot();
        elements.sort_by(order);
        self.write_back(elements);
    }

    #[track_caller]
    fn write_back(self, outcome: Vec<Value>) {
        drop(self.edit(|elements| mem::replace(elements, outcome)));
    }
}
