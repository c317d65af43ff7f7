//! Reads a value of a type that rows can have: a reference to one, or the value in place.

use std::fmt::{self, Formatter};

use serde::Deserializer;
use serde::de::{DeserializeSeed, EnumAccess, Error, MapAccess, SeqAccess, Unexpected, VariantAccess, Visitor};

use super::parts::{Fields, Items, Tuple};
use super::scalars::Unit;
use super::{Contents, Part, expect_no_more};
use crate::saved::format::{IN_PLACE_TAG, LOADED_DEPTH, REFERENCE_NAME, VALUE};
use crate::saved::heap::Compound;
use crate::saved::load::builder::{Builder, Damage};
use crate::saved::load::names::{Choice, Key, Names, Unknown};
use crate::saved::load::place::Step;
use crate::saved::schema::{Case, Constructor, Kind};
use crate::saved::types::Entry;

pub(super) struct Shareable<'b, 't> {
    pub(super) builder: &'b mut Builder<'t>,
    pub(super) entry: &'t Entry,
}

impl Shareable<'_, '_> {
    #[inline]
    pub(super) fn read<'de, D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        let Shareable { builder, entry } = self;
        if builder.depth >= LOADED_DEPTH {
            return Err(Error::custom(format_args!("values nest more than {LOADED_DEPTH} deep in one object")));
        }
        builder.depth += 1;
        if builder.is_text {
            input.deserialize_any(Shareable { builder, entry })?;
        } else {
            input.deserialize_enum(VALUE, &[], Shareable { builder, entry })?;
        }
        builder.depth -= 1;
        Ok(())
    }

    /// The names that a value in place may have: an enum's variants, or else the name of the type.
    #[inline]
    fn names(&self) -> impl Names + use<> {
        let constructor = self.entry.constructor;
        move |position: usize| {
            if let Constructor::Enum(declared) = constructor {
                declared.cases.get(position).map(|case| case.variant.name())
            } else {
                (position == 0).then(|| constructor.name())
            }
        }
    }

    #[cold]
    fn unknown<E: Error>(&self, Unknown(name): Unknown) -> E {
        let names: Vec<String> = (0..).map_while(self.names()).map(|name| format!("`{name}`")).collect();
        if let Constructor::Enum(declared) = self.entry.constructor {
            E::custom(format_args!("`{}` has no variant `{name}`; it has {}", declared.name, names.join(", ")))
        } else {
            E::custom(format_args!("expected {}, found `{name}`", names.concat()))
        }
    }

    fn bare_variant<E: Error>(self, case: &Case) -> Result<(), E> {
        if !case.types.is_empty() {
            return Err(E::custom(format_args!("the variant `{}` lacks its payload", case.variant.name())));
        }
        self.builder.finish_compound(Compound::Variant(case.variant), self.builder.stack.len());
        Ok(())
    }
}

impl<'de> Visitor<'de> for Shareable<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let ty = self.builder.types.display(self.entry.erased);
        if let Constructor::Struct(_) = self.entry.constructor {
            write!(out, "the index of an object of type `{ty}`")
        } else if let Constructor::Extern(_) = self.entry.constructor {
            write!(out, "`{{\"{ty}\": ..}}`")
        } else {
            write!(out, "a value of type `{ty}`")
        }
    }

    #[inline]
    fn visit_u64<E: Error>(self, index: u64) -> Result<(), E> {
        self.builder.push_reference(index, self.entry).map_err(Damage::into_error)
    }

    fn visit_i64<E: Error>(self, index: i64) -> Result<(), E> {
        let index = u64::try_from(index).map_err(|_| E::invalid_value(Unexpected::Signed(index), &self))?;
        self.visit_u64(index)
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<(), E> {
        if let Constructor::Str = self.entry.constructor {
            self.builder.stack.push(text.into());
            Ok(())
        } else if let Constructor::Enum(declared) = self.entry.constructor {
            let position = Choice(self.names()).find(text.as_bytes()).map_err(|unknown| self.unknown(unknown))?;
            self.bare_variant(&declared.cases[position])
        } else {
            Err(E::invalid_type(Unexpected::Str(text), &self))
        }
    }

    #[inline]
    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<(), A::Error> {
        let (start, entry) = (self.builder.stack.len(), self.entry);
        if let Constructor::Array | Constructor::Map | Constructor::Set = entry.constructor {
            Items::new(self.builder, &entry.arguments).visit_seq(items)?;
            self.builder.finish_collection(entry, start).map_err(Damage::into_error)
        } else if let Constructor::Tuple = entry.constructor {
            Tuple::new(self.builder, &entry.arguments).visit_seq(items)?;
            self.builder.finish_compound(Compound::Tuple, start);
            Ok(())
        } else {
            Err(Error::invalid_type(Unexpected::Seq, &self))
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<(), A::Error> {
        if !matches!(self.entry.constructor, Constructor::Enum(_) | Constructor::Extern(_)) {
            return Err(Error::invalid_type(Unexpected::Map, &self));
        }
        let name = map.next_key_seed(Key(Choice(self.names())))?.ok_or_else(|| Error::invalid_length(0, &self))?;
        let position = name.map_err(|unknown| self.unknown(unknown))?;
        map.next_value_seed(Named { whole: self, position })?;
        expect_no_more(map)
    }

    #[inline]
    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<(), A::Error> {
        // A lenient format may offer this for a struct, which is never written in place.
        if let Constructor::Struct(_) = self.entry.constructor {
            return Err(Error::invalid_type(Unexpected::Enum, &self));
        }
        let names = self.names();
        let tagged = |tag: usize| tag.checked_sub(IN_PLACE_TAG as usize).map_or(Some(REFERENCE_NAME), &names);
        let (tag, value) = data.variant_seed(Choice(tagged))?;
        let tag = tag.map_err(|unknown| self.unknown(unknown))?;
        match (tag.checked_sub(IN_PLACE_TAG as usize), self.entry.constructor) {
            (None, _) => self.visit_u64(value.newtype_variant()?),
            (Some(position), Constructor::Enum(declared)) if declared.cases[position].types.is_empty() => {
                value.unit_variant()?;
                self.bare_variant(&declared.cases[position])
            }
            (Some(position), _) => value.newtype_variant_seed(Named { whole: self, position }),
        }
    }
}

/// What follows the name at `position` among [`Shareable::names`].
struct Named<'b, 't> {
    whole: Shareable<'b, 't>,
    position: usize,
}

impl<'de> DeserializeSeed<'de> for Named<'_, '_> {
    type Value = ();

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        let Named { whole: Shareable { builder, entry }, position } = self;
        let start = builder.stack.len();
        let Constructor::Enum(declared) = entry.constructor else {
            Contents { builder, entry }.deserialize(input)?;
            if entry.constructor.kind() == Kind::Mutable {
                builder.finish_collection(entry, start).map_err(Damage::into_error)?;
            }
            return Ok(());
        };
        let variant = declared.cases[position].variant;
        let payload = match (variant.fields(), &*entry.payloads[position]) {
            ([], []) => input.deserialize_option(Unit).map(drop),
            ([], [only]) => Part::new(builder, *only).deserialize(input),
            ([], types) => Tuple::new(builder, types).deserialize(input),
            (labels, types) => Fields::of_variant(builder, variant.name(), labels, types).deserialize(input),
        };
        payload.inspect_err(|_| builder.place.within(Step::Name(variant.name())))?;
        builder.finish_compound(Compound::Variant(variant), start);
        Ok(())
    }
}
