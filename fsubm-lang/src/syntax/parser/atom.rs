//! Expressions that no operator splits: literals, paths, brackets and abstractions.

use proc_macro2::Delimiter;

use super::{Parenthesized, Parse, Parser};
use crate::name::Ident;
use crate::operator::Literal;
use crate::syntax::ast::{Closure, Expr, ExprKind, Labelled, Owner, Parameter, Path, Type};
use crate::syntax::mistake::{Mistake, Slip, Wanted};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Parse<Expr> {
        let start = self.position;
        let kind = match (self.peek(), self.second()) {
            (Token::Literal(_) | Token::Keyword("true" | "false") | Token::Symbol("-"), _) => self.literal(),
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
            (Token::Keyword("self" | "Self"), _) => {
                self.skip();
                self.refuse_since(start, Slip::SelfValue)
            }
            (Token::Keyword(word), _) if *word != "_" && self.at_reserved_name() && !self.at_block_like() => {
                self.skip();
                self.refuse_since(start, Mistake::Reserved(word))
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
            (Token::Keyword("let"), _) if self.in_header => return Err(self.refuse_next(Slip::LetChain)),
            (Token::Keyword("unsafe" | "async"), _) => return Err(self.refuse_next(Slip::Unsafe)),
            (Token::Keyword("crate" | "super"), _) => return Err(self.refuse_next(Slip::LongPath)),
            _ => return Err(self.expected(Wanted::Expression)),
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

    /// A literal, with any minus sign.
    pub(super) fn literal(&mut self) -> ExprKind {
        let start = self.position;
        let negated = self.eat("-");
        let literal = match self.peek() {
            Token::Literal(literal) => literal.to_literal(negated),
            _ => Ok(Literal::Bool(self.at("true"))),
        };
        self.skip();
        literal.map_or_else(|mistake| self.refuse_since(start, mistake), ExprKind::Literal)
    }

    /// A path in a pattern.
    pub(super) fn path(&mut self) -> Parse<Path> {
        Ok(self.path_with_arguments()?.0)
    }

    /// A path, and the type arguments after a single name, which were taken in case another name followed.
    fn path_with_arguments(&mut self) -> Parse<(Path, Vec<Type>)> {
        let start = self.position;
        let name = self.name()?;
        let mut arguments = Vec::new();
        if self.at("::") && !self.at_path_segment() {
            self.skip();
            arguments = self.type_arguments()?;
        }
        if !self.at_path_segment() {
            return Ok((Path { owner: None, name }, arguments));
        }
        self.skip();
        let path = Path { owner: Some(Owner { name, arguments }), name: self.name()? };
        if self.at_path_segment() {
            while self.at_path_segment() {
                self.skip_path_segment();
            }
            return Err(self.report(self.since(start), Slip::LongPath));
        }
        Ok((path, Vec::new()))
    }

    pub(super) fn skip_path_segment(&mut self) {
        self.skip();
        self.skip();
    }

    pub(super) fn at_path_segment(&self) -> bool {
        self.at("::") && matches!(self.second(), Token::Name(_) | Token::Keyword(_))
    }

    fn path_expression(&mut self) -> Parse<ExprKind> {
        let start = self.position;
        let (path, arguments) = self.path_with_arguments()?;
        if self.at_constructor_fields(&path.name) {
            let fields = self.list(Self::field_value);
            return Ok(match fields {
                _ if path.owner.is_some() => self.refuse_since(start, Slip::RecordVariant),
                _ if self.in_header => self.refuse_since(start, Slip::ConstructorInCondition),
                Ok(fields) => ExprKind::Construct { alias: path.name, arguments, fields },
                Err(_) => ExprKind::Error,
            });
        }
        if path.owner.is_some() && self.refused_methods.contains(&path.name.name) {
            return Ok(ExprKind::Error);
        }
        if arguments.is_empty() {
            return Ok(ExprKind::Path(path));
        }
        self.deepen()?;
        Ok(ExprKind::Instantiate {
            target: Box::new(Expr { span: path.name.span, kind: ExprKind::Path(path) }),
            arguments,
        })
    }

    fn at_constructor_fields(&self, alias: &Ident) -> bool {
        if !self.at_open(Delimiter::Brace) {
            return false;
        }
        let capitalized = alias.name.starts_with(char::is_uppercase);
        if self.in_header {
            // The braces are the body, unless the header plainly goes on after them.
            let goes_on = matches!(
                self.second(),
                Token::Symbol("." | "==" | "!=") | Token::Open { delimiter: Delimiter::Brace, .. }
            );
            return capitalized && goes_on && self.at_record();
        }
        let inside = (self.tokens.get(self.position + 1), self.tokens.get(self.position + 2));
        self.at_record()
            || matches!(inside, (Token::Name(_), Token::Close(_)))
            || capitalized && matches!(inside, (Token::Close(_) | Token::Symbol(".."), _) | (_, Token::Symbol("=")))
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
            self.list(Self::field_value).map(ExprKind::Record)
        } else {
            self.inside(|parser| Ok(ExprKind::Block(parser.block())))
        };
        kind.unwrap_or(ExprKind::Error)
    }

    /// The body of a function, a branch or a loop: a block or a record.
    pub(super) fn body(&mut self) -> Parse<Expr> {
        self.expect_open(Delimiter::Brace)?;
        let span = self.next_span();
        self.nested(|parser| Ok(Expr { kind: parser.braces(), span }))
    }

    fn field_value(&mut self) -> Parse<Labelled<Expr>> {
        if self.at("..") {
            return Err(self.refuse_next(Slip::RecordUpdate));
        }
        let label = self.name()?;
        if self.at("=") {
            return Err(self.refuse_next(Slip::FieldEquals));
        }
        let value = if self.eat(":") {
            self.expression()?
        } else {
            Expr { span: label.span, kind: ExprKind::Path(Path { owner: None, name: label.clone() }) }
        };
        Ok(Labelled { label, value })
    }

    /// The inside of `[a, b]` or `[element; count]`.
    fn array(&mut self) -> Parse<ExprKind> {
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

    pub(super) fn parameter(&mut self) -> Parse<Parameter> {
        Ok(Parameter { pattern: self.single_pattern()?, ty: self.annotation()? })
    }
}
