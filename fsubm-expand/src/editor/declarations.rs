//! A Rust item for each of the module's own, at the span of its name, with its signature as a doc comment.

use fsubm_lang::collections::{CollectVec, HashSet};
use fsubm_lang::name::Ident;
use fsubm_lang::typed::{Definition, Function, Item, Program, Signature, Target, VariantId, Visibility};
use fsubm_lang::types::Type;
use proc_macro2::TokenStream;
use quote::quote;

use super::Shadow;
use super::tokens::{documented, ident, unplaced};
use super::types::Labels;
use crate::host;
use crate::tokens::CollectTokens;

/// A declared name inside a type.
struct Part<'a> {
    name: &'a Ident,
    target: Target,
    visibility: Visibility,
}

impl Shadow<'_> {
    pub(super) fn declarations(&self) -> TokenStream {
        let (mut labels, (_, module)) = (Labels::default(), self.program.own_module());
        let mut items: TokenStream =
            module.items.iter().map(|item| self.declaration(item, &mut labels)).collect_tokens();
        for block in &module.impls {
            let Some(owner) = module.items.iter().find(|item| item.definition == block.owner) else { continue };
            let owner = unplaced(&owner.name.name);
            let members = block.items.iter().map(|item| self.declaration(item, &mut labels));
            items.extend(quote!(impl #owner { #(#members)* }));
        }
        let (labels, hidden) = (labels.declarations(), host::hidden());
        quote!(#items #hidden pub mod __labels { #labels })
    }

    fn declaration(&self, item: &Item, labels: &mut Labels) -> TokenStream {
        let docs = documented(&self.outline.describe(Target::Item(item.definition)));
        let name = self.placed(&item.name);
        let rest = match item.definition {
            Definition::Function(id) => {
                let signature = self.signature(&self.program.functions[id], labels);
                quote!(fn #name #signature { loop {} })
            }
            Definition::Constant(_) => quote!(const #name: () = ();),
            Definition::Struct(_) | Definition::Alias(_) | Definition::Extern(_) => {
                let fields = fields_of(self.program, item.definition);
                let fields = fields.iter().map(|field| self.field(field, &visibility(field.visibility), labels));
                quote!(struct #name { #(#fields),* })
            }
            Definition::Enum(owner) => {
                let variants =
                    self.program.types.enumeration(owner).variants.iter().enumerate().map(|(index, variant)| {
                        let id = VariantId { owner, index };
                        let docs = documented(&self.outline.describe(Target::Variant(id)));
                        let name = ident(&variant.name, self.source.span(variant.span.first));
                        let fields = fields_of_variant(self.program, id);
                        let fields = fields.iter().map(|field| self.field(field, &quote!(), labels));
                        if variant.has_braces { quote!(#docs #name { #(#fields),* }) } else { quote!(#docs #name) }
                    });
                quote!(enum #name { #(#variants),* })
            }
        };
        let visibility = visibility(item.visibility);
        quote!(#docs #visibility #rest)
    }

    /// As near as Rust comes. The doc comment has all of it.
    fn signature(&self, function: &Function, labels: &mut Labels) -> TokenStream {
        let Signature { parameters, result, .. } = function.polyread.as_ref().unwrap_or(&function.signature);
        let mut label = |ty| labels.of(&self.program.types.display(ty));
        let result = (*result != Type::UNIT).then(|| label(*result)).into_iter();
        let receiver = function.member.and_then(|member| member.receiver).map(|_| quote!(self,));
        let parameters = parameters.iter().skip(usize::from(receiver.is_some())).map(|parameter| {
            let (name, ty) = (unplaced(parameter.name.as_deref().unwrap_or("_")), label(parameter.ty));
            quote!(#name: __labels::#ty)
        });
        quote!((#receiver #(#parameters),*) #(-> __labels::#result)*)
    }

    fn field(&self, field: &Part, visibility: &TokenStream, labels: &mut Labels) -> TokenStream {
        let description = self.outline.describe(field.target);
        let (name, ty) = (self.placed(field.name), labels.of_field(&description.text));
        let docs = &description.docs;
        quote!(#(#[doc = #docs])* #visibility #name: __labels::#ty)
    }

    fn placed(&self, name: &Ident) -> proc_macro2::Ident {
        ident(&name.name, self.source.span(name.span.first))
    }
}

/// The positions of the names that the checked code declares.
pub(super) fn positions(program: &Program) -> HashSet<u32> {
    let mut positions: HashSet<u32> = program.variables.keys().map(|span| span.first).collect();
    positions.extend(program.references.iter().map(|reference| reference.declaration.first));
    let (_, module) = program.own_module();
    for item in module.items_and_members().into_iter().chain(&module.block_items) {
        positions.insert(item.name.span.first);
        if let Definition::Enum(id) = item.definition {
            positions.extend(program.types.enumeration(id).variants.iter().map(|variant| variant.span.first));
        }
    }
    positions
}

fn fields_of(program: &Program, definition: Definition) -> Vec<Part<'_>> {
    match definition {
        Definition::Struct(id) => {
            let fields = program.types.structure(id).fields.iter().enumerate();
            let parts = fields.map(|(index, field)| Part {
                name: &field.name,
                target: Target::StructField(id, index),
                visibility: field.visibility,
            });
            parts.collect_vec()
        }
        Definition::Alias(id) => {
            let labels = program.types.alias(id).labels.iter().enumerate();
            let parts = labels.map(|(index, label)| Part {
                name: &label.name,
                target: Target::AliasField(id, index),
                visibility: Visibility::Public,
            });
            parts.collect_vec()
        }
        Definition::Enum(_) | Definition::Extern(_) | Definition::Constant(_) | Definition::Function(_) => Vec::new(),
    }
}

fn fields_of_variant(program: &Program, id: VariantId) -> Vec<Part<'_>> {
    let variant = program.types.variant(id);
    let named = variant.fields.iter().enumerate().filter(|_| variant.has_braces);
    let parts = named.map(|(index, field)| Part {
        name: &field.name,
        target: Target::VariantField(id, index),
        visibility: field.visibility,
    });
    parts.collect_vec()
}

/// The declarations stand one module deeper than the user's items.
fn visibility(written: Visibility) -> TokenStream {
    match written {
        Visibility::Private => quote!(pub(super)),
        Visibility::Public | Visibility::Restricted(_) => quote!(pub),
    }
}
