//! A recursive-descent parser. This file has its cursor; each other file has one part of the grammar.
//!
//! A known slip is reported and leaves an `Error` node, and parsing goes on. Anything else is reported and fails up to
//! the nearest bracket, match arm, statement or item, which skips what is left of itself.

mod atom;
mod control;
mod item;
mod macros;
mod operators;
mod pattern;
mod statement;
mod types;

use std::collections::HashSet;
use std::mem;

use proc_macro2::Delimiter;

use super::Parsed;
use super::ast::{Expr, ExprKind, Item};
use super::mistake::{Mistake, Wanted};
use super::token::{Section, Token, Tokens};
use crate::diagnostic::Diagnostic;
use crate::limits::NESTING;
use crate::name::{Ident, Name};
use crate::sort::Arrange;
use crate::span::Span;

/// Parsing failed, and the mistake has been reported.
pub(super) struct Reported;

type Parse<T> = Result<T, Reported>;

pub(super) struct Parser<'t> {
    tokens: &'t Tokens,
    section: Section,
    position: u32,
    diagnostics: Vec<Diagnostic>,
    /// The level of the node that is being parsed.
    depth: usize,
    /// The level of the deepest node inside it so far.
    deepest: usize,
    reported_depth: bool,
    /// Whether a `{` here would begin the body of an `if`, a loop or a `match`.
    in_header: bool,
    bodies_optional: bool,
    /// The items of the program or module so far.
    items: Vec<Item>,
    /// The functions of refused `impl` blocks, whose uses are not further mistakes.
    refused_methods: HashSet<Name>,
}

impl<'t> Parser<'t> {
    pub(super) fn run<T>(tokens: &'t Tokens, section: Section, parse: impl FnOnce(&mut Self) -> T) -> Parsed<T> {
        let mut parser = Parser {
            tokens,
            section,
            position: section.start,
            diagnostics: Vec::new(),
            depth: 0,
            deepest: 0,
            reported_depth: false,
            in_header: false,
            bodies_optional: false,
            items: Vec::new(),
            refused_methods: HashSet::new(),
        };
        let tree = parse(&mut parser);
        let mut diagnostics = parser.diagnostics;
        diagnostics.arrange_by_key(|diagnostic| diagnostic.span.first);
        diagnostics.dedup_by_key(|diagnostic| diagnostic.span.first);
        Parsed { tree, diagnostics }
    }

    // Looking

