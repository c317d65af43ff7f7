//! Errors as data. Most are made in attempts that are given up, so they are put into words only at the end.

mod hints;
mod mismatch;
mod provenance;
mod wording;

pub(super) use crate::name::closest;
pub(super) use provenance::Origin;

use super::Checker;
use super::scope::Reading;
use crate::builtins::Builtin;
use crate::diagnostic::Diagnostic;
use crate::name::Name;
use crate::sort::Arrange;
use crate::span::Span;
use crate::typed::{ExprId, LocalId, VariantId};
use crate::types::{EnumId, Scalar, Type};

#[derive(Clone)]
pub(super) struct TypeError {
    pub(super) span: Span,
    pub(super) kind: ErrorKind,
    /// The reading of a `polyread` function that alone has it.
    pub(super) only_in: Option<Reading>,
}

impl TypeError {
    pub(super) fn new(span: Span, kind: ErrorKind) -> TypeError {
        TypeError { span, kind, only_in: None }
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

/// What is wrong, grouped by the code that it gets.
#[derive(Clone)]
pub(super) enum ErrorKind {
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
    PatternMismatch {
        pattern: Type,
        matched: Type,
    },
    AlternativesDisagree(Name),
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
    NotIndexable(Type),
    NotIterable(Type),
    NotFallible(Type),
    CannotPassOn {
        owner: EnumId,
        result: Type,
    },
    Builtin(super::infer::BuiltinError),
    AssignmentToEntry,
    MissingFields {
        owner: Name,
        missing: Vec<Name>,
    },
    ElseContinues,

    Bound {
        name: Name,
        argument: Type,
        bound: Type,
        inferred: bool,
    },

    UnknownValue {
        name: Name,
        suggestion: Option<Name>,
        owner: Option<EnumId>,
        is_type: bool,
        in_item: bool,
    },
    UnknownType {
        name: Name,
        suggestion: Option<Name>,
    },
    UnknownMember {
        owner: Name,
        name: Name,
        suggestion: Option<Name>,
    },
    UnknownImport {
        name: Name,
        is_private: bool,
        suggestion: Option<Name>,
    },
    UnknownLabel(Name),
    LaterConstant(Name),
    BareVariant(VariantId),
    NotAPattern(Name),
    NotInEveryAlternative(Name),

    UnknownField {
        owner: Type,
        name: Name,
    },

    NotCallable(Type),
    NotGeneric(Type),
    NotARecordAlias(Name),

    Arity {
        expected: usize,
        found: usize,
    },
    TypeArity {
        name: Name,
        expected: usize,
        found: usize,
    },
    PayloadArity {
        variant: VariantId,
        found: usize,
    },

    UntypedParameter,
    UntypedArray,
    UntypedSplice,
    UntypedResult(Jump),
    ReturnFromSnippet(Jump),
    UninferredArgument(Name),
    ReadingsDiffer,

    NonExhaustive {
        place: Refutable,
        missing: Case,
    },

    ImmutableVariable(LocalId),
    AssignmentToItem(Name),

    Duplicate {
        name: Name,
        what: Declared,
    },
    Ambiguous(Name),

    StrayPolyread,
    BoundOnDeclaration,
    AliasOfItself(Name),
    GrowingRecursion(Name),

    NoLoop(Jump),
    JumpOutOfBody(Jump),
    SpliceInItem,
    NotConstant,
    ConstantPanics,
    EmptyRange,

    Undecided {
        sub: Type,
        sup: Type,
    },
    Limit(Budget),
}

#[derive(Clone)]
pub(super) enum Write {
    Field(Name),
    Element,
    Entry,
    Method(Builtin),
}

#[derive(Clone, Copy)]
pub(super) enum Joined {
    Branches,
    Elements,
}

#[derive(Clone, Copy)]
pub(super) enum Incomparable {
    NewObject(Span),
    Function(Type),
    Unrelated([Type; 2]),
}

#[derive(Clone, Copy)]
pub(super) enum Jump {
    Break,
    Continue,
    Return,
    Try,
}

/// A place where patterns must cover every value.
#[derive(Clone, Copy)]
pub(super) enum Refutable {
    Match,
    Let,
    For,
    Parameter,
}

/// Values that no pattern matches.
#[derive(Clone)]
pub(super) enum Case {
    Any,
    Bool(bool),
    Int(i64),
    Tuple(Vec<Case>),
    Variant(VariantId, Vec<Case>),
}

#[derive(Clone, Copy)]
pub(super) enum Declared {
    Item,
    Field,
    Variant,
    Variable,
    TypeParameter,
}

#[derive(Clone, Copy)]
pub(super) enum Budget {
    TypeSize,
    ConstantSize,
    Width,
    Inference,
    Exhaustiveness,
    /// Too many of the others ran out.
    Patience,
}

impl Checker<'_> {
    pub(super) fn into_diagnostics(mut self) -> Vec<Diagnostic> {
        let mut errors = std::mem::take(&mut self.errors);
        let is_limit = |error: &TypeError| matches!(error.kind, ErrorKind::Limit(_) | ErrorKind::Undecided { .. });
        if !errors.iter().any(is_limit) {
            errors.extend(self.stop.take());
        }
        errors.arrange_by_key(|error| error.span);
        let mut diagnostics: Vec<Diagnostic> = errors.iter().map(|error| self.diagnostic(error)).collect();
        // A format string that names one unknown variable twice has one span for both.
        diagnostics.dedup();
        diagnostics
    }
}
