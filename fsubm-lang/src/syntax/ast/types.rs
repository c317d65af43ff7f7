//! Types and binders.

use super::Attributes;
use crate::name::Ident;
use crate::span::{RustCode, Span};

/// `X <: bound`
#[derive(Clone, Debug)]
pub struct Binder {
    pub name: Ident,
    pub bound: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// `Int`, `Top`, `X`, `Map<K, V>`, and `Self` where it has a meaning. The checker knows Rust's names, such as `i64` and `Vec<T>`.
    Named {
        name: Ident,
        arguments: Vec<Type>,
    },
    /// `{a: A, b: B}`. The checker finds a label that is written twice.
    Record(Vec<Field>),
    /// `()`, `(A,)`, `(A, B)`
    Tuple(Vec<Type>),
    /// `fn(A, B) -> C`
    Function {
        parameters: Vec<Type>,
        result: Option<Box<Type>>,
    },
    /// `for<X <: S> T`. Several binders nest.
    ForAll {
        binder: Box<Binder>,
        body: Box<Type>,
    },
    /// `A & B & C`
    Intersection(Vec<Type>),
    Readonly(Box<Type>),
    Polyread(Box<Type>),
    Error,
}

/// `label: ty`, in a record type, a struct or a variant.
#[derive(Clone, Debug)]
pub struct Field {
    pub attributes: Attributes,
    /// Only the field of a struct can have one written.
    pub visibility: Visibility,
    pub label: Ident,
    pub ty: Type,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Private,
    /// `pub`
    Public,
    /// `pub(crate)` and its kin, with all their tokens.
    Restricted(RustCode),
}

/// `label: value`
#[derive(Clone, Debug)]
pub struct Labelled<T> {
    pub label: Ident,
    pub value: T,
}
