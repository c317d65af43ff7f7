//! Writes a graph.

mod table;

use std::cell::RefCell;

use serde::ser::{Error, SerializeMap, SerializeSeq, SerializeStruct, SerializeTuple};
use serde::{Serialize, Serializer};

use self::table::Table;
use super::census::TwoTypes;
use super::format;
use super::heap;
use super::numbering::Numbering;
use super::schema::Constructor;
use super::types::{Entry, Type, Types};
use crate::runtime::{NoFree, NoFreeGuard, Ref, Value};

pub(super) fn save_graph<S: Serializer>(types: &Types, ty: Type, root: &Value, output: S) -> Result<S::Ok, S::Error> {
    let guard = NoFreeGuard::begin();
    let (held, is_text) = (guard.proof(), output.is_human_readable());
    let saver = Saver { types, held, is_text, rows: RefCell::new(Numbering::new(types, root.borrow(), ty, held)) };
    let mut graph = output.serialize_struct(format::GRAPH, format::GRAPH_FIELDS.len())?;
    match is_text {
        true => graph.serialize_field(format::VERSION_FIELD, &format::VERSION)?,
        // The list tells the loader that this is the binary form.
        false => graph.serialize_field(format::VERSION_FIELD, &(format::VERSION,))?,
    }
    graph.serialize_field(format::ROOT_FIELD, &saver.part(root.borrow(), ty, 0))?;
    graph.serialize_field(format::OBJECTS_FIELD, &Table(&saver))?;
    graph.end()
}

struct Saver<'a> {
    types: &'a Types,
    held: NoFree<'a>,
    is_text: bool,
    rows: RefCell<Numbering<'a>>,
}

impl<'a> Saver<'a> {
    #[inline]
    fn part(&self, value: Ref<'a>, ty: Type, depth: usize) -> Part<'_, 'a> {
        Part { saver: self, value, entry: &self.types[ty], depth }
    }

    #[cold]
    fn conflict<E: Error>(&self, error: &TwoTypes) -> E {
        E::custom(format_args!("cannot save the graph: {}", error.message(self.types)))
    }
}

/// The `Serialize` of an extern value, or the writer, is user code and may reach the graph.
#[cold]
fn changed<E: Error>() -> E {
    E::custom("cannot save the graph: it changed while it was being saved")
}

/// `{"name": value}`
struct Named<T>(&'static str, T);

impl<T: Serialize> Serialize for Named<T> {
    #[inline]
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let mut map = output.serialize_map(Some(1))?;
        map.serialize_entry(self.0, &self.1)?;
        map.end()
    }
}

/// A value where it occurs: a reference to its row, or the value itself.
#[derive(Clone, Copy)]
struct Part<'s, 'a> {
    saver: &'s Saver<'a>,
    value: Ref<'a>,
    entry: &'a Entry,
    /// How many values of its row surround it.
    depth: usize,
}

/// The commonest parts. A loop gives these to the format as types of their own, whose code is short enough to inline.
enum Common {
    Int(i64),
    Reference(u64),
    Other,
}

impl Serialize for Part<'_, '_> {
    #[inline(never)]
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        use Constructor::*;
        match self.entry.constructor {
            // `serialize_unit` may write no bytes, and then a short file could claim an array of any length.
            Never | Unit => output.serialize_none(),
            Int => output.serialize_i64(self.value.int()),
            Float => self.float(output),
            Bool => output.serialize_bool(self.value.bool()),
            Option => self.option(output),
            Struct(_) => output.serialize_u64(self.row_of_struct()?),
            Str | Tuple | Array | Map | Set | Enum(_) | Extern(_) => self.shareable(output),
        }
    }
}

impl<'s, 'a> Part<'s, 'a> {
    #[inline]
    fn part(&self, value: Ref<'a>, ty: Type) -> Part<'s, 'a> {
        self.saver.part(value, ty, self.depth)
    }

