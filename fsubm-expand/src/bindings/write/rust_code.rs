//! The user's Rust code inside the language: `rust!`, `extern fn`, and the imports that the latter can see.

use fsubm_lang::syntax::ast::{Imports, ItemKind};
use fsubm_lang::typed::{Body, FunctionId, Splice, Visibility};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

use super::Emitter;
use super::names::{as_generated, ident, located_at, visibility};
use crate::bindings::plan::{Constructor, RustType};
use crate::codegen::Surroundings;

impl Emitter<'_> {
    /// A `rust!` expression as a `Value`.
    pub(super) fn splice(&self, splice: &Splice, ty: &RustType) -> TokenStream {
        let (runtime, code) = (self.runtime(), self.source.stream(splice.code.0));
        let (whole, signature) = (self.closed_type(ty), ty.arguments.iter().map(|argument| self.closed_type(argument)));
        let conversion = match ty.constructor {
            // A bound that also admits a `Func` cannot tell a closure the types of its parameters.
            Constructor::Func if is_closure(code.clone()) => quote!(closure_to_value::<#(#signature,)* _>),
            Constructor::Func => quote!(callback_to_value::<#(#signature),*>),
            head if head.is_plain() => quote!(plain_to_value::<#whole>),
            _ => quote!(to_value::<#whole>),
        };
        located_at(quote!(#runtime::#conversion(#code)), self.source.span(self.program.locals[splice.local].span.first))
    }

    pub(super) fn extern_body(&self, function: FunctionId, arguments: &[Ident]) -> TokenStream {
        let Body::Extern(code) = self.program.functions[function].body else {
            unreachable!("only an `extern fn` calls Rust")
        };
        let (runtime, code, ty) = (self.runtime(), self.source.stream(code.0), &self.plan.externs[&function]);
        // In a module, `extern fn now() -> Int = now;` would name its own wrapper and call itself for ever.
        let is_namesake = code.to_string().trim_start_matches("r#") == &*self.program.functions[function].name.name;
        let outside = (is_namesake && self.subject.body().is_none()).then(|| quote!(super::));
        let signature = self.signature(ty, &self.generics(&[]));
        let types = ty.arguments.iter().map(|argument| self.closed_type(argument));
        let pointer =
            located_at(quote!(fn #signature), self.source.span(self.program.functions[function].name.span.first));
        quote!({
            let __fsubm_function: #pointer = #outside #code;
            #runtime::invoke::<#(#types,)* _>(__fsubm_function, &[#(#arguments),*])
        })
    }

    /// Each `use` as Rust's own. That serves `pub use`, brings the names to an `extern fn`, and has rustc enforce
    /// `pub(super)` and its kin.
    pub(super) fn rust_imports(&self) -> TokenStream {
        let imports = self.subject.items().iter().filter_map(|item| {
            let ItemKind::Use(import) = &item.kind else { return None };
            let names = match &import.imports {
                Imports::All if self.plan.externs.is_empty() && item.visibility == Visibility::Private => {
                    return None;
                }
                Imports::All => quote!(__fsubm::__items::*),
                Imports::Named(names) => {
                    let names = names.iter().map(|import| {
                        let (name, rename) = (self.user_ident(&import.name), import.rename.iter());
                        let rename = rename.map(|rename| ident(&rename.name, proc_macro2::Span::call_site()));
                        quote!(#name #(as #rename)*)
                    });
                    quote!({ #(#names),* })
                }
            };
            let (visibility, path) =
                (visibility(self.source, item.visibility), as_generated(self.source.stream(import.path.0)));
            Some(quote!(#visibility use #path::#names;))
        });
        imports.collect()
    }
}

fn is_closure(code: TokenStream) -> bool {
    match code.into_iter().next() {
        Some(TokenTree::Punct(punct)) => punct.as_char() == '|',
        Some(TokenTree::Ident(ident)) => ident == "move",
        Some(TokenTree::Group(group)) => match group.delimiter() {
            Delimiter::None | Delimiter::Parenthesis => is_closure(group.stream()),
            // As in `{ let node = node.clone(); move |x| .. }`.
            Delimiter::Brace => {
                let trees: Vec<TokenTree> = group.stream().into_iter().collect();
                let mut statements =
                    trees.rsplit(|tree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ';'));
                statements.next().is_some_and(|tail| is_closure(tail.iter().cloned().collect()))
            }
            Delimiter::Bracket => false,
        },
        _ => false,
    }
}
