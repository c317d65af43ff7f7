//! Types that only Rust or the paper has.

use proc_macro2::Delimiter;

use super::bounds::Bounds;
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast::{Parameter, Type, TypeKind};
use crate::syntax::errors::{self, Expected};
use crate::syntax::parser::{Parse, Parser};
use crate::syntax::token::Token;

/// The types whose values never change, by our names and by Rust's.
const IMMUTABLE: &str =
    "Int Float Bool Str Option Result String str bool char f32 f64 i8 i16 i32 i64 isize u8 u16 u32 u64 usize";

impl Parser<'_> {
    pub(in crate::syntax::parser) fn at_closure_trait(&self) -> bool {
        matches!(self.peek().text(), "Fn" | "FnMut" | "FnOnce")
            && matches!(self.second(), Token::Open { delimiter: Delimiter::Parenthesis, .. })
    }

    /// Whether `@readonly` or `@polyread` is next.
    pub(in crate::syntax::parser) fn at_annotation(&self) -> bool {
        self.at("@") && matches!(self.second(), Token::Keyword("readonly" | "polyread"))
    }

    pub(in crate::syntax::parser) fn foreign_type(&mut self) -> Parse<TypeKind> {
        let start = self.position;
        let (error, kind) = match self.peek() {
            Token::Symbol("&" | "&&") => return self.reference_type(),
            Token::Symbol("@") if self.at_annotation() => {
                let error = errors::annotated_type(self.second().text());
                self.refuse_next(error);
                return Ok(self.nested(Self::type_operand)?.kind);
            }
            Token::Keyword("mut") => {
                self.refuse_next(errors::MUTABLE_TYPE);
                return Ok(self.nested(Self::type_operand)?.kind);
            }
            Token::Keyword("seal") => {
                self.refuse_next(errors::SEAL_TYPE);
                return Ok(TypeKind::Readonly(Box::new(self.nested(Self::type_operand)?)));
            }
            Token::Open { .. } => (errors::ARRAY_TYPE, self.array_type()?),
            Token::Symbol("!") => (errors::BANG_TYPE, named("Never", self.skip(), Vec::new())),
            Token::Keyword("_") => (errors::INFERRED_TYPE, self.skip_type()),
            Token::Keyword("Self") => (errors::SELF_TYPE, self.skip_type()),
            Token::Keyword("dyn" | "impl") | Token::Name(_) => {
                _ = self.eat("dyn") || self.eat("impl");
                match self.bounds()? {
                    Bounds::Closure(function) => (errors::CLOSURE_TRAIT, function.kind),
                    Bounds::Needless | Bounds::Type(_) | Bounds::Inexpressible => (errors::TRAIT_TYPE, TypeKind::Error),
                }
            }
            _ => return Err(self.expected(Expected::Type)),
        };
        self.report(self.since(start), error);
        Ok(kind)
    }

    fn skip_type(&mut self) -> TypeKind {
        self.skip();
        TypeKind::Error
    }

    /// `[T]` or `[T; n]`
    fn array_type(&mut self) -> Parse<TypeKind> {
        let span = self.next_span();
        self.inside(|parser| {
            let element = parser.ty()?;
            if parser.at(";") {
                parser.skip_until(|_| false);
            }
            Ok(named("Array", span, vec![element]))
        })
    }

    /// `&'a mut T`. Each of `&str`, `&[T]` and `&dyn Fn()` is one error.
    fn reference_type(&mut self) -> Parse<TypeKind> {
        let start = self.skip().first;
        self.skip_lifetime();
        let is_mutable = self.eat("mut");
        let (inner_start, first) = (self.position, self.peek().text());
        let view = |parser: &Self, kind| TypeKind::Readonly(Box::new(Type { kind, span: parser.since(inner_start) }));
        let (error, kind) = match (is_mutable, first) {
            (_, "dyn" | "impl") => return self.nested(Self::foreign_type),
            (false, "str") => (errors::STR_REFERENCE, named("Str", self.skip(), Vec::new())),
            (false, "[") => (errors::SHARED_SLICE, self.array_type().map(|array| view(self, array))?),
            (true, "[") => (errors::ARRAY_TYPE, self.array_type()?),
            (false, _) => {
                (errors::SHARED_REFERENCE_TYPE, TypeKind::Readonly(Box::new(self.nested(Self::type_operand)?)))
            }
            (true, _) if first == "(" || IMMUTABLE.split(' ').any(|name| name == first) => {
                self.quietly(|parser| parser.nested(Self::type_operand))?;
                (errors::MUTABLE_REFERENCE_TO_VALUE, TypeKind::Error)
            }
            (true, _) => (errors::MUTABLE_REFERENCE_TYPE, self.nested(Self::type_operand)?.kind),
        };
        self.report(self.since(start), error);
        Ok(kind)
    }

    /// `@readonly z: P`
    pub(in crate::syntax::parser) fn annotated_parameter(&mut self) -> Parse<Parameter> {
        let qualifier = self.second().text();
        let annotation = self.skip().to(self.skip());
        self.report(annotation, errors::annotated_parameter(qualifier));
        let qualify = if qualifier == "readonly" { TypeKind::Readonly } else { TypeKind::Polyread };
        let pattern = self.single_pattern()?;
        let ty = self.annotation()?.map(|ty| Type { span: ty.span, kind: qualify(Box::new(ty)) });
        Ok(Parameter { pattern, ty })
    }
}

fn named(name: &str, span: Span, arguments: Vec<Type>) -> TypeKind {
    TypeKind::Named { name: Ident::new(name, span), arguments }
}
