//! The methods of `Map`. Keys and values come out in insertion order, and sealed if the map is.

use crate::runtime::{Abridged, Ref, Value};

/// `Map::new()`
#[inline]
pub fn new() -> Value {
    Value::new_map()
}

/// `map[key]`
#[inline]
#[track_caller]
pub fn index(map: &Value, key: &Value) -> Value {
    let Some(value) = map.map().table.get(key) else { panic!("the map has no key {:?}", Abridged(key)) };
    value
}

/// The number of entries.
#[inline]
pub fn len(map: &Value) -> i64 {
    map.map().table.len() as i64
}

/// Whether there are no entries.
#[inline]
pub fn is_empty(map: &Value) -> bool {
    len(map) == 0
}

/// The value under `key`, if there is one.
#[inline]
#[track_caller]
pub fn get(map: &Value, key: &Value) -> Value {
    map.map().table.get(key).into()
}

/// Whether there is a value under `key`.
#[inline]
#[track_caller]
pub fn contains_key(map: &Value, key: &Value) -> bool {
    map.map().table.contains(key)
}

/// A new array of the keys.
#[inline]
pub fn keys(map: &Value) -> Value {
    Value::new_array(to_vec(map, |key, _| key.own()))
}

/// A new array of the values.
#[inline]
pub fn values(map: &Value) -> Value {
    Value::new_array(to_vec(map, |_, value| value.own()))
}

/// What `item` makes of each key and value. It must allocate no object, and run no user code.
#[inline]
pub(crate) fn to_vec<T>(map: &Value, item: impl FnMut(Ref<'_>, Ref<'_>) -> T) -> Vec<T> {
    map.map().table.to_vec(item)
}

/// A new, writable map of the same entries.
#[inline]
pub fn copy(map: &Value) -> Value {
    map.map().table.copy()
}

/// Stores `value` under `key`, and gives the old value if there was one.
#[inline]
#[track_caller]
pub fn insert(map: &Value, key: &Value, value: Value) -> Value {
    map.map().table.insert(key, value).into()
}

/// The value under `key`. If there is none, what `make` gives is stored, even over one that `make` itself has stored.
#[inline]
#[track_caller]
pub fn get_or_insert_with(map: &Value, key: &Value, make: impl FnOnce() -> Value) -> Value {
    let table = map.map().table;
    table.check_writable();
    if let Some(value) = table.get(key) {
        return value;
    }
    let value = make();
    table.insert(key, value.clone());
    value
}

/// Removes the entry under `key`, and gives its value if there was one.
#[inline]
#[track_caller]
pub fn remove(map: &Value, key: &Value) -> Value {
    map.map().table.remove(key).into()
}

/// Replaces the contents by the entries of a snapshot that pass.
#[inline]
#[track_caller]
pub fn retain(map: &Value, mut passes: impl FnMut(&Value, &Value) -> bool) {
    let map = map.map();
    map.table.check_writable();
    map.table.replace_with(map.entries().filter(|(key, value)| passes(key, value)).collect());
}

/// Removes every entry.
#[inline]
#[track_caller]
pub fn clear(map: &Value) {
    map.map().table.clear();
}
