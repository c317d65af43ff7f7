//! The rows that a file has referred to, by index.

use super::deferred::Id;
use super::place::Origin;
use crate::runtime::Ref;
use crate::saved::types::{FastMap, Type};

/// What a reference to a row stands for.
#[derive(Clone, Copy)]
pub(super) enum Referent<'h> {
    /// A struct or a collection. Nothing is freed while a graph loads, so it needs no count.
    Object(Ref<'h>),
    Deferred(Id),
}

#[derive(Clone, Copy)]
pub(super) struct Row<'h> {
    pub(super) referent: Referent<'h>,
    pub(super) erased: Type,
    /// Of the first reference.
    pub(super) origin: Origin,
}

/// A saved file refers to its rows in order, so they fit in a vector. Any other index goes into a hash table, and a
/// huge one costs no more than a small one.
#[derive(Default)]
pub(super) struct Rows<'h> {
    in_order: Vec<Row<'h>>,
    others: FastMap<usize, Row<'h>>,
}

impl<'h> Rows<'h> {
    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<&Row<'h>> {
        self.in_order.get(index).or_else(|| if self.others.is_empty() { None } else { self.others.get(&index) })
    }

    /// There must be no row at `index` yet.
    #[inline(always)]
    pub(super) fn insert(&mut self, index: usize, row: Row<'h>) {
        if index == self.in_order.len() {
            self.in_order.push(row);
        } else {
            self.others.insert(index, row);
        }
    }

    /// In no particular order.
    pub(super) fn starting_at(&self, start: usize) -> impl Iterator<Item = (usize, &Row<'h>)> {
        let others = self.others.iter().map(|(index, row)| (*index, row)).filter(move |(index, _)| *index >= start);
        self.in_order.iter().enumerate().skip(start).chain(others)
    }
}
