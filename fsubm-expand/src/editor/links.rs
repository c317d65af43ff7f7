//! Ties each use of a declared name, other than a variable, to its declaration.
//!
//! A use names both the [declaration](super::declarations) in the shadow and the real Rust item. A rename then reaches
//! both languages, from whichever it starts in.

use fsubm_lang::collections::HashMap;
use fsubm_lang::span::Span;
use fsubm_lang::typed::{Definition, Imports, Item, ModuleId, Reference, Target, Visibility};
use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::{documented, ident, unplaced};
use super::{Shadow, predeclared};
use crate::tokens::as_generated;
use crate::{host, imports};

/// Where an item is declared.
#[derive(Clone, Copy)]
pub(super) struct Home<'a> {
    module: ModuleId,
    item: &'a Item,
    /// The type whose `impl` holds it.
    owner: Option<Definition>,
}

type Homes<'a> = HashMap<Definition, Home<'a>>;

impl<'a> Shadow<'a> {
    pub(super) fn links(&self, homes: &Homes) -> TokenStream {
        let mut links = TokenStream::new();
        let block_items = self.program.own_module().1.block_items.iter();
        let mut local: HashMap<Span, (Target, Vec<Span>)> =
            block_items.map(|item| (item.name.span, (Target::Item(item.definition), Vec::new()))).collect();
        for reference in &self.program.references {
            let Reference { span, target, declaration } = *reference;
            // Left alone by a rename, a shorthand is an error. Renamed, it might mean another variable.
            let is_shorthand = self.scopes.shorthands.contains(&span.first);
            if is_shorthand || matches!(target, Target::Local(_)) || self.spelled(span.first).contains('"') {
                continue;
            }
            match self.link(reference, homes) {
                Some(link) => links.extend(link),
                None => local.entry(declaration).or_insert((target, Vec::new())).1.push(span),
            }
        }
        for (declaration, (target, uses)) in &local {
            links.extend(self.with_its_uses(*declaration, *target, uses));
        }
        quote!({ #links })
    }

    pub(super) fn homes(&self) -> Homes<'a> {
        let mut homes = Homes::new();
        for (module, contents) in self.program.modules.iter() {
            let members =
                contents.impls.iter().flat_map(|block| block.items.iter().map(|item| (item, Some(block.owner))));
            for (item, owner) in contents.items.iter().map(|item| (item, None)).chain(members) {
                homes.insert(item.definition, Home { module, item, owner });
            }
        }
        homes
    }

    /// The Rust path of the module. A snippet has none.
    fn root(&self, module: ModuleId) -> Option<TokenStream> {
        if module == self.program.own_module().0 {
            return self.program.main.is_none().then(|| quote!(self::));
        }
        let alias = imports::alias(&self.program.modules[module].identity);
        Some(quote!(#alias::__items::))
    }

    /// `None` if no path leads to the declaration, as for a type parameter or an item in a block.
    fn link(&self, reference: &Reference, homes: &Homes) -> Option<TokenStream> {
        let (types, span) = (&self.program.types, self.source.span(reference.span.first));
        let name = self.source.tokens().name(reference.declaration.first)?;
        let (outermost, visibility) = match reference.target {
            Target::Local(_) | Target::TypeVariable(_) => return None,
            Target::Item(definition) => {
                let Home { item, owner, .. } = homes.get(&definition)?;
                (owner.unwrap_or(definition), item.visibility)
            }
            Target::Variant(variant) | Target::VariantField(variant, _) => {
                (Definition::Enum(variant.owner), Visibility::Public)
            }
            Target::StructField(id, index) => (Definition::Struct(id), types.structure(id).fields[index].visibility),
            Target::AliasField(id, _) => (Definition::Alias(id), Visibility::Public),
        };
        let Home { module, item, .. } = *homes.get(&outermost)?;
        let (root, owner, used) = (self.root(module), unplaced(&item.name.name), ident(name, span));
        let shadow = quote!(#root __fsubm_editor::);
        let real = root.filter(|_| ![visibility, item.visibility].contains(&Visibility::Private)).into_iter();
        let both = [shadow.clone()].into_iter().chain(real.clone());
        Some(match reference.target {
            Target::Item(definition) if definition == outermost => quote!(#(use #both #used as _;)*),
            Target::Item(_) | Target::Local(_) | Target::TypeVariable(_) => quote!(#(#both #owner::#used;)*),
            Target::Variant(_) => quote!(#(if let #both #owner::#used { .. } = loop {} {})*),
            Target::VariantField(variant, _) => {
                let variant = unplaced(&types.variant(variant).name);
                quote!(#(if let #both #owner::#variant { #used: _, .. } = loop {} {})*)
            }
            Target::StructField(..) | Target::AliasField(..) => {
                let setter = ident(&format!("set_{name}"), span);
                quote!(if let #shadow #owner { #used: _, .. } = loop {} {} #(#real #owner::#used; #real #owner::#setter;)*)
            }
        })
    }

    /// A block that declares the name and holds all its uses.
    fn with_its_uses(&self, declaration: Span, target: Target, uses: &[Span]) -> Option<TokenStream> {
        let name = self.source.tokens().name(declaration.first).filter(|_| self.span.to(declaration) == self.span)?;
        let docs = documented(&self.outline.describe(target));
        let at = |span: &Span| ident(name, self.source.span(span.first));
        let (declared, uses) = (at(&declaration), uses.iter().map(at));
        Some(match target {
            Target::Item(Definition::Function(_)) => quote!({ #docs fn #declared() {} #(#uses;)* }),
            Target::Item(Definition::Constant(_)) => quote!({ #docs const #declared: () = (); #(#uses;)* }),
            _ => quote!({ #docs struct #declared; #(#uses;)* }),
        })
    }

    /// The items that completion offers in the mirror: the module's own, the imported ones, and the predeclared types.
    pub(super) fn names_in_scope(&self, homes: &Homes) -> TokenStream {
        let mut items = quote! { use __fsubm_editor::*; };
        for import in &self.program.own_module().1.uses {
            let Imports::Named(names) = &import.imports else {
                let path = as_generated(self.source.stream(import.path.0));
                items.extend(quote!(use #path::__fsubm_editor::*;));
                continue;
            };
            for import in names {
                let Some(Reference { target: Target::Item(definition), .. }) =
                    self.references_at(import.name.span.first).first()
                else {
                    continue;
                };
                let Some(Home { module, item, .. }) = homes.get(definition) else { continue };
                let (root, declared) = (self.root(*module), unplaced(&item.name.name));
                let name = unplaced(&import.rename.as_ref().unwrap_or(&import.name).name);
                items.extend(quote!(use #root __fsubm_editor::#declared as #name;));
            }
        }
        let (predeclared, hidden) = (predeclared::declarations(), host::hidden());
        quote!(#items #hidden mod __predeclared { #predeclared } use __predeclared::*;)
    }
}
