//! The values that have been read, and whose holder is not finished yet.

use std::vec::Drain;

use super::deferred::{Id, Loaded};
use crate::runtime::Value;

/// A stack of [`Loaded`]. Few are deferred, so those are listed apart, and the rest can move into an object at once.
#[derive(Default)]
pub(super) struct Stack {
    /// With `()` for each that is deferred.
    values: Vec<Value>,
    /// From the bottom up.
    holes: Vec<Hole>,
}

struct Hole {
    position: usize,
    value: Id,
}

impl Stack {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: Value) {
        self.values.push(value);
    }

    #[inline]
    pub(super) fn push_loaded(&mut self, loaded: Loaded) {
        match loaded {
            Loaded::Ready(value) => self.push(value),
            Loaded::Deferred(value) => {
                self.holes.push(Hole { position: self.len(), value });
                self.push(Value::UNIT);
            }
        }
    }

    pub(super) fn pop(&mut self) -> Loaded {
        let value = self.values.pop().expect("a part leaves its value on the stack");
        let hole = self.holes.pop_if(|hole| hole.position == self.values.len());
        hole.map_or(Loaded::Ready(value), |hole| Loaded::Deferred(hole.value))
    }

    /// Whether none is deferred from `start` on.
    #[inline(always)]
    pub(super) fn is_ready(&self, start: usize) -> bool {
        self.holes.last().is_none_or(|hole| hole.position < start)
    }

    /// Removes those from `start` on.
    pub(super) fn split_off(&mut self, start: usize) -> Vec<Loaded> {
        let mut top: Vec<Loaded> = (start..self.len()).map(|_| self.pop()).collect();
        top.reverse();
        top
    }

    // The rest are for a top that `is_ready`.

    pub(super) fn top(&self, start: usize) -> &[Value] {
        &self.values[start..]
    }

    #[inline]
    pub(super) fn drain(&mut self, start: usize) -> Drain<'_, Value> {
        self.values.drain(start..)
    }

    #[inline(always)]
    pub(super) fn values(&mut self) -> &mut Vec<Value> {
        &mut self.values
    }
}
