//! A hash table that keeps insertion order and removes in amortised constant time.

use hashbrown::HashTable;

use super::Value;
use super::compare::Key;

/// A table with no more entries than this is searched in order, and has no `positions`.
const LONGEST_SCAN: usize = 8;

#[derive(Default)]
pub(super) struct Table {
    /// In insertion order, with a gap for each removal until the gaps outnumber the entries.
    entries: Vec<Entry>,
    gaps: usize,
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
        self.entries.len() - self.gaps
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
        let matches = |entry: &Entry| entry.hash == Some(key.hash) && key.matches(&entry.pair[0]);
        if self.entries.len() <= LONGEST_SCAN {
            return self.entries.iter().position(matches);
        }
        self.positions.find(key.hash.get(), |&position| matches(&self.entries[position])).copied()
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
        let Self { entries, positions, .. } = self;
        entries.push(Entry { hash: Some(key.hash), pair: [key.value.own(), value] });
        if entries.len() == LONGEST_SCAN + 1 {
            self.close_gaps();
        } else if entries.len() > LONGEST_SCAN {
            positions.insert_unique(key.hash.get(), entries.len() - 1, |&position| entries[position].hash());
        }
        None
    }

    pub(super) fn remove(&mut self, key: Key<'_>) -> Option<[Value; 2]> {
        let position = self.position(key)?;
        if let Ok(found) = self.positions.find_entry(key.hash.get(), |&other| other == position) {
            found.remove();
        }
        let removed = std::mem::replace(&mut self.entries[position], Entry::GAP);
        self.gaps += 1;
        if self.gaps > self.len() + LONGEST_SCAN {
            self.close_gaps();
        }
        Some(removed.pair)
    }

    /// Also makes `positions` afresh.
    fn close_gaps(&mut self) {
        let Self { entries, gaps, positions } = self;
        entries.retain(|entry| entry.hash.is_some());
        entries.shrink_to(2 * entries.len() + LONGEST_SCAN);
        (*gaps, *positions) = (0, HashTable::new());
        if entries.len() > LONGEST_SCAN {
            let hash = |&position: &usize| entries[position].hash();
            positions.reserve(entries.len(), hash);
            (0..entries.len()).for_each(|position| _ = positions.insert_unique(hash(&position), position, hash));
        }
    }
}
