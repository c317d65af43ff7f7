//! Gives rows their numbers while a graph is written.
//!
//! They are numbered in the order in which the file first refers to them. So a reader knows the type of each before it
//! gets there, and the bytes do not depend on any address.
//!
//! Every struct has a row, and a value with one holder is written in place. Most graphs hold nothing else, so the
//! [`census`] is put off until another value turns up.

use super::census::{self, Census, Checked, Key, Seen, TwoTypes};
use super::format::SAVED_DEPTH;
use super::heap;
use super::queue::{Queue, Row};
use super::schema::Constructor;
use super::types::{Entry, FastMap, Type, Types};
use crate::runtime::{NoFree, Ref};

pub(super) struct Numbering<'a> {
    types: &'a Types,
    held: NoFree<'a>,
    root: Ref<'a>,
    root_type: Type,
    census: Option<Census>,
    /// Until there is a census, the structs that have a number and may be met again.
    structs: FastMap<Key, Seen>,
    /// The rows that have a number, which is their place in it.
    queue: Queue<'a>,
}

impl<'a> Numbering<'a> {
    pub(super) fn new(types: &'a Types, root: Ref<'a>, root_type: Type, held: NoFree<'a>) -> Self {
        let (structs, queue) = (FastMap::default(), Queue::default());
        Self { types, held, root, root_type, census: None, structs, queue }
    }

    pub(super) fn take_census(&mut self) -> Checked<()> {
        let census = self.census.insert(census::take(self.types, self.root, self.root_type, self.held)?);
        census.seen.extend(self.structs.drain());
        self.queue.expect(census.rows);
        Ok(())
    }

    /// How many rows there are, if that is known yet.
    #[inline]
    pub(super) fn total(&self) -> Option<usize> {
        self.census.as_ref().map(|census| census.rows)
    }

    /// The row of a value that `depth` others surround, unless it is written in place.
    #[inline(always)]
    pub(super) fn row_of(&mut self, value: Ref<'a>, entry: &Entry, depth: usize) -> Checked<Option<usize>> {
        if self.is_plain(value, entry, depth) {
            Ok(self.row_if_struct(value, entry))
        } else {
            self.look_up(value, entry)
        }
    }

    /// Whether the value is sure to occur just here, so that it has a row only if it is a struct.
    #[inline(always)]
    pub(super) fn is_plain(&self, value: Ref<'a>, entry: &Entry, depth: usize) -> bool {
        match &self.census {
            Some(census) => !census.is_irregular[entry.erased.index()],
            None => depth < SAVED_DEPTH && heap::storage(&value, entry.constructor).is_none_or(|it| !it.may_be_shared),
        }
    }

    #[inline(never)]
    fn look_up(&mut self, value: Ref<'a>, entry: &Entry) -> Checked<Option<usize>> {
        let Some(storage) = heap::storage(&value, entry.constructor) else { return Ok(None) };
        let key = Key::new(storage.address, entry);
        let seen = match &mut self.census {
            Some(census) => census.seen.get_mut(&key),
            None if matches!(entry.constructor, Constructor::Struct(_)) => {
                Some(self.structs.entry(key).or_insert(Seen { erased: entry.erased, has_row: true, index: None }))
            }
            None => return self.take_census().and_then(|()| self.look_up(value, entry)),
        };
        let Some(seen) = seen else { return Ok(self.row_if_struct(value, entry)) };
        if seen.erased != entry.erased {
            let conflict = TwoTypes { first: seen.erased, second: entry.erased, field: None };
            // The census finds the same conflict, and knows in which field.
            return self.take_census().and(Err(Box::new(conflict)));
        }
        if seen.has_row && seen.index.is_none() {
            seen.index = Some(self.queue.pushed());
            return Ok(Some(self.new_row(value, entry)));
        }
        Ok(seen.index)
    }

    #[inline(always)]
    fn row_if_struct(&mut self, value: Ref<'a>, entry: &Entry) -> Option<usize> {
        matches!(entry.constructor, Constructor::Struct(_)).then(|| self.new_row(value, entry))
    }

    #[inline(always)]
    fn new_row(&mut self, value: Ref<'a>, entry: &Entry) -> usize {
        let index = self.queue.pushed();
        self.queue.push(Row { value, ty: entry.erased });
        index
    }

    /// The next row to write.
    #[inline(always)]
    pub(super) fn next_row(&mut self) -> Option<Row<'a>> {
        // Without a census, `row_of` asks each struct whether it is shared.
        self.queue.pop(self.census.is_none())
    }
}
