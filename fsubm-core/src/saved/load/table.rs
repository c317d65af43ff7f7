//! Reads the table of objects.

use std::fmt::{self, Formatter};

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Unexpected, Visitor};

use super::buffer::Buffer;
use super::builder::{Builder, Damage};
use super::names::{Choice, Key, Unknown};
use super::place::{Origin, Step};
use super::rows::{self, Referent};
use super::value::{Contents, expect_no_more};
use crate::saved::format::{BATCHES, OBJECTS_FIELD};
use crate::saved::types::{Entry, FastMap};

pub(super) struct Table<'b, 't>(pub(super) &'b mut Builder<'t>);

impl<'de> DeserializeSeed<'de> for Table<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        let list = &mut RowList { builder: self.0, waiting: FastMap::default() };
        let read = match list.builder.is_text {
            true => list.deserialize(input),
            false => Batches { list, left: BATCHES }.deserialize(input),
        };
        read.inspect_err(|_| list.builder.place.within(Step::Name(OBJECTS_FIELD)))
    }
}

/// The rest of a binary table. See [`BATCHES`].
struct Batches<'l, 'b, 't> {
    list: &'l mut RowList<'b, 't>,
    /// How many more the format allows.
    left: usize,
}

impl<'de> DeserializeSeed<'de> for Batches<'_, '_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_option(self)
    }
}

impl<'de> Visitor<'de> for Batches<'_, '_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a list of objects and the rest of the table")
    }

    fn visit_none<E: Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        Ok(())
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_tuple(2, self)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut pair: A) -> Result<(), A::Error> {
        let Some(left) = self.left.checked_sub(1) else {
            return Err(Error::custom(format_args!("the table has more than {BATCHES} batches")));
        };
        pair.next_element_seed(&mut *self.list)?.ok_or_else(|| Error::invalid_length(0, &self))?;
        pair.next_element_seed(Batches { list: self.list, left })?.ok_or_else(|| Error::invalid_length(1, &self))
    }
}

/// Reads the whole table, or one batch after another.
struct RowList<'b, 't> {
    builder: &'b mut Builder<'t>,
    /// Rows that nothing has referred to yet. Those that only unknown fields refer to stay here.
    waiting: FastMap<usize, Buffer>,
}

impl<'de> DeserializeSeed<'de> for &mut RowList<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_seq(self)
    }
}

impl<'de> Visitor<'de> for &mut RowList<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a list of objects")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rows: A) -> Result<(), A::Error> {
        let (builder, waiting) = (&mut *self.builder, &mut self.waiting);
        loop {
            let index = builder.rows_passed;
            let row = match builder.row(index) {
                Some(row) => rows.next_element_seed(Row::new(builder, index, row)),
                None => rows.next_element().map(|row| row.map(|row| _ = waiting.insert(index, row))),
            };
            if row.inspect_err(|_| builder.place.within(Step::Index(index)))?.is_none() {
                return Ok(());
            }
            builder.rows_passed += 1;
            while let Some(index) = builder.overdue.pop() {
                let (buffer, row) = waiting.remove(&index).zip(builder.row(index)).expect("an overdue row has waited");
                let input = buffer.reader(builder.is_text);
                Row::new(builder, index, row)
                    .deserialize(input)
                    .inspect_err(|_| builder.place.within(Step::Index(index)))?;
            }
        }
    }
}

/// `{"Name": contents}`, or in a binary format `(name, contents)`, where the name is an `Option`.
struct Row<'b, 't> {
    builder: &'b mut Builder<'t>,
    referent: Referent<'t>,
    entry: &'t Entry,
}

impl<'b, 't> Row<'b, 't> {
    #[inline(always)]
    fn new(builder: &'b mut Builder<'t>, index: usize, row: rows::Row<'t>) -> Self {
        (builder.origin, builder.depth) = (Origin::Row(index as u32), 0);
        Self { referent: row.referent, entry: &builder.types[row.erased], builder }
    }

    #[cold]
    fn misnamed<E: Error>(&self, name: &str) -> E {
        let wanted = self.builder.types.display(self.entry.erased);
        E::custom(format_args!("expected an object of type `{wanted}`, found `{name}`"))
    }
}

impl<'de> DeserializeSeed<'de> for Row<'_, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        if self.builder.is_text { input.deserialize_map(self) } else { input.deserialize_tuple(2, self) }
    }
}

impl<'de> Visitor<'de> for Row<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.builder.is_text {
            true => write!(out, "an object, as `{{\"{}\": ..}}`", self.entry.constructor.name()),
            false => out.write_str("an object, as a name and its contents"),
        }
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, mut row: A) -> Result<(), A::Error> {
        let name = row.next_key_seed(Key(Choice::among(&[self.entry.constructor.name()])))?;
        name.ok_or_else(|| Error::invalid_length(0, &self))?.map_err(|Unknown(name)| self.misnamed(&name))?;
        let Row { builder, referent, entry } = self;
        row.next_value_seed(Contents { builder, entry })?;
        expect_no_more(row)?;
        builder.finish_row(referent, entry).map_err(Damage::into_error)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut row: A) -> Result<(), A::Error> {
        if self.builder.is_text {
            return Err(Error::invalid_type(Unexpected::Seq, &self));
        }
        let name: Option<String> = row.next_element()?.ok_or_else(|| Error::invalid_length(0, &self))?;
        if let Some(name) = name.filter(|name| name != self.entry.constructor.name()) {
            return Err(self.misnamed(&name));
        }
        let contents = row.next_element_seed(Contents { builder: self.builder, entry: self.entry })?;
        contents.ok_or_else(|| Error::invalid_length(1, &self))?;
        self.builder.finish_row(self.referent, self.entry).map_err(Damage::into_error)
    }
}
