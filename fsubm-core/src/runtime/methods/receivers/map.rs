//! `Map`.

use std::mem;

use crate::runtime::compare::Key;
use crate::runtime::{MapRef, Value};

impl MapRef<'_> {
    /// The number of entries.
    #[inline]
    pub fn len(self) -> i64 {
        self.table().len() as i64
    }

    /// Whether there are no entries.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The value under `key`.
    #[track_caller]
    pub fn get(self, key: &Value) -> Option<Value> {
        let key = Key::new(key);
        self.table().get(key).map(|value| self.hand_out(value))
    }

    /// `self[key]`.
    #[track_caller]
    pub fn at(self, key: &Value) -> Value {
        let Some(value) = self.get(key) else { panic!("the map has no key {key:?}") };
        value
    }

    /// Whether there is a value under `key`.
    #[track_caller]
    pub fn contains_key(self, key: &Value) -> bool {
        let key = Key::new(key);
        self.table().get(key).is_some()
    }

    fn column(self, column: usize) -> Value {
        let elements = self.table().pairs().map(|pair| self.hand_out(&pair[column])).collect();
        Value::new_array(elements)
    }

    /// An array of the keys, in insertion order.
    pub fn keys(self) -> Value {
        self.column(0)
    }

    /// An array of the values, in insertion order.
    pub fn values(self) -> Value {
        self.column(1)
    }

    /// Each key with its value, as they are now, in insertion order.
    pub fn snapshot(self) -> Vec<(Value, Value)> {
        self.table().pairs().map(|[key, value]| (self.hand_out(key), self.hand_out(value))).collect()
    }

    /// A new, writable map of the same entries.
    pub fn copy(self) -> Value {
        let copy = Value::new_map();
        for (key, value) in self.snapshot() {
            copy.map().insert(&key, value);
        }
        copy
    }

    /// Stores `value` under `key`, and gives the old one.
    #[track_caller]
    pub fn insert(self, key: &Value, value: Value) -> Option<Value> {
        let key = Key::new(key);
        self.edit(|table| table.insert(key, value))
    }

    /// Removes the entry under `key`, and gives its value.
    #[track_caller]
    pub fn remove(self, key: &Value) -> Option<Value> {
        let key = Key::new(key);
        self.edit(|table| table.remove(key)).map(|[_, value]| value)
    }

    /// Removes every entry.
    #[track_caller]
    pub fn clear(self) {
        drop(self.edit(mem::take));
    }
}
