//! The hash table of maps and sets. It keeps insertion order, and removes in amortised constant time.

mod entry;
mod operations;
mod snapshot;
mod undo_log;

use std::cell::RefCell;
use std::mem;
use std::num::NonZeroU64;
use std::rc::{Rc, Weak};

use entry::{Entry, Pair};
use hashbrown::HashTable;
pub use snapshot::{Entries, Members};
use undo_log::{Change, UndoLog};

use super::Value;
use super::key::Key;

/// A table with no more entries than this is searched in order, and has no `positions`.
const LONGEST_SCAN: usize = 8;

#[derive(Default)]
pub(super) struct Table {
    /// In insertion order, with a gap for each removal until the gaps outnumber the pairs.
    entries: Vec<Entry>,
    gaps: usize,
    /// Where each key is in `entries`.
    positions: HashTable<usize>,
    /// The snapshots that are reading `entries` own this, so it is dead when there are none.
    undo_log: Weak<RefCell<UndoLog>>,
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
    pub(super) fn pairs(&self) -> impl Iterator<Item = &Pair> {
        self.entries.iter().filter(|entry| entry.hash.is_some()).map(|entry| &entry.pair)
    }

    pub(super) fn into_pairs(self) -> impl Iterator<Item = Pair> {
        self.entries.into_iter().filter(|entry| entry.hash.is_some()).map(|entry| entry.pair)
    }

    #[inline(always)]
    fn position(&self, key: Key<'_>) -> Option<usize> {
        if self.entries.len() <= LONGEST_SCAN && key.value.plain_bits().is_some() {
            // This needs no hash, so the optimiser does not compute one.
            return self.entries.iter().position(|entry| key.value.has_bits_of(&entry.pair[0]) && entry.hash.is_some());
        }
        self.position_where(key.hash, |stored| key.matches(stored))
    }

    #[inline(always)]
    fn position_where(&self, hash: NonZeroU64, is_key: impl Fn(&Value) -> bool) -> Option<usize> {
        let matches = |entry: &Entry| entry.hash == Some(hash) && is_key(&entry.pair[0]);
        if self.entries.len() <= LONGEST_SCAN {
            return self.entries.iter().position(matches);
        }
        self.positions.find(hash.get(), |&position| matches(&self.entries[position])).copied()
    }

    fn keys_with_hash(&self, hash: NonZeroU64) -> impl Iterator<Item = &Value> {
        let scanned = if self.entries.len() <= LONGEST_SCAN { &self.entries[..] } else { &[] };
        let indexed = self.positions.iter_hash(hash.get()).map(|&position| &self.entries[position]);
        scanned.iter().chain(indexed).filter(move |entry| entry.hash == Some(hash)).map(|entry| &entry.pair[0])
    }

    #[inline(always)]
    pub(super) fn get(&self, key: Key<'_>) -> Option<&Value> {
        self.position(key).map(|position| &self.entries[position].pair[1])
    }

    /// Gives the old value. As in Rust, a key that is already there stays.
    #[inline(always)]
    pub(super) fn insert(&mut self, key: Key<'_>, value: Value) -> Option<Value> {
        if let Some(position) = self.position(key) {
            self.before_change(position);
            return Some(mem::replace(&mut self.entries[position].pair[1], value));
        }
        self.push(key, value);
        None
    }

    /// Adds a key that is not there yet.
    fn push(&mut self, key: Key<'_>, value: Value) {
        let Self { entries, positions, .. } = self;
        entries.push(Entry { hash: Some(key.hash), pair: [key.value.own(), value] });
        if entries.len() == LONGEST_SCAN + 1 {
            self.close_gaps();
        } else if entries.len() > LONGEST_SCAN {
            positions.insert_unique(key.hash.get(), entries.len() - 1, |&position| entries[position].hash());
        }
    }

    pub(super) fn remove(&mut self, key: Key<'_>) -> Option<Pair> {
        let position = self.position(key)?;
        self.before_change(position);
        if let Ok(found) = self.positions.find_entry(key.hash.get(), |&other| other == position) {
            found.remove();
        }
        let gap_at = |neighbour: usize| self.entries.get(neighbour).and_then(Entry::as_gap);
        let start = position.checked_sub(1).and_then(gap_at).map_or(position, |run| run.start);
        let run = start..gap_at(position + 1).map_or(position + 1, |run| run.end);
        let removed = mem::replace(&mut self.entries[position], Entry::gap(&run));
        self.entries[run.start].widen_gap(&run);
        self.entries[run.end - 1].widen_gap(&run);
        self.gaps += 1;
        if self.gaps > self.len() + LONGEST_SCAN {
            self.close_gaps();
        }
        Some(removed.pair)
    }

    /// Gives the old contents, to be dropped.
    fn replace(&mut self, contents: Self) -> Self {
        self.detach_snapshots();
        mem::replace(self, contents)
    }

    /// A table of what `copy` makes of each key and value. It must not change a key's hash.
    fn duplicate(&self, copy: impl Fn(&Value) -> Value) -> Self {
        let mut entries = Vec::with_capacity(self.len());
        for Entry { hash, pair: [key, value] } in self.entries.iter().filter(|entry| entry.hash.is_some()) {
            entries.push(Entry { hash: *hash, pair: [copy(key), copy(value)] });
        }
        let mut table = Self { entries, ..Self::default() };
        table.close_gaps();
        table
    }

    /// Also makes `positions` afresh.
    fn close_gaps(&mut self) {
        self.detach_snapshots();
        let Self { entries, gaps, positions, .. } = self;
        entries.retain(|entry| entry.hash.is_some());
        entries.shrink_to(2 * entries.len() + LONGEST_SCAN);
        (*gaps, *positions) = (0, HashTable::new());
        if entries.len() > LONGEST_SCAN {
            let hash = |&position: &usize| entries[position].hash();
            positions.reserve(entries.len(), hash);
            (0..entries.len()).for_each(|position| _ = positions.insert_unique(hash(&position), position, hash));
        }
    }

    /// The log that a new snapshot shares with those that are reading already.
    fn undo_log(&mut self) -> Rc<RefCell<UndoLog>> {
        self.undo_log.upgrade().unwrap_or_else(|| {
            let log = Rc::default();
            self.undo_log = Rc::downgrade(&log);
            log
        })
    }

    #[inline(always)]
    fn before_change(&mut self, position: usize) {
        if self.undo_log.strong_count() > 0 {
            self.log_change(position);
        }
    }

    #[cold]
    fn log_change(&mut self, position: usize) {
        let log = self.undo_log();
        // A snapshot that stays open must not let the log grow without end.
        if log.borrow().changes.len() > self.entries.len() {
            return self.detach_snapshots();
        }
        log.borrow_mut().changes.push(Change { position, old: self.entries[position].pair.clone() });
    }

    /// Gives the snapshots a copy of the entries to read from now on. The copy's cost is amortised: this happens only when
    /// the whole table is rebuilt or dropped, or after as many writes as it has entries.
    fn detach_snapshots(&mut self) {
        if let Some(log) = mem::take(&mut self.undo_log).upgrade() {
            log.borrow_mut().detached = Some(self.entries.clone());
        }
    }
}
