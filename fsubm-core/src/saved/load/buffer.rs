//! Holds a part of a self-describing file that comes before its type is known, to be read later.
//!
//! serde's own such type is private. Those of other crates lose the order and the repeats of keys, have no limit of
//! depth, or forget whether the format is text.

use std::fmt::{self, Formatter};
use std::marker::PhantomData;

use serde::de::value::{MapAccessDeserializer, MapDeserializer, SeqDeserializer};
use serde::de::{DeserializeSeed, EnumAccess, Error, IntoDeserializer, MapAccess, SeqAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, forward_to_deserialize_any};

/// It bounds the stack, in a format that does not.
const MAX_DEPTH: usize = 80;

pub(super) enum Buffer {
    Null,
    Bool(bool),
    Unsigned(u64),
    Signed(i64),
    // Boxed, or every buffer would be larger.
    WideUnsigned(Box<u128>),
    WideSigned(Box<i128>),
    Float(f64),
    Text(Box<str>),
    Bytes(Box<[u8]>),
    Some(Box<Buffer>),
    List(Box<[Buffer]>),
    Map(Box<[(Buffer, Buffer)]>),
}

impl Buffer {
    pub(super) fn reader<E>(self, is_text: bool) -> Reader<E> {
        Reader { buffer: self, is_text, is_key: false, error: PhantomData }
    }
}

impl<'de> Deserialize<'de> for Buffer {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Recorder { depth: 0 }.deserialize(input)
    }
}

#[derive(Clone, Copy)]
struct Recorder {
    depth: usize,
}

impl<'de> DeserializeSeed<'de> for Recorder {
    type Value = Buffer;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Buffer, D::Error> {
        if self.depth == MAX_DEPTH {
            return Err(Error::custom(format_args!("values nest more than {MAX_DEPTH} deep")));
        }
        input.deserialize_any(Recorder { depth: self.depth + 1 })
    }
}

macro_rules! record {
    ($($method:ident($($value:ident: $ty:ty)?) => $buffer:expr;)*) => {$(
        fn $method<E: Error>(self $(, $value: $ty)?) -> Result<Buffer, E> {
            Ok($buffer)
        }
    )*};
}

impl<'de> Visitor<'de> for Recorder {
    type Value = Buffer;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        out.write_str("any value")
    }

    record! {
        visit_unit() => Buffer::Null;
        visit_none() => Buffer::Null;
        visit_bool(value: bool) => Buffer::Bool(value);
        visit_u64(value: u64) => Buffer::Unsigned(value);
        visit_i64(value: i64) => Buffer::Signed(value);
        visit_u128(value: u128) => Buffer::WideUnsigned(value.into());
        visit_i128(value: i128) => Buffer::WideSigned(value.into());
        visit_f64(value: f64) => Buffer::Float(value);
        visit_str(value: &str) => Buffer::Text(value.into());
        visit_bytes(value: &[u8]) => Buffer::Bytes(value.into());
    }

    fn visit_some<D: Deserializer<'de>>(self, input: D) -> Result<Buffer, D::Error> {
        self.deserialize(input).map(|payload| Buffer::Some(payload.into()))
    }

    fn visit_newtype_struct<D: Deserializer<'de>>(self, input: D) -> Result<Buffer, D::Error> {
        self.deserialize(input)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Buffer, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = list.next_element_seed(self)? {
            items.push(item);
        }
        Ok(Buffer::List(items.into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Buffer, A::Error> {
        let mut entries = Vec::new();
        while let Some(entry) = map.next_entry_seed(self, self)? {
            entries.push(entry);
        }
        Ok(Buffer::Map(entries.into()))
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<Buffer, A::Error> {
        let (name, payload) = data.variant_seed(self)?;
        Ok(Buffer::Map([(name, payload.newtype_variant_seed(self)?)].into()))
    }
}

pub(super) struct Reader<E> {
    buffer: Buffer,
    is_text: bool,
    /// JSON writes the keys of a Rust map as strings, even if they are numbers.
    is_key: bool,
    error: PhantomData<E>,
}

impl<E: Error> IntoDeserializer<'_, E> for Reader<E> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

fn entry_reader<'de, E: Error>(
    entries: Box<[(Buffer, Buffer)]>,
    is_text: bool,
) -> MapDeserializer<'de, impl Iterator<Item = (Reader<E>, Reader<E>)>, E> {
    let readers =
        move |(key, value): (Buffer, Buffer)| (Reader { is_key: true, ..key.reader(is_text) }, value.reader(is_text));
    MapDeserializer::new(entries.into_iter().map(readers))
}

macro_rules! parse_keys {
    ($($method:ident $visit:ident)*) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
            if let (true, Buffer::Text(key)) = (self.is_key, &self.buffer) && let Ok(parsed) = key.parse() {
                return visitor.$visit(parsed);
            }
            self.deserialize_any(visitor)
        }
    )*};
}

impl<'de, E: Error> Deserializer<'de> for Reader<E> {
    type Error = E;

    fn is_human_readable(&self) -> bool {
        self.is_text
    }

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        let is_text = self.is_text;
        match self.buffer {
            Buffer::Null => visitor.visit_unit(),
            Buffer::Bool(value) => visitor.visit_bool(value),
            Buffer::Unsigned(value) => visitor.visit_u64(value),
            Buffer::Signed(value) => visitor.visit_i64(value),
            Buffer::WideUnsigned(value) => visitor.visit_u128(*value),
            Buffer::WideSigned(value) => visitor.visit_i128(*value),
            Buffer::Float(value) => visitor.visit_f64(value),
            Buffer::Text(value) => visitor.visit_string(value.into()),
            Buffer::Bytes(value) => visitor.visit_byte_buf(value.into()),
            Buffer::Some(payload) => visitor.visit_some(payload.reader(is_text)),
            Buffer::List(items) => {
                SeqDeserializer::new(items.into_iter().map(|item| item.reader(is_text))).deserialize_any(visitor)
            }
            Buffer::Map(entries) => entry_reader(entries, is_text).deserialize_any(visitor),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, E> {
        match self.buffer {
            Buffer::Null => visitor.visit_none(),
            Buffer::Some(_) => self.deserialize_any(visitor),
            _ => visitor.visit_some(self),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(self, _: &'static str, visitor: V) -> Result<V::Value, E> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, E> {
        match self.buffer {
            Buffer::Text(name) => visitor.visit_enum(String::from(name).into_deserializer()),
            Buffer::Unsigned(tag) => visitor.visit_enum(u32::try_from(tag).unwrap_or(u32::MAX).into_deserializer()),
            Buffer::Map(entries) if entries.len() == 1 => {
                visitor.visit_enum(MapAccessDeserializer::new(entry_reader(entries, self.is_text)))
            }
            _ => self.deserialize_any(visitor),
        }
    }

    parse_keys! {
        deserialize_bool visit_bool  deserialize_f32 visit_f32  deserialize_f64 visit_f64
        deserialize_i8 visit_i8  deserialize_i16 visit_i16  deserialize_i32 visit_i32
        deserialize_i64 visit_i64  deserialize_i128 visit_i128
        deserialize_u8 visit_u8  deserialize_u16 visit_u16  deserialize_u32 visit_u32
        deserialize_u64 visit_u64  deserialize_u128 visit_u128
    }

    forward_to_deserialize_any! {
        char str string bytes byte_buf unit unit_struct seq tuple tuple_struct map struct identifier ignored_any
    }
}
