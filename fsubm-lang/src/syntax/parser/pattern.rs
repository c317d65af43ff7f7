//! Patterns.

use proc_macro2::Delimiter;

use super::attribute::Target;
use super::list::Parenthesized;
use super::{Parse, Parser};
use crate::collections::{CollectVec, HashSet};
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind, Labelled, Parts, Path, Pattern, PatternKind, Type};
use crate::syntax::errors::{self, Expected, SyntaxError};
use crate::syntax::token::Token;

/// An element of the list in a tuple pattern or a variant pattern.
enum Part {
    Pattern(Pattern),
    /// `..`
    Rest(Span),
}

/// What a pattern can begin with, and a range end with.
enum Value {
    Literal(Literal, Span),
    /// With any type arguments after it.
    Path(Path, Vec<Type>, Span),
    Reported,
}

impl Value {
    fn into_expr(self) -> Option<Box<Expr>> {
        match self {
            Value::Literal(literal, span) => Some(Box::new(Expr { kind: ExprKind::Literal(literal), span })),
            Value::Path(path, _, span) => Some(Box::new(Expr { kind: ExprKind::Path(path), span })),
            Value::Reported => None,
        }
    }
}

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
            Ok(Pattern { kind, span: parser.since(start) })
        })
    }

    fn pattern_kind(&mut self) -> Parse<PatternKind> {
        match (self.peek(), self.second()) {
            (Token::Keyword("_"), _) => {
                self.skip();
                Ok(PatternKind::Wildcard)
            }
            (Token::Keyword("mut"), _) | (Token::Name(_), Token::Symbol("@")) => self.binding(),
            (Token::Symbol("&" | "&&") | Token::Keyword("ref"), _) if !self.at_reserved_name() => {
                self.refuse_next(errors::REFERENCE_PATTERN);
                self.eat("mut");
                Ok(self.single_pattern()?.kind)
            }
            (Token::Symbol(".." | "..="), _) => self.range_pattern(None),
            (Token::Open { delimiter: Delimiter::Brace, .. }, _) => Ok(self.refuse_pattern(errors::RECORD_PATTERN)),
            (Token::Open { delimiter: Delimiter::Bracket, .. }, _) => Ok(self.refuse_pattern(errors::ARRAY_PATTERN)),
            (Token::Open { .. }, next) if !matches!(next, Token::Symbol(".." | "..=")) => {
                Ok(match self.parenthesized(Self::part)? {
                    Parenthesized::One(Part::Pattern(inner)) => inner.kind,
                    Parenthesized::One(rest @ Part::Rest(_)) => PatternKind::Tuple(self.parts(vec![rest])),
                    Parenthesized::Tuple(parts) if parts.is_empty() => PatternKind::Literal(Literal::Unit),
                    Parenthesized::Tuple(parts) => PatternKind::Tuple(self.parts(parts)),
                })
            }
            _ => self.value_pattern(),
        }
    }

    /// `mut name`, `name @ pattern`, or both.
    fn binding(&mut self) -> Parse<PatternKind> {
        let (mutable, name) = (self.eat("mut"), self.name()?);
        Ok(match self.eat("@") {
            true => PatternKind::Binding { name, mutable, pattern: Box::new(self.single_pattern()?) },
            false => PatternKind::Mutable(name),
        })
    }

    fn part(&mut self) -> Parse<Part> {
        if self.at("..") && matches!(self.second(), Token::Symbol(",") | Token::Close(_)) {
            return Ok(Part::Rest(self.skip()));
        }
        self.pattern().map(Part::Pattern)
    }

    fn parts(&mut self, written: Vec<Part>) -> Parts {
        let mut parts = Parts { patterns: Vec::new(), rest: None };
        for part in written {
            match part {
                Part::Pattern(pattern) => parts.patterns.push(pattern),
                Part::Rest(_) if parts.rest.is_none() => parts.rest = Some(parts.patterns.len()),
                Part::Rest(span) => _ = self.report(span, errors::SECOND_REST),
            }
        }
        parts
    }

    /// A pattern that begins with a literal or a path.
    fn value_pattern(&mut self) -> Parse<PatternKind> {
        let value = self.pattern_value()?;
        if self.at("..") || self.at("..=") {
            return self.range_pattern(Some(value));
        }
        let has_payload = self.at_open(Delimiter::Parenthesis);
        let has_fields = self.at_open(Delimiter::Brace) && self.at_pattern_fields();
        Ok(match value {
            Value::Literal(literal, _) => PatternKind::Literal(literal),
            Value::Path(path, ..) if has_payload => {
                let payload = self.list(Self::part)?;
                PatternKind::Variant { path, payload: self.parts(payload) }
            }
            Value::Path(path, arguments, _) if has_fields => self.fields_pattern(path, arguments)?,
            Value::Path(path, ..) => PatternKind::Path(path),
            Value::Reported if has_payload || has_fields => {
                let group = self.skip();
                self.salvaged_pattern(group)
            }
            Value::Reported => PatternKind::Error { names: Vec::new() },
        })
    }

    /// `{ x, y: 0, .. }`
    fn fields_pattern(&mut self, path: Path, arguments: Vec<Type>) -> Parse<PatternKind> {
        let mut has_rest = false;
        let fields = self.attributed_list(Target::Element, |parser, _| {
            if !parser.at("..") {
                return parser.field_pattern().map(Some);
            }
            let dots = parser.skip();
            if !parser.at_end() {
                parser.report(dots, errors::EARLY_REST);
            }
            has_rest = true;
            Ok(None)
        })?;
        Ok(PatternKind::Fields { path, arguments, fields: fields.into_iter().flatten().collect_vec(), has_rest })
    }

    /// `label: pattern`, `label` or `mut label`
    fn field_pattern(&mut self) -> Parse<Labelled<Pattern>> {
        if matches!(self.second(), Token::Symbol(":")) {
            let label = self.name()?;
            self.skip();
            return Ok(Labelled { label, value: self.pattern()? });
        }
        let start = self.position;
        if self.at("ref") {
            self.refuse_next(errors::REFERENCE_PATTERN);
        }
        let (is_mutable, label) = (self.eat("mut"), self.name()?);
        let name = label.clone();
        let kind = if is_mutable { PatternKind::Mutable(name) } else { PatternKind::Path(Path { owner: None, name }) };
        Ok(Labelled { label, value: Pattern { kind, span: self.since(start) } })
    }

    /// Whether what follows the braces that are next could follow a pattern.
    fn at_pattern_fields(&self) -> bool {
        matches!(
            self.second(),
            Token::Symbol("=" | "=>" | "|" | "," | ":") | Token::Keyword("if" | "in") | Token::Close(_) | Token::End
        )
    }

    fn range_pattern(&mut self, start: Option<Value>) -> Parse<PatternKind> {
        let inclusive = self.at("..=");
        let dots = self.skip();
        let has_end = inclusive
            || matches!(
                self.peek(),
                Token::Name(_)
                    | Token::Keyword("Self")
                    | Token::Literal(_)
                    | Token::Symbol("-")
                    | Token::Open { delimiter: Delimiter::None, .. }
            );
        let end = has_end.then(|| self.pattern_value()).transpose()?;
        if start.is_none() && end.is_none() {
            return Err(self.report(dots, errors::MISPLACED_REST));
        }
        if start.iter().chain(&end).any(|bound| matches!(bound, Value::Reported)) {
            return Ok(PatternKind::Error { names: Vec::new() });
        }
        Ok(PatternKind::Range {
            start: start.and_then(Value::into_expr),
            end: end.and_then(Value::into_expr),
            inclusive,
        })
    }

    fn pattern_value(&mut self) -> Parse<Value> {
        let start = self.position;
        let is_literal = match (self.peek(), self.second()) {
            (Token::Literal(_) | Token::Keyword("true" | "false"), _) => true,
            (Token::Symbol("-"), Token::Literal(number)) if number.is_number() => true,
            (Token::Open { delimiter: Delimiter::None, .. }, _) => {
                return self.inside(|parser| parser.nested(Self::pattern_value));
            }
            (Token::Name(_) | Token::Keyword("Self"), _) | (Token::Keyword(_), Token::Symbol("::")) => false,
            (Token::Keyword("self"), _) => return Err(self.refuse_next(errors::reserved("self"))),
            _ if self.at_reserved_name() => false,
            _ => return Err(self.expected(Expected::Pattern)),
        };
        let value = match is_literal {
            true => self.literal().map(|literal| Value::Literal(literal, self.since(start))),
            false => self.path()?.map(|(path, arguments)| Value::Path(path, arguments, self.since(start))),
        };
        Ok(value.unwrap_or(Value::Reported))
    }

    fn refuse_pattern(&mut self, error: SyntaxError) -> PatternKind {
        let group = self.skip();
        self.report(group, error);
        self.salvaged_pattern(group)
    }

    /// Stands for a broken pattern. It binds every name in `span` that looks like a variable, so that their uses are no
    /// further errors.
    pub(super) fn salvaged_pattern(&self, span: Span) -> PatternKind {
        let mut seen = HashSet::new();
        let names = (span.first..=span.last).filter_map(|position| match self.tokens.get(position) {
            Token::Name(name) if !name.starts_with(char::is_uppercase) && seen.insert(name) => {
                Some(self.tokens.ident(name.clone(), position))
            }
            _ => None,
        });
        PatternKind::Error { names: names.collect_vec() }
    }
}
