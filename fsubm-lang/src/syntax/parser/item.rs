//! What all items share, and constants and `impl` blocks.

use proc_macro2::Delimiter;

use super::attribute::Target;
use super::{Parse, Parser};
use crate::collections::{CollectVec, PushAll};
use crate::name::Ident;
use crate::span::{RustCode, Span};
use crate::syntax::ast::{Attributes, Impl, Item, ItemKind, Visibility};
use crate::syntax::errors::{self, Expected, SyntaxError};
use crate::syntax::token::Token;

const ITEM_KEYWORDS: [&str; 11] =
    ["pub", "type", "enum", "const", "use", "extern", "mod", "struct", "trait", "static", "impl"];

impl Parser<'_> {
    pub(super) fn at_item(&self) -> bool {
        match (self.peek(), self.second()) {
            (Token::Keyword("fn"), next) => matches!(next, Token::Name(_) | Token::Keyword(_)),
            (Token::Keyword("unsafe" | "async"), next) => matches!(next, Token::Keyword("fn")),
            (Token::Name(name), Token::Symbol("!")) => &**name == "macro_rules",
            (Token::Keyword(keyword), _) => {
                let is_type =
                    *keyword == "impl" && matches!(self.tokens.get(self.position.wrapping_sub(1)).text(), ":" | ">");
                ITEM_KEYWORDS.contains(keyword) && !is_type && !self.at_reserved_name()
            }
            _ => false,
        }
    }

    /// Whether the item or the statement that is next is a struct, an enum, another item, or no item.
    pub(super) fn target(&self) -> Target {
        let mut tokens = self.siblings(self.position).map(|(_, token)| token).take(3);
        match tokens.find(|token| !matches!(token, Token::Keyword("pub") | Token::Open { .. })) {
            _ if !self.at_item() => Target::Statement,
            Some(Token::Keyword("struct")) => Target::Struct,
            Some(Token::Keyword("enum")) => Target::Enum { is_public: self.at("pub") },
            _ => Target::Declaration,
        }
    }

    /// The items up to the end of the group. Anything else there gets `error`.
    pub(super) fn items(&mut self, error: SyntaxError) -> Vec<Item> {
        let mut items = Vec::new();
        while !self.at_end() {
            let start = self.position;
            if self.eat(";") {
                continue;
            }
            let item = self.attributed(Self::target, |parser, attributes| match parser.at_item() {
                true => parser.item(start, attributes),
                false if parser.at_end() => Err(parser.expected(Expected::Item)),
                false => Err(parser.refuse_next(error.clone())),
            });
            match item {
                Ok(item) => items.push_all(item),
                Err(_) => self.skip_statement(start),
            }
        }
        items
    }

    pub(super) fn visibility(&mut self) -> Visibility {
        let start = self.position;
        if !self.eat("pub") {
            Visibility::Private
        } else if self.at_open(Delimiter::Parenthesis) {
            let inside = self.siblings(self.position + 1).map(|(_, token)| token.text()).collect_vec();
            if !matches!(inside[..], ["crate" | "super" | "self"] | ["in", _, ..]) {
                self.refuse_next(errors::RESTRICTION);
                return Visibility::Public;
            }
            self.skip();
            Visibility::Restricted(RustCode(self.since(start)))
        } else {
            Visibility::Public
        }
    }

    /// The item after its attributes, which began at `outer_start`. It fails only if it is too broken to have a name.
    pub(super) fn item(&mut self, outer_start: u32, attributes: Attributes) -> Parse<Item> {
        let first = self.position;
        let visibility = self.visibility();
        let start = self.position;
        if self.at("impl") && visibility != Visibility::Private {
            self.report(self.since(first), errors::IMPL_VISIBILITY);
        }
        let kind = self.item_kind(&attributes)?;
        Ok(Item { attributes, visibility, kind, span: self.since(start), outer_span: self.since(outer_start) })
    }

    fn item_kind(&mut self, attributes: &Attributes) -> Parse<ItemKind> {
        if matches!((self.peek(), self.second()), (Token::Keyword("const" | "unsafe" | "async"), Token::Keyword("fn")))
        {
            self.refuse_next(errors::QUALIFIER);
        }
        match (self.peek(), self.second()) {
            (Token::Keyword("extern"), Token::Keyword("type")) => self.extern_type(),
            (Token::Keyword("fn" | "extern"), _) => self.function(),
            (Token::Keyword("type"), _) => self.alias(),
            (Token::Keyword("struct"), _) => self.with_self(Self::structure),
            (Token::Keyword("enum"), _) => self.with_self(|parser| parser.enumeration(attributes.owned.is_some())),
            (Token::Keyword("impl"), _) => self.nested(Self::implementation),
            (Token::Keyword("const"), _) => self.constant(),
            (Token::Keyword("use"), _) => self.import(),
            (Token::Keyword("static"), _) => self.static_item(),
            (Token::Keyword("trait"), _) => self.trait_item(),
            (Token::Keyword("mod"), _) => Ok(self.refuse_braced_item(errors::MISPLACED_MODULE)),
            (Token::Name(name), _) if &**name == "macro_rules" => Ok(self.refuse_braced_item(errors::MACRO_DEFINITION)),
            _ => Err(self.expected(Expected::Item)),
        }
    }

    /// Takes an item's last keyword and its name, and parses the rest. If that fails, `skip` steps over what is left of
    /// the item that began at the position it is given, and the name is declared all the same.
    pub(super) fn named_item(
        &mut self,
        rest: impl FnOnce(&mut Self, Ident) -> Parse<ItemKind>,
        skip: fn(&mut Self, u32),
    ) -> Parse<ItemKind> {
        let start = self.skip().first;
        let name = self.name()?;
        Ok(rest(self, name.clone()).unwrap_or_else(|_| {
            skip(self, start);
            ItemKind::Error { names: vec![name] }
        }))
    }

    pub(super) fn constant(&mut self) -> Parse<ItemKind> {
        let rest = |parser: &mut Self, name: Ident| {
            let ty = parser.annotation()?.ok_or_else(|| parser.report(name.span, errors::UNTYPED_CONSTANT))?;
            parser.expect("=")?;
            let value = parser.expression()?;
            parser.semicolon()?;
            Ok(ItemKind::Const { name, ty, value })
        };
        self.named_item(rest, Self::skip_statement)
    }

    fn implementation(&mut self) -> Parse<ItemKind> {
        self.skip();
        let mut binders = self.item_binders()?;
        if let Some(skipped) = self.implemented_trait() {
            return Ok(skipped);
        }
        let owner = self.ty()?;
        self.where_clause(&mut binders)?;
        self.expect_open(Delimiter::Brace)?;
        let items = self.with_self(|parser| parser.inside(|parser| Ok(parser.items(errors::ITEM_IN_IMPL))));
        let items = items?.into_iter().filter_map(|item| self.value_item(item, errors::ITEM_IN_IMPL)).collect_vec();
        Ok(ItemKind::Impl(Impl { binders, owner, items }))
    }

    /// Gives back a function or a constant. Any other item gets `error`, and moves to the top level as that advises.
    pub(super) fn value_item(&mut self, item: Item, error: SyntaxError) -> Option<Item> {
        match item.kind {
            ItemKind::Function(_) | ItemKind::Const { .. } | ItemKind::Error { .. } => Some(item),
            ItemKind::Alias { .. }
            | ItemKind::Struct { .. }
            | ItemKind::Enum { .. }
            | ItemKind::ExternType { .. }
            | ItemKind::Impl(_)
            | ItemKind::Use(_) => {
                self.report(Span::at(item.span.first), error);
                self.items.push(item);
                None
            }
        }
    }
}
