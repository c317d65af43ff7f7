//! The Rust functions that call the compiled ones.

use fsubm_lang::typed::Item;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::Emitter;
use super::names::Names;
use super::types::Generics;
use crate::bindings::plan::{Constructor, RustType, Signature, View};
use crate::codegen::{self, Surroundings};

#[derive(Clone, Default)]
pub(super) struct Parameter {
    /// The type parameters that it adds, each followed by a comma.
    pub(super) choices: TokenStream,
    /// `name: Type`
    pub(super) declaration: TokenStream,
    /// The argument as a `Value`.
    pub(super) value: TokenStream,
}

/// Several as one, with commas between the declarations and between the values.
impl FromIterator<Parameter> for Parameter {
    fn from_iter<I: IntoIterator<Item = Parameter>>(parameters: I) -> Parameter {
        let mut all = Parameter::default();
        for Parameter { choices, declaration, value } in parameters {
            all.choices.extend(choices);
            all.declaration.extend(quote!(#declaration,));
            all.value.extend(quote!(#value,));
        }
        all
    }
}

impl Emitter<'_> {
    /// The function from `fn` on.
    pub(super) fn function(&self, item: &Item, signature: &Signature, patterns: &Names) -> TokenStream {
        let (krate, runtime, name) = (self.krate, self.runtime(), self.user_ident(&item.name));
        let mut generics = self.generics(&signature.generics);
        let accesses = signature.meet_of.iter().map(|view| self.view(*view, &generics));
        let meet = accesses.reduce(|one, other| self.meet(&one, &other));
        generics.polyread = meet.unwrap_or_else(|| generics.access.to_token_stream());
        let (types, access) = (&generics.types, signature.has_access.then_some(&generics.access).into_iter());

        let mut names = patterns.clone();
        let parameters = signature.parameters.iter().map(|parameter| {
            let name = names.claim_parameter(parameter.name.as_deref());
            match parameter.ty.constructor {
                Constructor::Func => self.closure_parameter(&name, &parameter.ty, &generics),
                _ => self.parameter(&name, &parameter.ty, &generics),
            }
        });
        let Parameter { choices, declaration: declarations, value: values } = parameters.collect();
        let result = self.result(&signature.result, &generics);
        let entry = codegen::entry(&item.name.name);
        let body =
            if self.is_broken { quote!(#runtime::never()) } else { quote!(#runtime::from_value(#entry([#values]))) };
        quote! {
            fn #name<#(#types: #krate::Data,)* #(#access: #krate::Access,)* #choices>(#declarations) #result { #body }
        }
    }

    /// A parameter that takes whatever converts to `ty`.
    pub(super) fn parameter(&self, name: &Ident, ty: &RustType, generics: &Generics) -> Parameter {
        let (krate, runtime, target) = (self.krate, self.runtime(), self.rust_type(ty, generics));
        let accepted = match ty.constructor {
            head if head.is_plain() => target,
            Constructor::Variable(_) if ty.view == View::ReadOnly => {
                quote!(impl #krate::IntoData<Out: #krate::Data<At<#krate::ReadOnly> = #target>>)
            }
            _ => quote!(impl #krate::IntoData<Out = #target>),
        };
        Parameter {
            choices: self.choices(ty, generics),
            declaration: quote!(#name: #accepted),
            value: quote!(#runtime::to_value(#name)),
        }
    }

    fn closure_parameter(&self, name: &Ident, function: &RustType, generics: &Generics) -> Parameter {
        let (runtime, signature) = (self.runtime(), self.signature(function, generics));
        let arguments = function.arguments.iter().map(|argument| self.rust_type(argument, generics));
        Parameter {
            choices: TokenStream::new(),
            declaration: quote!(#name: impl ::core::ops::Fn #signature + 'static),
            value: quote!(#runtime::closure_to_value::<#(#arguments,)* _>(#name)),
        }
    }

    /// The `(A, B) -> C` of a `Func`.
    pub(super) fn signature(&self, function: &RustType, generics: &Generics) -> TokenStream {
        let parameters = function.arguments[0].arguments.iter().map(|parameter| self.rust_type(parameter, generics));
        let result = self.result(&function.arguments[1], generics);
        quote!((#(#parameters),*) #result)
    }

    fn result(&self, ty: &RustType, generics: &Generics) -> Option<TokenStream> {
        let (is_unit, ty) =
            (ty.constructor == Constructor::Tuple && ty.arguments.is_empty(), self.rust_type(ty, generics));
        (!is_unit).then(|| quote!(-> #ty))
    }
}

/// The function that is `head` followed by `rest`, which starts at `fn`.
///
/// Clippy counts parameters even in a macro's output, and an `#[allow]` is an error under `forbid`. It spares functions
/// of another ABI, so it is shown one.
pub(super) fn with_any_arity(head: &TokenStream, rest: &TokenStream, parameters: usize) -> TokenStream {
    const CLIPPYS_LIMIT: usize = 7;
    if parameters <= CLIPPYS_LIMIT {
        return quote!(#head #rest);
    }
    quote!(#[cfg(not(clippy))] #head #rest #[cfg(clippy)] #head extern "C-unwind" #rest)
}
