//! Reads several values in a row, and leaves them on the builder's stack in their declared order.

use std::fmt::{self, Formatter};

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use super::Part;
use crate::runtime::Value;
use crate::saved::load::builder::Builder;
use crate::saved::load::deferred::Loaded;
use crate::saved::load::names::Choice;
use crate::saved::load::place::Step;
use crate::saved::schema::{Constructor, Struct};
use crate::saved::types::Type;

/// A list with one value for each type.
pub(super) struct Tuple<'b, 't> {
    builder: &'b mut Builder<'t>,
    types: &'b [Type],
}

impl<'b, 't> Tuple<'b, 't> {
    #[inline]
    pub(super) fn new(builder: &'b mut Builder<'t>, types: &'b [Type]) -> Self {
        Self { builder, types }
    }
}

impl<'de> DeserializeSeed<'de> for Tuple<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_tuple(self.types.len(), self)
    }
}

impl<'de> Visitor<'de> for Tuple<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "a list of length {}", self.types.len())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<(), A::Error> {
        for (position, ty) in self.types.iter().enumerate() {
            let part = parts.next_element_seed(Part::new(self.builder, *ty));
            part.inspect_err(|_| self.builder.place.within(Step::Index(position)))?
                .ok_or_else(|| Error::invalid_length(position, &self))?;
        }
        // JSON would only say "trailing characters".
        if self.builder.is_text && parts.next_element::<IgnoredAny>()?.is_some() {
            return Err(Error::custom(format_args!("expected a list of length {}, found more", self.types.len())));
        }
        Ok(())
    }
}

/// The elements of an array, the members of a set, or the `[key, value]` pairs of a map.
pub(super) struct Items<'b, 't> {
    builder: &'b mut Builder<'t>,
    /// The collection's type arguments.
    types: &'b [Type],
}

impl<'b, 't> Items<'b, 't> {
    #[inline]
    pub(super) fn new(builder: &'b mut Builder<'t>, types: &'b [Type]) -> Self {
        Self { builder, types }
    }
}

impl<'de> Visitor<'de> for Items<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a list")
    }

    /// It makes no use of the length that the file claims.
    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let (mut position, Items { builder, types }) = (0, self);
        loop {
            let item = match types {
                [element] => items.next_element_seed(Part::new(builder, *element)),
                pair => items.next_element_seed(Tuple::new(builder, pair)),
            };
            if item.inspect_err(|_| builder.place.within(Step::Index(position)))?.is_none() {
                return Ok(());
            }
            position += 1;
        }
    }
}

/// The fields of a struct or of a variant.
pub(super) struct Fields<'b, 't> {
    builder: &'b mut Builder<'t>,
    owner: &'static str,
    labels: &'static [&'static str],
    types: &'b [Type],
    is_row: bool,
}

impl<'b, 't> Fields<'b, 't> {
    #[inline]
    pub(super) fn of_struct(builder: &'b mut Builder<'t>, declared: &Struct, types: &'b [Type]) -> Self {
        Self { builder, owner: declared.name, labels: declared.labels, types, is_row: true }
    }

    pub(super) fn of_variant(
        builder: &'b mut Builder<'t>,
        owner: &'static str,
        labels: &'static [&'static str],
        types: &'b [Type],
    ) -> Self {
        Self { builder, owner, labels, types, is_row: false }
    }

    #[inline(always)]
    fn field<T, E>(&mut self, position: usize, read: impl FnOnce(Part<'_, 't>) -> Result<T, E>) -> Result<T, E> {
        if self.is_row {
            self.builder.origin.enter_field(position as u16);
        }
        read(Part::new(self.builder, self.types[position]))
            .inspect_err(|_| self.builder.place.within(Step::Name(self.labels[position])))
    }

    fn missing<E: Error>(&self, position: usize) -> Result<Loaded, E> {
        match self.builder.types[self.types[position]].constructor == Constructor::Option {
            true => Ok(Loaded::Ready(Value::NONE)),
            false => Err(E::missing_field(self.labels[position])),
        }
    }
}

impl<'de> DeserializeSeed<'de> for Fields<'_, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        input.deserialize_struct(self.owner, self.labels, self)
    }
}

impl<'de> Visitor<'de> for Fields<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "the fields of `{}`", self.owner)
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(mut self, mut fields: A) -> Result<(), A::Error> {
        for position in 0..self.types.len() {
            let field = self.field(position, |part| fields.next_element_seed(part))?;
            field.ok_or_else(|| Error::missing_field(self.labels[position]))?;
        }
        Ok(())
    }

    #[inline]
    fn visit_map<A: MapAccess<'de>>(mut self, mut fields: A) -> Result<(), A::Error> {
        // Fields stay on the stack as long as they come in order. After that they are set aside, by position.
        let (mut in_order, mut aside) = (0, Vec::<Option<Loaded>>::new());
        while let Some(label) = fields.next_key_seed(Choice::among(self.labels))? {
            let Ok(position) = label else {
                fields.next_value::<IgnoredAny>()?;
                continue;
            };
            if position < in_order || aside.get(position).is_some_and(Option::is_some) {
                return Err(Error::duplicate_field(self.labels[position]));
            }
            self.field(position, |part| fields.next_value_seed(part))?;
            if position == in_order && aside.is_empty() {
                in_order += 1;
            } else {
                aside.resize(self.types.len(), None);
                aside[position] = Some(self.builder.stack.pop());
            }
        }
        for position in in_order..self.types.len() {
            let field = aside.get_mut(position).and_then(Option::take).map_or_else(|| self.missing(position), Ok)?;
            self.builder.stack.push_loaded(field);
        }
        Ok(())
    }
}
