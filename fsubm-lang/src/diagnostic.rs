//! Errors and warnings, worded and located, ready for the macro or the command to show.

use std::fmt;

use crate::span::Span;

/// One error or warning about a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Its severity, and the name that is shown in brackets.
    pub code: DiagnosticCode,
    /// The tokens at fault.
    pub span: Span,
    /// One line, without the code.
    pub message: String,
    /// Further lines.
    pub notes: Vec<Note>,
}

/// A line under a diagnostic's message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    /// Whether it explains or advises.
    pub kind: NoteKind,
    /// The other tokens that it speaks of. The text makes sense without them, since a macro cannot show them.
    pub span: Option<Span>,
    /// One line.
    pub text: String,
}

/// What a [`Note`] is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoteKind {
    /// Says why.
    Note,
    /// Says what to write.
    Help,
}

impl Diagnostic {
    /// A diagnostic with no notes.
    pub fn new(code: impl Into<DiagnosticCode>, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { code: code.into(), span, message: message.into(), notes: Vec::new() }
    }

    /// Whether it rejects the program, which a warning does not.
    pub fn is_error(&self) -> bool {
        matches!(self.code, DiagnosticCode::Error(_))
    }

    /// Adds an explanation.
    pub fn note(self, text: impl Into<String>) -> Diagnostic {
        self.with(NoteKind::Note, None, text.into())
    }

    /// Adds an explanation about other tokens.
    pub fn note_at(self, span: Span, text: impl Into<String>) -> Diagnostic {
        self.with(NoteKind::Note, Some(span), text.into())
    }

    /// Adds advice.
    pub fn help(self, text: impl Into<String>) -> Diagnostic {
        self.with(NoteKind::Help, None, text.into())
    }

    fn with(mut self, kind: NoteKind, span: Option<Span>, text: String) -> Diagnostic {
        self.notes.push(Note { kind, span, text });
        self
    }
}

/// The kind of a [`Diagnostic`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DiagnosticCode {
    /// The program is rejected.
    Error(ErrorCode),
    /// The program is accepted, but is almost surely wrong.
    Warning(Lint),
}

/// The kinds of warning, which `#[allow(..)]` can name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Lint {
    /// An arm that nothing can reach.
    UnreachablePatterns,
    /// A `Result` that a statement throws away.
    UnusedMustUse,
    /// A closure that ends in an assignment where a `fn(..) -> Bool` is expected.
    AssignmentAsCondition,
    /// A literal that is compared by identity, and so equals nothing.
    FreshComparison,
}

impl Lint {
    /// Each once.
    pub const ALL: [Lint; 4] =
        [Lint::UnreachablePatterns, Lint::UnusedMustUse, Lint::AssignmentAsCondition, Lint::FreshComparison];

    /// As it is written in `#[allow(..)]`.
    pub fn name(self) -> &'static str {
        match self {
            Lint::UnreachablePatterns => "unreachable_patterns",
            Lint::UnusedMustUse => "unused_must_use",
            Lint::AssignmentAsCondition => "assignment_as_condition",
            Lint::FreshComparison => "fresh_comparison",
        }
    }
}

/// The kinds of error. `docs/errors.md` has an example of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ErrorCode {
    /// A write through a read-only reference.
    ReadonlyWrite,
    /// A type that would fit but for `readonly`.
    ReadonlyEscape,
    /// Any other type that does not fit.
    TypeMismatch,
    /// A type argument outside its bound.
    Bound,
    /// No such variable, type or variant.
    UnknownName,
    /// No such field or method.
    UnknownField,
    /// A field, a method or an item that is not visible here.
    Private,
    /// A call or an instantiation of something that takes none.
    NotCallable,
    /// Too many or too few arguments.
    Arity,
    /// A type that cannot be inferred.
    NeedsAnnotation,
    /// Patterns that miss a value.
    NonExhaustive,
    /// An assignment to a variable without `mut`.
    ImmutableVariable,
    /// One name declared twice.
    Duplicate,
    /// An ill-formed type.
    BadType,
    /// Anything else that the grammar rules out.
    Syntax,
    /// Past one of the [`limits`](crate::limits).
    Limit,
    /// A type that cannot cross into Rust.
    Boundary,
}

impl From<ErrorCode> for DiagnosticCode {
    fn from(code: ErrorCode) -> DiagnosticCode {
        DiagnosticCode::Error(code)
    }
}

impl From<Lint> for DiagnosticCode {
    fn from(lint: Lint) -> DiagnosticCode {
        DiagnosticCode::Warning(lint)
    }
}

impl fmt::Display for DiagnosticCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            DiagnosticCode::Error(code) => code.fmt(f),
            DiagnosticCode::Warning(lint) => f.write_str(lint.name()),
        }
    }
}

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ErrorCode::ReadonlyWrite => "readonly-write",
            ErrorCode::ReadonlyEscape => "readonly-escape",
            ErrorCode::TypeMismatch => "type-mismatch",
            ErrorCode::Bound => "bound",
            ErrorCode::UnknownName => "unknown-name",
            ErrorCode::UnknownField => "unknown-field",
            ErrorCode::Private => "private",
            ErrorCode::NotCallable => "not-callable",
            ErrorCode::Arity => "arity",
            ErrorCode::NeedsAnnotation => "needs-annotation",
            ErrorCode::NonExhaustive => "non-exhaustive",
            ErrorCode::ImmutableVariable => "immutable-variable",
            ErrorCode::Duplicate => "duplicate",
            ErrorCode::BadType => "bad-type",
            ErrorCode::Syntax => "syntax",
            ErrorCode::Limit => "limit",
            ErrorCode::Boundary => "boundary",
        })
    }
}

impl fmt::Display for NoteKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            NoteKind::Note => "note",
            NoteKind::Help => "help",
        })
    }
}
