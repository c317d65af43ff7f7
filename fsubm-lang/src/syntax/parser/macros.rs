//! The macros that the language knows.

use super::{Parse, Parser};
use crate::format::{Format, Piece};
use crate::name::{Ident, Name};
use crate::operator::Literal;
use crate::span::{RustCode, Span};
use crate::syntax::ast::{Arm, Expr, ExprKind, Path, Pattern, PatternKind};
use crate::syntax::format_string;
use crate::syntax::literal::{LiteralToken, Written};
use crate::syntax::mistake::{FormatMistake, Mistake, Wanted};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(super) fn macro_call(&mut self) -> Parse<ExprKind> {
        let Ident { name, span, .. } = self.name()?;
        let head = span.to(self.skip());
        if !matches!(self.peek(), Token::Open { .. }) {
            return Err(self.expected(Wanted::Token("(")));
        }
        Ok(self.inside(|parser| parser.macro_arguments(name, head)).unwrap_or(ExprKind::Error))
    }

    fn macro_arguments(&mut self, name: Name, head: Span) -> Parse<ExprKind> {
        Ok(match &*name {
            "format" => ExprKind::Format(self.format()?),
            "print" => ExprKind::Print(self.format()?),
            "println" => {
                let mut format = self.optional_format()?.unwrap_or_else(|| plain(""));
                match format.pieces.last_mut() {
                    Some(Piece::Text(text)) => text.push('\n'),
                    _ => format.pieces.push(Piece::Text("\n".into())),
                }
                ExprKind::Print(format)
            }
            "panic" => ExprKind::Panic(self.optional_format()?.unwrap_or_else(|| plain("explicit panic"))),
            "unreachable" => {
                let mut format = plain("internal error: entered unreachable code");
                if let Some(Format { pieces, arguments }) = self.optional_format()? {
                    format.pieces.extend([Piece::Text(": ".into())].into_iter().chain(pieces));
                    format.arguments = arguments;
                }
                ExprKind::Panic(format)
            }
            "assert" => {
                let start = self.position;
                let condition = Box::new(self.test()?);
                let written = self.since(start);
                let message = self.message()?;
                let message =
                    message.unwrap_or_else(|| plain(format!("assertion failed: {}", self.tokens.text(written))));
                ExprKind::Assert { condition, message }
            }
            "assert_eq" => {
                let left = Box::new(self.expression()?);
                self.expect(",")?;
                ExprKind::AssertEqual { left, right: Box::new(self.expression()?), message: self.message()? }
            }
            "matches" => self.matches(head)?,
            "rust" => ExprKind::Rust(self.rust_code(|_| false)?),
            _ => return Err(self.report(head, Mistake::UnknownMacro(name))),
        })
    }

    /// Rust tokens, up to the end of the group or to `stop`.
    pub(super) fn rust_code(&mut self, stop: impl Fn(&Self) -> bool) -> Parse<RustCode> {
        let start = self.position;
        self.skip_until(stop);
        if self.position == start { Err(self.expected(Wanted::RustCode)) } else { Ok(RustCode(self.since(start))) }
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
        let Token::Literal(LiteralToken { value: Written::Str(text), .. }) = self.peek() else {
            return Err(self.expected(Wanted::FormatString));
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
        let template = format_string::parse(text, &names).map_err(|mistake| self.report(span, mistake))?;
        if let Some(unused) = template.unused {
            return Err(self.report(arguments[unused].span, FormatMistake::UnusedArgument));
        }
        let variable = |name: Name| Expr {
            kind: ExprKind::Path(Path { owner: None, name: self.tokens.ident(name, span.first) }),
            span,
        };
        arguments.extend(template.captures.into_iter().map(variable));
        Ok(Format { pieces: template.pieces, arguments })
    }

    /// The `name =` before an argument, if it is there.
    fn argument_name(&mut self, earlier: &[Option<Name>]) -> Parse<Option<Name>> {
        let (Token::Name(name), Token::Symbol("=")) = (self.peek(), self.second()) else {
            return match earlier.last() {
                Some(Some(_)) => Err(self.refuse_next(FormatMistake::PositionalAfterNamed)),
                _ => Ok(None),
            };
        };
        if earlier.iter().flatten().any(|other| other == name) {
            return Err(self.refuse_next(FormatMistake::NamedTwice));
        }
        self.position += 2;
        Ok(Some(name.clone()))
    }
}

fn plain(text: impl Into<String>) -> Format<Expr> {
    Format { pieces: vec![Piece::Text(text.into())], arguments: Vec::new() }
}
