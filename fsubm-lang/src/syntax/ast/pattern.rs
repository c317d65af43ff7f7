//! Patterns.

use super::{Expr, Labelled, Path, Type};
use crate::name::Ident;
use crate::operator::Literal;
use crate::span::Span;

/// `pattern: ty`
#[derive(Clone, Debug)]
pub struct Parameter {
    pub pattern: Pattern,
    pub ty: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    /// `_`
    Wildcard,
    /// `mut name`
    Mutable(Ident),
    /// A new variable, a constant, or a variant without a payload.
    Path(Path),
    /// `name @ pattern`, `mut name @ pattern`
    Binding {
        name: Ident,
        mutable: bool,
        pattern: Box<Pattern>,
    },
    /// `Path(payload)`
    Variant {
        path: Path,
        payload: Parts,
    },
    /// `Point { x, y: 0, .. }`, `Pair::<Int> { .. }`, `E::At { line }`, with the shorthand written out.
    Fields {
        path: Path,
        arguments: Vec<Type>,
        fields: Vec<Labelled<Pattern>>,
        has_rest: bool,
    },
    /// Also `()`, and a character as a `Str`.
    Literal(Literal),
    /// `start..=end`, where each end is a literal or a path, and one may be missing.
    Range {
        start: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
        inclusive: bool,
    },
    Tuple(Parts),
    /// `a | b`
    Or(Vec<Pattern>),
    /// It matches anything, and binds each name as a `mut` variable of the error type.
    Error {
        names: Vec<Ident>,
    },
}

/// The inside of `(a, .., z)`.
#[derive(Clone, Debug)]
pub struct Parts {
    pub patterns: Vec<Pattern>,
    /// How many of the patterns stand before the `..`, if there is one.
    pub rest: Option<usize>,
}
