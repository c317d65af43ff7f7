//! The table of all the types that one root can lead to.
//!
//! Types are interned in a normal form, so two that are equivalent have one id. `readonly` moves into the arguments of
//! an `Option`, a tuple or a transparent enum, and on a struct, a collection or another enum it stays as a mark.

use std::collections::HashMap;
use std::fmt::{self, Display, Formatter};
use std::ops::Index;

use foldhash::fast::RandomState;

use super::schema::{Constructor, Kind, Schema};
use crate::boundary::Access;
use crate::runtime::Field;

pub(super) type FastMap<K, V> = HashMap<K, V, RandomState>;

/// Names an entry of [`Types`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Type(u32);

/// It is finite, since the checker refuses declarations that unfold to ever new types.
#[derive(Default)]
pub struct Types {
    entries: Vec<Entry>,
    interned: FastMap<(Constructor, Box<[Type]>, Mark), Type>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mark {
    Plain,
    Readonly,
}

/// What is known of one type.
pub struct Entry {
    pub(super) constructor: Constructor,
    pub(super) arguments: Box<[Type]>,
    mark: Mark,
    /// The same type without any `readonly`.
    pub(super) erased: Type,
    /// Whether nothing can be written through it.
    pub(super) is_readonly: bool,
    /// Whether it is, or may hold, a struct or a collection.
    pub(super) holds_objects: bool,
    /// The types of each variant's payload. A struct's fields, or a tuple's parts, are the only payload.
    pub(super) payloads: Box<[Box<[Type]>]>,
    /// A struct's fields, in written order.
    pub(super) fields: Box<[StructField]>,
    /// Those of them that are not scalars.
    pub(super) links: Box<[StructField]>,
}

#[derive(Clone, Copy)]
pub(super) struct StructField {
    pub(super) label: &'static str,
    pub(super) ty: Type,
    pub(super) place: Field,
}

impl Type {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

impl Types {
    /// The type that `schema` describes, with `parameters` for its parameters.
    pub fn instantiate(&mut self, schema: &Schema, parameters: &[Type]) -> Type {
        match schema {
            Schema::Parameter(position) => parameters[*position],
            Schema::Readonly(inner) => {
                let inner = self.instantiate(inner, parameters);
                self.readonly(inner)
            }
            Schema::Apply(constructor, arguments) => {
                let arguments = self.instantiate_all(arguments, parameters);
                self.apply(*constructor, &arguments)
            }
        }
    }

    /// `constructor<arguments>`
    pub fn apply(&mut self, constructor: Constructor, arguments: &[Type]) -> Type {
        self.intern(constructor, arguments.into(), Mark::Plain)
    }

    /// `ty` as a Rust type with the access `M` has it.
    pub fn at<M: Access>(&mut self, ty: Type) -> Type {
        if M::SEALED { self.readonly(ty) } else { ty }
    }

    fn readonly(&mut self, ty: Type) -> Type {
        let Entry { constructor, is_readonly, .. } = self[ty];
        if is_readonly {
            ty
        } else if is_transparent(constructor) {
            let arguments = self[ty].arguments.clone().iter().map(|argument| self.readonly(*argument)).collect();
            self.intern(constructor, arguments, Mark::Plain)
        } else {
            self.intern(constructor, self[ty].arguments.clone(), Mark::Readonly)
        }
    }

    fn instantiate_all(&mut self, schemas: &[Schema], parameters: &[Type]) -> Box<[Type]> {
        schemas.iter().map(|schema| self.instantiate(schema, parameters)).collect()
    }

