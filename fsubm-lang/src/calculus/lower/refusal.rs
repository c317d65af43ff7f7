//! The errors for programs that the calculus cannot hold.

use crate::calculus::{Term, TermForm};
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::span::Span;

pub(super) type Lowered<T = Term> = Result<T, Diagnostic>;

/// The term of this form, unless it is past the limits.
pub(super) fn node(form: TermForm, span: Span) -> Lowered {
    Some(Term::from(form)).filter(|term| !term.is_too_large()).ok_or_else(|| too_large(span, "program"))
}

pub(super) fn beyond(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(ErrorCode::Syntax, span, format!("the calculus has no {what}"))
        .note(
            "this command covers the paper's terms and types, with `let`, scalars, operators and `if`, and with \
             aliases and functions that do not recurse",
        )
        .help("`fsubm check` and `fsubm run` take the whole language")
}

pub(super) fn too_large(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(ErrorCode::Limit, span, format!("this {what} is too large to write out in the calculus"))
}
