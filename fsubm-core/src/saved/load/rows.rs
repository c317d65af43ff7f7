//! The rows that a file has referred to, by index.

use super::deferred::Id;
use super::place::Origin;
use crate::runtime::{RecordRef, Ref};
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

/// The [`Row`] of a struct in half the room, since fresh memory for a million of them takes much of a load's time.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
struct StructRow<'h> {
    record: RecordRef<'h>,
    erased: Type,
    origin: Origin,
}

impl<'h> From<StructRow<'h>> for Row<'h> {
    #[inline(always)]
    fn from(StructRow { record, erased, origin }: StructRow<'h>) -> Self {
        Row { referent: Referent::Object(record.value()), erased, origin }
    }
}

/// A saved file refers to its rows in order, and most are structs, so those fit in a vector. Any other goes into a hash
/// table, where a huge index costs no more than a small one.
#[derive(Default)]
pub(super) struct Rows<'h> {
    in_order: Vec<Option<StructRow<'h>>>,
    others: FastMap<usize, Row<'h>>,
}

impl<'h> Rows<'h> {
    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<Row<'h>> {
        match self.in_order.get(index) {
            Some(&Some(row)) => Some(row.into()),
            _ if self.others.is_empty() => None,
            _ => self.others.get(&index).copied(),
        }
    }

    /// There must be no row at `index` yet.
    #[inline(always)]
    pub(super) fn insert(&mut self, index: usize, row: Row<'h>) {
        let Row { referent, erased, origin } = row;
        if index == self.in_order.len() {
            let record = if let Referent::Object(object) = referent { RecordRef::new(object) } else { None };
            self.in_order.push(record.map(|record| StructRow { record, erased, origin }));
            if record.is_some() {
                return;
            }
        }
        self.others.insert(index, row);
    }

    /// In no particular order.
    pub(super) fn starting_at(&self, start: usize) -> impl Iterator<Item = (usize, Row<'h>)> {
        let structs = self.in_order.iter().enumerate().skip(start);
        let others = self.others.iter().map(|(index, row)| (*index, *row)).filter(move |(index, _)| *index >= start);
        structs.filter_map(|(index, row)| row.map(|row| (index, row.into()))).chain(others)
    }
}
