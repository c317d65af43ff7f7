//! Reads a graph from a file that may be damaged or hostile.
//!
//! The type that is expected decides how each value is read, and a row gets its type from the first reference to it.
//! A saved file is therefore read in one pass. What comes out of order waits in a [`buffer`].
//!
//! | File | Its job |
//! |---|---|
//! | [`version`], [`table`], [`value`], [`names`] | serde's visitors, from the outside in |
//! | [`builder`], [`stack`], [`rows`], [`deferred`] | make the objects, and find what is wrong with them |
//! | [`access`] | applies `readonly` to the finished graph |
//! | [`place`] | says where |

mod access;
mod buffer;
mod builder;
mod deferred;
mod names;
mod place;
mod rows;
mod stack;
mod table;
mod value;
mod version;

use std::fmt::{self, Formatter};

use serde::Deserializer;
use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, SeqAccess, Visitor};

use self::buffer::Buffer;
use self::builder::{Builder, Damage};
use self::deferred::Loaded;
use self::names::Choice;
use self::table::Table;
use self::value::Part;
use self::version::Version;
use super::format::{GRAPH, GRAPH_FIELDS, OBJECTS_FIELD, ROOT_FIELD, VERSION_FIELD};
use super::types::{Type, Types};
use crate::runtime::{NoFreeGuard, Value};

pub(super) fn load_graph<'de, D: Deserializer<'de>>(types: &Types, ty: Type, input: D) -> Result<Value, D::Error> {
    let guard = NoFreeGuard::for_building();
    let mut builder = Builder::new(types, input.is_human_readable(), guard.proof());
    let root = input.deserialize_struct(GRAPH, GRAPH_FIELDS, Graph { builder: &mut builder, ty });
    let root = root.and_then(|root| builder.finish(root, ty).map_err(Damage::into_error));
    root.map_err(|error| {
        let place = builder.place.to_string();
        let located = D::Error::custom(format_args!("{place}: {error}"));
        // postcard's errors hold no text, and there the original says more.
        if builder.place.is_known() && located.to_string().contains(&place) { located } else { error }
    })
}

struct Graph<'b, 't> {
    builder: &'b mut Builder<'t>,
    ty: Type,
}

/// The root or the table. The root can be read only after the version, and the table only after the root.
enum Progress<T> {
    Absent,
    Buffered(Buffer),
    Read(T),
}

impl<T> Progress<T> {
    fn check_absent<E: Error>(&self, field: &'static str) -> Result<(), E> {
        if let Self::Absent = self { Ok(()) } else { Err(E::duplicate_field(field)) }
    }

    fn finish<E: Error>(self, field: &'static str, read: impl FnOnce(Buffer) -> Result<T, E>) -> Result<T, E> {
        match self {
            Self::Absent => Err(E::missing_field(field)),
            Self::Buffered(buffer) => read(buffer),
            Self::Read(value) => Ok(value),
        }
    }
}

impl<'de> Visitor<'de> for Graph<'_, '_> {
    type Value = Loaded;

    fn expecting(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "a saved graph, with the fields `{VERSION_FIELD}`, `{ROOT_FIELD}` and `{OBJECTS_FIELD}`")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut fields: A) -> Result<Loaded, A::Error> {
        let (Graph { builder, ty }, missing) = (self, A::Error::missing_field);
        fields.next_element_seed(Version(builder))?.ok_or_else(|| missing(VERSION_FIELD))?;
        let root = fields.next_element_seed(Root { builder, ty })?.ok_or_else(|| missing(ROOT_FIELD))?;
        fields.next_element_seed(Table(builder))?.ok_or_else(|| missing(OBJECTS_FIELD))?;
        Ok(root)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut fields: A) -> Result<Loaded, A::Error> {
        let Graph { builder, ty } = self;
        let (mut has_version, mut root, mut table) = (false, Progress::Absent, Progress::Absent);
        while let Some(field) = fields.next_key_seed(Choice::among(GRAPH_FIELDS))? {
            match field.ok().map(|position| GRAPH_FIELDS[position]) {
                Some(VERSION_FIELD) if has_version => return Err(Error::duplicate_field(VERSION_FIELD)),
                Some(VERSION_FIELD) => {
                    fields.next_value_seed(Version(builder))?;
                    has_version = true;
                }
                Some(ROOT_FIELD) => {
                    root.check_absent(ROOT_FIELD)?;
                    root = match has_version {
                        true => Progress::Read(fields.next_value_seed(Root { builder, ty })?),
                        false => Progress::Buffered(fields.next_value()?),
                    };
                }
                Some(OBJECTS_FIELD) => {
                    table.check_absent(OBJECTS_FIELD)?;
                    table = match root {
                        Progress::Read(_) => Progress::Read(fields.next_value_seed(Table(builder))?),
                        Progress::Absent | Progress::Buffered(_) => Progress::Buffered(fields.next_value()?),
                    };
                }
                _ => _ = fields.next_value::<IgnoredAny>()?,
            }
        }
        if !has_version {
            return Err(Error::missing_field(VERSION_FIELD));
        }
        let is_text = builder.is_text;
        let root = root.finish(ROOT_FIELD, |buffer| Root { builder, ty }.deserialize(buffer.reader(is_text)))?;
        table.finish(OBJECTS_FIELD, |buffer| Table(builder).deserialize(buffer.reader(is_text)))?;
        Ok(root)
    }
}

struct Root<'b, 't> {
    builder: &'b mut Builder<'t>,
    ty: Type,
}

impl<'de> DeserializeSeed<'de> for Root<'_, '_> {
    type Value = Loaded;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Loaded, D::Error> {
        let Root { builder, ty } = self;
        Part::new(builder, ty).deserialize(input).inspect_err(|_| builder.place.within_row(None))?;
        Ok(builder.stack.pop())
    }
}
