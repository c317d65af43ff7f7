//! The rows of a graph that is being saved, in the order in which they were met.

use super::types::Type;
use crate::runtime::{Ref, Value};

/// The walk is breadth first, so each row is far from the last in memory. They are fetched in batches of this many.
const BATCH: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) value: Ref<'a>,
    pub(super) ty: Type,
    /// It may be met again although it has one holder.
    pub(super) may_recur: bool,
}

#[derive(Default)]
pub(super) struct Queue<'a> {
    rows: Vec<Row<'a>>,
    /// How many have had their turn.
    taken: usize,
}

impl<'a> Queue<'a> {
    /// Makes room for this many rows in all.
    pub(super) fn expect(&mut self, rows: usize) {
        self.rows.reserve_exact(rows.saturating_sub(self.rows.len()));
    }

    /// How many rows have ever been pushed.
    #[inline]
    pub(super) fn pushed(&self) -> usize {
        self.rows.len()
    }

    #[inline]
    pub(super) fn push(&mut self, row: Row<'a>) {
        self.rows.push(row);
    }

    /// The oldest row that has yet to have its turn. `reads_elements` says that a turn looks at the objects in the
    /// row's arrays too.
    #[inline]
    pub(super) fn pop(&mut self, reads_elements: bool) -> Option<Row<'a>> {
        let row = *self.rows.get(self.taken)?;
        if self.taken.is_multiple_of(BATCH) {
            self.fetch_ahead(reads_elements);
        }
        self.taken += 1;
        Some(row)
    }

    /// Takes each of the next batches one step further from memory to the cache.
    #[inline(never)]
    fn fetch_ahead(&self, reads_elements: bool) {
        let mut batches = self.rows[self.taken..].chunks(BATCH).skip(1);
        let mut next_batch = || batches.next().unwrap_or_default().iter().map(|row| &*row.value);
        if reads_elements {
            next_batch().for_each(Value::prefetch_elements);
        }
        next_batch().for_each(Value::prefetch_buffers);
        next_batch().for_each(Value::prefetch_fields);
        next_batch().for_each(Value::prefetch);
    }
}
