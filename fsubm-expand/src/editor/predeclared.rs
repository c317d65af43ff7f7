//! The predeclared types, for completion to offer with their functions and constants.

use fsubm_lang::builtins::Receiver;
use proc_macro2::TokenStream;
use quote::quote;

use super::tokens::unplaced;

pub(super) fn is_predeclared(name: &str) -> bool {
    matches!(name, "Top" | "Never") || Receiver::ALL.iter().any(|receiver| receiver.name() == name)
}

/// Rust's prelude has `Option` and `Result`.
pub(super) fn declarations() -> TokenStream {
    let types = Receiver::ALL.iter().filter(|receiver| !matches!(receiver.name(), "Option" | "Result" | "Ordering"));
    let types = types.map(|receiver| {
        let name = unplaced(receiver.name());
        let functions = receiver.functions().map(|function| unplaced(function.name()));
        let constants = receiver.constants().into_iter().map(|(name, _)| unplaced(name));
        quote!(pub struct #name {} impl #name { #(pub fn #functions() {})* #(pub const #constants: () = ();)* })
    });
    quote!(#(#types)* pub struct Top {} pub enum Never {} pub enum Ordering { Less, Equal, Greater })
}
