//! The procedural macros of [fsubm](https://docs.rs/fsubm).
//!
//! This crate is internal. Its interface changes with any release; depend on `fsubm` instead.

mod codegen;
mod emit;
mod errors;
mod expansion;
mod imports;
mod input;
mod lambda_m;
mod surface;

use proc_macro::TokenStream;

use crate::input::Input;

/// `fsubm!`, after the `$crate` that its wrapper adds.
#[proc_macro]
pub fn expand(input: TokenStream) -> TokenStream {
    expansion::begin(Input::new(input.into())).into()
}

/// One snippet or module again, now with the signatures of all that it imports.
#[proc_macro]
pub fn resume(input: TokenStream) -> TokenStream {
    expansion::resume(Input::new(input.into())).into()
}

/// `lambda_m!`, after the `$crate` that its wrapper adds.
#[proc_macro]
pub fn expand_untyped(input: TokenStream) -> TokenStream {
    lambda_m::expand(Input::new(input.into())).into()
}
