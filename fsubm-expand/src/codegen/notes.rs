//! Notes on the entries of the IR's tables. The macro runs unoptimised, where a list is far quicker than a hash map.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use fsubm_lang::table::Id;

/// A `T` for every id, which is the default until it is written.
pub(super) struct Notes<I, T> {
    written: Vec<T>,
    unwritten: T,
    id: PhantomData<I>,
}

impl<I, T: Default> Default for Notes<I, T> {
    fn default() -> Self {
        Notes { written: Vec::new(), unwritten: T::default(), id: PhantomData }
    }
}

impl<I: Id, T> Index<I> for Notes<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        if id.index() < self.written.len() { &self.written[id.index()] } else { &self.unwritten }
    }
}

impl<I: Id, T: Default> IndexMut<I> for Notes<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        while self.written.len() <= id.index() {
            self.written.push(T::default());
        }
        &mut self.written[id.index()]
    }
}
