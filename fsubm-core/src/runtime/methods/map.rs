//! The methods of `Map`.

use crate::runtime::Value;

/// `Map::new()`
pub fn new() -> Value {
    Value::new_map()
}

/// `map[key]`
#[inline]
#[track_caller]
pub fn index(map: &Value, key: &Value) -> Value {
    map.map().at(key)
}

/// The number of entries.
#[inline]
pub fn len(map: &Value) -> i64 {
    map.map().len()
}

/// Whether there are no entries.
#[inline]
pub fn is_empty(map: &Value) -> bool {
    map.map().is_empty()
}

/// The value under `key`, if there is one.
#[inline]
#[track_caller]
pub fn get(map: &Value, key: &Value) -> Value {
    map.map().get(key).into()
}

/// Whether there is a value under `key`.
#[inline]
#[track_caller]
pub fn contains_key(map: &Value, key: &Value) -> bool {
    map.map().contains_key(key)
}

/// An array of the keys.
pub fn keys(map: &Value) -> Value {
    map.map().keys()
}

/// An array of the values.
pub fn values(map: &Value) -> Value {
    map.map().values()
}

/// A new, writable map of the same entries.
pub fn copy(map: &Value) -> Value {
    map.map().copy()
}

/// Stores `value` under `key`, and gives the old one.
#[inline]
#[track_caller]
pub fn insert(map: &Value, key: &Value, value: Value) -> Value {
    map.map().insert(key, value).into()
}

/// Removes the entry under `key`, and gives its value.
#[inline]
#[track_caller]
pub fn remove(map: &Value, key: &Value) -> Value {
    map.map().remove(key).into()
}

/// Removes every entry.
#[track_caller]
pub fn clear(map: &Value) {
    map.map().clear();
}
