//! Rust types that stand for fsubm's: a struct named by the text of a variable's type, and a struct with the members of
//! a receiver's.

use fsubm_lang::check::outline::Member;
use fsubm_lang::collections::{HashMap, HashSet};
use fsubm_lang::span::Span;
use fsubm_lang::types::Type;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Shadow;
use super::tokens::{documented, label, unplaced};

/// The structs that are named by a text, each of which is declared once.
#[derive(Default)]
pub(super) struct Labels(HashSet<String>);

impl Labels {
    pub(super) fn of(&mut self, text: &str) -> Ident {
        self.0.insert(text.into());
        label(text)
    }

    /// The type in `name: Type`.
    pub(super) fn of_field(&mut self, description: &str) -> Ident {
        self.of(description.split_once(": ").map_or(description, |(_, ty)| ty))
    }

    pub(super) fn declarations(&self) -> TokenStream {
        let labels = self.0.iter().map(|text| label(text));
        quote!(#(pub struct #labels {})*)
    }
}

impl Shadow<'_> {
    pub(super) fn types(&self) -> TokenStream {
        let (mut items, mut labels) = (TokenStream::new(), Labels::default());
        let mut receivers: HashMap<Option<Type>, (Ident, Vec<Member>)> = HashMap::new();
        for position in self.span.first..=self.span.last {
            if let Some(local) = self.program.variables.get(&Span::at(position)) {
                let ty = labels.of(&self.program.types.display(self.program.locals[*local].ty));
                let name = format_ident!("Variable{position}");
                items.extend(quote!(pub type #name = #ty;));
            }
            if !self.is_dot(position) {
                continue;
            }
            let at = |position| self.program.receivers.get(&Span::at(position)).copied();
            let ty = at(position).or_else(|| at(position + 1));
            let (structure, members) = receivers.entry(ty).or_insert_with(|| {
                let name = format_ident!("Members{position}");
                let members = ty.map(|ty| self.outline.members(ty)).unwrap_or_default();
                items.extend(with_members(&name, &members, &mut labels));
                (name, members)
            });
            let receiver = format_ident!("RECEIVER{position}");
            items.extend(quote!(pub const #receiver: #structure = loop {};));
            items.extend(self.type_as_read(position + 1, members, &mut labels));
        }
        items.extend(labels.declarations());
        items
    }

    /// Adds to a field's hover the type that it has here, if a view or a type argument makes that differ from the
    /// declared one. A tuple's field is the one thing that has a hover, and no definition for the server to go to.
    fn type_as_read(&self, position: u32, members: &[Member], labels: &mut Labels) -> Option<TokenStream> {
        let name = self.source.tokens().name(position)?;
        let target = self.references_at(position).first()?.target;
        let is_named =
            |member: &&Member| member.name == *name && member.declaration.is_some_and(|(it, _)| it == target);
        let field = members.iter().filter(|member| !member.is_method).find(is_named)?;
        (field.description.text != self.outline.describe(target).text).then(|| {
            let (ty, mut index) = (labels.of_field(&field.description.text), Literal::usize_unsuffixed(0));
            index.set_span(self.source.span(position));
            quote!(const _: () = { (#ty {},).#index; };)
        })
    }
}

fn with_members(name: &Ident, members: &[Member], labels: &mut Labels) -> TokenStream {
    let (mut fields, mut methods) = (TokenStream::new(), TokenStream::new());
    for Member { name, is_method, description, .. } in members {
        let (docs, name) = (documented(description), unplaced(name));
        if *is_method {
            methods.extend(quote!(#docs pub fn #name(&self) {}));
        } else {
            let ty = labels.of_field(&description.text);
            fields.extend(quote!(#docs pub #name: #ty,));
        }
    }
    quote!(pub struct #name { #fields } impl #name { #methods })
}
