//! `pub(crate)` and its kin, which only rustc can decide: a macro does not know which module it stands in.
//!
//! For each such visibility that it writes, a module declares a constant with that visibility:
//!
//! ```text
//! pub mod __scope_1f { pub(super) const VISIBLE: bool = true; }
//! ```
//!
//! A glob import brings in only what is visible. So an importer that uses a `pub(super)` thing can ask:
//!
//! ```text
//! const _: () = { const VISIBLE: bool = false; { use that::__scope_1f::*; if !VISIBLE { panic!(..) } } };
//! ```

use fsubm_lang::collections::{CollectVec, HashMap, HashSet, PushAll};
use fsubm_lang::span::RustCode;
use fsubm_lang::syntax::Source;
use fsubm_lang::typed::{Definition, RestrictedUse, Visibility};
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};

use super::Writer;
use crate::imports::mangled;
use crate::tokens::{CollectTokens, as_generated, flatten, is_token, words};

/// `written` for a Rust module `depth` levels inside the one that it was written in, with the same reach.
pub(super) fn visibility(source: &Source, written: Visibility, depth: usize) -> TokenStream {
    let tokens = match written {
        Visibility::Private => return TokenStream::new(),
        Visibility::Public => return quote!(pub),
        Visibility::Restricted(code) => as_generated(source.stream(code.0)),
    };
    let path = scope(tokens.clone());
    let supers = (0..depth).map(|_| quote!(super));
    match path.split_first() {
        Some((first, rest)) if depth > 0 && is_token(first, "self") => quote!(pub(in #(#supers)::* #(#rest)*)),
        Some((first, _)) if depth > 0 && is_token(first, "super") => quote!(pub(in #(#supers::)* #(#path)*)),
        Some(_) | None => tokens,
    }
}

/// The path in `pub(path)` or `pub(in path)`.
fn scope(visibility: TokenStream) -> Vec<TokenTree> {
    let is_in_path =
        |tree: &TokenTree| !matches!(tree, TokenTree::Group(_)) && !is_token(tree, "pub") && !is_token(tree, "in");
    flatten(visibility).into_iter().filter(is_in_path).collect_vec()
}

impl Writer<'_> {
    /// The modules that importers ask, for the module's hidden part.
    pub(super) fn scopes(&self) -> TokenStream {
        let module = self.own_module();
        let mut written = module.items_and_members().into_iter().map(|item| item.visibility).collect_vec();
        for item in &module.items {
            if let Definition::Struct(id) = item.definition {
                written.push_all(self.program.types.structure(id).fields.iter().map(|field| field.visibility));
            }
        }
        written.push_all(module.uses.iter().map(|import| import.visibility));
        let mut distinct = HashMap::new();
        for &written in &written {
            if let Visibility::Restricted(code) = written {
                distinct.insert(self.spelling(code), written);
            }
        }
        let scopes = distinct.into_iter().map(|(spelling, written)| {
            let (name, visibility) = (scope_module(&spelling), visibility(self.source, written, 2));
            quote!(pub mod #name { #visibility const __FSUBM_VISIBLE: ::core::primitive::bool = true; })
        });
        scopes.collect_tokens()
    }

    /// Has rustc check the first use of each restricted item, field and method of another module.
    pub(super) fn visibility_checks(&self) -> TokenStream {
        let mut checked = HashSet::new();
        let checks = self.program.restricted_uses.iter().filter_map(|RestrictedUse { name, module, visibility }| {
            if !checked.insert((&name.name, *module, *visibility)) {
                return None;
            }
            let spelling = self.spelling(*visibility);
            let (module, scope) = (self.imported_module(*module), scope_module(&spelling));
            let message =
                format!("`{}` is private [private]\nnote: it is `{spelling}`, which does not reach here", name.name);
            let panic = quote_spanned!(self.source.span(name.span.first)=> ::core::panic!(#message));
            Some(quote! {
                const _: () = {
                    const __FSUBM_VISIBLE: ::core::primitive::bool = false;
                    {
                        use #module::#scope::*;
                        let true = __FSUBM_VISIBLE else { #panic };
                    }
                };
            })
        });
        checks.collect_tokens()
    }

    /// The same text for a module's own `pub(..)` as for the copy that its importers get.
    fn spelling(&self, visibility: RustCode) -> String {
        let path = words(scope(self.source.stream(visibility.0)).into_iter().collect()).collect_vec();
        format!("pub({}{})", if path.len() > 1 { "in " } else { "" }, path.join("::"))
    }
}

fn scope_module(spelling: &str) -> Ident {
    mangled("__scope", spelling)
}
