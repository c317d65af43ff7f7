//! The methods of `Array`.
//!
//! A method that takes a function runs it over a snapshot, so the function may do anything to the array. Taking the
//! snapshot costs nothing: the elements are copied only if the array is written while it is in use.

mod order;
mod read;
mod visit;
mod write;

pub use order::*;
pub use read::*;
pub use visit::*;
pub use write::*;

use crate::runtime::{ArraySnapshot, Value, fail};

#[inline(always)]
fn snapshot(array: &Value) -> ArraySnapshot {
    array.array().snapshot_iter()
}

/// The argument of `take`, `skip` or `truncate`.
#[inline]
#[track_caller]
fn checked_count(count: i64) -> usize {
    if count < 0 { fail::with("a count cannot be negative") } else { count.try_into().unwrap_or(usize::MAX) }
}

/// As [`Vec::reserve`], which would abort the process where this panics.
#[inline]
#[track_caller]
pub(super) fn reserve(elements: &mut Vec<Value>, more: usize) {
    let reserved = if elements.is_empty() { elements.try_reserve_exact(more) } else { elements.try_reserve(more) };
    if reserved.is_err() {
        fail::no_room_for_array(elements.len().saturating_add(more));
    }
}
