//! Descriptions that the interpreter makes at run time. Values point to them, so they are kept for good.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::sync::{Mutex, PoisonError};

/// Keeps one `T` for each distinct recipe, so that running a program again takes no more memory.
pub(super) struct Interner<T: 'static>(Mutex<BTreeMap<String, &'static T>>);

impl<T> Interner<T> {
    pub(super) const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    /// `recipe` is all that `make` depends on. Its `Debug` text is the key, which quotes each name in it.
    pub(super) fn get(&self, recipe: &dyn Debug, make: impl FnOnce() -> T) -> &'static T {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(format!("{recipe:?}")).or_insert_with(|| Box::leak(Box::new(make())))
    }
}

#[inline]
pub(super) fn leak_all(names: &[&str]) -> &'static [&'static str] {
    names.iter().map(|&name| &*name.to_owned().leak()).collect::<Vec<_>>().leak()
}
