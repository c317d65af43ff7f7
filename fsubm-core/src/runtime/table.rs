//! A hash table that keeps insertion order and removes in amortised constant time.

use hashbrown::HashTable;

use super::Value;
use super::compare::Key;

#[derive(Default)]
pub(super) struct Table {
    /// In insertion order, with a gap for each removal until the gaps outnumber the entries.
    entries: Vec<Entry>,
    /// Where each key is in `entries`.
    positions: HashTable<usize>,
}

struct Entry {
    /// A gap has none.
    hash: Option<std::num::NonZeroU64>,
    pair: [Value; 2],
}

impl Entry {
    const GAP: Self = Self { hash: None, pair: [Value::UNIT, Value::UNIT] };

    fn hash(&self) -> u64 {
        self.hash.map_or(0, u64::from)
    }
}

impl Table {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.positions.len()
    }

    /// About how much memory the table has taken.
    #[inline]
    pub(super) fn bytes(&self) -> usize {
        self.entries.capacity() * (size_of::<Entry>() + 2 * size_of::<usize>())
    }

    /// Each key with its value, in order.
    pub(super) fn pairs(&self) -> impl Iterator<Item = &[Value; 2]> {
        self.entries.iter().filter(|entry| entry.hash.is_some()).map(|entry| &entry.pair)
    }

    pub(super) fn into_pairs(self) -> impl Iterator<Item = [Value; 2]> {
        self.entries.into_iter().filter(|entry| entry.hash.is_some()).map(|entry| entry.pair)
    }

    #[inline(always)]
    fn position(&self, key: Key<'_>) -> Option<usize> {
        self.positions.find(key.hash.get(), |&position| key.matches(&self.entries[position].pair[0])).copied()
    }

    #[inline(always)]
    pub(super) fn get(&self, key: Key<'_>) -> Option<&Value> {
        self.position(key).map(|position| &self.entries[position].pair[1])
    }

    /// Gives the old value. As in Rust, a key that is already there stays.
    #[inline]
    pub(super) fn insert(&mut self, key: Key<'_>, value: Value) -> Option<Value> {
        if let Some(position) = self.position(key) {
            return Some(std::mem::replace(&mut self.entries[position].pair[1], value));
        }
        let Self { entries, positions } = self;
        positions.insert_unique(key.hash.get(), entries.len(), |&position| entries[position].hash());
        entries.push(Entry { hash: Some(key.hash), pair: [key.value.own(), value] });
        None
    }

    pub(super) fn remove(&mut self, key: Key<'_>) -> Option<[Value; 2]> {
        let Self { entries, positions } = self;
        let found = positions.find_entry(key.hash.get(), |&position| key.matches(&entries[position].pair[0])).ok()?;
        let removed = std::mem::replace(&mut entries[found.remove().0], Entry::GAP);
        if entries.len() > 2 * positions.len() + 8 {
            self.close_gaps();
        }
        Some(removed.pair)
    }

    fn close_gaps(&mut self) {
        let Self { entries, positions } = self;
        entries.retain(|entry| entry.hash.is_some());
        entries.shrink_to(2 * entries.len() + 8);
        *positions = HashTable::with_capacity(entries.len());
        for (position, entry) in entries.iter().enumerate() {
            positions.insert_unique(entry.hash(), position, |&position| entries[position].hash());
        }
    }
}
