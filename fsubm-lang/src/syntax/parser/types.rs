//! Types.

use proc_macro2::Delimiter;

use super::attribute::Target;
use super::list::Parenthesized;
use super::{Parse, Parser};
use crate::collections::CollectVec;
use crate::syntax::ast::{Type, TypeKind};
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(in crate::syntax) fn lone_type(&mut self) -> Type {
        let start = self.position;
        self.whole(Self::ty).unwrap_or_else(|_| self.error_type(start))
    }

    pub(super) fn error_type(&self, start: u32) -> Type {
        Type { kind: TypeKind::Error, span: self.since(start) }
    }

    pub(super) fn ty(&mut self) -> Parse<Type> {
        self.nested(|parser| {
            let start = parser.position;
            let ty = parser.intersection()?;
            if !parser.at("->") {
                return Ok(ty);
            }
            parser.refuse_next(errors::ARROW_TYPE);
            parser.deepen()?;
            let kind = TypeKind::Function { parameters: vec![ty], result: Some(Box::new(parser.ty()?)) };
            Ok(Type { kind, span: parser.since(start) })
        })
    }

    /// `: T`, if it is there.
    pub(super) fn annotation(&mut self) -> Parse<Option<Type>> {
        self.eat(":").then(|| self.ty()).transpose()
    }

    /// `-> T`, if it is there.
    pub(super) fn result_type(&mut self) -> Parse<Option<Type>> {
        self.eat("->").then(|| self.ty()).transpose()
    }

    fn intersection(&mut self) -> Parse<Type> {
        let start = self.position;
        let first = self.type_operand()?;
        if !self.at_intersection() {
            return Ok(first);
        }
        self.deepen()?;
        let mut parts = vec![first];
        while self.at_intersection() {
            self.skip();
            parts.push(self.nested(Self::type_operand)?);
        }
        Ok(Type { kind: TypeKind::Intersection(parts), span: self.since(start) })
    }

    /// In `x as Int & 1` the `&` is the operator on numbers.
    fn at_intersection(&self) -> bool {
        self.at("&") && !matches!(self.second(), Token::Literal(_))
    }

    pub(super) fn type_operand(&mut self) -> Parse<Type> {
        let start = self.position;
        let kind = match self.peek() {
            _ if self.at_type_path() => self.type_path()?,
            Token::Name(_) if self.at_closure_trait() => self.foreign_type()?,
            Token::Name(_) => self.named_type()?,
            Token::Keyword("Self") if self.has_self => self.named_type()?,
            Token::Keyword(keyword @ ("readonly" | "polyread")) => {
                self.skip();
                let inner = Box::new(self.nested(Self::type_operand)?);
                if *keyword == "readonly" { TypeKind::Readonly(inner) } else { TypeKind::Polyread(inner) }
            }
            Token::Keyword("fn") => {
                self.skip();
                self.function_type()?
            }
            Token::Keyword("for") => {
                return self
                    .quantified(Self::ty, |binder, body, span| Type { kind: TypeKind::ForAll { binder, body }, span });
            }
            Token::Open { delimiter: Delimiter::Brace, .. } => self.record_type(),
            Token::Open { delimiter: Delimiter::Parenthesis | Delimiter::None, .. } => {
                match self.parenthesized(Self::ty) {
                    Ok(Parenthesized::One(inner)) => return Ok(inner),
                    Ok(Parenthesized::Tuple(parts)) => TypeKind::Tuple(parts),
                    Err(_) => TypeKind::Error,
                }
            }
            _ => self.foreign_type()?,
        };
        Ok(Type { kind, span: self.since(start) })
    }

    fn named_type(&mut self) -> Parse<TypeKind> {
        let name = self.word();
        self.eat("::");
        let arguments = if self.at("<") {
            self.type_arguments()?
        } else if self.at_open(Delimiter::Bracket) {
            self.report(self.next_span(), errors::SQUARE_TYPE_ARGUMENTS);
            self.list(Self::ty)?
        } else {
            Vec::new()
        };
        Ok(TypeKind::Named { name, arguments })
    }

    /// `(A, B) -> C`. As in Rust, a parameter may have a name, which means nothing.
    pub(super) fn function_type(&mut self) -> Parse<TypeKind> {
        self.expect_open(Delimiter::Parenthesis)?;
        let parameters = self.list(|parser| {
            if matches!((parser.peek(), parser.second()), (Token::Name(_) | Token::Keyword("_"), Token::Symbol(":"))) {
                parser.position += 2;
            }
            parser.ty()
        });
        let result = self.result_type()?.map(Box::new);
        Ok(parameters.map_or(TypeKind::Error, |parameters| TypeKind::Function { parameters, result }))
    }

    fn record_type(&mut self) -> TypeKind {
        let (span, reported) = (self.next_span(), self.diagnostics.len());
        match self.fields(Target::Declaration, Self::no_visibility) {
            Ok(fields) if !fields.is_empty() => return TypeKind::Record(fields),
            Ok(_) if self.diagnostics.len() == reported => _ = self.report(span, errors::EMPTY_RECORD_TYPE),
            Ok(_) | Err(_) => {}
        }
        TypeKind::Error
    }

    /// `<A, B>`, with at least one type.
    pub(super) fn type_arguments(&mut self) -> Parse<Vec<Type>> {
        let arguments = self.angled(Expected::Type, |parser| parser.unless_lifetime(Self::ty))?;
        Ok(arguments.into_iter().flatten().collect_vec())
    }

    pub(super) fn angled<T>(&mut self, wanted: Expected, element: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.expect("<")?;
        if self.peek().text() == ">" {
            return Err(self.expected(wanted));
        }
        self.list_until(">", element)
    }
}
