//! Traits, statics and other items of Rust's.

use proc_macro2::Delimiter;

use super::bounds::is_standard_trait;
use crate::collections::CollectVec;
use crate::name::Name;
use crate::syntax::ast::ItemKind;
use crate::syntax::errors::{self, SyntaxError};
use crate::syntax::parser::{Parse, Parser, Reported};
use crate::syntax::token::Token;

impl Parser<'_> {
    pub(in crate::syntax::parser) fn static_item(&mut self) -> Parse<ItemKind> {
        if !matches!(self.second(), Token::Keyword("mut")) {
            self.report(self.next_span(), errors::STATIC);
            return self.constant();
        }
        let keywords = self.skip().to(self.next_span());
        self.named_item(|parser, _| Err(parser.report(keywords, errors::MUTABLE_STATIC)), Self::skip_statement)
    }

    pub(in crate::syntax::parser) fn trait_item(&mut self) -> Parse<ItemKind> {
        self.report(self.next_span(), errors::TRAIT);
        self.named_item(|_, _| Err(Reported), |parser, _| parser.skip_refused_body())
    }

    pub(in crate::syntax::parser) fn refuse_braced_item(&mut self, error: SyntaxError) -> ItemKind {
        self.refuse_next(error);
        self.skip_refused_body();
        ItemKind::Error { names: Vec::new() }
    }

    /// Reports and takes the `Trait for` of an `impl`, if it is there. The functions of the program's own trait then
    /// count as methods. Those of a standard trait use more that is missing, such as `Formatter`, so this steps over
    /// them, and gives the item that is left.
    pub(in crate::syntax::parser) fn implemented_trait(&mut self) -> Option<ItemKind> {
        let start = self.position;
        let header = self.siblings(start).take_while(|(_, token)| !matches!(token.text(), "{" | ";"));
        let header = header.collect_vec();
        let (keyword, _) = header.iter().skip(1).find(|(_, token)| matches!(token, Token::Keyword("for")))?;
        let path = header.iter().map(|(_, token)| token.text()).take_while(|text| !matches!(*text, "<" | "for"));
        let name = path.last().unwrap_or_default();
        self.position = keyword + 1;
        self.report(self.since(start), errors::trait_impl(name));
        // These traits give a type a method that their `impl` does not hold.
        let implied = match name {
            "Display" => Some("to_string"),
            "From" => Some("into"),
            _ => None,
        };
        self.refused_methods.extend(implied.map(Name::from));
        is_standard_trait(name).then(|| {
            self.skip_refused_body();
            ItemKind::Error { names: Vec::new() }
        })
    }

    /// Steps past the braces or the `;` that end an item, and notes the functions in them.
    fn skip_refused_body(&mut self) {
        self.skip_until(|parser| parser.at(";") || parser.at_open(Delimiter::Brace));
        if self.at_open(Delimiter::Brace) {
            for (position, token) in self.siblings(self.position + 1) {
                if let (Token::Keyword("fn"), Token::Name(method)) = (token, self.tokens.get(position + 1)) {
                    self.refused_methods.insert(method.clone());
                }
            }
        }
        self.skip();
    }
}
