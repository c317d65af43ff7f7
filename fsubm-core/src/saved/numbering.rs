//! Gives rows their numbers while a graph is written.
//!
//! They are numbered in the order in which the file first refers to them. So a reader knows the type of each before it
//! gets there, and the bytes do not depend on any address.
//!
//! Every struct has a row, and a value with one holder is written in place. Most graphs hold nothing else, so the
//! [`census`] is put off until another value turns up, or the writer needs a count.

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

    /// Gives the number of rows.
    fn take_census(&mut self) -> Checked<usize> {
        let census = self.census.insert(census::take(self.types, self.root, self.root_type, self.held)?);
        census.seen.extend(self.structs.drain());
        self.queue.expect(census.rows);
        Ok(census.rows)
    }

    /// How many rows have a number and have yet to be written.
    #[inline]
    pub(super) fn waiting(&self) -> usize {
        self.queue.pushed() - self.queue.taken()
    }

    /// Whether the rows can still come to the number that the census counted, if there was one.
    #[inline]
    pub(super) fn agrees_with_census(&self) -> bool {
        let numbered = self.queue.pushed();
        self.census
            .as_ref()
            .is_none_or(|census| numbered == census.rows || numbered < census.rows && self.waiting() > 0)
    }

    /// How many rows have yet to be written, with a number or not.
    pub(super) fn count_unwritten(&mut self) -> Checked<usize> {
        let rows = match &self.census {
            Some(census) => census.rows,
            None => self.take_census()?,
        };
        Ok(rows.saturating_sub(self.queue.taken()))
    }

    /// The row of a value that `depth` others surround, unless it is written in place. It must be no struct.
    #[inline(always)]
    pub(super) fn row_of(&mut self, value: Ref<'a>, entry: &Entry, depth: usize) -> Checked<Option<usize>> {
        let may_be_shared = || heap::storage(&value, entry.constructor).is_some_and(|storage| storage.may_be_shared);
        if self.is_plain(entry, || depth >= SAVED_DEPTH || may_be_shared()) {
            Ok(None)
        } else {
            self.look_up(value, entry)
        }
    }

    /// The row of a struct.
    #[inline(always)]
    pub(super) fn row_of_struct(&mut self, value: Ref<'a>, entry: &Entry) -> Checked<usize> {
        if self.is_plain(entry, || value.is_shared()) {
            return Ok(self.new_row(value, entry));
        }
        Ok(self.look_up(value, entry)?.expect("every struct has a row"))
    }

    /// Whether a value is sure to be met just once, and not too deep. Without a census, `is_doubtful` decides.
    #[inline(always)]
    pub(super) fn is_plain(&self, entry: &Entry, is_doubtful: impl FnOnce() -> bool) -> bool {
        self.census.as_ref().map_or_else(|| !is_doubtful(), |census| !census.is_irregular[entry.erased.index()])
    }

    #[inline(never)]
    fn look_up(&mut self, value: Ref<'a>, entry: &Entry) -> Checked<Option<usize>> {
        let Some(storage) = heap::storage(&value, entry.constructor) else { return Ok(None) };
        let (key, is_struct) = (Key::new(storage.address, entry), matches!(entry.constructor, Constructor::Struct(_)));
        let seen = match &mut self.census {
            Some(census) => census.seen.get_mut(&key),
            None if is_struct => {
                Some(self.structs.entry(key).or_insert(Seen { erased: entry.erased, has_row: true, index: None }))
            }
            None => return self.take_census().and_then(|_| self.look_up(value, entry)),
        };
        let Some(seen) = seen else { return Ok(is_struct.then(|| self.new_row(value, entry))) };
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
    fn new_row(&mut self, value: Ref<'a>, entry: &Entry) -> usize {
        let index = self.queue.pushed();
        self.queue.push(Row { value, ty: entry.erased });
        index
    }

    /// The next row to write.
    #[inline(always)]
    pub(super) fn next_row(&mut self) -> Option<Row<'a>> {
        // Without a census, `row_of_struct` asks each struct whether it is shared.
        self.queue.pop(self.census.is_none())
    }
}