    #[inline(always)]
    fn common<E: Error>(&self) -> Result<Common, E> {
        Ok(if let Constructor::Int = self.entry.constructor {
            Common::Int(self.value.int())
        } else if let Constructor::Struct(_) = self.entry.constructor {
            Common::Reference(self.row_of_struct()?)
        } else {
            Common::Other
        })
    }

    /// It must be a field of a struct, and so cannot lie too deep.
    #[inline(always)]
    fn is_unshared_array(&self) -> bool {
        matches!(self.entry.constructor, Constructor::Array)
            && self.saver.rows.borrow().is_plain(self.entry, || self.value.is_shared())
    }

    fn float<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self.value.float() {
            float if float.is_finite() || !self.saver.is_text => output.serialize_f64(float),
            f64::INFINITY => output.serialize_str(format::INFINITY),
            f64::NEG_INFINITY => output.serialize_str(format::NEG_INFINITY),
            _ => output.serialize_str(format::NAN),
        }
    }

    #[inline(never)]
    fn option<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        match self.value.payload().map(|payload| self.part(payload, self.entry.arguments[0])) {
            None => output.serialize_none(),
            Some(payload) if payload.entry.constructor.may_be_null() => output.serialize_some(&(payload,)),
            Some(payload) => output.serialize_some(&payload),
        }
    }

    #[inline(always)]
    fn row_of_struct<E: Error>(&self) -> Result<u64, E> {
        let row = self.saver.rows.borrow_mut().row_of_struct(self.value, self.entry);
        Ok(row.map_err(|error| self.saver.conflict(&error))? as u64)
    }

    /// The index of its row, unless it is written in place.
    #[inline(always)]
    fn row<E: Error>(&self) -> Result<Option<u64>, E> {
        let row = self.saver.rows.borrow_mut().row_of(self.value, self.entry, self.depth);
        Ok(row.map_err(|error| self.saver.conflict(&error))?.map(|index| index as u64))
    }

    #[inline(never)]
    fn shareable<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let Some(index) = self.row()? else { return self.in_place(output) };
        if self.saver.is_text {
            output.serialize_u64(index)
        } else {
            output.serialize_newtype_variant(format::VALUE, format::REFERENCE_TAG, format::REFERENCE_NAME, &index)
        }
    }

    #[inline(always)]
    fn in_place<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let (Part { saver, depth, .. }, constructor) = (*self, self.entry.constructor);
        if depth > format::SAVED_DEPTH {
            return Err(changed());
        }
        let contents = Contents(Part { depth: depth + 1, ..*self });
        match (constructor, saver.is_text) {
            (Constructor::Enum(_), _) => contents.serialize(output),
            // Its Rust type may look like anything, a reference included.
            (Constructor::Extern(declared), true) => Named(declared.name, contents).serialize(output),
            (_, true) => contents.serialize(output),
            (_, false) => {
                output.serialize_newtype_variant(format::VALUE, format::IN_PLACE_TAG, constructor.name(), &contents)
            }
        }
    }
}

/// What is in a value, in its row or in place. The depth is that of its parts.
struct Contents<'s, 'a>(Part<'s, 'a>);

impl Serialize for Contents<'_, '_> {
    /// Most rows are structs, so only they are inlined.
    #[inline(always)]
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let (whole, Part { saver, value, entry, depth }) = (&self.0, self.0);
        let Constructor::Struct(declared) = entry.constructor else { return self.other(output) };
        let mut fields = output.serialize_struct(declared.name, entry.fields.len())?;
        for field in &entry.fields {
            let (label, part) = (field.label, whole.part(heap::field(&value, field, saver.held), field.ty));
            match part.common()? {
                Common::Int(int) => fields.serialize_field(label, &int),
                Common::Reference(index) => fields.serialize_field(label, &index),
                Common::Other if part.is_unshared_array() => {
                    fields.serialize_field(label, &ArrayInPlace(Elements(Part { depth: depth + 1, ..part })))
                }
                Common::Other => fields.serialize_field(label, &part),
            }?;
        }
        fields.end()
    }
}

/// A short cut through [`Part::in_place`].
struct ArrayInPlace<'s, 'a>(Elements<'s, 'a>);

