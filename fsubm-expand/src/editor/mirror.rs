//! A statement for each name in the source, in its scope and in written order.
//!
//! The text of each depends only on the tokens. What the checker found decides just its span: a variable keeps the
//! user's, and a name that the [`links`](super::links) resolve gets none.

use std::mem;

use fsubm_lang::collections::HashSet;
use fsubm_lang::span::Span;
use fsubm_lang::typed::Target;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Shadow;
use super::predeclared::is_predeclared;
use super::scopes::{Event, ScopeKind};
use super::tokens::{ident, unplaced};
use crate::host;

struct Mirror<'a> {
    shadow: &'a Shadow<'a>,
    /// Those of the innermost scope so far.
    statements: TokenStream,
    /// The open scopes, each with the statements before it.
    open: Vec<(ScopeKind, TokenStream)>,
    /// The positions inside a pattern whose variables are not yet in scope.
    unbound: HashSet<u32>,
    /// The positions of the binders whose variable stands in a shorthand field.
    pinned: HashSet<u32>,
}

impl Shadow<'_> {
    pub(super) fn mirror(&self) -> TokenStream {
        let patterns = self.scopes.events.iter().filter_map(|(_, event)| {
            let Event::Bind(pattern) = event else { return None };
            Some(pattern.first..=pattern.last)
        });
        let shorthands = self.scopes.shorthands.iter();
        let declarations = shorthands.clone().flat_map(|position| self.references_at(*position));
        let mut mirror = Mirror {
            shadow: self,
            statements: TokenStream::new(),
            open: Vec::new(),
            unbound: patterns.flatten().collect(),
            pinned: shorthands.copied().chain(declarations.map(|reference| reference.declaration.first)).collect(),
        };
        let (mut events, mut resume_at) = (self.scopes.events.iter().peekable(), 0);
        for position in self.span.first..=self.span.last + 1 {
            while let Some((_, event)) = events.next_if(|(at, _)| *at <= position) {
                if let Event::Skip { last } = event {
                    resume_at = last + 1;
                }
                mirror.event(event, position);
            }
            if self.spelled(position) == "#" {
                resume_at = self.source.group(position + 1).last + 1;
            }
            if (resume_at..=self.span.last).contains(&position) {
                mirror.token(position);
            }
        }
        while !mirror.open.is_empty() {
            mirror.close();
        }
        mirror.statements
    }

    pub(super) fn spelled(&self, position: u32) -> &str {
        self.source.tokens().spelled(position)
    }

    /// Whether a dot is at `position`, and not the second half of `..`.
    pub(super) fn is_dot(&self, position: u32) -> bool {
        self.spelled(position) == "." && !self.spelled(position.wrapping_sub(1)).starts_with("..")
    }
}

impl Mirror<'_> {
    fn event(&mut self, event: &Event, position: u32) {
        match event {
            Event::Open(kind) => self.open.push((*kind, mem::take(&mut self.statements))),
            Event::Close => self.close(),
            Event::Bind(pattern) => self.bind(*pattern),
            Event::BlockItem(name) => {
                let name = unplaced(name);
                self.statements.extend(quote!(fn #name() {}));
            }
            Event::Format => {
                let string = self.shadow.source.stream(Span::at(position));
                self.statements.extend(quote!(::core::format_args!(#string);));
            }
            Event::Skip { .. } => {}
        }
    }

    fn close(&mut self) {
        let Some((kind, before)) = self.open.pop() else { return };
        let inside = mem::replace(&mut self.statements, before);
        self.statements.extend(match kind {
            ScopeKind::Block => quote!({ #inside }),
            ScopeKind::Item => quote!(const _: () = { #inside };),
            ScopeKind::Method { receiver } => {
                let (ty, receiver) = (variable_type(receiver), Ident::new("self", self.shadow.source.span(receiver)));
                quote!(impl #ty { fn method(#receiver) { #inside } })
            }
            ScopeKind::Impl { owner } => {
                let (hidden, owner) =
                    (host::hidden(), self.shadow.source.tokens().name(owner).map(|name| unplaced(name)));
                let owner = owner.into_iter();
                quote!(const _: () = { #(#hidden type Self_ = #owner;)* #inside };)
            }
        });
    }

    /// Declares the pattern's variables, and then uses those that an or-pattern names again.
    fn bind(&mut self, pattern: Span) {
        let Shadow { source, program, .. } = self.shadow;
        for position in pattern.first..=pattern.last {
            self.unbound.remove(&position);
            let Some(name) = source.tokens().name(position) else { continue };
            if self.uses_variable(position) {
                self.token(position);
            } else if program.variables.contains_key(&Span::at(position)) {
                // The server would rename both meanings of a shorthand. It refuses to rename a variable whose pattern
                // is partly the macro's, as this `mut` is.
                let pin = self.pinned.contains(&position).then(|| quote!(mut));
                let (name, ty) = (ident(name, source.span(position)), variable_type(position));
                self.statements.extend(quote!(let #pin #name: #ty;));
            }
        }
    }

    fn uses_variable(&self, position: u32) -> bool {
        self.shadow.references_at(position).iter().any(|reference| matches!(reference.target, Target::Local(_)))
    }

    /// A name after `.` or `::` is written with that symbol, since it may be missing, and a scope may end where it would be.
    fn token(&mut self, position: u32) {
        let shadow = self.shadow;
        let (tokens, before) = (shadow.source.tokens(), |back| position.wrapping_sub(back));
        let statement = if shadow.is_dot(position) {
            let (receiver, name) = (format_ident!("RECEIVER{position}"), self.name(position + 1));
            let call = (name.is_some() && shadow.spelled(position + 2) == "(").then(|| quote!(()));
            quote!(__types::#receiver.#name #call;)
        } else if shadow.spelled(position) == "::" && shadow.spelled(position + 2) != "<" {
            let (owner, name) =
                (unplaced(tokens.name(before(1)).map_or("Self", |owner| owner)), self.name(position + 2));
            quote!(#owner::#name;)
        } else if shadow.is_dot(before(1)) || shadow.spelled(before(2)) == "::" {
            return;
        } else if shadow.spelled(position) == "self" && self.uses_variable(position) {
            let receiver = Ident::new("self", shadow.source.span(position));
            quote!(#receiver;)
        } else {
            let Some(name) = self.name(position) else { return };
            quote!(#name;)
        };
        self.statements.extend(statement);
    }

    fn name(&self, position: u32) -> Option<Ident> {
        let (source, keeps_its_span) = (self.shadow.source, self.keeps_its_span(position));
        let name = source.tokens().name(position)?;
        Some(if keeps_its_span { ident(name, source.span(position)) } else { unplaced(name) })
    }

    /// A variable does, and so does a name that means nothing yet, which is how the one at the cursor looks.
    fn keeps_its_span(&self, position: u32) -> bool {
        let shadow = self.shadow;
        if self.uses_variable(position) {
            return !self.unbound.contains(&position);
        }
        let is_label_or_macro =
            matches!(shadow.spelled(position + 1), ":" | "!") || shadow.spelled(position.wrapping_sub(1)) == "'";
        let is_predeclared = is_predeclared(shadow.spelled(position));
        shadow.references_at(position).is_empty()
            && !is_predeclared
            && !shadow.declared.contains(&position)
            && !is_label_or_macro
    }
}

fn variable_type(binder: u32) -> TokenStream {
    let name = format_ident!("Variable{binder}");
    quote!(__types::#name)
}
