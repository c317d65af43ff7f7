//! The methods that change an array, apart from sorting.
//!
//! Elements that leave are dropped only once the array is whole again, since a drop can run the user's Rust code.

use std::mem;

use super::{checked_count, len, passing, reserve, snapshot};
use crate::runtime::{Value, fail};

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

/// Exchanges two elements.
#[inline(always)]
#[track_caller]
pub fn swap(array: &Value, first: i64, second: i64) {
    array.array().swap(first, second);
}

#[inline]
#[track_caller]
fn checked_index(array: &Value, index: i64, limit: i64) -> usize {
    array.array().check_writable();
    if index < 0 || index >= limit { fail::out_of_bounds(index, array.array().count()) } else { index as usize }
}

/// As [`Vec::insert`].
#[track_caller]
pub fn insert(array: &Value, index: i64, element: Value) {
    let index = checked_index(array, index, len(array) + 1);
    array.array().edit(|elements| elements.insert(index, element));
}

/// As [`Vec::remove`].
#[track_caller]
pub fn remove(array: &Value, index: i64) -> Value {
    let index = checked_index(array, index, len(array));
    array.array().edit(|elements| elements.remove(index))
}

/// Removes every element.
#[track_caller]
pub fn clear(array: &Value) {
    replace_elements(array, Vec::new());
}

/// As [`Vec::truncate`].
#[track_caller]
pub fn truncate(array: &Value, count: i64) {
    let kept = checked_count(count).min(array.array().count());
    drop(array.array().edit(|elements| elements.split_off(kept)));
}

/// Reverses the elements in place.
#[track_caller]
pub fn reverse(array: &Value) {
    array.array().edit(|elements| elements.reverse());
}

/// Adds the elements of `other`, as read through it. It may be this array.
#[track_caller]
pub fn extend(array: &Value, other: &Value) {
    let mut added = Vec::new();
    reserve(&mut added, other.array().count());
    added.extend(snapshot(other));
    // The panic waits until the edit is over, which would otherwise lose the elements.
    let grown = array.array().edit(|elements| elements.try_reserve(added.len()).map(|()| elements.append(&mut added)));
    if grown.is_err() {
        fail::no_room_for_array(array.array().count() + added.len());
    }
}

/// Keeps the elements that pass.
#[inline]
#[track_caller]
pub fn retain(array: &Value, passes: impl FnMut(&Value) -> bool) {
    array.array().check_writable();
    replace_elements(array, passing(array, passes));
}

/// Of each run of elements that are `==`, keeps the first.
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
    replace_elements(array, kept);
}

#[track_caller]
pub(super) fn replace_elements(array: &Value, new: Vec<Value>) {
    drop(array.array().edit(|elements| mem::replace(elements, new)));
}
