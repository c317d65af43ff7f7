//! The attributes that go onto Rust items.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::syntax::Source;
use fsubm_lang::typed::{Attributes, Definition, Forwarded, Item};
use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use crate::tokens::{CollectTokens, is_token};

/// The user's attributes. Without a doc comment they get `fallback` as one, since `missing_docs` may be forbidden.
pub(super) fn documented(source: &Source, attributes: &Attributes, fallback: impl FnOnce() -> String) -> TokenStream {
    let is_documentation = |attribute: &Forwarded| match attribute {
        Forwarded::Doc(line) => !line.trim().is_empty(),
        Forwarded::Attribute(_) | Forwarded::Derive(_) => begins_with(source, attribute, &["doc", "="]),
    };
    let fallback = (!attributes.forwarded.iter().any(is_documentation)).then(fallback).into_iter();
    let written = forwarded(source, &attributes.forwarded);
    quote!(#(#[doc = #fallback])* #written)
}

pub(super) fn forwarded<'a>(source: &Source, attributes: impl IntoIterator<Item = &'a Forwarded>) -> TokenStream {
    let attribute = |attribute: &Forwarded| match attribute {
        Forwarded::Doc(line) => quote!(#[doc = #line]),
        Forwarded::Attribute(code) => {
            let code = source.stream(code.0);
            quote!(#[#code])
        }
        Forwarded::Derive(path) => {
            let path = source.stream(path.0);
            quote!(#[derive(#path)])
        }
    };
    attributes.into_iter().map(attribute).collect_tokens()
}

/// Those of `attributes` that are `#[name ..]`.
pub(super) fn named<'a>(source: &Source, attributes: &'a Attributes, name: &str) -> Vec<&'a Forwarded> {
    attributes.forwarded.iter().filter(|attribute| begins_with(source, attribute, &[name])).collect_vec()
}

fn begins_with(source: &Source, attribute: &Forwarded, start: &[&str]) -> bool {
    let Forwarded::Attribute(code) = attribute else { return false };
    let mut tokens = source.stream(code.0).into_iter();
    start.iter().all(|text| tokens.next().is_some_and(|tree| is_token(&tree, text)))
}

impl Writer<'_> {
    /// `#[allow(deprecated)]`, if generated code may mention a deprecated type or variant.
    ///
    /// That lint also fires inside macros. The attribute is left out when it can be, since `forbid` makes it an error.
    pub(super) fn allow_deprecated(&self) -> Option<TokenStream> {
        let is_deprecated = |attributes: &Attributes| !named(self.source, attributes, "deprecated").is_empty();
        let has_deprecated_part = |item: &Item| match item.definition {
            Definition::Enum(id) => {
                is_deprecated(&item.attributes)
                    || self.program.types.enumeration(id).variants.iter().any(|variant| {
                        is_deprecated(&variant.attributes)
                            || variant.fields.iter().any(|field| is_deprecated(&field.attributes))
                    })
            }
            Definition::Alias(_) | Definition::Struct(_) | Definition::Extern(_) => is_deprecated(&item.attributes),
            Definition::Constant(_) | Definition::Function(_) => false,
        };
        self.program.items().into_iter().any(has_deprecated_part).then(|| quote!(#[allow(deprecated)]))
    }
}
