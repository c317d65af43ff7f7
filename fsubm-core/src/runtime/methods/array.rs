//! The methods of `Array`.

use crate::runtime::Value;

/// `array[index]`
#[inline(always)]
#[track_caller]
pub fn index(array: &Value, index: i64) -> Value {
    array.array().at(index)
}

/// The number of elements.
#[inline(always)]
pub fn len(array: &Value) -> i64 {
    array.array().len()
}

/// Whether there are no elements.
#[inline(always)]
pub fn is_empty(array: &Value) -> bool {
    array.array().is_empty()
}

/// The element at `index`, if there is one.
#[inline(always)]
pub fn get(array: &Value, index: i64) -> Value {
    array.array().get(index).into()
}

/// The first element, if there is one.
#[inline]
pub fn first(array: &Value) -> Value {
    array.array().first().into()
}

/// The last element, if there is one.
#[inline]
pub fn last(array: &Value) -> Value {
    array.array().last().into()
}

/// Whether an element is `==` to `wanted`.
#[track_caller]
pub fn contains(array: &Value, wanted: &Value) -> bool {
    array.array().contains(wanted)
}

/// Joins an array of strings.
#[track_caller]
pub fn join(array: &Value, separator: &str) -> Value {
    array.array().join(separator)
}

/// A new, writable array of the same elements.
pub fn copy(array: &Value) -> Value {
    array.array().copy()
}

/// A new array of the elements `start..end`.
#[track_caller]
pub fn slice(array: &Value, start: i64, end: i64) -> Value {
    array.array().slice(start, end)
}

/// A new array of `(index, element)` pairs.
pub fn enumerate(array: &Value) -> Value {
    array.array().enumerate()
}

/// A new array of the elements that pass.
#[inline]
pub fn filter(array: &Value, passes: impl FnMut(&Value) -> bool) -> Value {
    array.array().filter(passes)
}

/// As [`Iterator::map`].
#[inline]
pub fn map(array: &Value, change: impl FnMut(&Value) -> Value) -> Value {
    array.array().map(change)
}

/// As [`Iterator::fold`].
#[inline]
pub fn fold(array: &Value, start: Value, step: impl FnMut(Value, &Value) -> Value) -> Value {
    array.array().fold(start, step)
}

/// As [`Iterator::find`].
#[inline]
pub fn find(array: &Value, passes: impl FnMut(&Value) -> bool) -> Value {
    array.array().find(passes).into()
}

/// As [`Iterator::position`].
#[inline]
pub fn position(array: &Value, passes: impl FnMut(&Value) -> bool) -> Value {
    array.array().position(passes).into()
}

/// As [`Iterator::any`].
#[inline]
pub fn any(array: &Value, passes: impl FnMut(&Value) -> bool) -> bool {
    array.array().any(passes)
}

/// As [`Iterator::all`].
#[inline]
pub fn all(array: &Value, passes: impl FnMut(&Value) -> bool) -> bool {
    array.array().all(passes)
}

/// As [`Vec::push`].
#[inline(always)]
#[track_caller]
pub fn push(array: &Value, element: Value) {
    array.array().push(element);
}

/// As [`Vec::pop`].
#[inline(always)]
#[track_caller]
pub fn pop(array: &Value) -> Value {
    array.array().pop().into()
}

/// As [`Vec::insert`].
#[track_caller]
pub fn insert(array: &Value, index: i64, element: Value) {
    array.array().insert(index, element);
}

/// As [`Vec::remove`].
#[track_caller]
pub fn remove(array: &Value, index: i64) -> Value {
    array.array().remove(index)
}

/// Exchanges two elements.
#[inline(always)]
#[track_caller]
pub fn swap(array: &Value, first: i64, second: i64) {
    array.array().swap(first, second);
}

/// Removes every element.
#[track_caller]
pub fn clear(array: &Value) {
    array.array().clear();
}

/// Reverses the elements in place.
#[track_caller]
pub fn reverse(array: &Value) {
    array.array().reverse();
}

/// Keeps the elements that pass.
#[inline]
#[track_caller]
pub fn retain(array: &Value, passes: impl FnMut(&Value) -> bool) {
    array.array().retain(passes);
}

/// Adds the elements of `other`, as read through it.
#[track_caller]
pub fn extend(array: &Value, other: &Value) {
    array.array().extend(other);
}

/// A stable sort.
#[track_caller]
pub fn sort_by(array: &Value, mut order: impl FnMut(&Value, &Value) -> Value) {
    array.array().sort_by(|left, right| order(left, right).ordering());
}
