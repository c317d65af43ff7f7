//! Each `use` as Rust's own. That serves `pub use`, brings the names to Rust code in the module, and has rustc check
//! that what is imported by name is visible.

use fsubm_lang::typed::{Imports, Use, Visibility};
use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use super::attributes::forwarded;
use super::visibility::visibility;
use crate::bindings::plan::Form;
use crate::tokens::{CollectTokens, as_generated};

impl Writer<'_> {
    pub(super) fn rust_imports(&self) -> TokenStream {
        let has_rust_code = !self.plan.externs.is_empty()
            || self.plan.exports.iter().any(|export| matches!(export.form, Form::Extern(_)));
        let imports =
            self.own_module().uses.iter().filter_map(|Use { attributes, visibility: written, path, imports }| {
                let names = match imports {
                    Imports::All if !has_rust_code && *written == Visibility::Private => return None,
                    Imports::All => quote!(__fsubm::__items::*),
                    Imports::Named(names) => {
                        let names = names.iter().map(|import| {
                            let (name, rename) = (self.user_ident(&import.name), import.rename.iter());
                            let rename = rename.map(|rename| self.user_ident(rename));
                            quote!(#name #(as #rename)*)
                        });
                        quote!({ #(#names),* })
                    }
                };
                let (visibility, path) =
                    (visibility(self.source, *written, 0), as_generated(self.source.stream(path.0)));
                let attributes = forwarded(self.source, &attributes.forwarded);
                Some(quote!(#attributes #visibility use #path::#names;))
            });
        imports.collect_tokens()
    }
}
