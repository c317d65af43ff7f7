//! A place in a table's list.

use std::mem;
use std::num::NonZeroU64;
use std::ops::Range;

use crate::runtime::Value;

/// A key and its value.
pub(in crate::runtime) type Pair = [Value; 2];

/// A pair, or the gap that removing one has left.
///
/// Each gap knows a range of gaps that it lies in. For the first and the last gap of a run that is the whole run, so a
/// reader crosses any run in one step.
#[derive(Clone)]
pub(super) struct Entry {
    /// A gap has none.
    pub(super) hash: Option<NonZeroU64>,
    /// A gap has the two ends of its range here.
    pub(super) pair: Pair,
}

impl Entry {
    pub(super) fn gap(run: &Range<usize>) -> Self {
        Self { hash: None, pair: [Value::from_int(run.start as i64), Value::from_int(run.end as i64)] }
    }

    /// This must be a gap.
    pub(super) fn widen_gap(&mut self, run: &Range<usize>) {
        // It holds only numbers, so there is nothing to drop.
        mem::forget(mem::replace(self, Self::gap(run)));
    }

    /// The positions of the gaps around this one, if it is a gap.
    #[inline]
    pub(super) fn as_gap(&self) -> Option<Range<usize>> {
        self.hash.is_none().then(|| self.pair[0].int() as usize..self.pair[1].int() as usize)
    }

    pub(super) fn hash(&self) -> u64 {
        self.hash.map_or(0, u64::from)
    }
}
