//! What an analysis finds out about the entries of a table.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use crate::table::Id;

/// A `T` for every id, which is the default until it is written. The macro runs unoptimised, where this is far quicker
/// than a hash map.
pub struct SideTable<I, T> {
    written: Vec<T>,
    unwritten: T,
    id: PhantomData<I>,
}

impl<I, T: Default> Default for SideTable<I, T> {
    fn default() -> Self {
        SideTable { written: Vec::new(), unwritten: T::default(), id: PhantomData }
    }
}

impl<I: Id, T> Index<I> for SideTable<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        if id.index() < self.written.len() { &self.written[id.index()] } else { &self.unwritten }
    }
}

impl<I: Id, T: Default> IndexMut<I> for SideTable<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        while self.written.len() <= id.index() {
            self.written.push(T::default());
        }
        &mut self.written[id.index()]
    }
}
