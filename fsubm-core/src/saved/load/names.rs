//! Reads the name of a field, a variant or a type.

use std::fmt::{self, Display, Formatter};

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, Visitor};

/// Gives the position of a name. `self.0` gives the name at each position, up to the first `None`. A format may write
/// the position instead.
pub(super) struct Choice<F>(pub(super) F);

/// See [`Choice`].
pub(super) trait Names: Fn(usize) -> Option<&'static str> {}

impl<F: Fn(usize) -> Option<&'static str>> Names for F {}

/// A name or a number that is none of the choices.
pub(super) struct Unknown(pub(super) String);

impl Unknown {
    #[cold]
    fn new(name: &dyn Display) -> Self {
        Self(name.to_string())
    }
}

impl<'n> Choice<()> {
    #[inline]
    pub(super) fn among(names: &'n [&'static str]) -> Choice<impl Names + 'n> {
        Choice(|position| names.get(position).copied())
    }
}

impl<F: Names> Choice<F> {
    #[inline]
    pub(super) fn find(self, name: &[u8]) -> Result<usize, Unknown> {
        let position = (0..).map_while(self.0).position(|known| known.as_bytes() == name);
        position.ok_or_else(|| Unknown::new(&String::from_utf8_lossy(name)))
    }
}

impl<'de, F: Names> DeserializeSeed<'de> for Choice<F> {
    type Value = Result<usize, Unknown>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl<F: Names> Visitor<'_> for Choice<F> {
    type Value = Result<usize, Unknown>;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a name")
    }

    #[inline(always)]
    fn visit_u32<E: Error>(self, number: u32) -> Result<Self::Value, E> {
        self.visit_u64(number.into())
    }

    #[inline(always)]
    fn visit_u64<E: Error>(self, number: u64) -> Result<Self::Value, E> {
        let position = usize::try_from(number).ok().filter(|position| self.0(*position).is_some());
        Ok(position.ok_or_else(|| Unknown::new(&number)))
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
pub(super) struct Key<F>(pub(super) Choice<F>);

impl<'de, F: Names> DeserializeSeed<'de> for Key<F> {
    type Value = Result<usize, Unknown>;

    #[inline]
    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Self::Value, D::Error> {
        input.deserialize_str(self.0)
    }
}
