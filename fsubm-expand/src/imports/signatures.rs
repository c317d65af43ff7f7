//! A module's own tokens, without what its importers need not see.
//!
//! ```text
//! use crate::shop::Item;                         use module::Item;
//! pub fn free(i: Item) -> Bool { i.price == 0 }  pub fn free(i: Item) -> Bool;
//! pub extern type Path: Eq = PathBuf;            pub extern type Path: Eq;
//! ```

use fsubm_lang::collections::{HashMap, PushAll};
use fsubm_lang::span::{RustCode, Span};
use fsubm_lang::syntax::Source;
use fsubm_lang::syntax::ast::{FunctionBody, Item, ItemKind, Module};
use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::quote;

/// Tokens that are replaced, by the position of the first.
type Cuts = HashMap<u32, Cut>;

struct Cut {
    last: u32,
    replacement: TokenStream,
}

/// A group that is being copied.
struct Open {
    delimiter: Delimiter,
    close: u32,
    /// The tokens before it.
    outside: Vec<TokenTree>,
}

pub(crate) fn signatures(source: &Source, module: &Module) -> TokenStream {
    let mut cuts = Cuts::new();
    find_cuts(&module.items, &mut cuts);
    let braces = source.group(module.name.span.last + 1);
    let (mut position, mut tokens, mut open) = (braces.first + 1, Vec::new(), Vec::<Open>::new());
    while position < braces.last {
        if let Some(Cut { last, replacement }) = cuts.remove(&position) {
            tokens.push_all(replacement);
            position = last;
        } else if let Some(Open { delimiter, outside, .. }) = open.pop_if(|group| group.close <= position) {
            let inside = std::mem::replace(&mut tokens, outside);
            tokens.push(Group::new(delimiter, inside.into_iter().collect()).into());
        } else if let Some(tree) = source.stream(Span::at(position)).into_iter().next() {
            if let TokenTree::Group(group) = &tree {
                // A fragment of `macro_rules!` reads as if in parentheses, and would not stay a fragment.
                let delimiter =
                    if group.delimiter() == Delimiter::None { Delimiter::Parenthesis } else { group.delimiter() };
                open.push(Open { delimiter, close: source.group(position).last, outside: std::mem::take(&mut tokens) });
            } else {
                tokens.push_all(portable(tree));
            }
        }
        position += 1;
    }
    tokens.into_iter().collect()
}

fn find_cuts(items: &[Item], cuts: &mut Cuts) {
    let with_equals_sign = |code: &RustCode| Span { first: code.0.first - 1, ..code.0 };
    for item in items {
        let (span, replacement) = match &item.kind {
            ItemKind::Function(function) => match &function.body {
                FunctionBody::Code(body) => (body.span, quote!(;)),
                FunctionBody::Extern(code) => (with_equals_sign(code), quote!()),
                FunctionBody::Omitted => continue,
            },
            ItemKind::ExternType { rust: Some(code), .. } => (with_equals_sign(code), quote!()),
            ItemKind::Use(import) => (import.path.0, quote!(module)),
            ItemKind::Impl(block) => {
                find_cuts(&block.items, cuts);
                continue;
            }
            ItemKind::Alias { .. } | ItemKind::Enum { .. } | ItemKind::Struct { .. } | ItemKind::Const { .. } => {
                continue;
            }
            ItemKind::ExternType { rust: None, .. } | ItemKind::Error { .. } => continue,
        };
        cuts.insert(span.first, Cut { last: span.last, replacement });
    }
}

/// One token, as it can stand in the body of a `macro_rules!` and read the same in any crate.
fn portable(mut tree: TokenTree) -> Option<TokenTree> {
    let span = proc_macro2::Span::call_site();
    tree.set_span(span);
    match &tree {
        TokenTree::Punct(punct) if punct.as_char() == '$' => None,
        TokenTree::Ident(word) if word == "$crate" => Some(Ident::new("crate", span).into()),
        TokenTree::Group(_) | TokenTree::Ident(_) | TokenTree::Punct(_) | TokenTree::Literal(_) => Some(tree),
    }
}
