//! The words of everything that the parser can find wrong: a constant for each fixed message, and a function for each
//! that quotes the program.
//!
//! Help must be true. Following it gives a program that means what the author meant, or else gets another error.

mod attributes;
mod expressions;
mod items;
mod macros;
mod types;

use std::borrow::Cow;

pub(super) use attributes::*;
pub(super) use expressions::*;
pub(super) use items::*;
pub(super) use macros::*;
pub(super) use types::*;

use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::limits::NESTING;
use crate::span::Span;

/// An error that has no place yet.
#[derive(Clone, Debug)]
pub(super) struct SyntaxError {
    code: ErrorCode,
    message: Cow<'static, str>,
    help: Option<Cow<'static, str>>,
}

const fn fixed(message: &'static str, help: &'static str) -> SyntaxError {
    SyntaxError { code: ErrorCode::Syntax, message: Cow::Borrowed(message), help: Some(Cow::Borrowed(help)) }
}

fn error(message: impl Into<Cow<'static, str>>) -> SyntaxError {
    SyntaxError { code: ErrorCode::Syntax, message: message.into(), help: None }
}

impl SyntaxError {
    fn help(self, help: impl Into<Cow<'static, str>>) -> SyntaxError {
        SyntaxError { help: Some(help.into()), ..self }
    }

    fn code(self, code: ErrorCode) -> SyntaxError {
        SyntaxError { code, ..self }
    }

    pub(super) fn at(self, span: Span) -> Diagnostic {
        self.help.into_iter().fold(Diagnostic::new(self.code, span, self.message), Diagnostic::help)
    }
}

/// What the grammar allows at some place.
#[derive(Clone, Copy, Debug)]
pub(super) enum Expected {
    Token(&'static str),
    /// A comma, or this end of a list.
    CommaOr(&'static str),
    Name,
    Field,
    Expression,
    Type,
    Pattern,
    Item,
    FormatString,
    RustExpression,
    RustType,
    End,
}

/// `found` is `None` at the end of the input.
pub(super) fn expected(expected: Expected, found: Option<&str>) -> SyntaxError {
    let expected = match expected {
        Expected::Token(token) => &format!("`{token}`"),
        Expected::CommaOr(close) => &format!("`,` or `{close}`"),
        Expected::Name => "a name",
        Expected::Field => "a field or a method",
        Expected::Expression => "an expression",
        Expected::Type => "a type",
        Expected::Pattern => "a pattern",
        Expected::Item => "`fn`, `struct`, `enum`, `impl`, `type`, `const` or `use`",
        Expected::FormatString => "a format string such as `\"{}\"`",
        Expected::RustExpression => "a Rust expression",
        Expected::RustType => "a Rust type",
        Expected::End => "nothing more",
    };
    error(match found {
        Some(found) => format!("expected {expected}, found `{}`", shortened(found)),
        None => format!("expected {expected} after this"),
    })
}

pub(super) fn reserved(word: &str) -> SyntaxError {
    error(format!("`{word}` is a reserved word")).help(match word {
        "crate" | "self" | "Self" | "super" => "choose another name".into(),
        _ => format!("write `r#{word}` to use it as a name"),
    })
}

pub(super) fn too_deep() -> SyntaxError {
    error(format!("this is nested more than {NESTING} levels deep"))
        .help("name an inner part with `let` or `type`")
        .code(ErrorCode::Limit)
}

/// The user's text, cut to fit in a line of a message.
fn shortened(text: &str) -> String {
    let kept: String = text.chars().take_while(|character| !character.is_control()).take(40).collect();
    if kept.len() < text.len() { kept + "..." } else { kept }
}
