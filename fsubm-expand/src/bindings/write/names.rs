//! The user's names, as Rust identifiers.

use std::collections::HashSet;

use fsubm_lang::syntax::Source;
use fsubm_lang::syntax::ast::{Imports, ItemKind};
use fsubm_lang::typed::{Definition, Visibility};
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

use super::Emitter;

/// `name`, which may be a keyword of Rust, at the place of the user's token `at`.
pub(super) fn ident(name: &str, at: Span) -> Ident {
    // No identifier can be one of these. The parser has refused the name, but a broken module still declares its items.
    let suffix = if matches!(name, "self" | "Self" | "super" | "crate" | "_") { "_" } else { "" };
    Ident::new_raw(&[name, suffix].concat(), Span::mixed_site().located_at(at))
}

/// The user's path or visibility as if the macro had written it, which keeps lints such as `unused_imports` quiet.
pub(crate) fn as_generated(tokens: TokenStream) -> TokenStream {
    let respan = |tree: TokenTree| {
        let span = Span::mixed_site().located_at(tree.span());
        let mut tree = match &tree {
            TokenTree::Group(group) => Group::new(group.delimiter(), as_generated(group.stream())).into(),
            TokenTree::Ident(word) => match word.to_string().as_str() {
                // Only its span says which crate it is.
                "$crate" => return tree,
                "crate" | "self" | "super" | "pub" | "in" => tree,
                // The span also changes the edition, and with it the keywords.
                name => ident(name.trim_start_matches("r#"), span).into(),
            },
            _ => tree,
        };
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(respan).collect()
}

/// Generated tokens, shown at the user's token `at` when rustc points to them.
pub(super) fn located_at(tokens: TokenStream, at: Span) -> TokenStream {
    let locate = |mut tree: TokenTree| {
        tree.set_span(tree.span().located_at(at));
        tree
    };
    tokens.into_iter().map(locate).collect()
}

pub(super) fn visibility(source: &Source, visibility: Visibility) -> TokenStream {
    match visibility {
        Visibility::Private => TokenStream::new(),
        Visibility::Public => quote::quote!(pub),
        Visibility::Restricted(code) => as_generated(source.stream(code.0)),
    }
}

/// The names that are in use in one Rust scope.
#[derive(Clone, Default)]
pub(super) struct Names(HashSet<String>);

impl From<&Ident> for Names {
    fn from(name: &Ident) -> Names {
        Names(HashSet::from([name.to_string().trim_start_matches("r#").into()]))
    }
}

impl Names {
    /// `wanted`, with as many underscores after it as make it new.
    pub(super) fn claim(&mut self, wanted: &str) -> Ident {
        let mut name = wanted.to_owned();
        while !self.0.insert(name.clone()) {
            name.push('_');
        }
        ident(&name, Span::call_site())
    }

    /// The name of a parameter. Every one is used, so none begins with an underscore.
    pub(super) fn claim_parameter(&mut self, written: Option<&str>) -> Ident {
        self.claim(written.filter(|name| !name.starts_with('_')).unwrap_or("argument"))
    }
}

impl Emitter<'_> {
    /// The names in a generated module that a parameter cannot have, since there they are patterns.
    pub(super) fn patterns(&self) -> Names {
        let items = self.program.modules.iter().flat_map(|(_, module)| &module.items);
        let constants = items.filter(|item| matches!(item.definition, Definition::Constant(_))).map(|item| &item.name);
        let renames = self.subject.items().iter().flat_map(|item| match &item.kind {
            ItemKind::Use(import) => match &import.imports {
                Imports::Named(names) => names.as_slice(),
                Imports::All => &[],
            },
            _ => &[],
        });
        let names = constants.chain(renames.filter_map(|import| import.rename.as_ref())).map(|ident| &*ident.name);
        Names(names.chain(["None", "Some", "Ok", "Err"]).map(String::from).collect())
    }

    pub(super) fn user_ident(&self, name: &fsubm_lang::name::Ident) -> Ident {
        ident(&name.name, self.source.span(name.span.first))
    }
}
