//! Looking at tokens, and taking them.

use proc_macro2::Delimiter;

use super::{Parse, Parser};
use crate::name::{Ident, Name};
use crate::span::Span;
use crate::syntax::ast::{Expr, ExprKind};
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

impl<'t> Parser<'t> {
    pub(super) fn peek(&self) -> &'t Token {
        self.tokens.get(self.position)
    }

    /// The token after the next name, symbol or group.
    pub(super) fn second(&self) -> &'t Token {
        self.tokens.get(self.tokens.after(self.position))
    }

    /// The names, symbols and groups from `position` to the end of its group, each with its own position.
    pub(super) fn siblings(&self, mut position: u32) -> impl Iterator<Item = (u32, &'t Token)> + use<'t> {
        let tokens = self.tokens;
        std::iter::from_fn(move || {
            let here = position;
            position = tokens.after(here);
            (position > here).then(|| (here, tokens.get(here)))
        })
    }

    /// Whether this keyword or whole symbol is next.
    pub(super) fn at(&self, text: &str) -> bool {
        matches!(self.peek(), Token::Keyword(next) | Token::Symbol(next) if *next == text)
    }

    /// Whether the next tokens are spelled like this, where each bracket is one.
    pub(super) fn at_words<const N: usize>(&self, words: [&str; N]) -> bool {
        (self.position..).zip(words).all(|(position, word)| self.tokens.get(position).text() == word)
    }

    pub(super) fn at_open(&self, wanted: Delimiter) -> bool {
        matches!(self.peek(), Token::Open { delimiter, .. } if *delimiter == wanted)
    }

    pub(super) fn at_end(&self) -> bool {
        matches!(self.peek(), Token::Close(_) | Token::End)
    }

    /// The span of the next name, symbol or group.
    pub(super) fn next_span(&self) -> Span {
        Span { first: self.position, last: self.tokens.after(self.position).saturating_sub(1).max(self.position) }
    }

    /// The position of the bracket that closes the current group, or of the end.
    pub(super) fn end_of_group(&self) -> u32 {
        self.siblings(self.position).last().map_or(self.position, |(last, _)| self.tokens.after(last))
    }

    pub(super) fn previous_span(&self) -> Span {
        Span::at(self.position.saturating_sub(1).max(self.section.start))
    }

    /// The span of what was taken since `start`.
    pub(super) fn since(&self, start: u32) -> Span {
        Span { first: start, last: self.previous_span().last.max(start) }
    }

    pub(super) fn expr_since(&self, start: u32, kind: ExprKind) -> Expr {
        Expr { kind, span: self.since(start) }
    }

    /// Takes the next name, symbol or group.
    pub(super) fn skip(&mut self) -> Span {
        let span = self.next_span();
        self.position = self.tokens.after(self.position);
        span
    }

    pub(super) fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        while !self.at_end() && !stop(self) {
            self.skip();
        }
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.skip();
        }
        found
    }

    /// Takes one character, even from the front of a longer symbol, as for the first `>` of `>>`.
    pub(super) fn eat_character(&mut self, character: &str) -> bool {
        let found = matches!(self.peek(), Token::Symbol(symbol) if symbol.starts_with(character));
        self.position += u32::from(found);
        found
    }

    pub(super) fn expect(&mut self, text: &'static str) -> Parse<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(Expected::Token(text))) }
    }

    pub(super) fn name(&mut self) -> Parse<Ident> {
        let name = match self.peek() {
            Token::Name(name) => name.clone(),
            Token::Keyword(word) if *word != "_" && !matches!(self.second(), Token::Name(_) | Token::Keyword(_)) => {
                self.report(self.next_span(), errors::reserved(word));
                Name::from(*word)
            }
            _ => return Err(self.expected(Expected::Name)),
        };
        Ok(self.tokens.ident(name, self.skip().first))
    }

    /// Takes a name, or a keyword that the caller has seen to act as one.
    pub(super) fn word(&mut self) -> Ident {
        let word = self.tokens.ident(self.peek().text(), self.position);
        self.skip();
        word
    }

    /// Whether a keyword is next where only a name makes sense.
    pub(super) fn at_reserved_name(&self) -> bool {
        matches!(
            (self.peek(), self.second()),
            (Token::Keyword(_), Token::Symbol("=" | ":" | "," | "." | ";") | Token::Close(_) | Token::End)
        )
    }
}
