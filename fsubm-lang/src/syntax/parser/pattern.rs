//! Patterns.

use std::collections::HashSet;

use proc_macro2::Delimiter;

use super::{Parenthesized, Parse, Parser};
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind, Pattern, PatternKind};
use crate::syntax::mistake::{Slip, Wanted};
use crate::syntax::token::Token;

impl Parser<'_> {
    /// A pattern that may have alternatives.
    pub(super) fn pattern(&mut self) -> Parse<Pattern> {
        self.eat("|");
        let start = self.position;
        let first = self.single_pattern()?;
        if !self.at("|") {
            return Ok(first);
        }
        let mut alternatives = vec![first];
        while self.eat("|") {
            alternatives.push(self.single_pattern()?);
        }
        Ok(Pattern { kind: PatternKind::Or(alternatives), span: self.since(start) })
    }

    /// A pattern with no `|` outside its parentheses.
    pub(super) fn single_pattern(&mut self) -> Parse<Pattern> {
        self.nested(|parser| {
            let start = parser.position;
            let kind = parser.pattern_kind()?;
            if parser.at("@") {
                return Err(parser.refuse_next(Slip::BindingPattern));
            }
            Ok(Pattern { kind, span: parser.since(start) })
        })
    }

    fn pattern_kind(&mut self) -> Parse<PatternKind> {
        match self.peek() {
            Token::Keyword("_") => {
                self.skip();
                Ok(PatternKind::Wildcard)
            }
            Token::Keyword("mut") => {
                self.skip();
                Ok(PatternKind::Mutable(self.name()?))
            }
            Token::Symbol("&" | "&&") | Token::Keyword("ref") if !self.at_reserved_name() => {
                self.refuse_next(Slip::ReferencePattern);
                Ok(self.single_pattern()?.kind)
            }
            Token::Symbol(".." | "..=") => self.range_pattern(None),
            Token::Open { delimiter: Delimiter::Brace, .. } => Err(self.refuse_next(Slip::RecordPattern)),
            Token::Open { delimiter: Delimiter::Bracket, .. } => Err(self.refuse_next(Slip::ArrayPattern)),
            Token::Open { .. } if !matches!(self.second(), Token::Symbol(".." | "..=")) => {
                Ok(match self.parenthesized(Self::pattern)? {
                    Parenthesized::One(inner) => inner.kind,
                    Parenthesized::Tuple(parts) if parts.is_empty() => PatternKind::Literal(Literal::Unit),
                    Parenthesized::Tuple(parts) => PatternKind::Tuple(parts),
                })
            }
            _ => self.value_pattern(),
        }
    }

    /// A pattern that begins with a literal or a path.
    fn value_pattern(&mut self) -> Parse<PatternKind> {
        let value = self.pattern_value()?;
        if self.at("..") || self.at("..=") {
            return self.range_pattern(Some(value));
        }
        Ok(match value.kind {
            ExprKind::Literal(literal) => PatternKind::Literal(literal),
            ExprKind::Path(path) if self.at_open(Delimiter::Parenthesis) => {
                PatternKind::Variant { path, payload: self.list(Self::pattern)? }
            }
            ExprKind::Path(_) if self.at_open(Delimiter::Brace) && self.at_pattern_fields() => {
                return Err(self.refuse_next(Slip::RecordPattern));
            }
            ExprKind::Path(path) => PatternKind::Path(path),
            _ => PatternKind::Error,
        })
    }

    /// Whether what follows the braces that are next could follow a pattern.
    fn at_pattern_fields(&self) -> bool {
        matches!(
            self.second(),
            Token::Symbol("=" | "=>" | "|" | "," | ":") | Token::Keyword("if" | "in") | Token::Close(_)
        )
    }

    fn range_pattern(&mut self, start: Option<Expr>) -> Parse<PatternKind> {
        let inclusive = self.at("..=");
        let dots = self.skip();
        let has_end = inclusive
            || matches!(
                self.peek(),
                Token::Name(_)
                    | Token::Literal(_)
                    | Token::Symbol("-")
                    | Token::Open { delimiter: Delimiter::None, .. }
            );
        let end = has_end.then(|| self.pattern_value()).transpose()?;
        if start.is_none() && end.is_none() {
            return Err(self.report(dots, Slip::RestPattern));
        }
        if start.iter().chain(&end).any(|bound| matches!(bound.kind, ExprKind::Error)) {
            return Ok(PatternKind::Error);
        }
        Ok(PatternKind::Range { start: start.map(Box::new), end: end.map(Box::new), inclusive })
    }

    /// A literal or a path.
    fn pattern_value(&mut self) -> Parse<Expr> {
        let start = self.position;
        let kind = match (self.peek(), self.second()) {
            (Token::Literal(_) | Token::Keyword("true" | "false"), _) => self.literal(),
            (Token::Symbol("-"), Token::Literal(number)) if number.is_number() => self.literal(),
            (Token::Open { delimiter: Delimiter::None, .. }, _) => {
                return self.inside(|parser| parser.nested(Self::pattern_value));
            }
            (Token::Keyword("self"), _) => return Err(self.refuse_next(Slip::SelfValue)),
            (token, _) if matches!(token, Token::Name(_)) || self.at_reserved_name() => ExprKind::Path(self.path()?),
            _ => return Err(self.expected(Wanted::Pattern)),
        };
        Ok(self.expr_since(start, kind))
    }

    /// Whether a keyword is next where only a name makes sense.
    pub(super) fn at_reserved_name(&self) -> bool {
        matches!(
            (self.peek(), self.second()),
            (Token::Keyword(_), Token::Symbol("=" | ":" | "," | "." | ";") | Token::Close(_) | Token::End)
        )
    }

    /// A pattern that binds every name in `span` that looks like a variable. It stands for one that is broken, so that
    /// the uses of its variables are not further mistakes.
    pub(super) fn salvaged_pattern(&self, span: Span) -> Pattern {
        let mut seen = HashSet::new();
        let variables = (span.first..=span.last).filter_map(|position| match self.tokens.get(position) {
            Token::Name(name) if !name.starts_with(char::is_uppercase) && seen.insert(name) => {
                let span = Span::at(position);
                Some(Pattern { kind: PatternKind::Mutable(self.tokens.ident(name.clone(), position)), span })
            }
            _ => None,
        });
        let parts = variables.chain([Pattern { kind: PatternKind::Error, span }]).collect();
        Pattern { kind: PatternKind::Tuple(parts), span }
    }
}
