//! Operations on all that a value reaches. One walk serves them all: see `runtime/raw/walk.rs`.

mod dot;
mod snapshot;

pub use dot::{Picture, to_dot};
pub use snapshot::{Snapshot, SnapshotError};

use crate::boundary::Data;
use crate::boundary::glue::{from_value, value_of};

/// Copies all that `root` reaches, and keeps its sharing and its cycles.
///
/// The copy of a view is a view, and seals inside the graph stay. Maps and sets are keyed by the copies, in the same
/// order. The language's closures are copied with what they captured; extern values and Rust closures are shared.
///
/// It takes constant stack, and time and memory linear in the graph.
///
/// ```
/// use fsubm::{Array, deep_copy};
///
/// let row = Array::from([0, 0]);
/// let grid = Array::from([row.clone(), row.clone()]);
///
/// let copy = deep_copy(&grid);
/// copy.get(0).unwrap().set(0, 7);
/// assert_eq!(format!("{copy:?}"), "[[7, 0], [7, 0]]");
/// assert_eq!(format!("{grid:?}"), "[[0, 0], [0, 0]]");
/// ```
#[must_use]
pub fn deep_copy<T: Data>(root: &T) -> T {
    from_value(value_of(root).deep_copy())
}
