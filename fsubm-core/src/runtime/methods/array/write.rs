//! The methods that change an array, apart from sorting.

use super::{checked_count, len, snapshot};
use crate::runtime::{Value, fail};

/// As [`Vec::push`].
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
pub fn push(array: &Value, element: Value) {
    array.array().push(element);
}

/// As [`Vec::pop`].
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
#[track_caller]
pub fn pop(array: &Value) -> Value {
    array.array().pop().into()
}

/// Exchanges two elements.
#[inline(always)]
#[track_caller]
pub fn swap(array: &Value, first: i64, second: i64) {
    array.array().swap(first, second);
}

/// As [`Vec::insert`].
#[inline]
#[track_caller]
pub fn insert(array: &Value, index: i64, element: Value) {
    array.array().check_writable();
    if index < 0 || index > len(array) {
        fail::out_of_bounds(index, array.array().count());
    }
    array.array().insert(index as usize, element);
}

/// As [`Vec::remove`].
#[inline]
#[track_caller]
pub fn remove(array: &Value, index: i64) -> Value {
    array.array().remove(index)
}

/// Removes every element.
#[inline]
#[track_caller]
pub fn clear(array: &Value) {
    truncate(array, 0);
}

/// As [`Vec::truncate`].
#[inline]
#[track_caller]
pub fn truncate(array: &Value, count: i64) {
    drop(array.array().truncate(checked_count(count)));
}

/// Reverses the elements in place.
#[inline]
#[track_caller]
pub fn reverse(array: &Value) {
    array.array().reverse();
}

/// Adds the elements of `other`, as read through it. It may be this array.
#[inline]
#[track_caller]
pub fn extend(array: &Value, other: &Value) {
    array.array().extend_from(other.array(), 0..other.array().count());
}

/// Keeps the elements that pass.
#[inline]
#[track_caller]
pub fn retain(array: &Value, passes: impl FnMut(&Value) -> bool) {
    array.array().check_writable();
    array.array().replace_all(snapshot(array).filter(passes).collect());
}

/// Of each run of elements that are `==`, keeps the first.
#[inline]
#[track_caller]
pub fn dedup(array: &Value) {
    array.array().check_writable();
    let mut kept: Vec<Value> = Vec::new();
    for element in snapshot(array) {
        match kept.last() {
            Some(last) if element.equals(last) => {}
            _ => kept.push(element),
        }
    }
    array.array().replace_all(kept);
}
