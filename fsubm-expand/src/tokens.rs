//! The user's names and paths, as tokens of generated code.

use fsubm_lang::collections::CollectVec;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

use crate::host;

/// `name`, which may be a keyword of Rust, at the place of the user's token `at`.
pub(crate) fn ident(name: &str, at: Span) -> Ident {
    ident_with_span(name, generated_at(at))
}

/// A span that lints take for a macro's. An editor runs no such lints, and must see that the token is the user's.
fn generated_at(at: Span) -> Span {
    if host::is_editor() { at } else { Span::mixed_site().located_at(at) }
}

/// Like [`ident`], with exactly this span, and so with its hygiene.
pub(crate) fn ident_with_span(name: &str, span: Span) -> Ident {
    // No identifier can be one of these. The parser has refused the name, but a broken module still declares its items.
    let suffix = if matches!(name, "self" | "Self" | "super" | "crate" | "_") { "_" } else { "" };
    Ident::new_raw(&[name, suffix].concat(), span)
}

/// The user's path or visibility as if the macro had written it, which keeps lints such as `unused_imports` quiet.
pub(crate) fn as_generated(tokens: TokenStream) -> TokenStream {
    let respan = |tree: TokenTree| {
        let span = generated_at(tree.span());
        let mut tree = match &tree {
            TokenTree::Group(group) => Group::new(group.delimiter(), as_generated(group.stream())).into(),
            TokenTree::Ident(word) => match word.to_string().as_str() {
                // Only its span says which crate it is.
                "$crate" => return tree,
                "crate" | "self" | "super" | "pub" | "in" => tree,
                // The span also changes the edition, and with it the keywords.
                name => ident(name.trim_start_matches("r#"), span).into(),
            },
            TokenTree::Punct(_) | TokenTree::Literal(_) => tree,
        };
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(respan).collect()
}

/// Generated tokens, shown at the user's token `at` when rustc points to them.
pub(crate) fn located_at(tokens: TokenStream, at: Span) -> TokenStream {
    if host::is_editor() {
        // It would list all that they name on hovering over that token.
        return tokens;
    }
    let locate = |mut tree: TokenTree| {
        tree.set_span(tree.span().located_at(at));
        tree
    };
    tokens.into_iter().map(locate).collect()
}

/// All the tokens in written order, each group followed by its contents.
pub(crate) fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let (mut flat, mut open) = (Vec::new(), vec![tokens.into_iter()]);
    while let Some(rest) = open.last_mut() {
        match rest.next() {
            Some(tree) => {
                if let TokenTree::Group(group) = &tree {
                    open.push(group.stream().into_iter());
                }
                flat.push(tree);
            }
            None => _ = open.pop(),
        }
    }
    flat
}

/// The identifiers and keywords among `tokens`, at any depth, without `r#` or the `$` of `$crate`.
pub(crate) fn words(tokens: TokenStream) -> impl Iterator<Item = String> {
    flatten(tokens).into_iter().filter_map(|tree| {
        let TokenTree::Ident(word) = tree else { return None };
        Some(word.to_string().trim_start_matches("r#").trim_start_matches('$').to_owned())
    })
}

/// Whether `tree` is the identifier or the punctuation `text`.
pub(crate) fn is_token(tree: &TokenTree, text: &str) -> bool {
    matches!(tree, TokenTree::Ident(_) | TokenTree::Punct(_)) && tree.to_string().trim_start_matches("r#") == text
}

/// `collect::<TokenStream>()`, for the reason that [`fsubm_lang::collections`] gives.
pub(crate) trait CollectTokens: Iterator<Item = TokenStream> + Sized {
    fn collect_tokens(self) -> TokenStream {
        TokenStream::from_iter(self.collect_vec())
    }
}

impl<I: Iterator<Item = TokenStream>> CollectTokens for I {}
