//! The macros that the language knows.

use super::path::variable;
use super::{Parse, Parser};
use crate::collections::PushAll;
use crate::format::{Format, Piece, Stream};
use crate::name::{Ident, Name};
use crate::operator::{Equality, Literal};
use crate::span::{RustCode, Span};
use crate::syntax::ast::{Arm, Expr, ExprKind, Pattern, PatternKind};
use crate::syntax::errors::{self, Expected};
use crate::syntax::format_string;
use crate::syntax::literal::{LiteralToken, LiteralValue};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(super) fn macro_call(&mut self) -> Parse<ExprKind> {
        let Ident { name, span, .. } = self.name()?;
        let head = span.to(self.skip());
        if !matches!(self.peek(), Token::Open { .. }) {
            return Err(self.expected(Expected::Token("(")));
        }
        Ok(self.inside(|parser| parser.macro_arguments(&name, head)).unwrap_or(ExprKind::Error))
    }

    fn macro_arguments(&mut self, name: &str, head: Span) -> Parse<ExprKind> {
        Ok(match name {
            "format" => ExprKind::Format(self.format()?),
            "print" => ExprKind::Print(Stream::Stdout, self.format()?),
            "eprint" => ExprKind::Print(Stream::Stderr, self.format()?),
            "println" => ExprKind::Print(Stream::Stdout, self.line()?),
            "eprintln" => ExprKind::Print(Stream::Stderr, self.line()?),
            "panic" => ExprKind::Panic(self.optional_format()?.unwrap_or_else(|| plain("explicit panic"))),
            "unreachable" => self.panic_with("internal error: entered unreachable code")?,
            "todo" => self.panic_with("not yet implemented")?,
            "assert" => {
                let start = self.position;
                let condition = Box::new(self.test()?);
                let written = self.since(start);
                let message = self.message()?;
                let message =
                    message.unwrap_or_else(|| plain(format!("assertion failed: {}", self.tokens.text(written))));
                ExprKind::Assert { condition, message }
            }
            "assert_eq" => self.assert_equal(Equality::Equal)?,
            "assert_ne" => self.assert_equal(Equality::NotEqual)?,
            "matches" => self.matches(head)?,
            "rust" => ExprKind::Rust(self.rust_code(Expected::RustExpression, |_| false)?),
            _ => {
                let reported = self.report(head, errors::unknown_macro(name));
                match (name, name.strip_prefix("debug_")) {
                    ("vec", _) => self.array()?,
                    ("dbg", _) if !self.at_end() => self.expression()?.kind,
                    ("unimplemented", _) => self.macro_arguments("todo", head)?,
                    (_, Some(always @ ("assert" | "assert_eq" | "assert_ne"))) => self.macro_arguments(always, head)?,
                    _ => return Err(reported),
                }
            }
        })
    }

    /// Rust tokens, up to the end of the group or to `stop`.
    pub(super) fn rust_code(&mut self, what: Expected, stop: impl Fn(&Self) -> bool) -> Parse<RustCode> {
        let start = self.position;
        self.skip_until(stop);
        if self.position == start { Err(self.expected(what)) } else { Ok(RustCode(self.since(start))) }
    }

    /// An optional format, with a newline added.
    fn line(&mut self) -> Parse<Format<Expr>> {
        let mut format = self.optional_format()?.unwrap_or_else(|| plain(""));
        match format.pieces.last_mut() {
            Some(Piece::Text(text)) => text.push('\n'),
            Some(Piece::Hole { .. }) | None => format.pieces.push(Piece::Text("\n".into())),
        }
        Ok(format)
    }

    /// A panic with Rust's `words`, and after a colon any message.
    fn panic_with(&mut self, words: &str) -> Parse<ExprKind> {
        let mut format = plain(words);
        if let Some(Format { pieces, arguments }) = self.optional_format()? {
            format.pieces.push_all([Piece::Text(": ".into())].into_iter().chain(pieces));
            format.arguments = arguments;
        }
        Ok(ExprKind::Panic(format))
    }

    fn assert_equal(&mut self, operator: Equality) -> Parse<ExprKind> {
        let left = Box::new(self.expression()?);
        self.expect(",")?;
        Ok(ExprKind::AssertEqual { operator, left, right: Box::new(self.expression()?), message: self.message()? })
    }

    fn matches(&mut self, span: Span) -> Parse<ExprKind> {
        let scrutinee = Box::new(self.expression()?);
        self.expect(",")?;
        let answer = |value| Expr { kind: ExprKind::Literal(Literal::Bool(value)), span };
        let hit = Arm { pattern: self.pattern()?, guard: self.guard()?, body: answer(true) };
        let miss = Arm { pattern: Pattern { kind: PatternKind::Wildcard, span }, guard: None, body: answer(false) };
        self.eat(",");
        Ok(ExprKind::Match { scrutinee, arms: vec![hit, miss] })
    }

    /// The message after an assertion's operands, if there is one.
    fn message(&mut self) -> Parse<Option<Format<Expr>>> {
        if !self.at_end() && !self.eat(",") {
            return Err(self.expected_comma());
        }
        self.optional_format()
    }

    fn optional_format(&mut self) -> Parse<Option<Format<Expr>>> {
        (!self.at_end()).then(|| self.format()).transpose()
    }

    /// A format string and its arguments.
    fn format(&mut self) -> Parse<Format<Expr>> {
        let literal = if let Token::Literal(literal) = self.peek() { Some(&**literal) } else { None };
        let Some(LiteralToken { value: LiteralValue::Str(text), error: None, .. }) = literal else {
            return Err(self.expected(Expected::FormatString));
        };
        let span = self.skip();
        if !self.at_end() && !self.eat(",") {
            return Err(self.expected_comma());
        }
        let mut names = Vec::new();
        let mut arguments = self.rest_of_list(Vec::new(), |parser| {
            let name = parser.argument_name(&names)?;
            names.push(name);
            parser.expression()
        })?;
        let template = format_string::parse(text, &names).map_err(|error| self.report(span, error))?;
        if let Some(unused) = template.unused {
            return Err(self.report(arguments[unused].span, errors::unused_argument()));
        }
        arguments.push_all(template.captures.into_iter().map(|name| variable(self.tokens.ident(name, span.first))));
        Ok(Format { pieces: template.pieces, arguments })
    }

    /// The `name =` before an argument, if it is there.
    fn argument_name(&mut self, earlier: &[Option<Name>]) -> Parse<Option<Name>> {
        let (Token::Name(name), Token::Symbol("=")) = (self.peek(), self.second()) else {
            return match earlier.last() {
                Some(Some(_)) => Err(self.refuse_next(errors::positional_after_named())),
                _ => Ok(None),
            };
        };
        if earlier.iter().flatten().any(|other| other == name) {
            return Err(self.refuse_next(errors::argument_named_twice()));
        }
        self.position += 2;
        Ok(Some(name.clone()))
    }
}

fn plain(text: impl Into<String>) -> Format<Expr> {
    Format { pieces: vec![Piece::Text(text.into())], arguments: Vec::new() }
}
