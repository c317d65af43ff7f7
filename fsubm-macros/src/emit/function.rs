//! The Rust functions that call the compiled ones.

use fsubm_lang::ir::Item;
use fsubm_lang::types::Scalar;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::Emitter;
use super::names::Names;
use super::types::Generics;
use crate::codegen::{self, Surroundings};
use crate::surface::{Head, RustType, Signature};

pub(super) struct Parameter {
    /// `name: Type`
    pub(super) declaration: TokenStream,
    /// The argument as a `Value`.
    pub(super) value: TokenStream,
}

impl Emitter<'_> {
    /// The function from `fn` on.
    pub(super) fn function(&self, item: &Item, signature: &Signature, patterns: &Names) -> TokenStream {
        let (krate, runtime, name) = (self.krate, self.runtime(), self.user_ident(&item.name));
        let mut generics = self.generics(&signature.generics);
        generics.polyread = generics.access.clone();
        let (types, access) = (&generics.types, signature.has_access.then_some(&generics.access).into_iter());

        let mut names = patterns.clone();
        let parameters = signature.parameters.iter().map(|parameter| {
            let name = names.claim(parameter.name.as_deref().unwrap_or("argument"));
            match parameter.ty.head {
                Head::Func => self.closure_parameter(&name, &parameter.ty, &generics),
                _ => self.parameter(&name, &parameter.ty, &generics),
            }
        });
        let (declarations, values): (Vec<_>, Vec<_>) =
            parameters.map(|parameter| (parameter.declaration, parameter.value)).unzip();
        let result = self.result(&signature.result, &generics);
        let entry = codegen::entry(&item.name.name);
        let body =
            if self.is_broken { quote!(#runtime::never()) } else { quote!(#runtime::leave(#entry(#(#values),*))) };
        quote! {
            fn #name<#(#types: #krate::Data,)* #(#access: #krate::Access)*>(#(#declarations),*) #result { #body }
        }
    }

    /// A parameter that takes whatever converts to `ty`.
    pub(super) fn parameter(&self, name: &Ident, ty: &RustType, generics: &Generics) -> Parameter {
        let (krate, runtime, target) = (self.krate, self.runtime(), self.rust_type(ty, generics));
        // Only itself converts to one of these, and its own name reads better.
        let is_plain =
            matches!(ty.head, Head::Scalar(Scalar::Int | Scalar::Float | Scalar::Bool) | Head::Ordering | Head::Broken);
        let declaration = if is_plain { quote!(#name: #target) } else { quote!(#name: impl #krate::IntoData<#target>) };
        Parameter { declaration, value: quote!(#runtime::enter::<#target>(#name)) }
    }

    fn closure_parameter(&self, name: &Ident, function: &RustType, generics: &Generics) -> Parameter {
        let (runtime, signature) = (self.runtime(), self.signature(function, generics));
        let arguments = function.arguments.iter().map(|argument| self.rust_type(argument, generics));
        Parameter {
            declaration: quote!(#name: impl ::core::ops::Fn #signature + 'static),
            value: quote!(#runtime::enter_closure::<#(#arguments,)* _>(#name)),
        }
    }

    /// The `(A, B) -> C` of a `Func`.
    pub(super) fn signature(&self, function: &RustType, generics: &Generics) -> TokenStream {
        let parameters = function.arguments[0].arguments.iter().map(|parameter| self.rust_type(parameter, generics));
        let result = self.result(&function.arguments[1], generics);
        quote!((#(#parameters),*) #result)
    }

    fn result(&self, ty: &RustType, generics: &Generics) -> Option<TokenStream> {
        let (is_unit, ty) = (ty.head == Head::Tuple && ty.arguments.is_empty(), self.rust_type(ty, generics));
        (!is_unit).then(|| quote!(-> #ty))
    }
}
