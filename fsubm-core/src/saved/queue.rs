//! The rows of a graph that is being saved, in the order in which they were met.

use std::collections::VecDeque;

use super::types::Type;
use crate::runtime::{RecordRef, Ref};

/// The walk is breadth first, so each row is far from the last in memory. It is fetched in steps, this many turns apart.
const STEP: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) value: Ref<'a>,
    pub(super) ty: Type,
}

/// A [`Row`] in half the room, since fresh memory for a million of them takes as long as writing them.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
struct PackedRow<'a> {
    /// `None` if the value is among [`Queue::others`].
    record: Option<RecordRef<'a>>,
    ty: Type,
}

#[derive(Default)]
pub(super) struct Queue<'a> {
    rows: Vec<PackedRow<'a>>,
    /// The values of the waiting rows that are not structs.
    others: VecDeque<Ref<'a>>,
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

    /// How many of them have had their turn.
    #[inline]
    pub(super) fn taken(&self) -> usize {
        self.taken
    }

    #[inline(always)]
    pub(super) fn push(&mut self, Row { value, ty }: Row<'a>) {
        let record = RecordRef::new(value);
        if record.is_none() {
            self.others.push_back(value);
        }
        self.rows.push(PackedRow { record, ty });
    }

    /// The oldest row that has yet to have its turn. `reads_elements` says that a turn looks at the objects in the
    /// row's arrays too.
    #[inline(always)]
    pub(super) fn pop(&mut self, reads_elements: bool) -> Option<Row<'a>> {
        let waiting = &self.rows[self.taken..];
        if let Some(next) = waiting.first_chunk::<{ 4 * STEP + 1 }>() {
            let after = |steps: usize| { next[steps * STEP].record }.into_iter();
            after(4).for_each(RecordRef::prefetch);
            after(3).for_each(RecordRef::prefetch_fields);
            after(2).for_each(RecordRef::prefetch_buffers);
            if reads_elements {
                after(1).for_each(RecordRef::prefetch_elements);
            }
        }
        let PackedRow { record, ty } = *waiting.first()?;
        self.taken += 1;
        record.map(RecordRef::value).or_else(|| self.others.pop_front()).map(|value| Row { value, ty })
    }
}
