//! Patterns for literals and ranges.

use crate::check::Checker;
use crate::check::error::{ItemError, PatternError};
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprKind, PatternKind};
use crate::types::{Head, Scalar, Type};

impl Checker<'_> {
    pub(super) fn literal_pattern(&mut self, literal: Literal, ty: Type, span: Span) -> Option<PatternKind> {
        let own = self.literal(literal.clone(), span);
        let kind = if literal == Literal::Unit { PatternKind::Wildcard } else { PatternKind::Literal(literal) };
        self.can_match(self.type_of(own), ty, span).then_some(kind)
    }

    pub(super) fn range_pattern(
        &mut self,
        ends: [Option<&ast::Expr>; 2],
        inclusive: bool,
        ty: Type,
        span: Span,
    ) -> Option<PatternKind> {
        let first = ends.into_iter().flatten().next()?;
        let first = self.attempt(|this| this.synthesize(first)).value;
        let is_text = self.types.head(self.type_of(first)) == Some(Head::Scalar(Scalar::Str));
        let (own, least, most) =
            if is_text { (Type::STR, 0, char::MAX as i64) } else { (Type::INT, i64::MIN, i64::MAX) };

        let low = ends[0].map_or(Some(least), |end| self.range_end(end, own))?;
        let high = ends[1].map_or(Some(most), |end| self.range_end(end, own))?;
        let high = high.checked_sub(i64::from(!inclusive && ends[1].is_some()));
        let Some(high) = high.filter(|high| low <= *high) else {
            self.report(span, PatternError::EmptyRange);
            return None;
        };
        // The number before a character may be a surrogate, which is no character.
        let character = |code: i64| char::from_u32(code as u32).unwrap_or('\u{d7ff}');
        let kind = match is_text {
            true => PatternKind::CharRange { low: character(low), high: character(high) },
            false => PatternKind::Range { low, high },
        };
        self.can_match(own, ty, span).then_some(kind)
    }

    /// The integer, or the code point of the character.
    fn range_end(&mut self, end: &ast::Expr, ty: Type) -> Option<i64> {
        let mut typed = self.check(end, ty);
        if self.bottom(typed).is_some() {
            return None;
        }
        // A constant whose declared type is an alias.
        if let ExprKind::Ascribe(inner) = self.program.exprs[typed].kind {
            typed = inner;
        }
        let ExprKind::Literal(literal) = &self.program.exprs[typed].kind else {
            // A habit such as `u8::MAX` has had its error.
            if !self.lasting_errors.contains_key(&end.span) {
                self.report(end.span, ItemError::NotConstant);
            }
            return None;
        };
        let value = match literal {
            Literal::Int(value) => Some(*value),
            Literal::Str(text) => text.parse::<char>().ok().map(|only| only as i64),
            Literal::Unit | Literal::Float(_) | Literal::Bool(_) => None,
        };
        if value.is_none() {
            self.report(end.span, PatternError::NotACharacter);
        }
        value
    }

    /// There is no run-time type test, so the matched value must already have the pattern's type.
    fn can_match(&mut self, pattern: Type, matched: Type, span: Span) -> bool {
        let fits = self.types.is_subtype(matched, pattern);
        if !fits {
            self.report(span, PatternError::Mismatch { pattern, matched });
        }
        fits
    }
}
