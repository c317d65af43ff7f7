//! The items that declare types: `type`, `struct`, `enum` and `extern type`.

use proc_macro2::Delimiter;

use super::attribute::{Target, known_trait};
use super::{Parse, Parser};
use crate::collections::PushAll;
use crate::name::Ident;
use crate::syntax::ast::{
    Attributes, Field, ItemKind, Payload, PositionalField, Trait, TraitName, Type, TypeKind, Variant, Visibility,
};
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(super) fn alias(&mut self) -> Parse<ItemKind> {
        let rest = |parser: &mut Self, name| {
            let parameters = parser.item_binders()?;
            parser.expect("=")?;
            let body = parser.ty()?;
            parser.semicolon()?;
            Ok(ItemKind::Alias { name, parameters, body })
        };
        self.named_item(rest, Self::skip_statement)
    }

    pub(super) fn structure(&mut self) -> Parse<ItemKind> {
        let rest = |parser: &mut Self, name| {
            let mut parameters = parser.item_binders()?;
            if parser.at_open(Delimiter::Parenthesis) {
                return Err(parser.refuse_next(errors::TUPLE_STRUCT));
            }
            parser.where_clause(&mut parameters)?;
            let fields =
                if parser.eat(";") { Vec::new() } else { parser.fields(Target::Declaration, Self::visibility)? };
            Ok(ItemKind::Struct { name, parameters, fields })
        };
        self.named_item(rest, Self::skip_braced_item)
    }

    /// `{ a: A, b: B }`. A broken field gets the error type and the others stay, since a field is often half typed.
    pub(super) fn fields(&mut self, target: Target, visibility: fn(&mut Self) -> Visibility) -> Parse<Vec<Field>> {
        self.expect_open(Delimiter::Brace)?;
        self.inside(|parser| {
            let mut fields = Vec::new();
            while !parser.at_end() {
                let (start, reported) = (parser.position, parser.diagnostics.len());
                let field = parser
                    .attributed(|_| target, |parser, attributes| parser.field_declaration(attributes, visibility));
                fields.push_all(field.ok().flatten());
                if parser.at_end() || parser.eat(",") {
                    continue;
                }
                if parser.diagnostics.len() == reported {
                    parser.expected_comma();
                }
                parser.skip_until(|parser| parser.at(",") || parser.position > start && parser.at_field_declaration());
                parser.eat(",");
            }
            Ok(fields)
        })
    }

    fn field_declaration(&mut self, attributes: Attributes, visibility: fn(&mut Self) -> Visibility) -> Parse<Field> {
        let visibility =
            if matches!(self.second(), Token::Symbol(":")) { Visibility::Private } else { visibility(self) };
        let label = self.name()?;
        let ty = self.expect(":").and_then(|()| self.ty()).unwrap_or(Type { kind: TypeKind::Error, span: label.span });
        Ok(Field { attributes, visibility, label, ty })
    }

    fn at_field_declaration(&self) -> bool {
        self.at("pub") || self.at("#") || matches!((self.peek(), self.second()), (Token::Name(_), Token::Symbol(":")))
    }

    /// Reports a visibility on a field that can have none.
    pub(super) fn no_visibility(&mut self) -> Visibility {
        if self.at("pub") {
            self.report(self.next_span(), errors::FIELD_VISIBILITY);
            self.visibility();
        }
        Visibility::Private
    }

    pub(super) fn enumeration(&mut self, is_owned: bool) -> Parse<ItemKind> {
        let target = Target::InEnum { is_owned };
        let rest = |parser: &mut Self, name| {
            let mut parameters = parser.item_binders()?;
            parser.where_clause(&mut parameters)?;
            parser.expect_open(Delimiter::Brace)?;
            let variants = parser.attributed_list(target, |parser, attributes| parser.variant(attributes, target))?;
            Ok(ItemKind::Enum { name, parameters, variants })
        };
        self.named_item(rest, Self::skip_braced_item)
    }

    fn variant(&mut self, attributes: Attributes, target: Target) -> Parse<Variant> {
        let name = self.name()?;
        let payload = if self.at_open(Delimiter::Brace) {
            Payload::Named(self.fields(target, Self::no_visibility)?)
        } else if self.at_open(Delimiter::Parenthesis) {
            Payload::Positional(self.attributed_list(target, |parser, attributes| {
                parser.no_visibility();
                Ok(PositionalField { attributes, ty: parser.ty()? })
            })?)
        } else {
            Payload::Positional(Vec::new())
        };
        if self.at("=") {
            self.refuse_next(errors::DISCRIMINANT);
            self.skip_until(|parser| parser.at(","));
        }
        Ok(Variant { attributes, name, payload })
    }

    pub(super) fn extern_type(&mut self) -> Parse<ItemKind> {
        self.skip();
        self.named_item(Self::rest_of_extern_type, Self::skip_statement)
    }

    fn rest_of_extern_type(&mut self, name: Ident) -> Parse<ItemKind> {
        if self.at("<") {
            return Err(self.refuse_next(errors::EXTERN_TYPE_PARAMETERS));
        }
        let traits = if self.eat(":") { self.extern_traits()? } else { Vec::new() };
        let rust = if self.eat("=") {
            Some(self.rust_code(Expected::RustType, |parser| parser.at(";") || parser.at_declaration_after_type())?)
        } else if self.bodies_optional {
            None
        } else {
            return Err(self.report(name.span, errors::EXTERN_TYPE_BODY));
        };
        self.semicolon()?;
        Ok(ItemKind::ExternType { name, traits, rust })
    }

    /// Whether a keyword is next that no Rust type holds, so that the `;` before it must be missing.
    fn at_declaration_after_type(&self) -> bool {
        matches!(self.peek(), Token::Keyword("pub" | "struct" | "enum" | "impl" | "type" | "use" | "let"))
    }

    /// `Eq + Hash`
    fn extern_traits(&mut self) -> Parse<Vec<TraitName>> {
        use Trait::*;
        let mut traits = Vec::new();
        loop {
            let written = self.rust_path()?;
            match known_trait(&written.path) {
                Some(kind @ (PartialEq | Eq | Hash | Display | Serialize | Deserialize)) => {
                    traits.push(TraitName { kind, span: written.span });
                }
                Some(Debug | Clone | Copy | PartialOrd | Ord) | None => {
                    self.report(written.span, errors::extern_trait(&written.path));
                }
            }
            if !self.eat("+") || self.at("=") {
                return Ok(traits);
            }
        }
    }

    /// Steps past the braces or the `;` that end a broken item, unless the error was inside those braces.
    pub(super) fn skip_braced_item(&mut self, _start: u32) {
        if !matches!(self.tokens.get(self.position - 1), Token::Close(Delimiter::Brace)) {
            self.skip_until(|parser| parser.at(";") || parser.at_open(Delimiter::Brace) || parser.at_item());
            if !self.at_item() {
                self.skip();
            }
        }
    }
}
