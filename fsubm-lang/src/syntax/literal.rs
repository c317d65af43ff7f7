//! The values of literal tokens.

use std::sync::Arc;

use syn::Lit;

use super::errors::{self, SyntaxError};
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
            read(&Lit::new(literal.clone()), &text)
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

fn read(literal: &Lit, text: &str) -> (LiteralValue, Option<SyntaxError>) {
    let plain = text.strip_suffix(literal.suffix()).unwrap_or(text).trim_end_matches('_');
    let suffix_error =
        |fraction: &str| (!literal.suffix().is_empty()).then(|| errors::suffix(&format!("{plain}{fraction}")));
    let float = |digits: &str, fraction| match digits.parse::<f64>() {
        Ok(value) if value.is_finite() => (LiteralValue::Float(value), suffix_error(fraction)),
        _ => (LiteralValue::Unknown, Some(errors::FLOAT_RANGE)),
    };
    match literal {
        Lit::Int(int) if int.suffix().starts_with('f') => float(int.base10_digits(), ".0"),
        Lit::Int(int) => (LiteralValue::Int(int.base10_digits().parse().unwrap_or(i128::MAX)), suffix_error("")),
        Lit::Float(number) => float(number.base10_digits(), ""),
        Lit::Str(text) => (LiteralValue::Str(text.value().into()), suffix_error("")),
        Lit::Char(character) => (LiteralValue::Char(character.value()), suffix_error("")),
        Lit::Byte(byte) => (LiteralValue::Int(byte.value().into()), Some(errors::byte(byte.value()))),
        _ => (LiteralValue::Unknown, Some(errors::FOREIGN_LITERAL)),
    }
}
