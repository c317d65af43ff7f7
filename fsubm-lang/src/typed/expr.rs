//! Expressions, statements and patterns.
#![allow(missing_docs, reason = "a node's comment covers its fields")]

use super::{ExprId, FunctionId, LocalId, LoopId, VariantId};
use crate::builtins::Builtin;
use crate::format::Format;
use crate::name::Name;
use crate::operator::{Arithmetic, Comparison, Equality, Literal, Logic, Unary};
use crate::span::Span;
use crate::types::{Scalar, StructId, Type, Var};

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    /// The whole expression.
    pub span: Span,
}

/// A `via` is the component of the first child's type that the typing rule used.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    Local(LocalId),
    /// A `fn` item as a value: one type abstraction for each type parameter, around a function.
    Function(FunctionId),
    Closure(Closure),
    /// `for<variable> body`. The body runs at each instantiation.
    TypeAbstraction {
        variable: Var,
        body: ExprId,
        captures: Vec<LocalId>,
    },
    Call {
        callee: ExprId,
        arguments: Vec<ExprId>,
        via: Type,
    },
    /// A call of a `fn` item by its name, with any type arguments erased.
    CallFunction {
        function: FunctionId,
        arguments: Vec<ExprId>,
    },
    /// A method's receiver is its first argument. A panic is located at `name_span`.
    CallBuiltin {
        builtin: Builtin,
        arguments: Vec<ExprId>,
        name_span: Span,
    },
    /// `target::<argument>`, written or implied.
    Instantiate {
        target: ExprId,
        argument: Type,
        via: Type,
    },
    /// A new record, with its fields in written order.
    Record(Vec<FieldValue>),
    /// A new struct, with each of its fields once, in the literal's order.
    Struct {
        id: StructId,
        fields: Vec<FieldValue>,
    },
    /// Reads a field of a record or a struct. `via` is `{label: T}` or `readonly {label: T}`, also if it is private.
    Field {
        record: ExprId,
        label: Name,
        via: Type,
    },
    /// Writes, and yields the old value.
    Assign {
        place: Place,
        value: ExprId,
    },
    /// `place += right`: finds the place, reads it, evaluates `right`, writes, and yields `()`.
    Update {
        place: Place,
        scalar: Scalar,
        operation: Operation,
    },
    Seal(ExprId),
    /// `value as T`, where `T` is the node's type. It does nothing at run time.
    Ascribe(ExprId),
    /// Evaluates its child and yields `()`.
    Discard(ExprId),
    /// At least one part.
    Tuple(Vec<ExprId>),
    Part {
        tuple: ExprId,
        index: usize,
    },
    /// The payload is in declared order, also where the fields have names.
    Variant {
        variant: VariantId,
        payload: Vec<ExprId>,
    },
    Array(Vec<ExprId>),
    /// `[element; count]`: evaluates `count`, then `element` that many times. A negative count panics.
    Repeat {
        count: ExprId,
        element: ExprId,
    },
    Unary {
        operator: Unary,
        scalar: Scalar,
        operand: ExprId,
    },
    /// Applies the operations from the left. Every operand is a `scalar`.
    Arithmetic {
        scalar: Scalar,
        first: ExprId,
        rest: Vec<Operation>,
    },
    Compare {
        operator: Comparison,
        scalar: Scalar,
        left: ExprId,
        right: ExprId,
    },
    Equal {
        operator: Equality,
        left: ExprId,
        right: ExprId,
    },
    Logic {
        operator: Logic,
        operands: Vec<ExprId>,
    },
    Block {
        statements: Vec<Statement>,
        tail: ExprId,
    },
    /// Runs the first branch whose condition holds.
    If {
        branches: Vec<Branch>,
        otherwise: ExprId,
    },
    /// Some arm always matches. A guard is tried for each way in which its pattern matches. Every arm must see the
    /// fields of a record as they were when the match began, whatever a guard writes.
    Match {
        scrutinee: ExprId,
        arms: Vec<Arm>,
    },
    /// Also `while`, as a loop around an `if`. The value of the body is `()`.
    Loop {
        id: LoopId,
        body: ExprId,
    },
    /// The pattern always matches, and binds afresh in each turn. The value of the body is `()`.
    For {
        id: LoopId,
        over: Iterable,
        pattern: Pattern,
        body: ExprId,
    },
    /// With a value only from a `Loop`, which then yields it. A loop yields `()` for a `Break` without one.
    Break(LoopId, Option<ExprId>),
    Continue(LoopId),
    /// Leaves the innermost function or closure.
    Return(ExprId),
    Format(Format<ExprId>),
    Print(Format<ExprId>),
    /// As `Print`, to standard error.
    Eprint(Format<ExprId>),
    Panic(Format<ExprId>),
    /// The tail of a block that a statement always leaves. In a rejected program, also what could not be typed.
    Unreachable,
}

