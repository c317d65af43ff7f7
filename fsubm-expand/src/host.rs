//! The program that runs the macro: rustc, or an editor's language server.
//!
//! An editor never runs what it expands, and asks again at each keystroke. So it gets other output:
//!
//! - No function body is compiled. Only the user's Rust code in them is kept.
//! - Names have the user's own spans, which an editor needs to rename them.
//! - What importers are told does not depend on bodies or errors, so typing in a body does not expand them again.

use std::env;

use proc_macro2::{Span, TokenStream};
use quote::quote;

/// Whether the host is rust-analyzer. Neither sign is official. Without them it gets what rustc gets, which works too.
///
/// A build that the server starts may inherit its variable, but there the spans have files.
pub(crate) fn is_editor() -> bool {
    thread_local! {
        static HAS_VARIABLE: bool = env::var_os("RUST_ANALYZER_INTERNALS_DO_NOT_USE").is_some();
    }
    HAS_VARIABLE.with(|has| *has) && Span::call_site().unwrap().file().is_empty()
}

/// The attributes for an item that only generated code should name.
pub(crate) fn hidden() -> TokenStream {
    // Completion ignores `doc(hidden)` in the user's own crate, but leaves out what is unstable.
    let unstable = is_editor().then(|| quote!(#[unstable(feature = "fsubm", issue = "none")]));
    quote!(#[doc(hidden)] #unstable)
}
