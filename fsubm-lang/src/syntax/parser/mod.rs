//! A recursive-descent parser. This file has its state; each other file has one part of the grammar.
//!
//! It recovers from an error in one of two ways. A form that it knows from Rust or from the paper, such as `&x`, is
//! reported, and parsed as the spelling that the help advises; see [`foreign`]. Anything else is reported and fails up to
//! the nearest bracket, match arm, statement or item, which skips what is left of itself.

mod atom;
mod attribute;
mod binder;
mod control;
mod cursor;
mod declaration;
mod foreign;
mod function;
mod infix;
mod item;
mod list;
mod macros;
mod module;
mod path;
mod pattern;
mod postfix;
mod statement;
mod types;

use std::mem;

use proc_macro2::Delimiter;

use super::Parsed;
use super::ast::{Allowed, ExprKind, Item};
use super::errors::{self, Expected, SyntaxError};
use super::token::{Section, Token, Tokens};
use crate::collections::{HashSet, SortBy};
use crate::diagnostic::Diagnostic;
use crate::limits::NESTING;
use crate::name::Name;
use crate::span::Span;

/// Parsing failed, and the error has been reported.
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
    /// Whether `self` and `Self` may stand here.
    has_self: bool,
    /// Whether a `cfg` has turned this code off.
    is_off: bool,
    bodies_optional: bool,
    allowed: Allowed,
    /// The items of the program or module so far.
    items: Vec<Item>,
    /// The functions of traits, which are refused. Their calls are no further errors.
    refused_methods: HashSet<Name>,
}

impl<'t> Parser<'t> {
    pub(super) fn run<T>(tokens: &'t Tokens, section: Section, parse: impl Fn(&mut Self) -> T) -> Parsed<T> {
        let mut parser = Parser::new(tokens, section, HashSet::new());
        let mut tree = parse(&mut parser);
        // A call may come before the trait that declares its method.
        if !parser.refused_methods.is_empty() {
            parser = Parser::new(tokens, section, parser.refused_methods);
            tree = parse(&mut parser);
        }
        let mut diagnostics = parser.diagnostics;
        diagnostics.order_by(|diagnostic| diagnostic.span.first);
        diagnostics.dedup_by_key(|diagnostic| diagnostic.span.first);
        Parsed { tree, diagnostics }
    }

    fn new(tokens: &'t Tokens, section: Section, refused_methods: HashSet<Name>) -> Self {
        Parser {
            tokens,
            section,
            position: section.start,
            diagnostics: Vec::new(),
            depth: 0,
            deepest: 0,
            reported_depth: false,
            in_header: false,
            has_self: false,
            is_off: false,
            allowed: Allowed::default(),
            bodies_optional: false,
            items: Vec::new(),
            refused_methods,
        }
    }

    // Reporting

    fn report(&mut self, span: Span, error: SyntaxError) -> Reported {
        self.diagnostics.push(error.at(span));
        Reported
    }

    /// Reports the next name, symbol or group, and steps over it.
    fn refuse_next(&mut self, error: SyntaxError) -> Reported {
        let span = self.skip();
        self.report(span, error)
    }

    /// Reports what was taken since `start`, and gives the node that stands for it.
    fn refuse_since(&mut self, start: u32, error: SyntaxError) -> ExprKind {
        self.report(self.since(start), error);
        ExprKind::Error
    }

    /// Steps over a part of something that is refused as a whole, so the errors inside it go unsaid.
    fn quietly<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let reported = self.diagnostics.len();
        let parsed = parse(self)?;
        if !self.reported_depth {
            self.diagnostics.truncate(reported);
        }
        Ok(parsed)
    }

    fn expected(&mut self, wanted: Expected) -> Reported {
        let (span, found) = match self.peek() {
            Token::End | Token::Close(Delimiter::None) => (self.previous_span(), None),
            Token::Symbol(symbol) => (self.next_span(), Some(*symbol)),
            token => (Span::at(self.position), Some(token.text())),
        };
        self.report(span, errors::expected(wanted, found))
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
            self.report(Span::at(self.position), errors::too_deep());
        }
        Err(Reported)
    }

    fn with_self<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.has_self, true);
        let result = parse(self);
        self.has_self = outer;
        result
    }

    fn with_header<T>(&mut self, in_header: bool, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = mem::replace(&mut self.in_header, in_header);
        let result = parse(self);
        self.in_header = outer;
        result
    }
}
