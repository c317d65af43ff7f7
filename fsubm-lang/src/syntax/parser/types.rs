//! Types and binders.

use proc_macro2::Delimiter;

use super::{Parenthesized, Parse, Parser};
use crate::span::Span;
use crate::syntax::ast::{Binder, Labelled, Type, TypeKind};
use crate::syntax::mistake::{Slip, Wanted};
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
            parser.refuse_next(Slip::ArrowType);
            parser.ty()?;
            Ok(parser.error_type(start))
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

    fn type_operand(&mut self) -> Parse<Type> {
        let start = self.position;
        let kind = match self.peek() {
            Token::Name(_) => self.named_type()?,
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
            _ => {
                let slip = self.foreign_type()?;
                self.report(self.since(start), slip);
                TypeKind::Error
            }
        };
        Ok(Type { kind, span: self.since(start) })
    }

    fn named_type(&mut self) -> Parse<TypeKind> {
        let start = self.position;
        let name = self.name()?;
        let mut slip = None;
        while self.eat("::") && matches!(self.peek(), Token::Name(_)) {
            self.skip();
            slip = Some(Slip::PathType);
        }
        if matches!(&*name.name, "Fn" | "FnMut" | "FnOnce") && self.at_open(Delimiter::Parenthesis) {
            self.function_type()?;
            slip = Some(Slip::TraitType);
        }
        let arguments = if self.at("<") { self.type_arguments()? } else { Vec::new() };
        let Some(slip) = slip else { return Ok(TypeKind::Named { name, arguments }) };
        self.report(self.since(start), slip);
        Ok(TypeKind::Error)
    }

    /// `(A, B) -> C`. As in Rust, a parameter may have a name, which means nothing.
    fn function_type(&mut self) -> Parse<TypeKind> {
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

    pub(super) fn record_type(&mut self) -> TypeKind {
        let span = self.next_span();
        let fields = self.list(|parser| {
            if parser.at("pub") && matches!(parser.second(), Token::Name(_)) {
                parser.refuse_next(Slip::FieldVisibility);
            }
            let label = parser.name()?;
            parser.expect(":")?;
            Ok(Labelled { label, value: parser.ty()? })
        });
        match fields {
            Ok(fields) if !fields.is_empty() => return TypeKind::Record(fields),
            Ok(_) => self.report(span, Slip::EmptyRecordType),
            Err(reported) => reported,
        };
        TypeKind::Error
    }

    /// Steps over a type that only Rust has.
    fn foreign_type(&mut self) -> Parse<Slip> {
        let slip = match self.peek() {
            Token::Open { .. } => Slip::SliceType,
            Token::Symbol("!") => Slip::BangType,
            Token::Symbol("'") => Slip::Lifetime,
            Token::Symbol("&" | "&&") => Slip::SharedReferenceType,
            Token::Keyword("_") => Slip::InferredType,
            Token::Keyword("Self") => Slip::SelfType,
            Token::Keyword("mut") => Slip::MutableType,
            Token::Keyword("seal") => Slip::SealType,
            Token::Keyword("dyn" | "impl") => Slip::TraitType,
            Token::Keyword("crate" | "self" | "super") => Slip::PathType,
            _ => return Err(self.expected(Wanted::Type)),
        };
        self.skip();
        let slip = match slip {
            Slip::SliceType | Slip::BangType | Slip::InferredType | Slip::SelfType => return Ok(slip),
            Slip::Lifetime => {
                self.skip();
                return Ok(slip);
            }
            Slip::PathType => {
                self.expect("::")?;
                slip
            }
            Slip::SharedReferenceType => {
                if self.eat("'") {
                    self.skip();
                }
                if self.eat("mut") { Slip::MutableReferenceType } else { slip }
            }
            _ => slip,
        };
        // `&[T]` and `&dyn Fn()` are one mistake each.
        self.quietly(|parser| parser.nested(Self::type_operand))?;
        Ok(slip)
    }

    /// `<A, B>`, with at least one type.
    pub(super) fn type_arguments(&mut self) -> Parse<Vec<Type>> {
        self.angled(Wanted::Type, Self::ty)
    }

    /// The `<X, Y <: S>` of an item, if it is there.
    pub(super) fn item_binders(&mut self) -> Parse<Vec<Binder>> {
        if !self.eat_character("<") {
            return Ok(Vec::new());
        }
        let binders = self.list_until(">", |parser| {
            if !parser.at("'") {
                return parser.binder().map(Some);
            }
            let lifetime = parser.skip().to(parser.skip());
            parser.report(lifetime, Slip::Lifetime);
            Ok(None)
        })?;
        // An item's type has a level for each binder.
        self.nested(|parser| binders.iter().skip(1).try_for_each(|_| parser.deepen()))?;
        Ok(binders.into_iter().flatten().collect())
    }

    fn angled<T>(&mut self, wanted: Wanted, element: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.expect("<")?;
        if self.peek().text() == ">" {
            return Err(self.expected(wanted));
        }
        self.list_until(">", element)
    }

    pub(in crate::syntax) fn binder(&mut self) -> Parse<Binder> {
        let name = self.name()?;
        let start = self.position;
        let bound = if self.eat("<") {
            self.expect(":")?;
            Some(self.ty()?)
        } else if self.at(":") {
            self.refuse_next(Slip::ColonBound);
            self.quietly(Self::ty)?;
            while self.eat("+") {
                self.quietly(Self::ty)?;
            }
            Some(self.error_type(start))
        } else {
            None
        };
        Ok(Binder { name, bound })
    }

    /// `for<X, Y> body`, of a type or a term, as one node for each binder.
    pub(super) fn quantified<T>(
        &mut self,
        body: impl FnOnce(&mut Self) -> Parse<T>,
        node: impl Fn(Box<Binder>, Box<T>, Span) -> T,
    ) -> Parse<T> {
        let start = self.skip().first;
        let binders = self.angled(Wanted::Name, Self::binder)?;
        let mut tree = body(self)?;
        for (index, binder) in binders.into_iter().enumerate().rev() {
            if index > 0 {
                self.deepen()?;
            }
            let first = if index == 0 { start } else { binder.name.span.first };
            tree = node(Box::new(binder), Box::new(tree), self.since(first));
        }
        Ok(tree)
    }
}
