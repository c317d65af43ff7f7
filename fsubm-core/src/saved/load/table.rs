//! Reads the table of objects.

use std::fmt::{self, Formatter};

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, MapAccess, SeqAccess, Visitor};

use super::buffer::Buffer;
use super::builder::{Builder, Damage};
use super::names::{Choice, Key, Unknown};
use super::place::{Origin, Step};
use super::value::{Contents, expect_no_more};
use crate::saved::format::{OBJECTS_FIELD, REPEATED_NAME};
use crate::saved::types::{FastMap, Type};

pub(super) struct Table<'b, 't>(pub(super) &'b mut Builder<'t>);

impl<'de> DeserializeSeed<'de> for Table<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_seq(Table(self.0)).inspect_err(|_| self.0.place.within(Step::Name(OBJECTS_FIELD)))
    }
}

impl<'de> Visitor<'de> for Table<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a list of objects")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut rows: A) -> Result<(), A::Error> {
        // Rows that nothing has referred to yet. Those that only unknown fields refer to stay here.
        let (builder, mut waiting) = (self.0, FastMap::<usize, Buffer>::default());
        loop {
            let index = builder.rows_passed;
            let row = match builder.row_type(index) {
                Some(ty) => rows.next_element_seed(Row { builder, index, ty }),
                None => rows.next_element().map(|row| row.map(|row| _ = waiting.insert(index, row))),
            };
            if row.inspect_err(|_| builder.place.within(Step::Index(index)))?.is_none() {
                return Ok(());
            }
            builder.rows_passed += 1;
            while let Some(index) = builder.overdue.pop() {
                let (row, ty) = waiting.remove(&index).zip(builder.row_type(index)).expect("an overdue row has waited");
                let input = row.reader(builder.is_text);
                Row { builder, index, ty }
                    .deserialize(input)
                    .inspect_err(|_| builder.place.within(Step::Index(index)))?;
            }
        }
    }
}

/// `{"Name": contents}`
struct Row<'b, 't> {
    builder: &'b mut Builder<'t>,
    index: usize,
    ty: Type,
}

impl<'de> DeserializeSeed<'de> for Row<'_, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for Row<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "an object, as `{{\"{}\": ..}}`", self.builder.types[self.ty].constructor.name())
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(self, mut row: A) -> Result<(), A::Error> {
        let entry = &self.builder.types[self.ty];
        let names = [entry.constructor.name()].into_iter().chain((!self.builder.is_text).then_some(REPEATED_NAME));
        if let Err(Unknown(name)) =
            row.next_key_seed(Key(Choice(names)))?.ok_or_else(|| Error::invalid_length(0, &self))?
        {
            let wanted = self.builder.types.display(self.ty);
            return Err(Error::custom(format_args!("expected an object of type `{wanted}`, found `{name}`")));
        }
        let Row { builder, index, .. } = self;
        (builder.origin, builder.depth) = (Origin { row: Some(index as u32), field: None }, 0);
        row.next_value_seed(Contents { builder, entry })?;
        expect_no_more(row)?;
        builder.finish_row(index, entry).map_err(Damage::into_error)
    }
}