    fn intern(&mut self, constructor: Constructor, arguments: Box<[Type]>, mark: Mark) -> Type {
        let key = (constructor, arguments.clone(), mark);
        if let Some(known) = self.interned.get(&key) {
            return *known;
        }
        let erased_arguments: Box<[Type]> = arguments.iter().map(|argument| self[*argument].erased).collect();
        let has_mark = mark == Mark::Readonly || erased_arguments != arguments;
        let erased = has_mark.then(|| self.intern(constructor, erased_arguments, Mark::Plain));
        let ty = Type(self.entries.len() as u32);
        self.entries.push(Entry {
            constructor,
            mark,
            erased: erased.unwrap_or(ty),
            is_readonly: mark == Mark::Readonly
                || is_transparent(constructor) && arguments.iter().all(|argument| self[*argument].is_readonly),
            holds_objects: constructor.kind() == Kind::Mutable,
            arguments,
            payloads: Box::default(),
            fields: Box::default(),
            links: Box::default(),
        });
        self.interned.insert(key, ty);
        ty
    }

    /// Adds all the types that those in the table hold, and fills in what depends on them.
    pub(super) fn complete(&mut self) {
        let mut next = 0;
        while let Some(entry) = self.entries.get(next) {
            let (constructor, arguments) = (entry.constructor, entry.arguments.clone());
            if let Constructor::Struct(declared) = constructor {
                let types = self.instantiate_all(declared.types, &arguments);
                let fields = declared.labels.iter().zip(&types).map(|(label, &ty)| {
                    let position = declared.shape.position(label).expect("a struct has a slot for each field");
                    StructField { label, ty, place: Field::of(declared.shape, position as u16) }
                });
                let fields: Box<[StructField]> = fields.collect();
                let is_link = |field: &StructField| self[field.ty].constructor.kind() != Kind::Scalar;
                self.entries[next].links = fields.iter().copied().filter(is_link).collect();
                self.entries[next].fields = fields;
                self.entries[next].payloads = [types].into();
            } else if let Constructor::Enum(declared) = constructor {
                let payloads = declared.cases.iter().map(|case| self.instantiate_all(case.types, &arguments));
                self.entries[next].payloads = payloads.collect();
            } else {
                self.entries[next].payloads = [arguments].into();
            }
            next += 1;
        }
        let is_new_holder = |types: &Self, entry: &Entry| {
            !entry.holds_objects && entry.payloads.iter().flatten().any(|part| types[*part].holds_objects)
        };
        while let Some(holder) = self.entries.iter().position(|entry| is_new_holder(self, entry)) {
            self.entries[holder].holds_objects = true;
        }
    }

    pub(super) fn count(&self) -> usize {
        self.entries.len()
    }

    /// Whether any value holds a reference that is declared `readonly`.
    pub(super) fn holds_views(&self) -> bool {
        let mut parts = self.entries.iter().flat_map(|entry| entry.payloads.iter().flatten());
        parts.any(|part| self[*part].mark == Mark::Readonly)
    }

    /// As the language writes it.
    pub(super) fn display(&self, ty: Type) -> impl Display {
        Shown { types: self, ty }
    }
}

fn is_transparent(constructor: Constructor) -> bool {
    if let Constructor::Enum(declared) = constructor {
        declared.is_transparent
    } else {
        constructor.kind() != Kind::Mutable
    }
}

impl Index<Type> for Types {
    type Output = Entry;

    #[inline]
    fn index(&self, ty: Type) -> &Entry {
        &self.entries[ty.index()]
    }
}

struct Shown<'t> {
    types: &'t Types,
    ty: Type,
}

impl Display for Shown<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Entry { constructor, arguments, mark, .. } = &self.types[self.ty];
        let shown: Vec<String> = arguments.iter().map(|argument| self.types.display(*argument).to_string()).collect();
        let (readonly, name) = (if *mark == Mark::Readonly { "readonly " } else { "" }, constructor.name());
        match (*constructor == Constructor::Tuple, &shown[..]) {
            (true, [only]) => write!(out, "({only},)"),
            (true, _) => write!(out, "({})", shown.join(", ")),
            (false, []) => write!(out, "{readonly}{name}"),
            (false, _) => write!(out, "{readonly}{name}<{}>", shown.join(", ")),
        }
    }
}
