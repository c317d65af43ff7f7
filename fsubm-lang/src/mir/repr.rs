//! How values are held.

use std::sync::Arc;

use crate::builtins::Passing;
use crate::operator::Literal;

/// How a value is held. Until the layout pass, a value of one representation may stand where another is wanted, as the
/// typed tree's subsumption allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Repr {
    /// As Rust's own scalar.
    Scalar(Unboxed),
    /// As its parts, of which `()` has none. The layout pass gives each part a local.
    Tuple(Arc<[Repr]>),
    /// As the runtime's `Value`, which can be anything, and owns a count.
    Value,
    /// As the runtime's `Ref`, which something else keeps alive. From the ownership pass.
    Ref,
    /// The address of a field. From the layout pass.
    Slot,
    /// An array of scalars whose buffer cannot move. From the layout pass.
    Pin,
    /// A Rust closure. From the closures pass.
    Callback,
    /// The proof that nothing is being freed. From the effects pass.
    NoFree,
}

impl Repr {
    /// That of `Int`.
    pub const INT: Repr = Repr::Scalar(Unboxed::Int);
    /// That of `Bool`.
    pub const BOOL: Repr = Repr::Scalar(Unboxed::Bool);

    /// That of `()`.
    pub fn unit() -> Repr {
        Repr::Tuple(Arc::default())
    }

    /// That of a constant. A string is in the program's own data, and so needs no count.
    pub fn of_literal(literal: &Literal) -> Repr {
        match literal {
            Literal::Unit => Repr::Value,
            Literal::Int(_) => Repr::INT,
            Literal::Float(_) => Repr::Scalar(Unboxed::Float),
            Literal::Bool(_) => Repr::BOOL,
            Literal::Str(_) => Repr::Ref,
        }
    }

    /// Which scalar it is, if it is one.
    pub fn scalar(&self) -> Option<Unboxed> {
        if let Repr::Scalar(scalar) = self { Some(*scalar) } else { None }
    }

    /// Whether it is that of `()`.
    pub fn is_unit(&self) -> bool {
        matches!(self, Repr::Tuple(parts) if parts.is_empty())
    }
}

impl From<Passing> for Repr {
    fn from(passing: Passing) -> Repr {
        match passing {
            Passing::Unit => Repr::unit(),
            Passing::Int => Repr::INT,
            Passing::Float => Repr::Scalar(Unboxed::Float),
            Passing::Bool => Repr::BOOL,
            Passing::Owned => Repr::Value,
            Passing::Text | Passing::Borrowed => Repr::Ref,
            Passing::Callback { .. } => Repr::Callback,
        }
    }
}

/// The types that are Rust's own scalars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unboxed {
    /// `i64`
    Int,
    /// `f64`
    Float,
    /// `bool`
    Bool,
}

impl Unboxed {
    /// `int`, `float` or `bool`.
    pub fn name(self) -> &'static str {
        match self {
            Unboxed::Int => "int",
            Unboxed::Float => "float",
            Unboxed::Bool => "bool",
        }
    }
}
