//! Brackets, and the lists in them.

use proc_macro2::Delimiter;

use super::attribute::Target;
use super::{Parse, Parser, Reported};
use crate::collections::PushAll;
use crate::syntax::ast::Attributes;
use crate::syntax::errors::Expected;
use crate::syntax::token::Token;

impl Parser<'_> {
    /// Parses all that is left of the group or the section.
    pub(in crate::syntax) fn whole<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let parsed = parse(self)?;
        if self.at_end() { Ok(parsed) } else { Err(self.expected(Expected::End)) }
    }

    /// Parses the inside of the group that is next. Whatever happens, the cursor ends after the group.
    pub(super) fn inside<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let after = self.tokens.after(self.position);
        self.position += 1;
        let result = self.with_header(false, |parser| parser.whole(parse));
        self.position = after;
        result
    }

    pub(super) fn expect_open(&mut self, delimiter: Delimiter) -> Parse<()> {
        match delimiter {
            _ if self.at_open(delimiter) => Ok(()),
            Delimiter::Brace => Err(self.expected(Expected::Token("{"))),
            _ => Err(self.expected(Expected::Token("("))),
        }
    }

    /// Parses the group that is next as a list with commas.
    pub(super) fn list<T>(&mut self, mut element: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.list_of(&mut element)
    }

    /// Compiled once for each type of element, and not for each caller.
    fn list_of<T>(&mut self, element: &mut dyn FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.inside(|parser| parser.rest_of_list(Vec::new(), element))
    }

    /// As [`Self::list`], for elements that take attributes. Those that a `cfg` turns off are left out.
    pub(super) fn attributed_list<T>(
        &mut self,
        target: Target,
        mut element: impl FnMut(&mut Self, Attributes) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut kept = Vec::new();
        self.list(|parser| parser.attributed(|_| target, &mut element).map(|parsed| kept.push_all(parsed)))?;
        Ok(kept)
    }

    /// Parses a list with commas up to the end of its group. The cursor is after the last of `elements`.
    pub(super) fn rest_of_list<T>(
        &mut self,
        mut elements: Vec<T>,
        mut element: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        while !self.at_end() {
            if !elements.is_empty() && !self.eat(",") {
                return Err(self.expected_comma());
            }
            if !self.at_end() {
                elements.push(element(self)?);
            }
        }
        Ok(elements)
    }

    pub(super) fn expected_comma(&mut self) -> Reported {
        let close = match self.tokens.get(self.end_of_group()) {
            Token::Close(Delimiter::Brace) => "}",
            Token::Close(Delimiter::Bracket) => "]",
            _ => ")",
        };
        self.expected(Expected::CommaOr(close))
    }

    /// Parses a list with commas, and the character that ends it: `>` or `|`.
    pub(super) fn list_until<T>(
        &mut self,
        close: &'static str,
        mut element: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Vec<T>> {
        let mut elements = Vec::new();
        while !self.eat_character(close) {
            if !elements.is_empty() && !self.eat(",") {
                return Err(self.expected(Expected::CommaOr(close)));
            }
            if !elements.is_empty() && self.eat_character(close) {
                break;
            }
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    /// Parses the parentheses that are next.
    pub(super) fn parenthesized<T>(
        &mut self,
        mut element: impl FnMut(&mut Self) -> Parse<T>,
    ) -> Parse<Parenthesized<T>> {
        self.inside(|parser| {
            if parser.at_end() {
                return Ok(Parenthesized::Tuple(Vec::new()));
            }
            let first = element(parser)?;
            if parser.at_end() {
                return Ok(Parenthesized::One(first));
            }
            parser.rest_of_list(vec![first], element).map(Parenthesized::Tuple)
        })
    }
}

pub(super) enum Parenthesized<T> {
    /// `(a)`
    One(T),
    /// `()`, `(a,)`, `(a, b)`
    Tuple(Vec<T>),
}
