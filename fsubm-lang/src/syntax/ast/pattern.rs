//! Patterns.

use super::{Expr, Path, Type};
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
    /// `Path(payload)`
    Variant {
        path: Path,
        payload: Vec<Pattern>,
    },
    /// Also `()`.
    Literal(Literal),
    /// `start..=end`, where each end is a literal or a path, and one may be missing.
    Range {
        start: Option<Box<Expr>>,
        end: Option<Box<Expr>>,
        inclusive: bool,
    },
    Tuple(Vec<Pattern>),
    /// `a | b`
    Or(Vec<Pattern>),
    Error,
}
