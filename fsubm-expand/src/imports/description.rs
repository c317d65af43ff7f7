//! What a module tells its importers, and its form as tokens.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::limits::{NoStack, try_on_large_stack};
use fsubm_lang::syntax::ast::{Item, ItemKind, Visibility};
use fsubm_lang::syntax::{self, Source};
use fsubm_lang::typed::ModuleIdentity;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::identity::this_crate;
use crate::callback::contents;

pub(super) struct Description {
    pub(super) identity: ModuleIdentity,
    home_crate: String,
    /// Whether it is only stubs, because of an error in it or in what it imports.
    pub(super) is_broken: bool,
    /// The module that each of its `use`s names.
    pub(super) imports: Vec<ModuleIdentity>,
    /// Its items, without bodies or Rust paths.
    signatures: TokenStream,
}

impl Description {
    pub(super) fn new(
        identity: ModuleIdentity,
        signatures: TokenStream,
        imports: Vec<ModuleIdentity>,
        is_broken: bool,
    ) -> Description {
        Description { identity, home_crate: this_crate(), is_broken, imports, signatures }
    }

    /// The inverse of [`ToTokens`].
    pub(super) fn read(group: TokenTree) -> Description {
        let parts = contents(group).into_iter().collect_vec();
        let [identity, home_crate, is_broken, imports, signatures] =
            parts.try_into().expect("a description has five parts");
        let identity_in = |tree| ModuleIdentity(text_in(tree).as_str().into());
        Description {
            identity: identity_in(identity),
            home_crate: text_in(home_crate),
            is_broken: is_broken.to_string() == "true",
            imports: contents(imports).into_iter().map(identity_in).collect_vec(),
            signatures: contents(signatures),
        }
    }

    /// The items, as this crate may see them. The module has reported their errors itself.
    pub(super) fn parse(&self, source: &mut Source) -> Result<Vec<Item>, NoStack> {
        let section = source.add(self.signatures.clone());
        let tokens = source.tokens();
        let mut items = try_on_large_stack(|| syntax::signatures(tokens, section).tree)?;
        if self.home_crate != this_crate() {
            // As in Rust, these must not make a name ambiguous among globs. A restricted type stays, since public
            // signatures may mention it, and rustc refuses a use of its name.
            let values =
                items.iter_mut().filter(|item| matches!(item.kind, ItemKind::Function(_) | ItemKind::Const { .. }));
            for item in values.filter(|item| matches!(item.visibility, Visibility::Restricted(_))) {
                item.visibility = Visibility::Private;
            }
        }
        Ok(items)
    }
}

impl ToTokens for Description {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let Description { is_broken, signatures, .. } = self;
        let [identity, home_crate] = [&*self.identity.0, &self.home_crate].map(Literal::string);
        let imports = self.imports.iter().map(|import| Literal::string(&import.0));
        tokens.extend(quote!((#identity #home_crate #is_broken [#(#imports)*] { #signatures })));
    }
}

fn text_in(literal: TokenTree) -> String {
    fsubm_lang::syntax::string_value(&literal.to_string()).expect("a description has a string here")
}
