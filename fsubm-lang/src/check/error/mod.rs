//! Errors as data. Most arise in attempts that are given up, so they are put into words only at the end, by `report`.

mod builtin;
mod item;
mod name;
mod pattern;

pub(super) use builtin::BuiltinError;
pub(super) use item::ItemError;
pub(super) use name::{Declared, MemberHint, NameError, ValueHint};
pub(super) use pattern::{Case, PatternError, Refutable};

use super::context::Reading;

use crate::builtins::Builtin;
use crate::name::Name;
use crate::span::Span;
use crate::typed::{ExprId, LocalId, VariantId};
use crate::types::{EnumId, ExternId, Scalar, Trait, Type};

#[derive(Clone)]
pub(super) struct TypeError {
    pub(super) span: Span,
    pub(super) kind: ErrorKind,
    /// The reading of a `polyread` function that alone has the error.
    pub(super) only_in: Option<Reading>,
}

impl TypeError {
    pub(super) fn new(span: Span, kind: impl Into<ErrorKind>) -> TypeError {
        TypeError { span, kind: kind.into(), only_in: None }
    }

    /// Whether checking went on as if the right thing had been written, so that the types after it are exact.
    pub(super) fn is_recovered(&self) -> bool {
        matches!(self.kind, ErrorKind::Builtin(BuiltinError::Missing { .. }))
    }

    /// Whether this is `other` again, found in another attempt at the same code.
    pub(super) fn repeats(&self, other: &TypeError) -> bool {
        use ErrorKind::*;
        self.span == other.span
            && match (&self.kind, &other.kind) {
                (Mismatch { expected: a, .. }, Mismatch { expected: b, .. })
                | (Bound { bound: a, .. }, Bound { bound: b, .. }) => a == b,
                (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
            }
    }
}

#[derive(Clone)]
pub(super) enum ErrorKind {
    Name(NameError),
    Item(ItemError),
    Pattern(PatternError),
    Builtin(BuiltinError),

    ReadonlyWrite {
        write: Write,
        target: ExprId,
    },
    /// Either `readonly-escape` or `type-mismatch`.
    Mismatch {
        found: Type,
        expected: Type,
        value: Option<ExprId>,
    },
    NoJoin {
        what: Joined,
        earlier: Type,
        found: Type,
    },
    BadOperand {
        symbol: &'static str,
        takes: &'static [Scalar],
        found: Type,
    },
    Incomparable(Incomparable),
    NotDisplayable {
        takes: &'static [Scalar],
        found: Type,
    },
    LacksTrait {
        lacking: ExternId,
        wanted: Trait,
    },
    NotIndexable(Type),
    NotIterable(Type),
    NotFallible(Type),
    CannotPassOn {
        owner: EnumId,
        result: Type,
    },

    AssignmentToEntry,
    TakeFromValue,
    MissingFields {
        owner: Name,
        missing: Vec<Name>,
        in_pattern: bool,
    },
    ElseContinues,
    Bound {
        name: Name,
        argument: Type,
        bound: Type,
        inferred: bool,
    },

    NotCallable(Type),
    NotGeneric(Type),
    TakesNoBraces(Name),
    NeedsBraces(VariantId),
    Arity {
        expected: usize,
        found: usize,
    },
    TypeArity {
        name: Name,
        expected: usize,
        found: usize,
    },

    UntypedParameter,
    UntypedArray,
    UntypedVariable {
        name: Name,
        example: &'static str,
        reason: Untold,
    },
    UntypedSplice,
    UntypedResult(Jump),
    UntypedOwner(Name),
    ReturnFromSnippet(Jump),
    UninferredArgument(Name),

    ImmutableVariable(LocalId),
    AssignmentToItem(Name),
    NoLoop(Jump),
    JumpOutOfBody(Jump),
    BreakWithValue,

    Undecided {
        sub: Type,
        sup: Type,
    },
    Limit(Budget),
}

impl From<NameError> for ErrorKind {
    fn from(error: NameError) -> Self {
        ErrorKind::Name(error)
    }
}

impl From<ItemError> for ErrorKind {
    fn from(error: ItemError) -> Self {
        ErrorKind::Item(error)
    }
}

impl From<PatternError> for ErrorKind {
    fn from(error: PatternError) -> Self {
        ErrorKind::Pattern(error)
    }
}

#[derive(Clone)]
pub(super) enum Write {
    Field(Name),
    Element,
    Entry,
    Method(Builtin),
    /// A declared method that takes `self`.
    Receiver(Name),
}

#[derive(Clone, Copy)]
pub(super) enum Joined {
    Branches,
    Elements,
    Breaks,
}

#[derive(Clone, Copy)]
pub(super) enum Incomparable {
    NewObject(Span),
    Function(Type),
    Unrelated([Type; 2]),
}

/// Why the later uses of a variable do not give it a type.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Untold {
    NoUse,
    /// The uses that could tell did not type-check themselves.
    BrokenUse,
    DependsOnItself,
    /// The type mentions a type variable that is bound after the `let`.
    OutOfScope(Type),
    TooManyPasses,
}

#[derive(Clone, Copy)]
pub(super) enum Jump {
    Break,
    Continue,
    Return,
    Try,
}

#[derive(Clone, Copy)]
pub(super) enum Budget {
    TypeSize,
    ConstantSize,
    Width,
    Inference,
    Exhaustiveness,
    /// Too many of the others ran out.
    TooManyLimits,
}
