//! What a table records for the snapshots that are reading it.

use super::entry::{Entry, Pair};

#[derive(Default)]
pub(super) struct UndoLog {
    pub(super) changes: Vec<Change>,
    /// The entries as of the last change, once the table has stopped logging.
    pub(super) detached: Option<Vec<Entry>>,
}

pub(super) struct Change {
    pub(super) position: usize,
    pub(super) old: Pair,
}
