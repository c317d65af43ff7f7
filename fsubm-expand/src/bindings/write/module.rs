//! The module form. A generated module holds:
//!
//! ```text
//! pub mod shop {
//!     fn __fsubm_fn_total(..) { .. }     // the compiled functions
//!     pub struct Basket<M = Mutable>     // the user's items
//!     pub fn total(..)
//!     mod __fsubm_types { .. }           // the types that are not plain `pub`
//!     pub mod __fsubm { .. }             // what the code of importers may name
//!     macro_rules! ..                    // the callback that tells importers the signatures
//! }
//! ```
//!
//! A public signature may mention a `pub(crate)` type, or one without a name, which Rust allows only if the type is
//! `pub`. So each is `pub` in the private module `__fsubm_types`, and is imported from there at its own visibility.

use fsubm_lang::collections::{CollectVec, HashSet, PushAll};
use fsubm_lang::name::Ident;
use fsubm_lang::syntax::Source;
use fsubm_lang::typed::{Attributes, Definition, Visibility};
use fsubm_lang::types::Var;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Writer;
use super::attributes::documented;
use super::extern_type::Wrapper;
use super::generics::Position;
use super::handle::{Declaration, Scope};
use super::names::Names;
use super::visibility::visibility;
use crate::bindings::plan::{Constructor, Export, Form, RustType};
use crate::tokens::{CollectTokens, ident};
use crate::{codegen, host, imports};

