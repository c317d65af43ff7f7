//! Reads attributes, and applies `cfg` and `cfg_attr`. [`placement`] says which of the others may stand where.

mod placement;

use std::mem;

pub(super) use placement::{Target, known_trait};
use proc_macro2::Delimiter;

use super::{Parse, Parser};
use crate::collections::PushAll;
use crate::diagnostic::Lint;
use crate::span::Span;
use crate::syntax::ast::Attributes;
use crate::syntax::errors::{self, Expected};
use crate::syntax::token::Token;

enum Written {
    Doc(String),
    Meta(Meta),
}

/// `path`, `path(list)` or `path = value`
pub(super) struct Meta {
    pub path: String,
    /// The position of the parentheses after the path, if they are all that follows.
    list: Option<u32>,
    pub span: Span,
}

impl Parser<'_> {
    /// Parses the attributes that are next, and then with `parse` what they stand on. `target` looks at that to tell
    /// what it is. The result is `None` if a `cfg` turns it off.
    pub(super) fn attributed<T>(
        &mut self,
        target: impl FnOnce(&Self) -> Target,
        parse: impl FnOnce(&mut Self, Attributes) -> Parse<T>,
    ) -> Parse<Option<T>> {
        let start = self.position;
        let written = self.outer_attributes();
        let target = target(self);
        let is_on = self.conditions_hold(&written, target);
        let was_off = self.is_off;
        self.is_off |= !is_on;
        let (attributes, lints) = self.placed(written, target);
        let parsed = parse(self, attributes);
        self.is_off = was_off;
        self.allow(lints, self.since(start));
        Ok(Some(parsed?).filter(|_| is_on))
    }

    /// The `#![..]` at the start of a file, a module or a block, which apply to the rest of it.
    pub(super) fn inner_attributes(&mut self, target: Target) -> Attributes {
        let mut written = Vec::new();
        while self.at("#") && matches!(self.second(), Token::Symbol("!")) {
            self.position += 2;
            _ = self.bracketed_attribute(&mut written);
        }
        self.conditions_hold(&written, Target::Statement);
        let (attributes, lints) = self.placed(written, target);
        if !lints.is_empty() {
            self.allow(lints, Span { first: self.position, last: self.end_of_group() });
        }
        attributes
    }

    fn allow(&mut self, lints: Vec<Lint>, within: Span) {
        self.allowed.0.push_all(lints.into_iter().map(|lint| (lint, within)));
    }

    fn outer_attributes(&mut self) -> Vec<Written> {
        let mut written = Vec::new();
        loop {
            let docs = self.tokens.outer_docs.get(&self.position);
            written.push_all(docs.into_iter().flatten().cloned().map(Written::Doc));
            let start = self.position;
            if !self.eat("#") {
                return written;
            }
            let is_inner = self.eat("!");
            if self.bracketed_attribute(&mut written).is_ok() && is_inner {
                self.report(self.since(start), errors::INNER_ATTRIBUTE);
            }
        }
    }

    fn bracketed_attribute(&mut self, written: &mut Vec<Written>) -> Parse<()> {
        if !self.at_open(Delimiter::Bracket) {
            return Err(self.expected(Expected::Token("[")));
        }
        self.inside(|parser| parser.attribute(written))
    }

    /// Adds one attribute, or for a `cfg_attr` those that it stands for.
    fn attribute(&mut self, written: &mut Vec<Written>) -> Parse<()> {
        let meta = self.meta()?;
        if meta.path != "cfg_attr" {
            written.push(Written::Meta(meta));
            return Ok(());
        }
        let mut conditional = Vec::new();
        let holds = self.in_list_of(&meta, |parser| {
            let holds = parser.predicate(&meta)?;
            parser.expect(",")?;
            parser.rest_of_list(Vec::new(), |parser| parser.nested(|parser| parser.attribute(&mut conditional)))?;
            Ok(holds)
        })?;
        written.push_all(conditional.into_iter().filter(|_| holds));
        Ok(())
    }

    fn meta(&mut self) -> Parse<Meta> {
        if self.at_open(Delimiter::None) {
            return self.inside(|parser| parser.nested(Self::meta));
        }
        let start = self.position;
        let Meta { path, .. } = self.rust_path()?;
        let list = self.at_open(Delimiter::Parenthesis).then(|| self.skip().first);
        let end = self.position;
        self.skip_until(|parser| parser.at(","));
        Ok(Meta { path, list: list.filter(|_| self.position == end), span: self.since(start) })
    }

    /// `a::b::c`, as the name of an attribute, a lint or a trait.
    pub(super) fn rust_path(&mut self) -> Parse<Meta> {
        let start = self.position;
        self.eat("::");
        let mut segments = Vec::new();
        while segments.is_empty() || self.eat("::") {
            let (Token::Name(_) | Token::Keyword(_)) = self.peek() else { return Err(self.expected(Expected::Name)) };
            segments.push(self.peek().text());
            self.skip();
        }
        Ok(Meta { path: segments.join("::"), list: None, span: self.since(start) })
    }

    /// Goes back to parse the parentheses of `meta`.
    fn in_list_of<T>(&mut self, meta: &Meta, parse: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        let Some(list) = meta.list else { return Err(self.report(meta.span, errors::malformed_attribute(&meta.path))) };
        let resume = mem::replace(&mut self.position, list);
        let parsed = self.inside(parse);
        self.position = resume;
        parsed
    }

    fn elements_of(&mut self, meta: &Meta, element: fn(&mut Self) -> Parse<Meta>) -> Vec<Meta> {
        self.in_list_of(meta, |parser| parser.rest_of_list(Vec::new(), element)).unwrap_or_default()
    }

    fn conditions_hold(&mut self, written: &[Written], target: Target) -> bool {
        let mut all_hold = true;
        for meta in named(written, "cfg") {
            if matches!(target, Target::Statement) {
                self.report(meta.span, errors::MISPLACED_CFG);
                continue;
            }
            let holds = self.in_list_of(meta, |parser| parser.predicate(meta).inspect(|_| _ = parser.eat(",")));
            all_hold &= holds.unwrap_or(true);
        }
        all_hold
    }

    /// What [`substitute`](crate::syntax::cfg::substitute) has left of a predicate.
    fn predicate(&mut self, meta: &Meta) -> Parse<bool> {
        match self.peek() {
            Token::Keyword("true" | "false") => Ok(&*self.word().name == "true"),
            _ if self.at_end() || self.at(",") => Err(self.report(meta.span, errors::malformed_attribute(&meta.path))),
            _ => Err(self.report(meta.span, errors::UNKNOWN_PREDICATE)),
        }
    }
}

fn named<'a>(written: &'a [Written], path: &'a str) -> impl Iterator<Item = &'a Meta> {
    written.iter().filter_map(move |attribute| match attribute {
        Written::Meta(meta) => (meta.path == path).then_some(meta),
        Written::Doc(_) => None,
    })
}
