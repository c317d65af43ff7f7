//! The rows that a file has referred to, by index.

use super::deferred::Loaded;
use super::place::Origin;
use crate::saved::types::{FastMap, Type};

pub(super) struct Row {
    pub(super) value: Loaded,
    pub(super) erased: Type,
    /// Of the first reference.
    pub(super) origin: Origin,
}

/// A saved file refers to its rows in order, so they fit in a vector. Any other index goes into a hash table, and a
/// huge one costs no more than a small one.
#[derive(Default)]
pub(super) struct Rows {
    in_order: Vec<Row>,
    others: FastMap<usize, Row>,
}

impl Rows {
    #[inline]
    pub(super) fn get(&self, index: usize) -> Option<&Row> {
        self.in_order.get(index).or_else(|| if self.others.is_empty() { None } else { self.others.get(&index) })
    }

    /// There must be no row at `index` yet.
    #[inline]
    pub(super) fn insert(&mut self, index: usize, row: Row) {
        if index == self.in_order.len() {
            self.in_order.push(row);
        } else {
            self.others.insert(index, row);
        }
    }

    /// In no particular order.
    pub(super) fn starting_at(&self, start: usize) -> impl Iterator<Item = (usize, &Row)> {
        let others = self.others.iter().map(|(index, row)| (*index, row)).filter(move |(index, _)| *index >= start);
        self.in_order.iter().enumerate().skip(start).chain(others)
    }
}
