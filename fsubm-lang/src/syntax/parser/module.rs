//! Modules and imports.

use std::mem;

use proc_macro2::Delimiter;

use super::attribute::Target;
use super::{Parse, Parser};
use crate::collections::PushAll;
use crate::span::{RustCode, Span};
use crate::syntax::ast::{Attributes, Forwarded, Import, Imports, Item, ItemKind, Module, Use};
use crate::syntax::errors;
use crate::syntax::token::Token;

impl Parser<'_> {
    /// Whether a `mod` is next, after any attributes and visibility.
    pub(in crate::syntax) fn at_module(&self) -> bool {
        let mut tokens = self.siblings(self.position).map(|(_, token)| token);
        let keyword = tokens
            .find(|token| !matches!(token, Token::Symbol("#" | "!") | Token::Keyword("pub") | Token::Open { .. }));
        matches!(keyword, Some(Token::Keyword("mod"))) && !matches!(self.peek(), Token::Open { .. })
    }

    pub(in crate::syntax) fn modules(&mut self) -> Vec<Module> {
        let mut modules = Vec::new();
        while !self.at_end() {
            let start = self.position;
            if self.eat(";") {
                continue;
            }
            if !self.at_module() {
                self.refuse_next(errors::BESIDE_MODULE);
            } else if let Ok(module) = self.attributed(|_| Target::Declaration, Self::module) {
                let (allowed, span) = (mem::take(&mut self.allowed), self.since(start));
                modules.push_all(module.map(|module| Module { allowed, span, ..module }));
                continue;
            }
            self.skip_until(|parser| (parser.at("#") || parser.at("pub") || parser.at("mod")) && parser.at_module());
        }
        modules
    }

    fn module(&mut self, mut attributes: Attributes) -> Parse<Module> {
        let visibility = self.visibility();
        self.expect("mod")?;
        let name = self.name()?;
        self.expect_open(Delimiter::Brace)?;
        let inner_docs = self.tokens.inner_docs.get(&self.position).into_iter().flatten();
        attributes.forwarded.push_all(inner_docs.cloned().map(Forwarded::Doc));
        let items = self.inside(|parser| {
            attributes.forwarded.push_all(parser.inner_attributes(Target::Declaration).forwarded);
            Ok(parser.module_items())
        })?;
        Ok(Module { attributes, visibility, span: name.span, name, items, allowed: Default::default() })
    }

    pub(in crate::syntax) fn signatures(&mut self) -> Vec<Item> {
        self.bodies_optional = true;
        self.module_items()
    }

    fn module_items(&mut self) -> Vec<Item> {
        let mut items = self.items(errors::STATEMENT_IN_MODULE);
        items.append(&mut self.items);
        items
    }

    /// `use path::names;`
    pub(super) fn import(&mut self) -> Parse<ItemKind> {
        self.skip();
        if self.at_standard_library() {
            return self.standard_import();
        }
        if self.at_own_enum() {
            return self.variant_import();
        }
        let start = self.position;
        self.eat("::");
        let mut last = None;
        while let (Token::Name(_) | Token::Keyword("crate" | "self" | "super"), Token::Symbol("::")) =
            (self.peek(), self.second())
        {
            last = Some(self.skip().last);
            self.skip();
        }
        let Some(last) = last else { return Err(self.report(self.next_span(), errors::USE_PATH)) };
        let path = RustCode(Span { first: start, last });
        let imports = if self.eat("*") {
            Imports::All
        } else if self.at_open(Delimiter::Brace) {
            Imports::Named(self.list(Self::imported_name)?)
        } else {
            Imports::Named(vec![self.imported_name()?])
        };
        self.semicolon()?;
        Ok(ItemKind::Use(Use { path, imports }))
    }

    fn imported_name(&mut self) -> Parse<Import> {
        if self.at("self") || self.at("*") || matches!(self.second(), Token::Symbol("::")) {
            return Err(self.refuse_next(errors::USE_PATH));
        }
        Ok(Import { name: self.name()?, rename: self.eat("as").then(|| self.name()).transpose()? })
    }
}
