//! `Map`.

use crate::runtime::{Abridged, MapRef, Value};

impl MapRef<'_> {
    /// The number of entries.
    #[inline]
    pub fn len(self) -> i64 {
        self.table.len() as i64
    }

    /// Whether there are no entries.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The value under `key`.
    #[track_caller]
    pub fn get(self, key: &Value) -> Option<Value> {
        self.table.get(key)
    }

    /// `self[key]`.
    #[track_caller]
    pub fn at(self, key: &Value) -> Value {
        let Some(value) = self.get(key) else { panic!("the map has no key {:?}", Abridged(key)) };
        value
    }

    /// Whether there is a value under `key`.
    #[track_caller]
    pub fn contains_key(self, key: &Value) -> bool {
        self.table.contains(key)
    }

    /// An array of the keys, in insertion order.
    pub fn keys(self) -> Value {
        Value::new_array(self.entries().map(|(key, _)| key).collect())
    }

    /// An array of the values, in insertion order.
    pub fn values(self) -> Value {
        Value::new_array(self.entries().map(|(_, value)| value).collect())
    }

    /// Each key with its value, as they are now, in insertion order.
    pub fn snapshot(self) -> Vec<(Value, Value)> {
        self.entries().collect()
    }

    /// A new, writable map of the same entries.
    pub fn copy(self) -> Value {
        self.table.copy()
    }

    /// Stores `value` under `key`, and gives the old one.
    #[track_caller]
    pub fn insert(self, key: &Value, value: Value) -> Option<Value> {
        self.table.insert(key, value)
    }

    /// Removes the entry under `key`, and gives its value.
    #[track_caller]
    pub fn remove(self, key: &Value) -> Option<Value> {
        self.table.remove(key)
    }

    /// Removes every entry.
    #[track_caller]
    pub fn clear(self) {
        self.table.clear();
    }
}
