//! Callback macros, through which an expansion learns what only rustc can find out.
//!
//! A callback is a `macro_rules!` that knows one answer. `callback! { { next } tokens }` expands to
//! `next! { tokens [answer] }`, so a chain of them ends in one of our macros, with all the answers.

use fsubm_lang::collections::CollectVec;
use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::quote;

pub(crate) fn define(name: &Ident, answer: &TokenStream) -> TokenStream {
    quote! {
        macro_rules! #name {
            ({ $($next:tt)* } $($rest:tt)*) => { $($next)*! { $($rest)* [#answer] } };
        }
    }
}

/// The input at the end of a chain: the tokens that were sent along in braces, and each callback's answer.
pub(crate) fn split_answers(input: TokenStream) -> (TokenStream, Vec<TokenStream>) {
    let mut groups = input.into_iter().map(contents);
    (groups.next().unwrap_or_default(), groups.collect_vec())
}

pub(crate) fn contents(group: TokenTree) -> TokenStream {
    let TokenTree::Group(group) = group else { unreachable!("a callback adds only groups, but added `{group}`") };
    group.stream()
}
