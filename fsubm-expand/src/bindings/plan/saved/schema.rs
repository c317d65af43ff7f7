//! Describes a type to the runtime, or finds why its values cannot be saved.

use fsubm_lang::types::{EnumId, Scalar, Type, TypeData, Types, Var};

use super::error::Unsavable;
use super::{Declared, Derives, Direction};
use crate::bindings::plan::limits::{MAX_DEPTH, MAX_SIZE};

/// A type without aliases. It mirrors the runtime's type of this name.
pub(crate) enum Schema {
    Parameter(usize),
    Readonly(Box<Schema>),
    Apply(Outermost, Vec<Schema>),
}

#[derive(Clone, Copy)]
pub(crate) enum Outermost {
    Never,
    Unit,
    Scalar(Scalar),
    Option,
    Result,
    Ordering,
    Tuple,
    Array,
    Map,
    Set,
    Declared(Declared),
}

pub(super) struct Describer<'a> {
    pub(super) types: &'a Types,
    pub(super) derives: &'a Derives,
    pub(super) parameters: &'a [Var],
    /// The traits that each declaration in the type must have.
    pub(super) directions: &'a [Direction],
}

/// The description of one type.
#[derive(Default)]
struct Walk {
    open_aliases: Vec<Type>,
    size: usize,
}

type Described = Result<Schema, Unsavable>;

impl Describer<'_> {
    pub(super) fn describe(&self, ty: Type) -> Described {
        self.walk(&mut Walk::default(), ty, 0)
    }

    fn walk(&self, walk: &mut Walk, ty: Type, depth: usize) -> Described {
        let types = self.types;
        walk.size += 1;
        if depth > MAX_DEPTH || walk.size > MAX_SIZE {
            return Err(Unsavable::TooLarge);
        }
        let (outermost, arguments) = match types.data(ty) {
            TypeData::Readonly(inner) | TypeData::Polyread(inner) => {
                return Ok(Schema::Readonly(self.walk(walk, inner, depth)?.into()));
            }
            TypeData::Var(variable) => {
                let position = self.parameters.iter().position(|own| *own == variable);
                return Ok(Schema::Parameter(position.expect("a type mentions only the variables of its item")));
            }
            TypeData::Alias(id, _) if walk.open_aliases.contains(&ty) => return Err(Unsavable::Recursion(id)),
            TypeData::Alias(id, arguments) => {
                walk.open_aliases.push(ty);
                let schema = self.walk(walk, types.unfold(id, &arguments), depth);
                walk.open_aliases.pop();
                return schema;
            }
            TypeData::Intersection(parts) => {
                let least = parts.iter().find(|part| types.is_subtype(**part, ty));
                return self.walk(walk, *least.ok_or(Unsavable::Intersection)?, depth);
            }
            TypeData::Top => return Err(Unsavable::Top),
            TypeData::Field(..) | TypeData::Record(_) => return Err(Unsavable::Record(ty)),
            TypeData::Function(..) | TypeData::ForAll { .. } | TypeData::Bound(_) => return Err(Unsavable::Function),
            TypeData::Never | TypeData::Error => (Outermost::Never, Vec::new()),
            TypeData::Scalar(scalar) => (Outermost::Scalar(scalar), Vec::new()),
            TypeData::Tuple(parts) if parts.is_empty() => (Outermost::Unit, Vec::new()),
            TypeData::Tuple(parts) => (Outermost::Tuple, parts.to_vec()),
            TypeData::Array(element) => (Outermost::Array, vec![element]),
            TypeData::Map(key, value) => (Outermost::Map, vec![key, value]),
            TypeData::Set(member) => (Outermost::Set, vec![member]),
            TypeData::Enum(EnumId::OPTION, arguments) => (Outermost::Option, arguments.to_vec()),
            TypeData::Enum(EnumId::RESULT, arguments) => (Outermost::Result, arguments.to_vec()),
            TypeData::Enum(EnumId::ORDERING, _) => (Outermost::Ordering, Vec::new()),
            TypeData::Enum(id, arguments) => (self.declared(Declared::Enum(id))?, arguments.to_vec()),
            TypeData::Struct(id, arguments) => (self.declared(Declared::Struct(id))?, arguments.to_vec()),
            TypeData::Extern(id) => (self.declared(Declared::Extern(id))?, Vec::new()),
        };
        let arguments = arguments.into_iter().map(|argument| self.walk(walk, argument, depth + 1));
        Ok(Schema::Apply(outermost, arguments.collect::<Result<_, _>>()?))
    }

    fn declared(&self, declared: Declared) -> Result<Outermost, Unsavable> {
        let derives = self.derives.get(&declared).map_or(&[][..], Vec::as_slice);
        let mut missing = self.directions.to_vec();
        missing.retain(|wanted| derives.iter().all(|derive| derive.direction != *wanted));
        if missing.is_empty() { Ok(Outermost::Declared(declared)) } else { Err(Unsavable::Lacks(declared, missing)) }
    }
}
