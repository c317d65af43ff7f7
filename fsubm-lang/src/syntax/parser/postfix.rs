//! What binds tighter than any infix operator: prefix operators, and the calls, fields and indices after an atom.

use proc_macro2::Delimiter;

use super::{Parse, Parser};
use crate::name::Ident;
use crate::operator::Unary;
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind, MethodCall, Type};
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(super) fn prefixed(&mut self) -> Parse<Expr> {
        let start = self.position;
        let kind = match self.peek() {
            Token::Symbol("-") if !self.at_negative_number() => self.unary(Unary::Negate)?,
            Token::Symbol("!") => self.unary(Unary::Not)?,
            Token::Keyword("seal") if !self.at_reserved_name() => self.seal()?,
            Token::Symbol("&" | "&&" | "*") | Token::Keyword("readonly" | "polyread") if !self.at_reserved_name() => {
                self.foreign_prefix()?
            }
            Token::Symbol("@") if self.at_annotation() => self.foreign_prefix()?,
            _ => {
                let atom = self.atom()?;
                return self.postfixed(start, atom);
            }
        };
        Ok(self.expr_since(start, kind))
    }

    fn at_negative_number(&self) -> bool {
        matches!(self.second(), Token::Literal(number) if number.is_number())
            && !matches!(self.tokens.get(self.position + 2), Token::Symbol("."))
    }

    fn unary(&mut self, operator: Unary) -> Parse<ExprKind> {
        self.skip();
        Ok(ExprKind::Unary { operator, operand: Box::new(self.nested(Self::prefixed)?) })
    }

    fn seal(&mut self) -> Parse<ExprKind> {
        let keyword = self.skip();
        let looks_like_call = self.at_open(Delimiter::Parenthesis).then(|| self.next_span());
        let operand = self.nested(Self::prefixed)?;
        match looks_like_call {
            Some(parentheses) if parentheses.last + 1 < self.position => {
                self.report(keyword.to(parentheses), errors::SEAL_CALL);
                Ok(ExprKind::Error)
            }
            _ => Ok(ExprKind::Seal(Box::new(operand))),
        }
    }

    /// Applies the calls, fields, indices, instantiations and `?` that follow.
    pub(super) fn postfixed(&mut self, start: u32, mut target: Expr) -> Parse<Expr> {
        while let Token::Symbol("." | "?" | "::")
        | Token::Open { delimiter: Delimiter::Parenthesis | Delimiter::Bracket, .. } = self.peek()
        {
            self.deepen()?;
            let kind = if self.eat(".") {
                self.member(target)?
            } else if self.eat("?") {
                ExprKind::Try(Box::new(target))
            } else if self.eat("::") {
                ExprKind::Instantiate { target: Box::new(target), arguments: self.type_arguments()? }
            } else if self.at_open(Delimiter::Bracket) {
                self.index(target).unwrap_or(ExprKind::Error)
            } else {
                let arguments = self.list(Self::expression);
                arguments.map_or(ExprKind::Error, |arguments| ExprKind::Call { callee: Box::new(target), arguments })
            };
            target = self.expr_since(start, kind);
        }
        Ok(target)
    }

    fn index(&mut self, collection: Expr) -> Parse<ExprKind> {
        if self.at_range_index() {
            self.range_index(collection)
        } else if self.at_square_instantiation() {
            self.square_instantiation(collection)
        } else {
            Ok(ExprKind::Index { collection: Box::new(collection), index: Box::new(self.inside(Self::expression)?) })
        }
    }

    /// What follows a dot.
    fn member(&mut self, receiver: Expr) -> Parse<ExprKind> {
        match self.peek() {
            Token::Literal(literal) => {
                let Ok(index) = literal.text.parse() else { return Err(self.expected(Expected::Field)) };
                return Ok(ExprKind::Part { tuple: Box::new(receiver), index, index_span: self.skip() });
            }
            Token::Keyword("seal") if self.at_words(["seal", "(", ")"]) => {
                let call = self.skip().to(self.skip());
                self.report(call, errors::SEAL_METHOD);
                return Ok(ExprKind::Seal(Box::new(receiver)));
            }
            Token::Keyword("await") => return Err(self.refuse_next(errors::UNSAFE)),
            _ if self.at_member_name() => {}
            _ => {
                // The receiver stays in the tree, so that an editor can complete `x.` by its type.
                let dot = self.previous_span();
                self.report(dot, errors::expected(Expected::Field, None));
                return Ok(ExprKind::Field { record: Box::new(receiver), label: Ident::new("", dot) });
            }
        }
        let label = self.name()?;
        let field_span = receiver.span.to(label.span);
        let type_arguments = if &*label.name == "collect" && self.at_inferred_arguments() {
            self.collected_type()?
        } else if self.eat("::") {
            self.type_arguments()?
        } else {
            Vec::new()
        };
        if !self.at_open(Delimiter::Parenthesis) {
            return self.field(ExprKind::Field { record: Box::new(receiver), label }, field_span, type_arguments);
        }
        let Ok(mut arguments) = self.list(Self::expression) else { return Ok(ExprKind::Error) };
        if self.refused_methods.contains(&label.name) {
            arguments.insert(0, receiver);
            return Ok(ExprKind::Call {
                callee: Box::new(Expr { kind: ExprKind::Error, span: label.span }),
                arguments,
            });
        }
        Ok(ExprKind::MethodCall(Box::new(MethodCall { receiver, method: label, type_arguments, arguments })))
    }

    /// After a dot that has just been typed, the next word may belong to the next statement instead.
    fn at_member_name(&self) -> bool {
        match (self.peek(), self.second()) {
            (Token::Name(_), next) => !matches!(next, Token::Symbol("!")),
            (
                Token::Keyword(
                    "self" | "Self" | "if" | "match" | "while" | "loop" | "return" | "break" | "continue" | "let",
                ),
                _,
            ) => false,
            (Token::Keyword(_), next) => !matches!(next, Token::Name(_) | Token::Keyword(_)),
            _ => false,
        }
    }

    /// Whether `x.` or `x.name` was taken last. Whatever is missing after it may just not have been typed yet, so the
    /// parser goes on without it, and an editor can complete the name.
    pub(super) fn is_after_member(&self) -> bool {
        let is_dot = |back: u32| self.tokens.spelled(self.position.wrapping_sub(back)) == ".";
        let is_range = |back: u32| self.tokens.spelled(self.position.wrapping_sub(back)) == "..";
        is_dot(1) && !is_range(2) || is_dot(2) && !is_range(3) && self.tokens.name(self.position - 1).is_some()
    }

    /// A field, instantiated at any type arguments that turned out to belong to no method call.
    fn field(&mut self, kind: ExprKind, span: Span, arguments: Vec<Type>) -> Parse<ExprKind> {
        if arguments.is_empty() {
            return Ok(kind);
        }
        self.deepen()?;
        Ok(ExprKind::Instantiate { target: Box::new(Expr { kind, span }), arguments })
    }
}
