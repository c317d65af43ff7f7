//! What maps and sets can do. The language's methods are built on these few.

use std::mem;

use super::Table;
use super::entry::Pair;
use crate::runtime::key::{Key, hash_long_text};
use crate::runtime::raw::TableRef;
use crate::runtime::{MapRef, Ref, SetRef, Value};

/// Evaluates `$operation` with the value `$key` turned into a [`Key`]. All the user code that a lookup takes runs first,
/// so that none runs while the table is borrowed.
///
/// It is a macro because a closure would lose the caller's location. The operation is there twice so that the copy for
/// plain keys, such as numbers and records, is free of everything that the others need.
macro_rules! with_key {
    ($table:ident, $key:ident, $operation:expr) => {
        if let Some($key) = Key::plain($key) {
            $operation
        } else {
            let hashed = Key::structured($key);
            let stored = if hashed.holds_extern { $table.find_equal(hashed) } else { None };
            let $key = stored.as_ref().map_or(hashed, |stored| Key { value: stored.borrow(), ..hashed });
            $operation
        }
    };
}

impl TableRef<'_> {
    #[inline]
    pub(in crate::runtime) fn len(self) -> usize {
        self.cell().borrow().len()
    }

    #[inline]
    #[track_caller]
    pub(in crate::runtime) fn get(self, key: &Value) -> Option<Value> {
        with_key!(self, key, self.cell().borrow().get(key).map(|value| self.hand_out(value)))
    }

    #[inline]
    #[track_caller]
    pub(in crate::runtime) fn contains(self, key: &Value) -> bool {
        with_key!(self, key, self.cell().borrow().get(key).is_some())
    }

    /// Gives the old value.
    #[inline]
    #[track_caller]
    pub(in crate::runtime) fn insert(self, key: &Value, value: Value) -> Option<Value> {
        with_key!(self, key, self.edit(|table| table.insert(key, value)))
    }

    /// Gives the old value.
    #[inline]
    #[track_caller]
    pub(in crate::runtime) fn remove(self, key: &Value) -> Option<Value> {
        with_key!(self, key, self.edit(|table| table.remove(key)).map(|[_, value]| value))
    }

    #[track_caller]
    pub(in crate::runtime) fn clear(self) {
        drop(self.edit(|table| table.replace(Table::default())));
    }

    /// Replaces all the contents. If a key panics, the old ones stay.
    #[track_caller]
    pub(in crate::runtime) fn replace_with(self, pairs: Vec<(Value, Value)>) {
        self.check_writable();
        let fresh = self.new_of_same_kind();
        for (key, value) in pairs {
            fresh.table().insert(&key, value);
        }
        let contents = fresh.table().edit(mem::take);
        drop(self.edit(|table| table.replace(contents)));
    }

    /// A new, writable map or set of the same keys and values, as they are read through this reference.
    pub(in crate::runtime) fn copy(self) -> Value {
        let copy = self.new_of_same_kind();
        let contents = self.cell().borrow().duplicate(|stored| self.hand_out(stored));
        copy.table().edit(|table| *table = contents);
        copy
    }

    /// What `item` makes of each key and value. It must allocate no object, and run no user code.
    #[inline]
    pub(in crate::runtime) fn to_vec<T>(self, mut item: impl FnMut(Ref<'_>, Ref<'_>) -> T) -> Vec<T> {
        let table = self.cell().borrow();
        let mut convert = |[key, value]: &Pair| item(self.borrow_out(key), self.borrow_out(value));
        // Without gaps the length is known, and the loop needs no test for room.
        if table.gaps == 0 {
            table.entries.iter().map(|entry| convert(&entry.pair)).collect()
        } else {
            let mut items = Vec::with_capacity(table.len());
            items.extend(table.pairs().map(convert));
            items
        }
    }

    /// What `read` makes of the pair whose key is `text`. It makes no string on the heap.
    #[inline(always)]
    fn find_text<R>(self, text: &str, read: impl FnOnce(&Pair) -> R) -> Option<R> {
        let table = self.cell().borrow();
        let position = match Value::short_text(text) {
            Some(short) => table.position(Key::plain(&short)?),
            None => table.position_where(hash_long_text(text), |stored| stored.as_str() == Some(text)),
        };
        Some(read(&table.entries[position?].pair))
    }

    #[track_caller]
    fn remove_text(self, text: &str) -> Option<Value> {
        self.check_writable();
        self.remove(&self.find_text(text, |[key, _]| key.clone())?)
    }

    /// The table's key that equals `key`. Each comparison may change the table, so this goes on until a round has
    /// found no key that it had not compared yet.
    #[inline(never)]
    #[track_caller]
    fn find_equal(self, key: Key<'_>) -> Option<Value> {
        let mut compared: Vec<Value> = Vec::new();
        loop {
            let is_new = |stored: &&Value| compared.binary_search_by_key(&stored.address(), Value::address).is_err();
            let round: Vec<Value> = self.cell().borrow().keys_with_hash(key.hash).filter(is_new).cloned().collect();
            if round.is_empty() {
                return None;
            }
            for stored in round {
                if key.equals(&stored) && self.cell().borrow().get(Key { value: stored.borrow(), ..key }).is_some() {
                    return Some(stored);
                }
                compared.insert(compared.partition_point(|other| other.address() < stored.address()), stored);
            }
        }
    }
}

impl MapRef<'_> {
    /// The value under a string key that Rust has only borrowed.
    #[inline]
    pub fn get_text(self, key: &str) -> Option<Value> {
        self.table.find_text(key, |[_, value]| self.table.hand_out(value))
    }

    /// See [`Self::get_text`].
    #[inline]
    pub fn contains_text(self, key: &str) -> bool {
        self.table.find_text(key, |_| ()).is_some()
    }

    /// See [`Self::get_text`].
    #[track_caller]
    pub fn remove_text(self, key: &str) -> Option<Value> {
        self.table.remove_text(key)
    }
}

impl SetRef<'_> {
    /// Whether this has a string that Rust has only borrowed.
    #[inline]
    pub fn contains_text(self, member: &str) -> bool {
        self.table.find_text(member, |_| ()).is_some()
    }

    /// See [`Self::contains_text`].
    #[track_caller]
    pub fn remove_text(self, member: &str) -> bool {
        self.table.remove_text(member).is_some()
    }
}
