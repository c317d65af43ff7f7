//! λM programs as the back ends read them: nothing but the untyped calculus, with every name resolved.
#![allow(missing_docs, reason = "a node's comment covers its fields")]

mod resolve;
mod scope;

use std::fmt;
use std::sync::Arc;

pub use resolve::program;

use crate::diagnostic::Diagnostic;
use crate::name::{Ident, Name};
use crate::operator::{Literal, Operator, Unary};
use crate::span::Span;

/// A program, which may run only if nothing was reported.
#[derive(Debug)]
pub struct Resolved {
    pub body: Expr,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
}

/// It nests no deeper than the surface tree.
#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

/// Children are evaluated in the order of their fields.
#[derive(Debug)]
pub enum ExprKind {
    Literal(Literal),
    Variable(Name, Place),
    Closure(Arc<Closure>),
    Call {
        callee: Box<Expr>,
        arguments: Vec<Expr>,
    },
    /// Its labels are distinct, and in written order.
    Record(Vec<(Name, Expr)>),
    Read {
        record: Box<Expr>,
        label: Ident,
    },
    Write {
        record: Box<Expr>,
        label: Ident,
        value: Box<Expr>,
    },
    Seal(Box<Expr>),
    Unary {
        operator: Unary,
        operand: Box<Expr>,
    },
    /// Applies the operations from the left.
    Chain {
        first: Box<Expr>,
        rest: Vec<Operation>,
    },
    Block {
        statements: Vec<Statement>,
        tail: Box<Expr>,
    },
    If {
        branches: Vec<Branch>,
        otherwise: Box<Expr>,
    },
}

/// Where the running function finds a variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Place {
    Argument(usize),
    Captured(usize),
    /// The n-th of its `let` variables that are in scope, shadowed ones included.
    Local(usize),
}

#[derive(Debug)]
pub struct Closure {
    /// `None` is `_`. There are at most `u16::MAX`.
    pub parameters: Vec<Option<Name>>,
    /// Where the function around it finds each variable that it captures.
    pub captures: Vec<Place>,
    pub body: Expr,
}

/// An operator with its right operand.
#[derive(Debug)]
pub struct Operation {
    pub operator: Operator,
    pub operator_span: Span,
    pub right: Expr,
}

/// `let name = value;`, or without a name `value;`
#[derive(Debug)]
pub struct Statement {
    pub name: Option<Name>,
    pub value: Expr,
}

#[derive(Debug)]
pub struct Branch {
    pub condition: Expr,
    pub body: Expr,
}

/// Why a term is stuck.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reason {
    SealedWrite,
    NoField,
    NotARecord,
    NotAFunction,
    Arity,
    BadOperand,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Reason::SealedWrite => "sealed-write",
            Reason::NoField => "no-field",
            Reason::NotARecord => "not-a-record",
            Reason::NotAFunction => "not-a-function",
            Reason::Arity => "arity",
            Reason::BadOperand => "bad-operand",
        })
    }
}
