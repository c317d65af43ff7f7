//! Reads one value at its type, and leaves it on the builder's stack.
//!
//! Values nest, so these visitors call each other. [`shareable`] bounds how deep.

mod parts;
mod scalars;
mod shareable;

use std::fmt::{self, Formatter};

use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

use self::parts::{Fields, Items, Tuple};
use self::scalars::{Float, Int, Text, Unit};
use self::shareable::Shareable;
use super::builder::Builder;
use crate::runtime::Value;
use crate::saved::heap::Compound;
use crate::saved::schema::Constructor;
use crate::saved::types::{Entry, Type};

/// A value where it occurs: a reference to its row, or the value itself.
pub(super) struct Part<'b, 't> {
    builder: &'b mut Builder<'t>,
    entry: &'t Entry,
}

impl<'b, 't> Part<'b, 't> {
    #[inline]
    pub(super) fn new(builder: &'b mut Builder<'t>, ty: Type) -> Self {
        Self { entry: &builder.types[ty], builder }
    }
}

impl<'de> DeserializeSeed<'de> for Part<'_, '_> {
    type Value = ();

    /// Numbers and references make up most of a file, so only they are inlined.
    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        let Part { builder, entry } = self;
        if let Constructor::Int = entry.constructor {
            input.deserialize_i64(Int).map(|int| builder.stack.push(int))
        } else if let Constructor::Struct(_) = entry.constructor {
            input.deserialize_u64(Shareable { builder, entry })
        } else {
            Part { builder, entry }.read_other(input)
        }
    }
}

impl Part<'_, '_> {
    #[inline(never)]
    fn read_other<'de, D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        let Part { builder, entry } = self;
        let scalar = match entry.constructor {
            Constructor::Int | Constructor::Struct(_) => unreachable!("`deserialize` reads these"),
            Constructor::Never => return Err(Error::custom("no value has the type `Never`")),
            Constructor::Unit => input.deserialize_option(Unit)?,
            Constructor::Float if builder.is_text => input.deserialize_any(Float)?,
            Constructor::Float => input.deserialize_f64(Float)?,
            Constructor::Bool => Value::from_bool(bool::deserialize(input)?),
            Constructor::Option => return input.deserialize_option(Optional { builder, ty: entry.arguments[0] }),
            Constructor::Str | Constructor::Tuple | Constructor::Enum(_) | Constructor::Extern(_) => {
                return Shareable { builder, entry }.read(input);
            }
            Constructor::Array | Constructor::Map | Constructor::Set => {
                return Shareable { builder, entry }.read(input);
            }
        };
        builder.stack.push(scalar);
        Ok(())
    }
}

struct Optional<'b, 't> {
    builder: &'b mut Builder<'t>,
    ty: Type,
}

impl<'de> Visitor<'de> for Optional<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "a value of type `Option<{}>`", self.builder.types.display(self.ty))
    }

    #[inline]
    fn visit_none<E: Error>(self) -> Result<(), E> {
        self.builder.stack.push(Value::NONE);
        Ok(())
    }

    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.visit_none()
    }

    #[inline]
    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        let (start, Optional { builder, ty }) = (self.builder.stack.len(), self);
        if builder.types[ty].constructor.may_be_null() {
            Tuple::new(builder, &[ty]).deserialize(input)?;
        } else {
            Part::new(builder, ty).deserialize(input)?;
        }
        builder.finish_compound(Compound::Some, start);
        Ok(())
    }
}

/// What is in a value, in its row or in place. Of a struct or a collection it leaves all the contents on the stack.
pub(super) struct Contents<'b, 't> {
    pub(super) builder: &'b mut Builder<'t>,
    pub(super) entry: &'t Entry,
}

impl<'de> DeserializeSeed<'de> for Contents<'_, '_> {
    type Value = ();

    #[inline(always)]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        use Constructor::*;
        let (start, Contents { builder, entry }) = (self.builder.stack.len(), self);
        match entry.constructor {
            Struct(declared) => Fields::of_struct(builder, declared, &entry.payloads[0]).deserialize(input),
            Array | Map | Set => input.deserialize_seq(Items::new(builder, &entry.arguments)),
            // Asked for a `str`, ciborium refuses any that is longer than its buffer.
            Str => input.deserialize_string(Text).map(|text| builder.stack.push(text)),
            Extern(declared) => declared.load(input).map(|value| builder.push_extern(value, declared.can_be_key)),
            Enum(_) => Shareable { builder, entry }.read(input),
            Tuple => {
                self::Tuple::new(builder, &entry.arguments).deserialize(input)?;
                builder.finish_compound(Compound::Tuple, start);
                Ok(())
            }
            Never | Unit | Int | Float | Bool | Option => unreachable!("these have no rows and no names"),
        }
    }
}

/// Ends a map that holds one name and its value.
#[inline]
pub(super) fn expect_no_more<'de, A: MapAccess<'de>>(mut map: A) -> Result<(), A::Error> {
    match map.next_key::<IgnoredAny>()? {
        None => Ok(()),
        Some(_) => Err(Error::custom("expected one name and its value, found more")),
    }
}
