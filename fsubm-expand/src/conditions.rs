//! Has rustc evaluate the predicates of `cfg` and `cfg_attr`, all in one step.
//!
//! A macro cannot evaluate them, but a derive is given its item with them applied. So
//! `fsubm! { #[cfg(unix)] fn a() {} #[cfg(windows)] fn b() {} .. }` takes these steps:
//!
//! ```text
//! #[derive(SurvivingVariants)] enum Conditions { #[cfg(unix)] _0, #[cfg(windows)] _1 }
//! Conditions! { { configured } { the input } }         // the derive has defined this callback
//! configured! { { the input } [_0] }
//! ```
//!
//! The last writes `true` or `false` for each predicate, which the parser understands, and starts again.

use fsubm_lang::collections::{CollectVec, HashSet};
use fsubm_lang::syntax::cfg;
use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::imports::{editor_identity, mangled, new_identity};
use crate::tokens::{CollectTokens, is_token};
use crate::{callback, host};

/// Items that ask about the predicates in `tokens`, if there are any, and then expand to whatever `tokens` does.
pub(crate) fn ask(krate: &TokenStream, tokens: &TokenStream) -> Option<TokenStream> {
    let predicates = cfg::predicates(tokens.clone());
    let variants = (0..predicates.len()).map(variant);
    (!predicates.is_empty()).then(|| {
        let identity = if host::is_editor() {
            editor_identity(None, &quote!(#(#predicates)*))
        } else {
            new_identity(Some("cfg"), Span::call_site())
        };
        let (name, hidden) = (mangled("__fsubm_conditions", &identity.0), host::hidden());
        quote! {
            #[derive(#krate::__runtime::SurvivingVariants)]
            #hidden
            enum #name { #(#[cfg(#predicates)] #variants),* }
            #name! { { #krate::__runtime::configured } #krate { #tokens } }
        }
    })
}

/// The callback for the enum that [`ask`] has declared.
pub(crate) fn answer(declaration: TokenStream) -> TokenStream {
    let mut rest = declaration.into_iter().skip_while(|tree| !is_token(tree, "enum")).skip(1);
    let (Some(TokenTree::Ident(name)), Some(TokenTree::Group(variants))) = (rest.next(), rest.next()) else {
        unreachable!("only `ask` uses this derive")
    };
    debug_assert_eq!(variants.delimiter(), Delimiter::Brace);
    let surviving = variants.stream().into_iter().filter(|tree| matches!(tree, TokenTree::Ident(_))).collect();
    [host::hidden(), callback::define(&name, &surviving)].into_iter().collect_tokens()
}

/// The original tokens, with each predicate replaced by its value.
pub(crate) fn apply(input: TokenStream) -> TokenStream {
    let (tokens, answers) = callback::split_answers(input);
    let surviving: HashSet<String> = answers.into_iter().flatten().map(|variant| variant.to_string()).collect();
    let count = cfg::predicates(tokens.clone()).len();
    let values = (0..count).map(|index| surviving.contains(&variant(index).to_string())).collect_vec();
    cfg::substitute(tokens, &values)
}

fn variant(index: usize) -> Ident {
    Ident::new(&format!("_{index}"), Span::mixed_site())
}
