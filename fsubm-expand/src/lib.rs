//! What the macros of [fsubm](https://docs.rs/fsubm) expand to.
//!
//! This crate is internal. Its interface changes with any release; depend on `fsubm` instead.

mod bindings;
mod codegen;
mod errors;
mod expansion;
mod imports;
mod input;
mod lambda_m;
pub mod passes;

use proc_macro2::TokenStream;

use crate::input::Input;

/// `fsubm!`, after the `$crate` that its wrapper adds.
pub fn typed(input: TokenStream) -> TokenStream {
    expansion::begin(Input::new(input))
}

/// One snippet or module again, now with the signatures of all that it imports.
pub fn resume(input: TokenStream) -> TokenStream {
    expansion::resume(Input::new(input))
}

/// `lambda_m!`, after the `$crate` that its wrapper adds.
pub fn untyped(input: TokenStream) -> TokenStream {
    lambda_m::expand(Input::new(input))
}
