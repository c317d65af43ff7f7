//! The values of literal tokens.

use std::sync::Arc;

use syn::Lit;

use super::mistake::Mistake;
use crate::operator::Literal;

/// Reading a number takes time quadratic in its digits, and no `Float` needs more than these.
const LONGEST_NUMBER: usize = 2_000;

#[derive(Debug)]
pub(super) struct LiteralToken {
    pub text: Box<str>,
    pub value: Written,
}

#[derive(Debug)]
pub(super) enum Written {
    /// Wider than `Int`, because a minus sign may yet bring it into range.
    Int(i128),
    Float(f64),
    Str(Arc<str>),
    Refused(Mistake),
}

impl LiteralToken {
    pub(super) fn new(literal: &proc_macro2::Literal) -> LiteralToken {
        let text = literal.to_string();
        let value = if text.len() > LONGEST_NUMBER && text.starts_with(|first: char| first.is_ascii_digit()) {
            Written::Refused(Mistake::LongNumber)
        } else {
            read(Lit::new(literal.clone()))
        };
        LiteralToken { text: text.into(), value }
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self.value, Written::Int(_) | Written::Float(_))
    }

    /// Its value, with a minus sign before it if `negated`.
    pub(super) fn to_literal(&self, negated: bool) -> Result<Literal, Mistake> {
        match &self.value {
            Written::Int(value) => {
                let signed = if negated { value.saturating_neg() } else { *value };
                signed.try_into().map(Literal::Int).map_err(|_| Mistake::IntRange)
            }
            Written::Float(value) => Ok(Literal::Float(if negated { -value } else { *value })),
            Written::Str(text) => Ok(Literal::Str(text.clone())),
            Written::Refused(mistake) => Err(mistake.clone()),
        }
    }
}

fn read(literal: Lit) -> Written {
    let suffixed = |plain: String| Written::Refused(Mistake::Suffix { plain });
    match &literal {
        Lit::Int(int) if int.suffix().is_empty() => {
            int.base10_digits().parse().map_or(Written::Refused(Mistake::IntRange), Written::Int)
        }
        Lit::Int(int) if int.suffix().starts_with('f') => suffixed(format!("{}.0", int.base10_digits())),
        Lit::Int(int) => suffixed(int.base10_digits().into()),
        Lit::Float(float) if float.suffix().is_empty() => match float.base10_digits().parse::<f64>() {
            Ok(value) if value.is_finite() => Written::Float(value),
            _ => Written::Refused(Mistake::FloatRange),
        },
        Lit::Float(float) => suffixed(float.base10_digits().into()),
        Lit::Str(text) if text.suffix().is_empty() => Written::Str(text.value().into()),
        Lit::Str(text) => suffixed(format!("{:?}", text.value())),
        Lit::Char(character) => Written::Refused(Mistake::Char(character.value())),
        Lit::Byte(byte) => Written::Refused(Mistake::Byte(byte.value())),
        _ => Written::Refused(Mistake::ForeignLiteral),
    }
}
