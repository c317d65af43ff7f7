//! What the macros of [fsubm](https://docs.rs/fsubm) expand to.
//!
//! This crate is internal. Its interface changes with any release; depend on `fsubm` instead.

mod bindings;
mod callback;
mod codegen;
mod conditions;
mod editor;
mod errors;
mod expansion;
mod host;
mod imports;
mod input;
mod lambda_m;
pub mod passes;
mod tokens;

use proc_macro2::TokenStream;

use crate::input::Input;

/// `fsubm!`, after the `$crate` that its wrapper adds.
pub fn typed(input: TokenStream) -> TokenStream {
    expansion::begin(Input::new(input)).unwrap_or_else(|error| errors::no_stack(&error))
}

/// The input of `fsubm!` again, now with the value of each `cfg` predicate in it.
pub fn configured(input: TokenStream) -> TokenStream {
    let Input { krate, tokens } = Input::new(input);
    expansion::begin(Input { krate, tokens: conditions::apply(tokens) })
        .unwrap_or_else(|error| errors::no_stack(&error))
}

/// A derive that tells which variants of an enum are left after `cfg`.
pub fn surviving_variants(input: TokenStream) -> TokenStream {
    conditions::answer(input)
}

/// One snippet or module again, now with the signatures of all that it imports.
pub fn resume(input: TokenStream) -> TokenStream {
    expansion::resume(Input::new(input)).unwrap_or_else(|error| errors::no_stack(&error))
}

/// `lambda_m!`, after the `$crate` that its wrapper adds.
pub fn untyped(input: TokenStream) -> TokenStream {
    lambda_m::expand(Input::new(input))
}
