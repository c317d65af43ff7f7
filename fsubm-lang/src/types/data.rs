//! The forms of types.

use std::sync::Arc;

use super::{AliasId, EnumId, ExternId, StructId, Type, Var};
use crate::name::Name;

/// A list of types that is cheap to clone.
pub type TypeList = Arc<[Type]>;

/// The outermost level of a type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeData {
    /// `Top`
    Top,
    /// `Never`
    Never,
    /// The type of something that was already reported. It is a subtype and a supertype of every type.
    Error,
    /// `Int`, `Float`, `Bool` or `Str`.
    Scalar(Scalar),
    /// A variable in scope.
    Var(Var),
    /// The variable of the n-th enclosing `ForAll`, from 0. [`Types::open`](super::Types::open) replaces it.
    Bound(u32),
    /// `{label: T}`
    Field(Name, Type),
    /// `{a: A, b: B}`: an intersection of two or more `Field`s, written as one record.
    Record(TypeList),
    /// `A & B`
    Intersection(TypeList),
    /// `fn(A, B) -> C`
    Function(TypeList, Type),
    /// `for<name <: bound> body`
    ForAll {
        /// Only for printing.
        name: Name,
        /// It does not see the variable.
        bound: Type,
        /// It mentions the variable as `Bound`.
        body: Type,
    },
    /// `readonly T`
    Readonly(Type),
    /// `polyread T`, only in [`Function::polyread`](crate::typed::Function::polyread). Its components are those of `T`.
    Polyread(Type),
    /// `()`, `(A,)`, `(A, B)`
    Tuple(TypeList),
    /// `Array<T>`
    Array(Type),
    /// `Map<K, V>`
    Map(Type, Type),
    /// `Set<T>`
    Set(Type),
    /// A struct with its arguments.
    Struct(StructId, TypeList),
    /// An `extern type`: an immutable Rust value.
    Extern(ExternId),
    /// An enum with its arguments.
    Enum(EnumId, TypeList),
    /// An alias with its arguments.
    Alias(AliasId, TypeList),
}

/// The types of immutable values without parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scalar {
    /// `Int`
    Int,
    /// `Float`
    Float,
    /// `Bool`
    Bool,
    /// `Str`
    Str,
}

impl Type {
    /// `Top`
    pub const TOP: Type = Type(0);
    /// `Never`
    pub const NEVER: Type = Type(1);
    /// See [`TypeData::Error`].
    pub const ERROR: Type = Type(2);
    /// `Int`
    pub const INT: Type = Type(3);
    /// `Float`
    pub const FLOAT: Type = Type(4);
    /// `Bool`
    pub const BOOL: Type = Type(5);
    /// `Str`
    pub const STR: Type = Type(6);
    /// `()`
    pub const UNIT: Type = Type(7);
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        match scalar {
            Scalar::Int => Type::INT,
            Scalar::Float => Type::FLOAT,
            Scalar::Bool => Type::BOOL,
            Scalar::Str => Type::STR,
        }
    }
}

impl TypeData {
    /// Calls `visit` with each type directly inside, and the number of binders that this level puts around it.
    pub fn for_each_child(&self, visit: &mut dyn FnMut(Type, u32)) {
        use TypeData::*;
        match self {
            Top | Never | Error | Scalar(_) | Extern(_) | Var(_) | Bound(_) => {}
            Field(_, child) | Readonly(child) | Polyread(child) | Array(child) | Set(child) => visit(*child, 0),
            Record(list) | Intersection(list) | Tuple(list) | Enum(_, list) | Struct(_, list) | Alias(_, list) => {
                list.iter().for_each(|child| visit(*child, 0));
            }
            Function(parameters, result) => {
                parameters.iter().for_each(|child| visit(*child, 0));
                visit(*result, 0);
            }
            Map(key, value) => {
                visit(*key, 0);
                visit(*value, 0);
            }
            ForAll { bound, body, .. } => {
                visit(*bound, 0);
                visit(*body, 1);
            }
        }
    }

    /// The same level over other children. `change` is called as by [`for_each_child`](Self::for_each_child).
    pub(super) fn map(self, mut change: impl FnMut(Type, u32) -> Type) -> TypeData {
        use TypeData::*;
        let mut all = |list: TypeList| list.iter().map(|child| change(*child, 0)).collect();
        match self {
            Top | Never | Error | Scalar(_) | Extern(_) | Var(_) | Bound(_) => self,
            Record(list) => Record(all(list)),
            Intersection(list) => Intersection(all(list)),
            Tuple(list) => Tuple(all(list)),
            Enum(id, list) => Enum(id, all(list)),
            Struct(id, list) => Struct(id, all(list)),
            Alias(id, list) => Alias(id, all(list)),
            Function(parameters, result) => Function(all(parameters), change(result, 0)),
            Field(label, child) => Field(label, change(child, 0)),
            Readonly(child) => Readonly(change(child, 0)),
            Polyread(child) => Polyread(change(child, 0)),
            Array(child) => Array(change(child, 0)),
            Set(child) => Set(change(child, 0)),
            Map(key, value) => Map(change(key, 0), change(value, 0)),
            ForAll { name, bound, body } => ForAll { name, bound: change(bound, 0), body: change(body, 1) },
        }
    }
}
