//! What a type says about the run-time form of its values.

use super::{Component, Scalar, Type, TypeData, TypeList, Types};

/// What every value of a type is, seen through aliases, `readonly`, intersections and bounds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// There is no value.
    Never,
    /// `()`
    Unit,
    /// One scalar.
    Scalar(Scalar),
    /// A tuple with at least one part.
    Tuple(TypeList),
    /// A variant of this component's enum. [`Types::payload`] takes the component.
    Enum(super::EnumId, Component),
    /// A record. [`Types::labels`] gives the fields that it has at least.
    Record,
    /// An array of this element.
    Array(Type),
    /// A map from this key to this value.
    Map(Type, Type),
    /// A function. It has the parameters and the result of the first such component.
    Function(TypeList, Type),
    /// A type abstraction.
    ForAll,
    /// Anything.
    Any,
}

impl Types {
    /// What every value of `ty` is. A type that asks for two kinds at once has no value, and gets the first.
    pub fn kind(&self, ty: Type) -> Kind {
        let exposed = self.exposed(ty);
        if exposed.bottom().is_some() {
            return Kind::Never;
        }
        let Some(component) = self.principal(ty) else {
            return Kind::Any;
        };
        match self.data(component.base) {
            TypeData::Scalar(scalar) => Kind::Scalar(scalar),
            TypeData::Tuple(parts) if parts.is_empty() => Kind::Unit,
            TypeData::Tuple(parts) => Kind::Tuple(parts),
            TypeData::Enum(id, _) => Kind::Enum(id, component),
            TypeData::Field(..) | TypeData::Struct(..) => Kind::Record,
            TypeData::Array(element) => Kind::Array(element),
            TypeData::Map(key, value) => Kind::Map(key, value),
            TypeData::Function(parameters, result) => Kind::Function(parameters, result),
            TypeData::ForAll { .. } => Kind::ForAll,
            _ => Kind::Any,
        }
    }
}
