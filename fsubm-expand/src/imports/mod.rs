//! How one invocation learns the signatures of another.
//!
//! A procedural macro sees nothing but its input. So each module defines a `macro_rules!` callback, which adds the
//! module's [`Description`], and those of all that it imports, to whatever it is given and passes that on. An importer
//! expands to a chain of these callbacks that ends in `resume!`. rustc resolves the paths, as for any `use`.
//!
//! `fsubm! { use shop::total; total() }` takes these steps:
//!
//! ```text
//! shop::callback! { { resume } { use shop::total; total() } }
//! resume! { { use shop::total; total() } [ ("shop 1.0.0 .." { pub fn total() -> Int; }) ] }
//! ```

mod description;
mod identity;
mod signatures;

use fsubm_lang::check::Unit;
use fsubm_lang::collections::CollectVec;
use fsubm_lang::limits::NoStack;
use fsubm_lang::syntax::{Source, ast};
use fsubm_lang::typed::ModuleIdentity;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use self::description::Description;
pub(crate) use self::identity::{editor_identity, mangled, new_identity};
pub(crate) use self::signatures::signatures;
use crate::tokens::{CollectTokens, as_generated};
use crate::{callback, host};

/// rustc shows this name when it cannot find the callback, so the name says why that may be.
const CALLBACK: &str = "__an_fsubm_module_outside_any_import_cycle__for_a_rust_type_write_extern_type";

/// All that a snippet or module imports, directly or not.
#[derive(Default)]
pub(crate) struct Imports {
    /// Each module once, after all that it imports.
    modules: Vec<Imported>,
    /// The module that each `use` names.
    direct: Vec<ModuleIdentity>,
}

struct Imported {
    description: Description,
    items: Vec<ast::Item>,
    /// The path in the first `use` that leads to it.
    reached_by: TokenStream,
    /// Whether that path names the module itself, and not one that imports it.
    is_direct: bool,
}

/// The chain of callbacks for the `use`s among `items`, if there are any. It hands `tokens` to `resume!`.
pub(crate) fn ask(
    krate: &TokenStream,
    source: &Source,
    items: &[ast::Item],
    tokens: TokenStream,
) -> Option<TokenStream> {
    let paths = Paths::of(source, items).distinct;
    let mut callbacks = paths.iter().map(|path| {
        let last = path.clone().into_iter().last().map_or(Span::call_site(), |segment| segment.span());
        let callback = Ident::new(CALLBACK, last);
        quote!(#path::#callback)
    });
    let first = callbacks.next()?;
    Some(quote!(#first! { #({ #callbacks })* { #krate::__runtime::resume } #krate { #tokens } }))
}

/// The name under which generated code reaches the hidden part of an imported module.
pub(crate) fn alias(module: &ModuleIdentity) -> Ident {
    mangled("__fsubm", &module.0)
}

/// What a `*` imports, to be placed in a module's hidden part. It hides the two names that every module has, or rustc
/// would find the importer's own ambiguous.
pub(crate) fn glob_target() -> TokenStream {
    let callback = format_ident!("{CALLBACK}");
    quote! {
        pub mod __items {
            pub use super::super::*;
            use ::core::stringify as #callback;
            mod __fsubm {}
        }
    }
}

impl Imports {
    pub(crate) fn read(
        source: &mut Source,
        items: &[ast::Item],
        answers: Vec<TokenStream>,
    ) -> Result<Imports, NoStack> {
        let paths = Paths::of(source, items);
        let (mut modules, mut named) = (Vec::<Imported>::new(), Vec::new());
        for (path, answer) in paths.distinct.into_iter().zip(answers) {
            let descriptions = answer.into_iter().map(Description::read).collect_vec();
            let own = descriptions.last().expect("a callback describes its module").identity.clone();
            for description in descriptions {
                if modules.iter().all(|known| known.description.identity != description.identity) {
                    let (items, is_direct) = (description.parse(source)?, description.identity == own);
                    modules.push(Imported { description, items, reached_by: path.clone(), is_direct });
                }
            }
            named.push(own);
        }
        Ok(Imports { modules, direct: paths.of_each_use.into_iter().map(|index| named[index].clone()).collect_vec() })
    }

    /// What the checker is given: the imported modules, then the importer.
    pub(crate) fn units<'a>(&'a self, identity: ModuleIdentity, items: &'a [ast::Item]) -> Vec<Unit<'a>> {
        let index_of = |wanted: &ModuleIdentity| {
            let index = self.modules.iter().position(|module| module.description.identity == *wanted);
            index.expect("a callback describes all that its module imports")
        };
        let unit = |identity, items, imports: &[_]| Unit {
            identity,
            items,
            imports: imports.iter().map(index_of).collect_vec(),
        };
        let imported = self.modules.iter().map(|Imported { description, items, .. }| {
            unit(description.identity.clone(), items.as_slice(), &description.imports)
        });
        imported.chain([unit(identity, items, &self.direct)]).collect_vec()
    }

    /// An imported module that has reported errors, if there is one.
    pub(crate) fn broken(&self) -> Option<&ModuleIdentity> {
        self.descriptions().find(|description| description.is_broken).map(|description| &description.identity)
    }

    /// A Rust `use` for each module's [`alias`]. A module makes them public, since its own importers may not be able to
    /// name what it imports.
    pub(crate) fn aliases(&self, visibility: &TokenStream) -> TokenStream {
        let aliases = self.modules.iter().map(|Imported { description, reached_by, is_direct, .. }| {
            let alias = alias(&description.identity);
            let target = if *is_direct { quote!(__fsubm as #alias) } else { quote!(#alias) };
            let path = as_generated(reached_by.clone());
            quote!(#[doc(hidden)] #visibility use #path::#target;)
        });
        aliases.collect_tokens()
    }

    /// The callback of the module that has these imports.
    pub(crate) fn callback(&self, identity: &ModuleIdentity, signatures: TokenStream, is_broken: bool) -> TokenStream {
        let own = Description::new(identity.clone(), signatures, self.direct.clone(), is_broken);
        let imported = self.descriptions();
        // Only an exported macro can be named from another crate, and those share one namespace.
        let (unique, callback) = (mangled("__fsubm_callback", &identity.0), format_ident!("{CALLBACK}"));
        let definition = callback::define(&unique, &quote!(#(#imported)* #own));
        let hidden = host::hidden();
        quote! {
            #hidden
            #[macro_export]
            #definition
            #[doc(hidden)]
            pub use #unique as #callback;
        }
    }

    fn descriptions(&self) -> impl Iterator<Item = &Description> {
        self.modules.iter().map(|module| &module.description)
    }
}

/// The modules that some items name. Each callback nests an expansion, so a path that is written twice is asked once.
struct Paths {
    distinct: Vec<TokenStream>,
    /// Indices into `distinct`.
    of_each_use: Vec<usize>,
}

impl Paths {
    fn of(source: &Source, items: &[ast::Item]) -> Paths {
        let (mut paths, mut texts) = (Paths { distinct: Vec::new(), of_each_use: Vec::new() }, Vec::new());
        for item in items {
            let ast::ItemKind::Use(import) = &item.kind else { continue };
            let path = source.stream(import.path.0);
            let text = path.to_string();
            // Two `$crate`s may be two crates.
            let known = texts.iter().position(|known| *known == text && !text.contains('$'));
            paths.of_each_use.push(known.unwrap_or(texts.len()));
            if known.is_none() {
                texts.push(text);
                paths.distinct.push(path);
            }
        }
        paths
    }
}
