//! The values of literal tokens.

use std::sync::Arc;

use super::errors::{self, SyntaxError};
use super::spelling::{self, Spelled};
use crate::operator::Literal;

/// Reading a number takes time quadratic in its digits, and no `Float` needs more than these.
const LONGEST_NUMBER: usize = 2_000;

#[derive(Debug)]
pub(super) struct LiteralToken {
    pub text: Box<str>,
    pub value: LiteralValue,
    /// The value is then that of the spelling which the error advises: 1 for `1u32`.
    pub error: Option<Box<SyntaxError>>,
}

#[derive(Debug)]
pub(super) enum LiteralValue {
    /// Wider than `Int`, because a minus sign may yet bring it into range.
    Int(i128),
    Float(f64),
    Str(Arc<str>),
    Char(char),
    Unknown,
}

impl LiteralToken {
    pub(super) fn new(literal: &proc_macro2::Literal) -> LiteralToken {
        let text = literal.to_string();
        let (value, error) = if text.len() > LONGEST_NUMBER && text.starts_with(|first: char| first.is_ascii_digit()) {
            (LiteralValue::Unknown, Some(errors::long_number()))
        } else {
            read(&text)
        };
        LiteralToken { text: text.into(), value, error: error.map(Box::new) }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.value, LiteralValue::Int(_) | LiteralValue::Float(_))
    }

    /// Its value, with a minus sign before it if `negated`, and what is wrong with it. It has at least one of the two.
    pub(super) fn evaluate(&self, negated: bool) -> (Option<Literal>, Option<SyntaxError>) {
        let literal = match &self.value {
            LiteralValue::Int(value) => match if negated { value.saturating_neg() } else { *value }.try_into() {
                Ok(value) => Some(Literal::Int(value)),
                Err(_) => return (None, Some(errors::int_range())),
            },
            LiteralValue::Float(value) => Some(Literal::Float(if negated { -value } else { *value })),
            LiteralValue::Str(text) => Some(Literal::Str(text.clone())),
            LiteralValue::Char(character) => Some(Literal::Str(character.to_string().into())),
            LiteralValue::Unknown => None,
        };
        (literal, self.error.as_deref().cloned())
    }
}

fn read(text: &str) -> (LiteralValue, Option<SyntaxError>) {
    let Some((value, suffix)) = spelling::read(text) else {
        return (LiteralValue::Unknown, Some(errors::FOREIGN_LITERAL));
    };
    let plain = text.strip_suffix(suffix).unwrap_or(text).trim_end_matches('_');
    let suffix_error = |fraction: &str| (!suffix.is_empty()).then(|| errors::suffix(&format!("{plain}{fraction}")));
    let float = |value: f64, fraction| match value.is_finite() {
        true => (LiteralValue::Float(value), suffix_error(fraction)),
        false => (LiteralValue::Unknown, Some(errors::FLOAT_RANGE)),
    };
    match value {
        Spelled::Int(int) if suffix.starts_with('f') => float(int as f64, ".0"),
        Spelled::Int(int) => (LiteralValue::Int(int), suffix_error("")),
        Spelled::Float(value) => float(value, ""),
        Spelled::Str(text) => (LiteralValue::Str(text.into()), suffix_error("")),
        Spelled::Char(character) => (LiteralValue::Char(character), suffix_error("")),
        Spelled::Byte(byte) => (LiteralValue::Int(byte.into()), Some(errors::byte(byte))),
    }
}
