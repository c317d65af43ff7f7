//! What a module tells its importers, and its form as tokens.

use fsubm_lang::limits::on_large_stack;
use fsubm_lang::span::Span;
use fsubm_lang::syntax::ast::{FunctionBody, Item, ItemKind, Visibility};
use fsubm_lang::syntax::{self, Source};
use fsubm_lang::typed::ModuleIdentity;
use proc_macro2::{Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};

use super::contents;
use super::identity::this_crate;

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
        source: &Source,
        identity: ModuleIdentity,
        items: &[Item],
        imports: Vec<ModuleIdentity>,
        is_broken: bool,
    ) -> Description {
        let text: String = items.iter().map(|item| signature(source, item)).collect();
        let signatures = text.parse().expect("tokens can be read again");
        Description { identity, home_crate: this_crate(), is_broken, imports, signatures }
    }

    /// The inverse of [`ToTokens`].
    pub(super) fn read(group: TokenTree) -> Description {
        let parts: Vec<TokenTree> = contents(group).into_iter().collect();
        let [identity, home_crate, is_broken, imports, signatures] =
            parts.try_into().expect("a description has five parts");
        let identity_in = |tree| ModuleIdentity(text_in(tree).as_str().into());
        Description {
            identity: identity_in(identity),
            home_crate: text_in(home_crate),
            is_broken: is_broken.to_string() == "true",
            imports: contents(imports).into_iter().map(identity_in).collect(),
            signatures: contents(signatures),
        }
    }

    /// The items, as this crate may see them. The module has reported their mistakes itself.
    pub(super) fn parse(&self, source: &mut Source) -> Vec<Item> {
        let section = source.add(self.signatures.clone());
        let tokens = source.tokens();
        let mut items = on_large_stack(|| syntax::signatures(tokens, section).tree);
        if self.home_crate != this_crate() {
            // A restricted type keeps its name, since public signatures may mention it.
            let values =
                items.iter_mut().filter(|item| matches!(item.kind, ItemKind::Function(_) | ItemKind::Const { .. }));
            for item in values.filter(|item| matches!(item.visibility, Visibility::Restricted(_))) {
                item.visibility = Visibility::Private;
            }
        }
        items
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
    syn::parse2::<syn::LitStr>(literal.into()).expect("a description has a string here").value()
}

fn signature(source: &Source, item: &Item) -> String {
    let before = |end: Span| source.spelling(Span { first: item.span.first, last: end.first - 1 });
    let declaration = match &item.kind {
        ItemKind::Function(function) => match &function.body {
            FunctionBody::Code(body) => before(body.span),
            FunctionBody::Extern(code) => before(code.0).trim_end_matches(['=', ' ']).into(),
            FunctionBody::Omitted => source.spelling(item.span),
        },
        ItemKind::Use(import) => {
            format!("use module {}", source.spelling(Span { first: import.path.0.last + 1, last: item.span.last }))
        }
        _ => source.spelling(item.span),
    };
    let visibility = match item.visibility {
        Visibility::Private => "",
        Visibility::Public => "pub",
        Visibility::Restricted(_) => "pub(crate)",
    };
    format!("{visibility} {declaration};\n")
}