#[derive(Clone, Debug)]
pub struct Closure {
    pub parameters: Vec<LocalId>,
    pub result: Type,
    pub body: ExprId,
    /// The outer variables that it uses, also through closures inside it.
    pub captures: Vec<LocalId>,
}

#[derive(Clone, Debug)]
pub struct FieldValue {
    pub label: Name,
    /// The type of the cell, which may be a supertype of the value's.
    pub ty: Type,
    pub value: ExprId,
}

#[derive(Clone, Debug)]
pub enum Place {
    Local(LocalId),
    Field {
        record: ExprId,
        label: Name,
        via: Type,
    },
    /// The index is checked when the element is read or written.
    Element {
        array: ExprId,
        index: ExprId,
    },
}

/// An operator with its right operand. A panic is located at `span`, the operator's.
#[derive(Clone, Copy, Debug)]
pub struct Operation {
    pub operator: Arithmetic,
    pub span: Span,
    pub right: ExprId,
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// Without `otherwise` the pattern always matches. With it, `otherwise` never ends normally.
    Let { pattern: Pattern, value: ExprId, otherwise: Option<ExprId> },
    /// Its value, of any type, is unused.
    Expr(ExprId),
}

/// `if value`, or with a pattern `if let pattern = value`.
#[derive(Clone, Debug)]
pub struct Branch {
    pub value: ExprId,
    pub pattern: Option<Pattern>,
    pub body: ExprId,
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub pattern: Pattern,
    pub guard: Option<ExprId>,
    pub body: ExprId,
}

#[derive(Clone, Debug)]
pub enum Iterable {
    Range {
        start: ExprId,
        end: ExprId,
        inclusive: bool,
        reversed: bool,
    },
    /// The elements by index, seeing changes.
    Array(ExprId),
    /// The `(key, value)` pairs as they are at the start.
    Map(ExprId),
    /// The elements as they are at the start.
    Set(ExprId),
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    /// The type of the value that it is matched against.
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    Bind(LocalId),
    /// `local @ pattern`
    BindAs(LocalId, Box<Pattern>),
    /// Never `()`, which is a wildcard.
    Literal(Literal),
    /// The integers from `low` to `high`, both included. There is at least one.
    Range {
        low: i64,
        high: i64,
    },
    /// The strings of exactly one code point, from `low` to `high`, both included. There is at least one.
    CharRange {
        low: char,
        high: char,
    },
    /// Some fields of a record or a struct, each at most once. There may be none.
    Record(Vec<FieldPattern>),
    /// One pattern for each part: `..` has become wildcards. The same goes for a variant, in declared order.
    Tuple(Vec<Pattern>),
    Variant {
        variant: VariantId,
        payload: Vec<Pattern>,
    },
    /// Every alternative binds the same variables.
    Or(Vec<Pattern>),
}

/// Matches what a read of the field gives, so the pattern's type is that of `record.label`.
#[derive(Clone, Debug)]
pub struct FieldPattern {
    pub label: Name,
    pub pattern: Pattern,
}
