//! The procedural macros of [fsubm](https://docs.rs/fsubm).
//!
//! This crate is internal. Its interface changes with any release; depend on `fsubm` instead.

// The work is in a library, because cargo can start on one while `fsubm-lang` is still being compiled. A procedural
// macro has to wait until its dependencies are finished.

mod manual;

use std::path::Path;

use proc_macro::{Literal, TokenStream, TokenTree};

/// See [`fsubm_expand::typed`].
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    fsubm_expand::typed(input.into()).into()
}

/// See [`fsubm_expand::resume`].
#[proc_macro]
pub fn resume(input: TokenStream) -> TokenStream {
    fsubm_expand::resume(input.into()).into()
}

/// See [`fsubm_expand::configured`].
#[proc_macro]
pub fn configured(input: TokenStream) -> TokenStream {
    fsubm_expand::configured(input.into()).into()
}

/// See [`fsubm_expand::surviving_variants`].
#[proc_macro_derive(SurvivingVariants)]
pub fn surviving_variants(input: TokenStream) -> TokenStream {
    fsubm_expand::surviving_variants(input.into()).into()
}

/// See [`fsubm_expand::untyped`].
#[proc_macro]
pub fn expand_untyped(input: TokenStream) -> TokenStream {
    fsubm_expand::untyped(input.into()).into()
}

/// `manual_page!("guide.md")` is that page of fsubm's `docs` folder, as a string for `#[doc]`. Only rustdoc expands it.
#[proc_macro]
pub fn manual_page(input: TokenStream) -> TokenStream {
    let package = std::env::var_os("CARGO_MANIFEST_DIR").expect("cargo runs rustdoc");
    let path = Path::new(&package).join("docs").join(input.to_string().trim_matches('"'));
    let text = manual::page(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    TokenTree::from(Literal::string(&text)).into()
}
