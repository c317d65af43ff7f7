//! The procedural macros of [fsubm](https://docs.rs/fsubm).
//!
//! This crate is internal. Its interface changes with any release; depend on `fsubm` instead.

// The work is in a library, because cargo can start on one while `fsubm-lang` is still being compiled. A procedural
// macro has to wait until its dependencies are finished.

use proc_macro::TokenStream;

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
