//! The methods of `Set`, which is stored as a map whose values are `()`.

use crate::runtime::Value;

/// `Set::new()`
#[inline]
pub fn new() -> Value {
    Value::new_set()
}

/// The number of members.
#[inline]
pub fn len(set: &Value) -> i64 {
    set.set().table.len() as i64
}

/// Whether there are no members.
#[inline]
pub fn is_empty(set: &Value) -> bool {
    len(set) == 0
}

/// Whether `wanted` is a member.
#[inline]
#[track_caller]
pub fn contains(set: &Value, wanted: &Value) -> bool {
    set.set().table.contains(wanted)
}

/// A new array of the members, in insertion order.
#[inline]
pub fn to_array(set: &Value) -> Value {
    Value::new_array(set.set().table.to_vec(|member, _| member.own()))
}

/// A new, writable set of the same members.
#[inline]
pub fn copy(set: &Value) -> Value {
    set.set().table.copy()
}

/// Adds a member, and tells whether it is new.
#[inline]
#[track_caller]
pub fn insert(set: &Value, member: &Value) -> bool {
    set.set().table.insert(member, Value::UNIT).is_none()
}

/// Removes a member, and tells whether it was there.
#[inline]
#[track_caller]
pub fn remove(set: &Value, member: &Value) -> bool {
    set.set().table.remove(member).is_some()
}

/// Removes every member.
#[inline]
#[track_caller]
pub fn clear(set: &Value) {
    set.set().table.clear();
}