/// The Rust module itself. It exists before its imports are resolved, so that their paths start inside it.
pub(crate) fn module_around(
    source: &Source,
    attributes: &Attributes,
    written: Visibility,
    name: &Ident,
    contents: &TokenStream,
) -> TokenStream {
    let attributes = documented(source, attributes, || format!("The fsubm module `{}`.", name.name));
    let (visibility, name) = (visibility(source, written, 0), ident(&name.name, source.span(name.span.first)));
    // rustc leaves generated names alone, but to an editor they are the user's own.
    let allow = host::is_editor().then(|| quote!(#[allow(nonstandard_style, unused)]));
    quote!(#attributes #allow #visibility mod #name { #contents })
}

/// The items of a module, as they are collected.
struct Contents {
    items: TokenStream,
    /// Those of `__fsubm_types`.
    types: TokenStream,
    /// The paths that `__fsubm` re-exports.
    for_importers: Vec<TokenStream>,
    /// The names that a parameter cannot have.
    taken: Names,
    allow_deprecated: Option<TokenStream>,
}

impl Contents {
    /// `impls`, with no warning about a deprecated type in them.
    fn quiet(&self, impls: TokenStream) -> TokenStream {
        match &self.allow_deprecated {
            Some(allow) => quote!(#allow const _: () = { #impls };),
            None => impls,
        }
    }
}

impl Writer<'_> {
    /// The contents of a module. A broken one still declares its items, so that its callers stay quiet.
    ///
    /// `unparsed` are the names of the items that the parser gave up on.
    pub(crate) fn module(&self, errors: &[TokenStream], unparsed: &[&Ident]) -> TokenStream {
        let items = if host::is_editor() {
            let parts = [self.rust_imports(), self.items_for_editor(), self.stubs(unparsed)];
            parts.into_iter().chain(errors.iter().cloned()).collect_tokens()
        } else if let Some(compiled) = self.compiled {
            [self.rust_imports(), self.visibility_checks(), compiled.items(self)].into_iter().collect_tokens()
        } else {
            [self.errors(errors), self.stubs(unparsed)].into_iter().collect_tokens()
        };
        let mut contents = Contents {
            items,
            types: TokenStream::new(),
            for_importers: if self.is_broken() { vec![quote!(__Broken)] } else { self.visible_symbols() },
            taken: self.constant_names(),
            allow_deprecated: self.allow_deprecated(),
        };
        self.plan.exports.iter().for_each(|export| self.add_export(&mut contents, export));
        for ((id, _), Declaration { definition, impls }) in self.plan.hidden_handles.iter().zip(self.hidden_handles()) {
            let name = self.declared_name(&self.plan.hidden[*id].name);
            contents.types.extend([definition, impls]);
            contents.for_importers.push(quote!(__fsubm_types::#name));
        }
        contents.items.extend([self.saved_descriptions(), contents.quiet(self.saved_impls())]);
        contents.for_importers.push_all(self.saved_description_names());

        let Contents { items, types, for_importers, allow_deprecated, .. } = contents;
        let (aliases, scopes, glob) = (self.imports.aliases(&quote!(pub)), self.scopes(), imports::glob_target());
        let hidden = host::hidden();
        let types =
            (!types.is_empty()).then(|| quote!(#hidden #allow_deprecated mod __fsubm_types { use super::*; #types }));
        quote! {
            #items
            #aliases
            #types
            #hidden
            #allow_deprecated
            pub mod __fsubm {
                pub use super::{#(#for_importers),*};
                #scopes
                #glob
            }
        }
    }

    /// The errors, and the type `__Broken`.
    ///
    /// The first error stands as an array's length in that type. rustc then gives the type its own error type, and
    /// reports nothing more about any code that uses it. The parameter keeps those of a broken alias in use.
    fn errors(&self, errors: &[TokenStream]) -> TokenStream {
        let mut errors = errors.iter();
        let broken = match errors.next() {
            Some(first) => quote!(<[T; #first] as ::core::iter::IntoIterator>::Item),
            None => {
                self.imports.broken().map(imports::alias).map(|module| quote!(#module::__Broken<T>)).into_token_stream()
            }
        };
        quote!(#[doc(hidden)] pub type __Broken<T = ()> = #broken; #(#errors)*)
    }

    /// Declares each name as a broken type, with up to four arguments, and as a broken value.
    fn stubs(&self, names: &[&Ident]) -> TokenStream {
        let mut declared: HashSet<_> = self.plan.exports.iter().map(|export| &export.item.name.name).collect();
        let names =
            names.iter().filter(|name| declared.insert(&name.name)).map(|name| self.user_ident(name)).collect_vec();
        quote!(#(
            #[doc(hidden)] pub type #names<A = (), B = (), C = (), D = ()> = __Broken<(A, B, C, D)>;
            #[doc(hidden)] pub const #names: __Broken = ();
        )*)
    }

    /// The compiled functions that an importer may call. The methods of a private type are among them.
    fn visible_symbols(&self) -> Vec<TokenStream> {
        let items = self.own_module().items_and_members().into_iter();
        let symbols = items.filter(|item| item.visibility != Visibility::Private).filter_map(|item| {
            let Definition::Function(id) = item.definition else { return None };
            Some(codegen::symbol(&self.program.functions[id].symbol).into_token_stream())
        });
        symbols.collect_vec()
    }

    fn add_export(&self, contents: &mut Contents, export: &Export) {
        let (Export { item, form, impls }, allow) = (export, contents.allow_deprecated.clone());
        let (name, is_nested) = (self.user_ident(&item.name), item.visibility != Visibility::Public);
        match form {
            Form::Handle(handle) => {
                let scope = Scope { taken: &contents.taken, value: "value", depth: usize::from(is_nested) };
                let declaration = self.handle(&name, handle, &scope);
                self.add_type(
                    contents,
                    export,
                    if handle.structure.is_some() { "struct" } else { "record" },
                    declaration,
                );
            }
            Form::Enum(id) => self.add_type(contents, export, "enum", self.enumeration(item, *id)),
            Form::Extern(id) => {
                let Wrapper { definition, impls, alias } = self.wrapper(item, *id);
                self.add_type(contents, export, "type", Declaration { definition, impls: TokenStream::new() });
                contents.items.extend([alias.into_token_stream(), contents.quiet(impls)]);
            }
            Form::Alias { parameters, has_access, body } => {
                let (head, alias) = (self.head(item, "type"), self.alias(parameters, *has_access, body));
                contents.items.extend(quote!(#allow #head type #name #alias;));
            }
            Form::Constant(id) => contents.items.extend(self.constant(&self.head(item, "constant"), item, *id)),
            Form::Function(signature) => {
                let head = self.head(item, "function");
                contents.items.extend(self.function(&quote!(#allow #head), item, signature, &contents.taken));
            }
        }
        for block in impls {
            contents.items.extend(contents.quiet(self.impl_blocks(block, &contents.taken)));
        }
    }

    /// Declares a struct or an enum. `kind` is the word for it in its default doc comment.
    fn add_type(
        &self,
        contents: &mut Contents,
        Export { item, form, .. }: &Export,
        kind: &str,
        declaration: Declaration,
    ) {
        let (name, allow) = (self.user_ident(&item.name), &contents.allow_deprecated);
        let attributes = documented(self.source, &item.attributes, || format!("The {kind} `{}`.", item.name.name));
        let (definition, impls) = (declaration.definition, contents.quiet(declaration.impls));
        let serde_derive = self.serde_derive(item);
        let declaration = quote!(#allow #serde_derive #attributes #definition #impls);
        if item.visibility == Visibility::Public {
            contents.items.extend(declaration);
            contents.for_importers.push(quote!(#name));
            return;
        }
        let visibility = visibility(self.source, item.visibility, 0);
        contents.items.extend(if let Form::Extern(_) = form {
            // An alias fills in the wrapper's parameter even in an expression.
            quote!(#allow #visibility type #name = self::__fsubm_types::#name;)
        } else {
            quote!(#allow #visibility use self::__fsubm_types::#name;)
        });
        contents.types.extend(declaration);
        contents.for_importers.push(quote!(__fsubm_types::#name));
    }

    /// The `<X, M> = Body` of an alias.
    fn alias(&self, parameters: &[Var], has_access: bool, body: &RustType) -> TokenStream {
        let (krate, generics) = (self.krate, self.generics(parameters).at(Position::Alias));
        let (types, access) = (&generics.types, Vec::from_iter(has_access.then_some(&generics.access)));
        let body = if body.constructor == Constructor::Broken {
            quote!(__Broken<(#(#types,)* #(#access)*)>)
        } else {
            self.rust_type(body, &generics)
        };
        quote!(<#(#types,)* #(#access = #krate::Mutable)*> = #body)
    }
}
