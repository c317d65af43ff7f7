//! Functions, their parameters and their receivers.

use proc_macro2::Delimiter;

use super::{Parse, Parser};
use crate::collections::CollectVec;
use crate::name::Ident;
use crate::syntax::ast::{Function, FunctionBody, ItemKind, Parameter, Pattern, PatternKind, Receiver, ReceiverKind};
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(super) fn function(&mut self) -> Parse<ItemKind> {
        let keyword = self.next_span();
        let is_extern = self.eat("extern");
        if !self.at("fn") {
            return Err(self.report(keyword, errors::EXTERN_BODY));
        }
        let has_self = self.has_self;
        let function = self.named_item(|parser, name| parser.rest_of_function(name, is_extern), Self::skip_function);
        self.has_self = has_self;
        function
    }

    fn rest_of_function(&mut self, name: Ident, is_extern: bool) -> Parse<ItemKind> {
        let mut binders = self.item_binders()?;
        self.expect_open(Delimiter::Parenthesis)?;
        let (first, mut receiver) = (self.position + 1, None);
        let parameters = self.list(|parser| match parser.at_receiver() {
            true if parser.has_self && parser.position == first => {
                receiver = Some(parser.receiver()?);
                Ok(None)
            }
            true => parser.misplaced_receiver().map(Some),
            false => parser.typed_parameter().map(Some),
        })?;
        let parameters = parameters.into_iter().flatten().collect_vec();
        let result = self.result_type()?;
        self.where_clause(&mut binders)?;
        let body = if self.bodies_optional && self.eat(";") {
            FunctionBody::Omitted
        } else if is_extern {
            if !self.eat("=") {
                return Err(self.report(self.next_span(), errors::EXTERN_BODY));
            }
            let code = self.rust_code(Expected::RustExpression, |parser| parser.at(";"))?;
            self.semicolon()?;
            FunctionBody::Extern(code)
        } else {
            FunctionBody::Code(self.body()?)
        };
        Ok(ItemKind::Function(Function { name, binders, receiver, parameters, result, body }))
    }

    /// Whether one of our receivers is next, or one of Rust's, of which `&'a mut self` is the longest.
    fn at_receiver(&self) -> bool {
        let mut tokens = self.siblings(self.position).map(|(_, token)| token).take(5);
        let end = tokens.find(|token| matches!(token, Token::Keyword("self") | Token::Symbol(":" | ",")));
        matches!(end, Some(Token::Keyword(_)))
    }

    fn receiver(&mut self) -> Parse<Receiver> {
        let start = self.position;
        let (kind, mut error) = if self.eat("readonly") {
            (ReceiverKind::Readonly, None)
        } else if self.eat("polyread") {
            (ReceiverKind::Polyread, None)
        } else if self.eat("mut") {
            (ReceiverKind::Mutable, Some(errors::MUT_SELF))
        } else if self.eat("&") {
            self.skip_lifetime();
            match self.eat("mut") {
                true => (ReceiverKind::Mutable, Some(errors::MUTABLE_RECEIVER)),
                false => (ReceiverKind::Readonly, Some(errors::SHARED_RECEIVER)),
            }
        } else {
            (ReceiverKind::Mutable, None)
        };
        if !self.at("self") {
            return Err(self.expected(Expected::Token("self")));
        }
        let name = self.word();
        if self.quietly(Self::annotation)?.is_some() {
            error = Some(errors::TYPED_RECEIVER);
        }
        let span = self.since(start);
        error.map(|error| self.report(span, error));
        Ok(Receiver { kind, name, span })
    }

    /// Makes `self` a parameter of the error type, so that its uses are no further errors.
    fn misplaced_receiver(&mut self) -> Parse<Parameter> {
        let Receiver { name, span, .. } = self.quietly(Self::receiver)?;
        self.report(span, errors::MISPLACED_RECEIVER);
        self.has_self = true;
        let pattern = Pattern { kind: PatternKind::Error { names: vec![name] }, span };
        Ok(Parameter { pattern, ty: Some(self.error_type(span.first)) })
    }

    fn typed_parameter(&mut self) -> Parse<Parameter> {
        let start = self.position;
        let mut parameter = self.parameter()?;
        if parameter.ty.is_none() {
            if !self.at(",") && !self.at_end() {
                return Err(self.expected(Expected::Token(":")));
            }
            self.report(parameter.pattern.span, errors::UNTYPED_PARAMETER);
            parameter.ty = Some(self.error_type(start));
        }
        Ok(parameter)
    }

    pub(super) fn parameter(&mut self) -> Parse<Parameter> {
        if self.at_annotation() {
            return self.annotated_parameter();
        }
        Ok(Parameter { pattern: self.single_pattern()?, ty: self.annotation()? })
    }

    /// Steps past the body of a function whose signature is broken: the first braces that are not part of a type.
    fn skip_function(&mut self, start: u32) {
        self.skip_until(|parser| {
            let in_type =
                matches!(parser.tokens.get(parser.position - 1).text(), ">" | ":" | "&" | "readonly" | "polyread")
                    && parser.at_record();
            parser.at_open(Delimiter::Brace) && !in_type || parser.at(";") || parser.at("let") || parser.at_item()
        });
        if self.at_open(Delimiter::Brace) {
            self.skip();
        } else {
            self.skip_statement(start);
        }
    }
}
