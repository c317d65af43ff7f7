//! Writes the table of objects.

use std::cell::Cell;

use serde::Serialize;
use serde::ser::{Error, SerializeSeq, Serializer};

use super::{Contents, Named, Part, Saver, changed};
use crate::saved::format::BATCHES;
use crate::saved::queue::Row;

pub(super) struct Table<'s, 'a>(pub(super) &'s Saver<'a>);

impl Serialize for Table<'_, '_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let saver = self.0;
        if !saver.is_text {
            let is_named = &vec![Cell::new(false); saver.types.count()];
            return Batches { saver, is_named, left: BATCHES }.serialize(output);
        }
        let mut rows = output.serialize_seq(None)?;
        while !saver.is_finished()? {
            let contents = saver.next_row()?;
            rows.serialize_element(&Named(contents.0.entry.constructor.name(), contents))?;
        }
        rows.end()
    }
}

impl<'a> Saver<'a> {
    /// Whether every row is written. A graph that has outgrown its census might never end.
    #[inline(always)]
    fn is_finished<E: Error>(&self) -> Result<bool, E> {
        let rows = self.rows.borrow();
        if rows.agrees_with_census() { Ok(rows.waiting() == 0) } else { Err(changed()) }
    }

    #[inline(always)]
    fn next_row<E: Error>(&self) -> Result<Contents<'_, 'a>, E> {
        let Row { value, ty } = self.rows.borrow_mut().next_row().ok_or_else(changed)?;
        Ok(Contents(Part { saver: self, value, entry: &self.types[ty], depth: 1 }))
    }
}

/// The rest of a binary table. See [`BATCHES`].
#[derive(Clone, Copy)]
struct Batches<'s, 'a> {
    saver: &'s Saver<'a>,
    /// For each erased type, whether a row has its name yet. One is enough to catch a file of another type.
    is_named: &'s [Cell<bool>],
    /// How many more the format allows.
    left: usize,
}

impl Serialize for Batches<'_, '_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        if self.saver.is_finished()? {
            return output.serialize_none();
        }
        let rest = Batches { left: self.left.checked_sub(1).ok_or_else(changed)?, ..*self };
        output.serialize_some(&(Batch { rest }, rest))
    }
}

/// The rows that are waiting now. The last batch also has all that they lead to.
struct Batch<'s, 'a> {
    /// Those that follow it.
    rest: Batches<'s, 'a>,
}

impl Serialize for Batch<'_, '_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let Batches { saver, is_named, left } = self.rest;
        let len = match left {
            0 => saver.rows.borrow_mut().count_unwritten().map_err(|error| saver.conflict(&error))?,
            _ => saver.rows.borrow().waiting(),
        };
        let mut rows = output.serialize_seq(Some(len))?;
        for _ in 0..len {
            let contents = saver.next_row()?;
            let entry = contents.0.entry;
            let name = (!is_named[entry.erased.index()].replace(true)).then(|| entry.constructor.name());
            rows.serialize_element(&(name, contents))?;
        }
        rows.end()
    }
}