    fn peek(&self) -> &'t Token {
        self.tokens.get(self.position)
    }

    /// The token after the next name, symbol or group.
    fn second(&self) -> &'t Token {
        self.tokens.get(self.tokens.after(self.position))
    }

    /// The names, symbols and groups from `position` to the end of its group, each with its own position.
    fn siblings(&self, mut position: u32) -> impl Iterator<Item = (u32, &'t Token)> + use<'t> {
        let tokens = self.tokens;
        std::iter::from_fn(move || {
            let here = position;
            position = tokens.after(here);
            (position > here).then(|| (here, tokens.get(here)))
        })
    }

    /// Whether this keyword or whole symbol is next.
    fn at(&self, text: &str) -> bool {
        matches!(self.peek(), Token::Keyword(next) | Token::Symbol(next) if *next == text)
    }

    fn at_open(&self, wanted: Delimiter) -> bool {
        matches!(self.peek(), Token::Open { delimiter, .. } if *delimiter == wanted)
    }

    fn at_end(&self) -> bool {
        matches!(self.peek(), Token::Close(_) | Token::End)
    }

    /// The span of the next name, symbol or group.
    fn next_span(&self) -> Span {
        Span { first: self.position, last: self.tokens.after(self.position).saturating_sub(1).max(self.position) }
    }

    fn previous_span(&self) -> Span {
        Span::at(self.position.saturating_sub(1).max(self.section.start))
    }

    /// The span of what was taken since `start`.
    fn since(&self, start: u32) -> Span {
        Span { first: start, last: self.previous_span().last.max(start) }
    }

    fn expr_since(&self, start: u32, kind: ExprKind) -> Expr {
        Expr { kind, span: self.since(start) }
    }

    // Taking

    /// Takes the next name, symbol or group.
    fn skip(&mut self) -> Span {
        let span = self.next_span();
        self.position = self.tokens.after(self.position);
        span
    }

    fn skip_until(&mut self, stop: impl Fn(&Self) -> bool) {
        while !self.at_end() && !stop(self) {
            self.skip();
        }
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.at(text);
        if found {
            self.skip();
        }
        found
    }

    /// Takes one character, even from the front of a longer symbol, as for the first `>` of `>>`.
    fn eat_character(&mut self, character: &str) -> bool {
        let found = matches!(self.peek(), Token::Symbol(symbol) if symbol.starts_with(character));
        self.position += u32::from(found);
        found
    }

    fn expect(&mut self, text: &'static str) -> Parse<()> {
        if self.eat(text) { Ok(()) } else { Err(self.expected(Wanted::Token(text))) }
    }

    fn name(&mut self) -> Parse<Ident> {
        let name = match self.peek() {
            Token::Name(name) => name.clone(),
            Token::Keyword(word) if *word != "_" && !matches!(self.second(), Token::Name(_) | Token::Keyword(_)) => {
                self.report(self.next_span(), Mistake::Reserved(word));
                Name::from(*word)
            }
            _ => return Err(self.expected(Wanted::Name)),
        };
        Ok(self.tokens.ident(name, self.skip().first))
    }

    // Reporting

    fn report(&mut self, span: Span, mistake: impl Into<Mistake>) -> Reported {
        self.diagnostics.push(mistake.into().at(span));
        Reported
    }

    /// Reports the next name, symbol or group, and steps over it.
    fn refuse_next(&mut self, mistake: impl Into<Mistake>) -> Reported {
        let span = self.skip();
        self.report(span, mistake)
    }

    /// Reports what was taken since `start`, and gives the node that stands for it.
    fn refuse_since(&mut self, start: u32, mistake: impl Into<Mistake>) -> ExprKind {
        self.report(self.since(start), mistake);
        ExprKind::Error
    }

    /// Steps over a part of something that is refused as a whole, so the slips inside it go unsaid.
    fn quietly<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<()> {
        let reported = self.diagnostics.len();
        parse(self)?;
        if !self.reported_depth {
            self.diagnostics.truncate(reported);
        }
        Ok(())
    }

    fn expected(&mut self, wanted: Wanted) -> Reported {
        let (span, found) = match self.peek() {
            Token::End | Token::Close(Delimiter::None) => (self.previous_span(), None),
            Token::Symbol(symbol) => (self.next_span(), Some(*symbol)),
            token => (Span::at(self.position), Some(token.text())),
        };
        self.report(span, Mistake::Expected { wanted, found: found.map(String::from) })
    }

    // Nesting

    /// Parses a child of the current node.
    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let outer = mem::replace(&mut self.deepest, self.depth);
        self.depth += 1;
        let result = self.deepen().and_then(|()| parse(self));
        self.depth -= 1;
        self.deepest = if result.is_ok() { self.deepest.max(outer) } else { outer };
        result
    }

    /// Accounts for a new node above all that the current one holds, as `.f` is above its record.
    fn deepen(&mut self) -> Parse<()> {
        self.deepest += 1;
        if self.deepest <= NESTING {
            return Ok(());
        }
        if !mem::replace(&mut self.reported_depth, true) {
            self.report(Span::at(self.position), Mistake::TooDeep);
        }
        Err(Reported)
    }

    fn with_header<T>(&mut self, in_header: bool, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.in_header, in_header);
        let result = parse(self);
        self.in_header = outer;
        result
    }

    // Brackets and lists

    /// Parses all that is left of the group or the section.
    pub(super) fn whole<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let parsed = parse(self)?;
        if self.at_end() { Ok(parsed) } else { Err(self.expected(Wanted::End)) }
    }

    /// Parses the inside of the group that is next. Whatever happens, the cursor ends after the group.
    fn inside<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let after = self.tokens.after(self.position);
        self.position += 1;
        let result = self.with_header(false, |parser| parser.whole(parse));
        self.position = after;
        result
    }

    fn expect_open(&mut self, delimiter: Delimiter) -> Parse<()> {
        match delimiter {
            _ if self.at_open(delimiter) => Ok(()),
            Delimiter::Brace => Err(self.expected(Wanted::Token("{"))),
            _ => Err(self.expected(Wanted::Token("("))),
        }
    }

    /// Parses the group that is next as a list with commas.
    fn list<T>(&mut self, element: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.inside(|parser| parser.rest_of_list(Vec::new(), element))
    }

    /// Parses a list with commas up to the end of its group. The cursor is after the last of `elements`.
    fn rest_of_list<T>(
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

    fn expected_comma(&mut self) -> Reported {
        let last = self.siblings(self.position).last().map_or(self.position, |(position, _)| position);
        let close = match self.tokens.get(self.tokens.after(last)) {
            Token::Close(Delimiter::Brace) => "}",
            Token::Close(Delimiter::Bracket) => "]",
            _ => ")",
        };
        self.expected(Wanted::CommaOr(close))
    }

    /// Parses a list with commas, and the character that ends it: `>` or `|`.
    fn list_until<T>(&mut self, close: &'static str, mut element: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut elements = Vec::new();
        while !self.eat_character(close) {
            if !elements.is_empty() && !self.eat(",") {
                return Err(self.expected(Wanted::CommaOr(close)));
            }
            if !elements.is_empty() && self.eat_character(close) {
                break;
            }
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    /// Parses the parentheses that are next.
    fn parenthesized<T>(&mut self, mut element: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Parenthesized<T>> {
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

enum Parenthesized<T> {
    /// `(a)`
    One(T),
    /// `()`, `(a,)`, `(a, b)`
    Tuple(Vec<T>),
}
