//! The wrapper of an `extern type`: a shared pointer to the Rust value, under the declared name.

use fsubm_lang::typed::{Item, Visibility};
use fsubm_lang::types::{ExternId, Trait};
use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use super::Writer;
use crate::bindings::plan::{Constructor, RustType};
use crate::codegen::Surroundings;
use crate::host;
use crate::tokens::{is_token, located_at, words};

/// The Rust items for one declaration. They stand in different scopes.
pub(super) struct Wrapper {
    /// The struct, without attributes.
    pub(super) definition: TokenStream,
    /// What mentions the user's Rust type, and so must stand where the declaration does.
    pub(super) impls: TokenStream,
    /// In a module, an alias of the Rust type that `definition` needs there.
    pub(super) alias: Option<TokenStream>,
}

impl Writer<'_> {
    /// Whether the Rust type is just the declared name, as in `extern type Uuid = Uuid;`. That means the `Uuid` around
    /// the snippet or module, and not the wrapper.
    pub(super) fn names_itself(&self, id: ExternId) -> bool {
        let declared = self.program.types.extern_type(id);
        declared.rust_type.is_some_and(|code| {
            let tokens = self.source.stream(code.0);
            let mut rest = tokens.clone().into_iter().skip(1);
            words(tokens).next().is_some_and(|first| first == *declared.name)
                && rest.next().is_none_or(|second| is_token(&second, "<"))
        })
    }

    pub(super) fn wrapper(&self, item: &Item, id: ExternId) -> Wrapper {
        let (runtime, declared) = (self.runtime(), self.program.types.extern_type(id));
        let name = if self.is_snippet() { self.declared_name(&declared.name) } else { self.user_ident(&item.name) };
        let outside = (self.names_itself(id) && !self.is_snippet()).then(|| quote!(super::));
        let written = declared.rust_type.map_or(quote!(__Broken), |code| self.source.stream(code.0));
        let rust = quote!(#outside #written);
        let impls = self.wrapper_impls(id, &rust);

        let hidden = host::hidden();
        let shared = quote!(#runtime::Shared<<Self as #runtime::Wrapper>::Rust>);
        if self.is_snippet() {
            Wrapper { definition: quote!(#hidden struct #name { #hidden __shared: #shared }), impls, alias: None }
        } else if item.visibility == Visibility::Public {
            Wrapper { definition: quote!(pub struct #name { #hidden __shared: #shared }), impls, alias: None }
        } else {
            // The struct is `pub`, since a public signature may mention it, but the Rust type need not be. rustc lets
            // `Deref` name a private type only in an `impl` that is private too, and this parameter makes it so.
            let alias = format_ident!("__fsubm_rust_{}", &*declared.name);
            let definition =
                quote!(pub struct #name<Rust = super::#alias> { #hidden pub(super) __shared: #runtime::Shared<Rust> });
            Wrapper { definition, impls, alias: Some(quote!(#hidden type #alias = #rust;)) }
        }
    }

    fn wrapper_impls(&self, id: ExternId, rust: &TokenStream) -> TokenStream {
        let (runtime, declared) = (self.runtime(), self.program.types.extern_type(id));
        let (wrapper, name) = (self.closed_type(&Constructor::Extern(id).into()), &*declared.name);
        let mut table = quote!(#runtime::table::<#wrapper>(#name));
        let mut traits = TokenStream::new();
        let listable = [
            (Trait::PartialEq, Some(quote!(with_eq))),
            (Trait::Eq, None),
            (Trait::Hash, declared.has(Trait::Eq).then(|| quote!(with_hash))),
            (Trait::Display, Some(quote!(with_display))),
        ];
        for (kind, entry) in listable.into_iter().filter(|(kind, _)| declared.has(*kind)) {
            // rustc reports a trait that the Rust type lacks at the marker, so that stands where the trait is listed.
            let find = |wanted| declared.traits.iter().find(|listed| listed.kind == wanted);
            let listed = find(kind).or_else(|| find(Trait::Eq));
            let at = listed.map_or(Span::call_site(), |listed| self.source.span(listed.span.first));
            let (name, marker) =
                (format_ident!("{}", format!("{kind:?}")), format_ident!("Lists{}", format!("{kind:?}")));
            traits.extend(located_at(quote!(impl #runtime::#marker for #wrapper {}), at));
            traits.extend(quote!(#runtime::wrapper!(#name for #wrapper);));
            if let Some(entry) = entry {
                table = quote!(#runtime::#entry::<#wrapper>(#table));
            }
        }
        // The table is a `static`, since the runtime knows it by its address.
        quote! {
            impl #runtime::Wrapper for #wrapper {
                type Rust = #rust;
                const TABLE: &'static #runtime::Table<Self> = {
                    static __FSUBM_TABLE: #runtime::Table<#wrapper> = #table;
                    &__FSUBM_TABLE
                };

                fn wrap(__shared: #runtime::Shared<Self::Rust>) -> Self {
                    Self { __shared }
                }

                fn shared(&self) -> &#runtime::Shared<Self::Rust> {
                    &self.__shared
                }
            }

            #runtime::wrapper!(#wrapper, #rust);
            #traits
        }
    }

    /// Converts `value`, which is the wrapper `ty`, a reference to one, or the plain Rust value.
    pub(super) fn wrapped(&self, ty: &RustType, value: &TokenStream, at: Span) -> TokenStream {
        let (runtime, wrapper) = (self.runtime(), self.closed_type(ty));
        let call = located_at(quote!(#runtime::supplied::<#wrapper, _>(#value).__fsubm_wrap()), at);
        quote!({ use #runtime::WrapOther as _; #call })
    }
}
