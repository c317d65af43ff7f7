//! Expressions that no operator splits: literals, brackets and abstractions.

use proc_macro2::Delimiter;

use super::list::Parenthesized;
use super::{Parse, Parser};
use crate::operator::Literal;
use crate::syntax::ast::{Closure, Expr, ExprKind};
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Parse<Expr> {
        let start = self.position;
        let kind = match (self.peek(), self.second()) {
            (Token::Literal(_) | Token::Keyword("true" | "false") | Token::Symbol("-"), _) => {
                self.literal().map_or(ExprKind::Error, ExprKind::Literal)
            }
            (Token::Name(_), Token::Symbol("!")) => self.macro_call()?,
            (Token::Name(_), _) => self.path_expression()?,
            (Token::Open { delimiter: Delimiter::Brace, .. }, _) => self.braces(),
            (Token::Open { delimiter: Delimiter::Bracket, .. }, _) => {
                self.inside(Self::array).unwrap_or(ExprKind::Error)
            }
            (Token::Open { .. }, _) => match self.parenthesized(Self::expression) {
                Ok(Parenthesized::One(inner)) => return Ok(inner),
                Ok(Parenthesized::Tuple(parts)) if parts.is_empty() => ExprKind::Literal(Literal::Unit),
                Ok(Parenthesized::Tuple(parts)) => ExprKind::Tuple(parts),
                Err(_) => ExprKind::Error,
            },
            (Token::Keyword("break" | "continue" | "return"), _) => self.jump()?,
            (Token::Keyword("self" | "Self"), _) | (Token::Keyword("crate" | "super"), Token::Symbol("::")) => {
                self.path_expression()?
            }
            (Token::Keyword("_"), Token::Symbol("=")) => {
                self.refuse_next(errors::ASSIGNED_WILDCARD);
                ExprKind::Error
            }
            (Token::Keyword(word), _) if *word != "_" && self.at_reserved_name() && !self.at_block_like() => {
                self.skip();
                self.refuse_since(start, errors::reserved(word))
            }
            (Token::Symbol("|" | "||"), _) | (Token::Keyword("move"), Token::Symbol("|" | "||")) => self.closure()?,
            (Token::Keyword("for"), Token::Symbol("<")) => {
                return self.quantified(Self::expression, |binder, body, span| Expr {
                    kind: ExprKind::TypeAbstraction { binder, body },
                    span,
                });
            }
            _ if self.at_block_like() => self.control()?,
            (Token::Symbol(".." | "..="), _) => self.stray_range(start)?,
            (Token::Keyword("let"), _) if self.in_header => return Err(self.refuse_next(errors::LET_CHAIN)),
            (Token::Keyword("unsafe" | "async"), _) => return Err(self.refuse_next(errors::UNSAFE)),
            _ => return Err(self.expected(Expected::Expression)),
        };
        Ok(self.expr_since(start, kind))
    }

    /// Whether an operand that may be left out, as after `return`, is there.
    pub(super) fn at_operand(&self) -> bool {
        match self.peek() {
            Token::Close(_) | Token::End | Token::Keyword("as" | "else" | "let") => false,
            Token::Symbol(symbol) => matches!(*symbol, "-" | "!" | "|" | "||" | "&" | "*" | "'"),
            Token::Open { delimiter: Delimiter::Brace, .. } => !self.in_header,
            _ => true,
        }
    }

    /// A literal, with any minus sign. It is `None` if it has no value, which has been reported.
    pub(super) fn literal(&mut self) -> Option<Literal> {
        let start = self.position;
        let negated = self.eat("-");
        let (literal, error) = match self.peek() {
            Token::Literal(literal) => literal.evaluate(negated),
            _ => (Some(Literal::Bool(self.at("true"))), None),
        };
        self.skip();
        error.map(|error| self.report(self.since(start), error));
        literal
    }

    /// Whether the braces that are next begin `name:` or `name,`.
    pub(super) fn at_record(&self) -> bool {
        matches!(
            (self.tokens.get(self.position + 1), self.tokens.get(self.position + 2)),
            (Token::Name(_), Token::Symbol(":" | ",")) | (Token::Keyword(_), Token::Symbol(":"))
        )
    }

    /// The record or block that is next.
    pub(super) fn braces(&mut self) -> ExprKind {
        let kind = if self.at_record() {
            self.field_values().map(ExprKind::Record)
        } else {
            self.inside(|parser| Ok(ExprKind::Block(parser.block())))
        };
        kind.unwrap_or(ExprKind::Error)
    }

    /// Expects braces. Where parsing can go on without them, it tells that they are missing.
    pub(super) fn lacks_body(&mut self) -> Parse<bool> {
        let is_unfinished = self.at_end() || self.at(";") || self.at("let") || self.is_after_member();
        if self.at_open(Delimiter::Brace) || !is_unfinished {
            return self.expect_open(Delimiter::Brace).map(|()| false);
        }
        self.report(self.previous_span(), errors::expected(Expected::Token("{"), None));
        Ok(true)
    }

    /// The body of a function, a branch or a loop: a block or a record.
    pub(super) fn body(&mut self) -> Parse<Expr> {
        if self.lacks_body()? {
            return Ok(Expr { kind: ExprKind::Error, span: self.previous_span() });
        }
        let span = self.next_span();
        self.nested(|parser| Ok(Expr { kind: parser.braces(), span }))
    }

    /// The inside of `[a, b]` or `[element; count]`.
    pub(super) fn array(&mut self) -> Parse<ExprKind> {
        if self.at_end() {
            return Ok(ExprKind::Array(Vec::new()));
        }
        let first = self.expression()?;
        if self.eat(";") {
            return Ok(ExprKind::Repeat { element: Box::new(first), count: Box::new(self.expression()?) });
        }
        self.rest_of_list(vec![first], Self::expression).map(ExprKind::Array)
    }

    fn closure(&mut self) -> Parse<ExprKind> {
        self.eat("move");
        self.eat_character("|");
        let parameters = self.list_until("|", Self::parameter)?;
        let result = self.result_type()?;
        let body = if result.is_some() { self.body()? } else { self.expression()? };
        Ok(ExprKind::Closure(Box::new(Closure { parameters, result, body })))
    }
}
