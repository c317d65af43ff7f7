//! Modules and items.

use std::mem;

use proc_macro2::Delimiter;

use super::{Parse, Parser, Reported};
use crate::name::Ident;
use crate::span::{RustCode, Span};
use crate::syntax::ast::{
    ExprKind, Function, FunctionBody, Import, Imports, Item, ItemKind, Module, Parameter, Type, Use, Variant,
    Visibility,
};
use crate::syntax::mistake::{Slip, Wanted};
use crate::syntax::token::Token;

impl Parser<'_> {
    /// Whether a `mod` is next, after any attributes and visibility.
    pub(in crate::syntax) fn at_module(&self) -> bool {
        let mut tokens = self.siblings(self.position).map(|(_, token)| token);
        let keyword =
            tokens.find(|token| !matches!(token, Token::Symbol("#") | Token::Keyword("pub") | Token::Open { .. }));
        matches!(keyword, Some(Token::Keyword("mod"))) && !matches!(self.peek(), Token::Open { .. })
    }

    pub(in crate::syntax) fn modules(&mut self) -> Vec<Module> {
        let mut modules = Vec::new();
        while !self.at_end() {
            if self.eat(";") || self.refuse_attribute() {
                continue;
            }
            if !self.at_module() {
                self.refuse_next(Slip::BesideModule);
            } else if let Ok(module) = self.module() {
                modules.push(module);
                continue;
            }
            self.skip_until(|parser| (parser.at("pub") || parser.at("mod")) && parser.at_module());
        }
        modules
    }

    fn module(&mut self) -> Parse<Module> {
        let mut docs = self.docs();
        let visibility = self.visibility();
        self.expect("mod")?;
        let name = self.name()?;
        self.expect_open(Delimiter::Brace)?;
        docs.extend(self.tokens.inner_docs.get(&self.position).into_iter().flatten().cloned());
        let items = self.inside(|parser| Ok(parser.module_items()))?;
        Ok(Module { docs, visibility, name, items })
    }

    pub(in crate::syntax) fn signatures(&mut self) -> Vec<Item> {
        self.bodies_optional = true;
        self.module_items()
    }

    fn module_items(&mut self) -> Vec<Item> {
        while !self.at_end() {
            let start = self.position;
            if self.at_item() {
                let item = self.item();
                self.items.extend(item);
            } else if !self.eat(";") && !self.refuse_attribute() {
                self.refuse_next(Slip::StatementInModule);
                self.skip_statement(start);
            }
        }
        mem::take(&mut self.items)
    }

    pub(super) fn at_item(&self) -> bool {
        match (self.peek(), self.second()) {
            (Token::Keyword("fn"), next) => matches!(next, Token::Name(_) | Token::Keyword(_)),
            (Token::Keyword("unsafe" | "async"), next) => matches!(next, Token::Keyword("fn")),
            (Token::Name(name), Token::Symbol("!")) => &**name == "macro_rules",
            (Token::Keyword(keyword), _) => {
                let keywords =
                    ["pub", "type", "enum", "const", "use", "extern", "mod", "struct", "trait", "static", "impl"];
                let is_type =
                    *keyword == "impl" && matches!(self.tokens.get(self.position.wrapping_sub(1)).text(), ":" | ">");
                keywords.contains(keyword) && !is_type && !self.at_reserved_name()
            }
            _ => false,
        }
    }

    /// Reports and steps over an attribute, if one is next.
    pub(super) fn refuse_attribute(&mut self) -> bool {
        let start = self.position;
        if !self.eat("#") {
            return false;
        }
        self.eat("!");
        if self.at_open(Delimiter::Bracket) {
            self.skip();
        }
        self.report(self.since(start), Slip::Attribute);
        true
    }

    fn docs(&self) -> Vec<String> {
        self.tokens.outer_docs.get(&self.position).cloned().unwrap_or_default()
    }

    fn visibility(&mut self) -> Visibility {
        let start = self.position;
        if !self.eat("pub") {
            Visibility::Private
        } else if self.at_open(Delimiter::Parenthesis) {
            let inside: Vec<&str> = self.siblings(self.position + 1).map(|(_, token)| token.text()).collect();
            if !matches!(inside[..], ["crate" | "super" | "self"] | ["in", _, ..]) {
                self.refuse_next(Slip::Restriction);
                return Visibility::Public;
            }
            self.skip();
            Visibility::Restricted(RustCode(self.since(start)))
        } else {
            Visibility::Public
        }
    }

    /// The item that is next, unless it is too broken to have a name.
    pub(super) fn item(&mut self) -> Option<Item> {
        let first = self.position;
        let docs = self.docs();
        let visibility = self.visibility();
        let start = self.position;
        let kind = self.item_kind().map_err(|_| self.skip_statement(first)).ok()??;
        Some(Item { docs, visibility, kind, span: self.since(start) })
    }

    fn item_kind(&mut self) -> Parse<Option<ItemKind>> {
        if matches!((self.peek(), self.second()), (Token::Keyword("const" | "unsafe" | "async"), Token::Keyword("fn")))
        {
            self.refuse_next(Slip::Qualifier);
        }
        let keyword = match self.peek() {
            Token::Name(name) if &**name == "macro_rules" => return Ok(self.refuse_braced_item(Slip::MacroDefinition)),
            Token::Keyword("mod") => return Ok(self.refuse_braced_item(Slip::MisplacedModule)),
            Token::Keyword("impl") => return Ok(self.refuse_braced_item(Slip::Impl)),
            Token::Keyword("trait") => return Ok(self.refuse_braced_item(Slip::Trait)),
            Token::Keyword("use") => return self.import().map(|import| Some(ItemKind::Use(import))),
            Token::Keyword(keyword @ ("fn" | "extern" | "type" | "enum" | "const" | "struct" | "static")) => *keyword,
            _ => return Err(self.expected(Wanted::Item)),
        };
        let start = self.position;
        let span = self.skip();
        if keyword == "extern" && !self.eat("fn") {
            return Err(self.report(span, Slip::ExternBody));
        } else if keyword == "struct" {
            self.report(span, Slip::Struct);
        } else if keyword == "static" {
            self.report(span, Slip::Static);
            self.eat("mut");
        }
        let name = self.name()?;
        Ok(Some(match keyword {
            "fn" | "extern" => self.function(name.clone(), keyword == "extern").unwrap_or_else(|_| {
                self.skip_function(start);
                self.broken_value(start, name)
            }),
            "const" | "static" => self.constant(name.clone()).unwrap_or_else(|_| {
                self.skip_statement(start);
                self.broken_value(start, name)
            }),
            _ => self.type_item(start, keyword, name),
        }))
    }

    /// Refuses an item that ends in braces or `;`. The functions in it count as refused too.
    fn refuse_braced_item(&mut self, slip: Slip) -> Option<ItemKind> {
        let start = self.position;
        self.refuse_next(slip);
        let name = match (slip, self.peek()) {
            (Slip::Trait, Token::Name(name)) => Some(self.tokens.ident(name.clone(), self.position)),
            _ => None,
        };
        self.skip_until(|parser| parser.at(";") || parser.at_open(Delimiter::Brace));
        if self.at_open(Delimiter::Brace) {
            for (position, token) in self.siblings(self.position + 1) {
                if let (Token::Keyword("fn"), Token::Name(method)) = (token, self.tokens.get(position + 1)) {
                    self.refused_methods.insert(method.clone());
                }
            }
        }
        self.skip();
        name.map(|name| ItemKind::Alias { name, parameters: Vec::new(), body: self.error_type(start) })
    }

    /// Stands for a `fn` or a `const` whose type is not known.
    fn broken_value(&self, start: u32, name: Ident) -> ItemKind {
        ItemKind::Const { name, ty: self.error_type(start), value: self.expr_since(start, ExprKind::Error) }
    }

    fn constant(&mut self, name: Ident) -> Parse<ItemKind> {
        let ty = self.annotation()?.ok_or_else(|| self.report(name.span, Slip::UntypedConstant))?;
        self.expect("=")?;
        let value = self.expression()?;
        self.semicolon()?;
        Ok(ItemKind::Const { name, ty, value })
    }

    /// A `type`, an `enum` or a `struct`, after its name. A broken one is an alias of the error type.
    fn type_item(&mut self, start: u32, keyword: &str, name: Ident) -> ItemKind {
        let (parameters, body) = match self.item_binders() {
            Err(reported) => (Vec::new(), Err(reported)),
            Ok(parameters) if keyword == "enum" => match self.variants() {
                Ok(variants) => return ItemKind::Enum { name, parameters, variants },
                Err(reported) => (parameters, Err(reported)),
            },
            Ok(parameters) if keyword == "struct" => (parameters, Err(Reported)),
            Ok(parameters) => (parameters, self.alias_body()),
        };
        let body = body.unwrap_or_else(|_| {
            if keyword == "type" {
                self.skip_statement(start);
            } else if !matches!(self.tokens.get(self.position - 1), Token::Close(Delimiter::Brace)) {
                self.skip_until(|parser| parser.at(";") || parser.at_open(Delimiter::Brace) || parser.at_item());
                if !self.at_item() {
                    self.skip();
                }
            }
            self.error_type(start)
        });
        ItemKind::Alias { name, parameters, body }
    }

    fn alias_body(&mut self) -> Parse<Type> {
        self.expect("=")?;
        let body = self.ty()?;
        self.semicolon()?;
        Ok(body)
    }

    fn variants(&mut self) -> Parse<Vec<Variant>> {
        self.expect_open(Delimiter::Brace)?;
        self.list(|parser| {
            let docs = parser.docs();
            while parser.refuse_attribute() {}
            let name = parser.name()?;
            let start = parser.position;
            let payload = if parser.at_open(Delimiter::Brace) {
                parser.refuse_next(Slip::RecordVariant);
                vec![parser.error_type(start)]
            } else if parser.at_open(Delimiter::Parenthesis) {
                parser.list(Self::ty)?
            } else {
                Vec::new()
            };
            if parser.at("=") {
                parser.refuse_next(Slip::Discriminant);
                parser.skip_until(|parser| parser.at(","));
            }
            Ok(Variant { docs, name, payload })
        })
    }

    fn function(&mut self, name: Ident, is_extern: bool) -> Parse<ItemKind> {
        let binders = self.item_binders()?;
        self.expect_open(Delimiter::Parenthesis)?;
        let parameters = self.list(Self::typed_parameter)?;
        let result = self.result_type()?;
        if self.at("where") {
            return Err(self.refuse_next(Slip::Where));
        }
        let body = if self.bodies_optional && self.eat(";") {
            FunctionBody::Omitted
        } else if is_extern {
            if !self.eat("=") {
                return Err(self.report(self.next_span(), Slip::ExternBody));
            }
            let code = self.rust_code(|parser| parser.at(";"))?;
            self.semicolon()?;
            FunctionBody::Extern(code)
        } else {
            FunctionBody::Code(self.body()?)
        };
        Ok(ItemKind::Function(Function { name, binders, parameters, result, body }))
    }

    fn typed_parameter(&mut self) -> Parse<Parameter> {
        let start = self.position;
        let mut words = self.siblings(start).map(|(_, token)| token.text());
        if words.find(|word| !matches!(*word, "&" | "mut")) == Some("self") {
            self.skip_until(|parser| parser.at(","));
            return Err(self.report(self.since(start), Slip::SelfValue));
        }
        let mut parameter = self.parameter()?;
        if parameter.ty.is_none() {
            if !self.at(",") && !self.at_end() {
                return Err(self.expected(Wanted::Token(":")));
            }
            self.report(parameter.pattern.span, Slip::UntypedParameter);
            parameter.ty = Some(self.error_type(start));
        }
        Ok(parameter)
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

    fn import(&mut self) -> Parse<Use> {
        self.skip();
        let start = self.position;
        self.eat("::");
        let mut last = None;
        while let (Token::Name(_) | Token::Keyword("crate" | "self" | "super"), Token::Symbol("::")) =
            (self.peek(), self.second())
        {
            last = Some(self.skip().last);
            self.skip();
        }
        let Some(last) = last else { return Err(self.report(self.next_span(), Slip::UsePath)) };
        let path = RustCode(Span { first: start, last });
        let imports = if self.eat("*") {
            Imports::All
        } else if self.at_open(Delimiter::Brace) {
            Imports::Named(self.list(Self::imported_name)?)
        } else {
            Imports::Named(vec![self.imported_name()?])
        };
        self.semicolon()?;
        Ok(Use { path, imports })
    }

    fn imported_name(&mut self) -> Parse<Import> {
        if self.at("self") || self.at("*") || matches!(self.second(), Token::Symbol("::")) {
            return Err(self.refuse_next(Slip::UsePath));
        }
        Ok(Import { name: self.name()?, rename: self.eat("as").then(|| self.name()).transpose()? })
    }
}
