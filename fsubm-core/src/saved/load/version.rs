//! Reads the version, which also tells the text form from the binary one.
//!
//! The format cannot always be asked which it is. For `#[serde(flatten)]` and for tagged or untagged enums, serde replays
//! the file from a buffer that calls itself human-readable, even if the file was CBOR. So the text form has `1` here and
//! the binary form has `[1]`.

use std::fmt::{self, Formatter};

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, SeqAccess, Unexpected, Visitor};

use super::builder::Builder;
use super::place::Step;
use crate::saved::format::{VERSION, VERSION_FIELD};

pub(super) struct Version<'b, 't>(pub(super) &'b mut Builder<'t>);

impl<'de> DeserializeSeed<'de> for Version<'_, '_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<(), D::Error> {
        let read = match self.0.is_text {
            true => input.deserialize_any(Version(self.0)),
            false => input.deserialize_tuple(1, Version(self.0)),
        };
        read.inspect_err(|_| self.0.place.within(Step::Name(VERSION_FIELD)))
    }
}

impl<'de> Visitor<'de> for Version<'_, '_> {
    type Value = ();

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str(if self.0.is_text { "the number of a version" } else { "the number of a version, in a list" })
    }

    fn visit_u64<E: Error>(self, version: u64) -> Result<(), E> {
        check(version)
    }

    fn visit_i64<E: Error>(self, version: i64) -> Result<(), E> {
        check(u64::try_from(version).map_err(|_| E::invalid_value(Unexpected::Signed(version), &self))?)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<(), A::Error> {
        self.0.is_text = false;
        check(list.next_element::<u32>()?.ok_or_else(|| Error::invalid_length(0, &self))?.into())
    }
}

fn check<E: Error>(version: u64) -> Result<(), E> {
    if version == 0 {
        Err(E::custom("the saved form has no version 0"))
    } else if version > VERSION.into() {
        Err(E::custom(format_args!(
            "the file has version {version} of the saved form, and this release of fsubm reads none newer than {VERSION}"
        )))
    } else {
        Ok(())
    }
}
