//! Trait bounds, `where` clauses and lifetimes.

use std::mem;

use crate::syntax::ast::{Binder, Type, TypeKind};
use crate::syntax::errors;
use crate::syntax::parser::{Parse, Parser};
use crate::syntax::token::Token;

/// What Rust needs a bound for, and every type has here.
const UNIVERSAL_TRAITS: [&str; 9] = ["Clone", "Copy", "Debug", "PartialEq", "Eq", "Hash", "Send", "Sync", "Sized"];

const OTHER_TRAITS: &str = "Add AddAssign AsMut AsRef Borrow Default Deref DerefMut Display Div Drop Error From \
    FromIterator FromStr Index IndexMut Into IntoIterator Iterator Mul Neg Not Ord PartialOrd Sub ToString TryFrom";

pub(super) fn is_standard_trait(name: &str) -> bool {
    UNIVERSAL_TRAITS.contains(&name) || OTHER_TRAITS.split(' ').any(|known| known == name)
}

/// What a list of Rust's bounds comes to.
pub(super) enum Bounds {
    /// `Clone + 'static`
    Needless,
    /// `Fn(A) -> B`, as a function type.
    Closure(Type),
    /// What may be a type, after a `:` that should be `<:`.
    Type(Type),
    /// `Ord`, or more than one of the above.
    Inexpressible,
}

impl Parser<'_> {
    pub(in crate::syntax::parser) fn skip_lifetime(&mut self) -> bool {
        self.eat("'") && {
            self.skip();
            true
        }
    }

    /// An element of a list in angle brackets, unless it is a lifetime.
    pub(in crate::syntax::parser) fn unless_lifetime<T>(
        &mut self,
        element: fn(&mut Self) -> Parse<T>,
    ) -> Parse<Option<T>> {
        let start = self.position;
        if !self.skip_lifetime() {
            return element(self).map(Some);
        }
        if self.eat(":") {
            self.bounds()?;
        }
        self.report(self.since(start), errors::LIFETIME);
        Ok(None)
    }

    /// The `: A + B` of a binder.
    pub(in crate::syntax::parser) fn trait_bounds(&mut self) -> Parse<Option<Type>> {
        let start = self.skip().first;
        let bounds = self.bounds()?;
        let error = match bounds {
            Bounds::Needless => errors::NEEDLESS_BOUND,
            Bounds::Closure(_) => errors::CLOSURE_BOUND,
            Bounds::Type(_) => errors::COLON_BOUND,
            Bounds::Inexpressible => errors::TRAIT_BOUND,
        };
        self.report(self.since(start), error);
        Ok(self.as_bound(start, bounds))
    }

    /// Reports a `where` clause, if one is next, and moves its bounds onto `binders`.
    pub(in crate::syntax::parser) fn where_clause(&mut self, binders: &mut [Binder]) -> Parse<()> {
        if !self.at("where") {
            return Ok(());
        }
        self.refuse_next(errors::WHERE);
        while matches!(self.peek(), Token::Name(_) | Token::Keyword("Self") | Token::Symbol("'")) {
            let start = self.position;
            let subject = self.peek().text();
            if !self.skip_lifetime() {
                self.quietly(Self::ty)?;
            }
            self.eat("<");
            self.expect(":")?;
            let bounds = self.bounds()?;
            if let Some(binder) = binders.iter_mut().find(|binder| &*binder.name.name == subject) {
                binder.bound = self.as_bound(start, bounds).or(mem::take(&mut binder.bound));
            }
            self.eat(",");
        }
        Ok(())
    }

    fn as_bound(&self, start: u32, bounds: Bounds) -> Option<Type> {
        match bounds {
            Bounds::Needless => None,
            Bounds::Closure(ty) | Bounds::Type(ty) => Some(ty),
            Bounds::Inexpressible => Some(self.error_type(start)),
        }
    }

    /// `A + B + 'a`
    pub(super) fn bounds(&mut self) -> Parse<Bounds> {
        let mut all = self.nested(Self::bound)?;
        while self.eat("+") {
            all = match (all, self.nested(Self::bound)?) {
                (Bounds::Needless, only) | (only, Bounds::Needless) => only,
                _ => Bounds::Inexpressible,
            };
        }
        Ok(all)
    }

    fn bound(&mut self) -> Parse<Bounds> {
        if self.skip_lifetime() {
            return Ok(Bounds::Needless);
        }
        self.eat("?");
        let start = self.position;
        if self.at_closure_trait() {
            self.skip();
            let kind: TypeKind = self.function_type()?;
            return Ok(Bounds::Closure(Type { kind, span: self.since(start) }));
        }
        let has_path = self.at_type_path();
        if !has_path && !is_standard_trait(self.peek().text()) {
            return self.ty().map(Bounds::Type);
        }
        let path = self.rust_path()?.path;
        self.skip_angle_brackets();
        let is_universal = path.rsplit("::").next().is_some_and(|name| UNIVERSAL_TRAITS.contains(&name));
        Ok(if is_universal { Bounds::Needless } else { Bounds::Inexpressible })
    }

    /// Steps over the arguments of a trait, which need not be types: `<Item = T>`.
    fn skip_angle_brackets(&mut self) {
        let mut open = 0;
        while (open > 0 || self.at("<")) && !self.at_end() {
            if self.eat_character("<") {
                open += 1;
            } else if self.eat_character(">") {
                open -= 1;
            } else {
                self.skip();
            }
        }
    }
}
