//! Errors, worded and located, ready for the macro or the command to show.

use std::fmt;

use crate::span::Span;

/// One mistake in a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// What kind of mistake it is.
    pub code: ErrorCode,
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
    pub fn new(code: ErrorCode, span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { code, span, message: message.into(), notes: Vec::new() }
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

/// The kinds of mistake. `docs/errors.md` has an example of each.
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

impl fmt::Display for ErrorCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            ErrorCode::ReadonlyWrite => "readonly-write",
            ErrorCode::ReadonlyEscape => "readonly-escape",
            ErrorCode::TypeMismatch => "type-mismatch",
            ErrorCode::Bound => "bound",
            ErrorCode::UnknownName => "unknown-name",
            ErrorCode::UnknownField => "unknown-field",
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
