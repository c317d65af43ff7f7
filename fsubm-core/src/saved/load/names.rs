//! Reads the name of a field, a variant or a type.

use std::fmt::{self, Formatter};

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, Visitor};

/// Gives the position of a name among those that `self.0` yields. A format may write the position instead.
pub(super) struct Choice<I>(pub(super) I);

/// A name or a number that is none of the choices.
pub(super) struct Unknown(pub(super) String);

impl<'n> Choice<()> {
    #[inline]
    pub(super) fn among(names: &'n [&'static str]) -> Choice<impl Iterator<Item = &'static str> + 'n> {
        Choice(names.iter().copied())
    }
}

impl<I: Iterator<Item = &'static str>> Choice<I> {
    #[inline]
    pub(super) fn find(mut self, name: &[u8]) -> Result<usize, Unknown> {
        self.0.position(|known| known.as_bytes() == name).ok_or_else(|| Unknown(String::from_utf8_lossy(name).into()))
    }
}

impl<'de, I: Iterator<Item = &'static str>> DeserializeSeed<'de> for Choice<I> {
    type Value = Result<usize, Unknown>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl<I: Iterator<Item = &'static str>> Visitor<'_> for Choice<I> {
    type Value = Result<usize, Unknown>;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a name")
    }

    #[inline]
    fn visit_u64<E: Error>(mut self, number: u64) -> Result<Self::Value, E> {
        let position = usize::try_from(number).ok().filter(|position| self.0.nth(*position).is_some());
        Ok(position.ok_or_else(|| Unknown(number.to_string())))
    }

    #[inline]
    fn visit_str<E: Error>(self, name: &str) -> Result<Self::Value, E> {
        Ok(self.find(name.as_bytes()))
    }

    fn visit_bytes<E: Error>(self, name: &[u8]) -> Result<Self::Value, E> {
        Ok(self.find(name))
    }
}

/// A [`Choice`] that is the key of a map, and so is a string even in a binary format.
pub(super) struct Key<I>(pub(super) Choice<I>);

impl<'de, I: Iterator<Item = &'static str>> DeserializeSeed<'de> for Key<I> {
    type Value = Result<usize, Unknown>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        input.deserialize_str(self.0)
    }
}
