//! Types and binders.

use crate::name::Ident;
use crate::span::Span;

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
    /// `Int`, `Top`, `X`, `Map<K, V>`. The checker knows slips such as `i64` and `Vec<T>`.
    Named {
        name: Ident,
        arguments: Vec<Type>,
    },
    /// `{a: A, b: B}`. The checker finds a label that is written twice.
    Record(Vec<Labelled<Type>>),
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

/// `label: value`
#[derive(Clone, Debug)]
pub struct Labelled<T> {
    pub label: Ident,
    pub value: T,
}