impl Serialize for ArrayInPlace<'_, '_> {
    #[inline(always)]
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let Self(elements) = self;
        if elements.0.saver.is_text {
            elements.serialize(output)
        } else {
            output.serialize_newtype_variant(format::VALUE, format::IN_PLACE_TAG, Constructor::Array.name(), elements)
        }
    }
}

/// The [`Contents`] of an array.
struct Elements<'s, 'a>(Part<'s, 'a>);

impl Serialize for Elements<'_, '_> {
    #[inline(always)]
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let Part { saver, value, entry, .. } = self.0;
        let len = heap::array_len(&value);
        let mut elements = output.serialize_seq(Some(len))?;
        if len > 0 {
            let entry = &saver.types[entry.arguments[0]];
            for index in 0..len {
                let value = heap::element(&value, index, saver.held).ok_or_else(changed)?;
                let part = Part { value, entry, ..self.0 };
                match part.common()? {
                    Common::Int(int) => elements.serialize_element(&int),
                    Common::Reference(index) => elements.serialize_element(&index),
                    Common::Other => elements.serialize_element(&part),
                }?;
            }
        }
        elements.end()
    }
}

impl Contents<'_, '_> {
    #[inline(never)]
    fn other<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        use Constructor::*;
        let (whole, Part { saver, value, entry, .. }) = (&self.0, self.0);
        let arguments = &entry.arguments;
        match entry.constructor {
            Str => output.serialize_str(value.str()),
            Extern(declared) => declared.content(&value).serialize(output),
            Tuple => whole.tuple(arguments, output),
            Enum(declared) => {
                let variant = declared.cases[value.variant_index()].variant;
                let (name, tag) = (variant.name(), format::IN_PLACE_TAG + u32::from(variant.index()));
                match (entry.payloads[value.variant_index()].is_empty(), saver.is_text) {
                    (true, true) => output.serialize_str(name),
                    (true, false) => output.serialize_unit_variant(format::VALUE, tag, name),
                    (false, true) => Named(name, Payload(*whole)).serialize(output),
                    (false, false) => output.serialize_newtype_variant(format::VALUE, tag, name, &Payload(*whole)),
                }
            }
            Map => output.collect_seq(
                heap::entries(&value, saver.held)
                    .map(|[key, value]| (whole.part(key, arguments[0]), whole.part(value, arguments[1]))),
            ),
            Set => output.collect_seq(heap::members(&value, saver.held).map(|member| whole.part(member, arguments[0]))),
            Never | Unit | Int | Float | Bool | Option => unreachable!("these are never shared"),
            Array => Elements(*whole).serialize(output),
            Struct(_) => unreachable!("`serialize` writes these"),
        }
    }
}

impl Part<'_, '_> {
    fn tuple<S: Serializer>(&self, types: &[Type], output: S) -> Result<S::Ok, S::Error> {
        let mut parts = output.serialize_tuple(types.len())?;
        self.value.parts().zip(types).try_for_each(|(part, ty)| parts.serialize_element(&self.part(part, *ty)))?;
        parts.end()
    }
}

/// The payload of a variant that has one.
struct Payload<'s, 'a>(Part<'s, 'a>);

impl Serialize for Payload<'_, '_> {
    fn serialize<S: Serializer>(&self, output: S) -> Result<S::Ok, S::Error> {
        let (whole, value) = (&self.0, self.0.value);
        let variant = value.as_variant().expect("an enum's values are variants");
        match (variant.fields(), &*whole.entry.payloads[value.variant_index()]) {
            ([], [only]) => whole.part(value.part(0), *only).serialize(output),
            ([], types) => whole.tuple(types, output),
            (labels, types) => {
                let mut fields = output.serialize_struct(variant.name(), labels.len())?;
                for ((label, part), ty) in labels.iter().zip(value.parts()).zip(types) {
                    fields.serialize_field(label, &whole.part(part, *ty))?;
                }
                fields.end()
            }
        }
    }
}
