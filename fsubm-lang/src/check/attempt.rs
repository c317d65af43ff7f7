//! Checking something on trial. Its errors count only if the attempt is committed, and its nodes only if a committed
//! node has them as children.

use super::Checker;
use super::error::TypeError;
use crate::collections::PushAll;

impl Checker<'_> {
    /// Runs `work` and holds its errors back.
    pub(super) fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Attempt<T> {
        let before = self.errors.len();
        let value = work(self);
        Attempt { value, errors: self.errors.split_off(before) }
    }

    /// Makes an attempt count, errors and all.
    pub(super) fn commit<T>(&mut self, attempt: Attempt<T>) -> T {
        self.errors.push_all(attempt.errors);
        attempt.value
    }
}

/// The outcome of checking something on trial.
#[derive(Clone)]
pub(super) struct Attempt<T> {
    pub(super) value: T,
    pub(super) errors: Vec<TypeError>,
}

impl<T> Attempt<T> {
    pub(super) fn succeeded(&self) -> bool {
        self.errors.is_empty()
    }

    /// Whether its types can be built on, though it may have errors.
    pub(super) fn is_exact(&self) -> bool {
        self.errors.iter().all(TypeError::is_recovered)
    }

    pub(super) fn exact(self) -> Option<T> {
        self.is_exact().then_some(self.value)
    }

    pub(super) fn ok(self) -> Option<T> {
        self.succeeded().then_some(self.value)
    }
}
