//! Reading a map or a set as it was, while it is written.
//!
//! A snapshot reads the table's own entries, by position. An insertion goes at the end, past the snapshot's last
//! position. Any other write first logs the pair that it replaces or removes, and a snapshot that has yet to reach that
//! position takes the pair from the log. So neither starting a snapshot nor writing under one copies the table, and
//! `for (key, _) in map { map.remove(key); break; }` takes constant time.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::iter::FusedIterator;
use std::ops::Range;
use std::rc::Rc;

use super::entry::{Entry, Pair};
use super::undo_log::{Change, UndoLog};
use crate::runtime::raw::TableRef;
use crate::runtime::{MapRef, SetRef, Value};

/// The keys and values that a map had when this was made, in order, sealed if its reference was.
#[derive(Clone)]
pub struct Entries {
    table: Value,
    log: Rc<RefCell<UndoLog>>,
    /// How many of the log's changes came before the snapshot, or have been looked at.
    changes_seen: usize,
    /// The positions that are left.
    positions: Range<usize>,
    /// The old pair at each of those that has changed.
    restored: BTreeMap<usize, Pair>,
    remaining: usize,
}

/// The members that a set had when this was made, in order, sealed if its reference was.
#[derive(Clone)]
pub struct Members(Entries);

impl MapRef<'_> {
    /// Starts in constant time.
    pub fn entries(self) -> Entries {
        Entries::new(self.table)
    }
}

impl SetRef<'_> {
    /// Starts in constant time.
    pub fn members(self) -> Members {
        Members(Entries::new(self.table))
    }
}

impl Entries {
    fn new(reference: TableRef<'_>) -> Self {
        let mut table = reference.cell().borrow_mut();
        let log = table.undo_log();
        let changes_seen = log.borrow().changes.len();
        let (positions, remaining) = (0..table.entries.len(), table.len());
        Self { table: reference.own(), log, changes_seen, positions, restored: BTreeMap::new(), remaining }
    }

    /// The next pair in the common case, where there is no change to catch up with and no gap to cross.
    #[inline(always)]
    fn next_if_unchanged(&mut self) -> Option<(Value, Value)> {
        let log = self.log.borrow();
        if self.remaining == 0
            || log.changes.len() != self.changes_seen
            || !self.restored.is_empty()
            || log.detached.is_some()
        {
            return None;
        }
        let reference = self.table.table();
        let table = reference.cell().borrow();
        let [key, value] = &table.entries.get(self.positions.start).filter(|entry| entry.hash.is_some())?.pair;
        self.positions.start += 1;
        self.remaining -= 1;
        Some((reference.hand_out(key), reference.hand_out(value)))
    }

    /// Gives the pair at the position that `advance` takes from `positions`.
    ///
    /// `advance` may skip gaps, but not a restored position, which may be one now.
    #[inline(never)]
    fn step(
        &mut self,
        advance: impl FnOnce(&mut Range<usize>, &[Entry], &BTreeMap<usize, Pair>) -> usize,
    ) -> Option<(Value, Value)> {
        self.remaining = self.remaining.checked_sub(1)?;
        let (reference, log) = (self.table.table(), self.log.borrow());
        for Change { position, old } in &log.changes[self.changes_seen..] {
            if self.positions.contains(position) {
                self.restored.entry(*position).or_insert_with(|| old.clone());
            }
        }
        self.changes_seen = log.changes.len();
        let table = reference.cell().borrow();
        let entries = log.detached.as_ref().unwrap_or(&table.entries);
        let position = advance(&mut self.positions, entries, &self.restored);
        // The log holds the restored pair too, so dropping this copy frees nothing.
        let restored = if self.restored.is_empty() { None } else { self.restored.remove(&position) };
        let [key, value] = restored.as_ref().unwrap_or(&entries[position].pair);
        Some((reference.hand_out(key), reference.hand_out(value)))
    }
}

impl Iterator for Entries {
    type Item = (Value, Value);

    #[inline]
    fn next(&mut self) -> Option<(Value, Value)> {
        self.next_if_unchanged().or_else(|| {
            self.step(|positions, entries, restored| {
                let limit = restored.first_key_value().map_or(positions.end, |(&position, _)| position);
                let mut position = positions.start;
                while let Some(gaps) = entries[position].as_gap().filter(|_| position < limit) {
                    position = gaps.end.min(limit);
                }
                positions.start = position + 1;
                position
            })
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl DoubleEndedIterator for Entries {
    #[inline]
    fn next_back(&mut self) -> Option<(Value, Value)> {
        self.step(|positions, entries, restored| {
            let limit = restored.last_key_value().map_or(positions.start, |(&position, _)| position);
            let mut position = positions.end - 1;
            while let Some(gaps) = entries[position].as_gap().filter(|_| position > limit) {
                position = gaps.start.saturating_sub(1).max(limit);
            }
            positions.end = position;
            position
        })
    }
}

impl ExactSizeIterator for Entries {}

impl FusedIterator for Entries {}

impl Iterator for Members {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        self.0.next().map(|(member, _)| member)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl DoubleEndedIterator for Members {
    #[inline]
    fn next_back(&mut self) -> Option<Value> {
        self.0.next_back().map(|(member, _)| member)
    }
}

impl ExactSizeIterator for Members {}

impl FusedIterator for Members {}
