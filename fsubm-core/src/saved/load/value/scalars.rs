//! Reads the values that have no parts.

use std::fmt::{self, Formatter};

use serde::de::{Error, MapAccess, Unexpected, Visitor};

use crate::runtime::Value;
use crate::saved::format::{INFINITY, NAN, NEG_INFINITY};

pub(super) struct Unit;

impl Visitor<'_> for Unit {
    type Value = Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("`null`")
    }

    fn visit_none<E: Error>(self) -> Result<Value, E> {
        Ok(Value::UNIT)
    }

    fn visit_unit<E: Error>(self) -> Result<Value, E> {
        Ok(Value::UNIT)
    }
}

pub(super) struct Int;

impl Visitor<'_> for Int {
    type Value = Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("an `Int`")
    }

    #[inline]
    fn visit_i64<E: Error>(self, int: i64) -> Result<Value, E> {
        Ok(Value::from_int(int))
    }

    #[inline]
    fn visit_u64<E: Error>(self, int: u64) -> Result<Value, E> {
        i64::try_from(int).map(Value::from_int).map_err(|_| E::invalid_value(Unexpected::Unsigned(int), &self))
    }
}

pub(super) struct Float;

impl<'de> Visitor<'de> for Float {
    type Value = Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "a `Float`: a number, {NAN:?}, {INFINITY:?} or {NEG_INFINITY:?}")
    }

    #[inline]
    fn visit_f64<E: Error>(self, float: f64) -> Result<Value, E> {
        Ok(Value::from_float(float))
    }

    // JavaScript and jq write `1.0` as `1`.
    fn visit_i64<E: Error>(self, int: i64) -> Result<Value, E> {
        self.visit_f64(int as f64)
    }

    fn visit_u64<E: Error>(self, int: u64) -> Result<Value, E> {
        self.visit_f64(int as f64)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Value, E> {
        match text {
            NAN => self.visit_f64(f64::NAN),
            INFINITY => self.visit_f64(f64::INFINITY),
            NEG_INFINITY => self.visit_f64(f64::NEG_INFINITY),
            _ => Err(E::invalid_value(Unexpected::Str(text), &self)),
        }
    }

    /// With its feature `arbitrary_precision`, which any crate of a build may turn on, serde_json gives a number so.
    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Value, A::Error> {
        let is_number = map.next_key::<String>()?.is_some_and(|key| key == "$serde_json::private::Number");
        let float = if is_number { map.next_value::<String>()?.parse().ok() } else { None };
        float.map(Value::from_float).ok_or_else(|| Error::invalid_type(Unexpected::Map, &self))
    }
}

pub(super) struct Text;

impl Visitor<'_> for Text {
    type Value = Value;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("a `Str`")
    }

    #[inline]
    fn visit_str<E: Error>(self, text: &str) -> Result<Value, E> {
        Ok(text.into())
    }
}
