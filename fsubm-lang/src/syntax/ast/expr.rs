//! Expressions and statements.

use super::{Binder, Item, Labelled, Parameter, Pattern, Type};
use crate::format::{Format, Stream};
use crate::name::Ident;
use crate::operator::{Arithmetic, Comparison, Equality, Literal, Logic, Unary};
use crate::span::{RustCode, Span};

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A minus sign directly before a number is part of it, unless a method call follows. A character is a `Str`.
    Literal(Literal),
    Path(Path),
    /// `{a: 1, b}`, with the shorthand written out.
    Record(Vec<Labelled<Expr>>),
    /// `Point { x: 1, y }`, `Pair::<Int> { .. }`, `Self { .. }`, `E::At { .. }`
    Construct {
        path: Path,
        /// Those after a name that has no owner.
        arguments: Vec<Type>,
        fields: Vec<Labelled<Expr>>,
    },
    /// `(a,)`, `(a, b)`
    Tuple(Vec<Expr>),
    /// `[a, b]`
    Array(Vec<Expr>),
    /// `[element; count]`
    Repeat {
        element: Box<Expr>,
        count: Box<Expr>,
    },
    Closure(Box<Closure>),
    /// `for<X <: S> body`. Several binders nest.
    TypeAbstraction {
        binder: Box<Binder>,
        body: Box<Expr>,
    },
    /// `callee(arguments)`
    Call {
        callee: Box<Expr>,
        arguments: Vec<Expr>,
    },
    /// `target::<A, B>`
    Instantiate {
        target: Box<Expr>,
        arguments: Vec<Type>,
    },
    MethodCall(Box<MethodCall>),
    /// `record.label`. After a dot with no name, which has been reported, the label is empty and stands at the dot.
    Field {
        record: Box<Expr>,
        label: Ident,
    },
    /// `tuple.0`
    Part {
        tuple: Box<Expr>,
        index: usize,
        index_span: Span,
    },
    /// `collection[index]`
    Index {
        collection: Box<Expr>,
        index: Box<Expr>,
    },
    /// `place = value`
    Assign {
        place: Box<Place>,
        value: Box<Expr>,
    },
    /// `place += value`
    Update {
        place: Box<Place>,
        operation: Box<Operation<Arithmetic>>,
    },
    Seal(Box<Expr>),
    /// `value as ty`
    Ascribe {
        value: Box<Expr>,
        ty: Box<Type>,
    },
    Unary {
        operator: Unary,
        operand: Box<Expr>,
    },
    /// `a + b - c`, applied from the left.
    Arithmetic {
        first: Box<Expr>,
        rest: Vec<Operation<Arithmetic>>,
    },
    Compare {
        left: Box<Expr>,
        operation: Box<Operation<Comparison>>,
    },
    Equal {
        left: Box<Expr>,
        operation: Box<Operation<Equality>>,
    },
    /// `a && b && c`
    Logic {
        operator: Logic,
        operands: Vec<Expr>,
    },
    Block(Block),
    /// `if a {..} else if b {..} else {..}`
    If {
        branches: Vec<Branch>,
        otherwise: Option<Box<Expr>>,
    },
    /// Also `matches!`, as a match with the arms `true` and `false`.
    Match {
        scrutinee: Box<Expr>,
        arms: Vec<Arm>,
    },
    Loop(Box<Loop>),
    /// `break 'label value`. The checker finds the loop, and sees that it may take a value.
    Break {
        label: Option<Ident>,
        value: Option<Box<Expr>>,
    },
    Continue(Option<Ident>),
    Return(Option<Box<Expr>>),
    /// `value?`
    Try(Box<Expr>),
    /// `format!(..)`
    Format(Format<Expr>),
    /// `print!(..)` or `eprint!(..)`; or `println!(..)` or `eprintln!(..)` with the newline added.
    Print(Stream, Format<Expr>),
    /// `panic!(..)`, `unreachable!(..)` or `todo!(..)`, with Rust's default words added.
    Panic(Format<Expr>),
    /// `assert!(condition, message)`, with Rust's default message if none is written.
    Assert {
        condition: Box<Expr>,
        message: Format<Expr>,
    },
    /// `assert_eq!(left, right, message)` or `assert_ne!(..)`
    AssertEqual {
        operator: Equality,
        left: Box<Expr>,
        right: Box<Expr>,
        message: Option<Format<Expr>>,
    },
    /// `rust!(..)`
    Rust(RustCode),
    Error,
}

/// `name`, `Owner::name` or `Owner::<A>::name`. Inside an `impl`, `self` and `Self` are names like any other.
#[derive(Clone, Debug)]
pub struct Path {
    pub owner: Option<Box<Owner>>,
    pub name: Ident,
}

#[derive(Clone, Debug)]
pub struct Owner {
    pub name: Ident,
    pub arguments: Vec<Type>,
}

/// `|parameters| -> result body`
#[derive(Clone, Debug)]
pub struct Closure {
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    pub body: Expr,
}

/// `receiver.method::<type_arguments>(arguments)`, which on a record calls a field.
#[derive(Clone, Debug)]
pub struct MethodCall {
    pub receiver: Expr,
    pub method: Ident,
    pub type_arguments: Vec<Type>,
    pub arguments: Vec<Expr>,
}

/// An operator with its right operand.
#[derive(Clone, Debug)]
pub struct Operation<Operator> {
    pub operator: Operator,
    pub operator_span: Span,
    pub right: Expr,
}

/// What stands to the left of `=`.
#[derive(Clone, Debug)]
pub struct Place {
    pub kind: PlaceKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PlaceKind {
    Variable(Ident),
    Field { record: Expr, label: Ident },
    Index { collection: Expr, index: Expr },
}

#[derive(Clone, Debug)]
pub struct Block {
    /// Only `Function` with a body of code, `Const` and `Error`, all private. Those of a program's own block are in
    /// [`Program::items`](super::Program::items) instead.
    pub items: Vec<Item>,
    pub statements: Vec<Statement>,
    pub tail: Option<Box<Expr>>,
}

#[derive(Clone, Debug)]
pub enum Statement {
    Let(Box<Let>),
    Expr(Expr),
}

/// `let pattern: ty = value else otherwise;`
#[derive(Clone, Debug)]
pub struct Let {
    pub pattern: Pattern,
    pub ty: Option<Type>,
    pub value: Expr,
    pub otherwise: Option<Expr>,
}

/// `if condition body`
#[derive(Clone, Debug)]
pub struct Branch {
    pub condition: Condition,
    pub body: Expr,
}

/// `value`, or `let pattern = value`
#[derive(Clone, Debug)]
pub struct Condition {
    pub pattern: Option<Pattern>,
    pub value: Expr,
}

/// `pattern if guard => body`
#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Loop {
    /// Its name has no apostrophe.
    pub label: Option<Ident>,
    pub kind: LoopKind,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub enum LoopKind {
    Forever,
    While(Condition),
    For { pattern: Pattern, over: Iterable },
}

#[derive(Clone, Debug)]
pub enum Iterable {
    /// `start..end`, `start..=end`, or either in `(..).rev()`
    Range {
        start: Expr,
        end: Expr,
        inclusive: bool,
        reversed: bool,
    },
    Collection(Expr),
}
