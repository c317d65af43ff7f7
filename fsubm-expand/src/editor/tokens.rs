//! The identifiers and doc comments of the shadow.

use std::panic;
use std::sync::LazyLock;

use fsubm_lang::check::outline::Description;
use fsubm_lang::syntax;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// `name` at exactly `span`. It has no `r#` unless it needs one, since the server compares the text too.
pub(super) fn ident(name: &str, span: Span) -> Ident {
    const RESERVED_IN_RUST_ONLY: [&str; 14] = [
        "abstract", "become", "box", "do", "final", "gen", "macro", "override", "priv", "try", "typeof", "unsized",
        "virtual", "yield",
    ];
    match name {
        "self" | "Self" | "super" | "crate" | "_" | "" => Ident::new(&format!("{name}_"), span),
        "seal" | "readonly" | "polyread" => Ident::new(name, span),
        _ if syntax::is_reserved(name) || RESERVED_IN_RUST_ONLY.contains(&name) => Ident::new_raw(name, span),
        _ => Ident::new(name, span),
    }
}

/// `name` at no token of the user's, so that it is no answer to a question about one.
pub(super) fn unplaced(name: &str) -> Ident {
    ident(name, Span::call_site())
}

/// An identifier that reads as `text`, such as `readonly {x: Int}`, for a hover to show as the name of a type.
///
/// The server takes any text that is not ASCII for an identifier, so a no-break space is added. Should it ever refuse
/// that, the punctuation becomes `_`.
pub(super) fn label(text: &str) -> Ident {
    static TAKES_ANY_TEXT: LazyLock<bool> =
        LazyLock::new(|| panic::catch_unwind(|| Ident::new("{}\u{a0}", Span::call_site())).is_ok());
    let name = match *TAKES_ANY_TEXT {
        true => format!("{text}\u{a0}"),
        false => format!("_{}", text.replace(|character: char| !character.is_ascii_alphanumeric(), "_")),
    };
    Ident::new(&name, Span::call_site())
}

pub(super) fn documented(Description { text, docs }: &Description) -> TokenStream {
    let lines: String = docs.iter().flat_map(|line| ["\n", line.strip_prefix(' ').unwrap_or(line)]).collect();
    let text = format!("```rust\n{text}\n```{lines}");
    quote!(#[doc = #text])
}
