//! The Rust functions and methods that call the compiled ones.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::name::Name;
use fsubm_lang::typed::{Definition, Item, Receiver};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::Writer;
use super::generics::Generics;
use super::names::Names;
use crate::bindings::plan::{Constructor, RustType, Signature, View};
use crate::codegen::{self, Compiled, Surroundings};
use crate::tokens::located_at;

#[derive(Clone, Default)]
pub(super) struct Parameter {
    /// The type parameters that it adds, each followed by a comma.
    pub(super) choices: TokenStream,
    /// `name: Type`
    pub(super) declaration: TokenStream,
    /// The argument as a `Value`.
    pub(super) value: TokenStream,
    /// Its name, if the argument may be a handle, whose value a call can borrow.
    handle: Option<TokenStream>,
    /// The argument as a `Callback`, if it is a Rust closure.
    callback: Option<TokenStream>,
}

/// Several as one, with commas between the declarations and between the values.
impl FromIterator<Parameter> for Parameter {
    fn from_iter<I: IntoIterator<Item = Parameter>>(parameters: I) -> Parameter {
        let mut all = Parameter::default();
        for Parameter { choices, declaration, value, .. } in parameters {
            all.choices.extend(choices);
            all.declaration.extend(quote!(#declaration,));
            all.value.extend(quote!(#value,));
        }
        all
    }
}

impl Writer<'_> {
    /// The names for the generics of `signature`, those of its `impl` first.
    pub(super) fn signature_generics(&self, signature: &Signature) -> Generics {
        let of_impl = signature.header.iter().flat_map(|header| &header.generics).map(|parameter| parameter.variable);
        let variables = of_impl.chain(signature.generics.iter().copied()).collect_vec();
        let mut generics = self.generics(&variables);
        let accesses = signature.meet_of.iter().rev().map(|view| self.view(*view, &generics));
        if let Some(meet) = accesses.reduce(|rest, access| quote!(#access::Meet<#rest>)) {
            generics.polyread = meet;
        } else if signature.receiver.is_none() {
            // No `self` has a claim to the usual name.
            generics.polyread = generics.access.to_token_stream();
        }
        generics
    }

    /// The whole function, which starts with `head`: its attributes and its visibility.
    pub(super) fn function(
        &self,
        head: &TokenStream,
        item: &Item,
        signature: &Signature,
        taken: &Names,
    ) -> TokenStream {
        let Definition::Function(id) = item.definition else { unreachable!("only a function has a signature") };
        let (krate, runtime, name) = (self.krate, self.runtime(), self.user_ident(&item.name));
        let generics = self.signature_generics(signature);
        let types = signature.generics.iter().map(|variable| generics.name(*variable));
        let access = signature.has_access.then_some(&generics.polyread).into_iter();

        // With `&self`, clippy would ask a method `len` for an `is_empty`.
        let receiver = signature.receiver.map(|_| Parameter {
            choices: TokenStream::new(),
            declaration: quote!(self: &Self),
            value: quote!(#runtime::value_of(self)),
            handle: Some(quote!(self)),
            callback: None,
        });
        let mut names = taken.clone();
        let parameters = signature.parameters.iter().map(|parameter| {
            let name = names.claim_parameter(parameter.name.as_deref());
            match parameter.ty.as_function() {
                Some(_) => self.closure_parameter(&name, &parameter.ty, &generics),
                None => self.parameter(&name, &parameter.ty, &generics),
            }
        });
        let parameters = receiver.into_iter().chain(parameters).collect_vec();
        let Parameter { choices, declaration, .. } = parameters.iter().cloned().collect();
        let result = self.result(&signature.result, &generics);

        let has_own_access = signature.header.as_ref().is_some_and(|header| header.self_type.view == View::Own);
        let bound = (has_own_access && signature.receiver == Some(Receiver::Mutable)).then(|| {
            let own = &generics.access;
            located_at(quote!(where #own: #krate::Writable), self.source.span(item.name.span.first))
        });
        let body = match self.compiled {
            Some(compiled) => self.call(compiled, &self.program.functions[id].symbol, &parameters),
            None => quote!(#runtime::never()),
        };
        let rest = quote! {
            fn #name<#(#types: #krate::Data,)* #(#access: #krate::Access,)* #choices>(#declaration) #result #bound { #body }
        };
        let count = parameters.len();
        with_any_arity(&quote!(#[inline] #head), &rest, count)
    }

    /// Calls a compiled function, which only borrows its arguments.
    fn call(&self, compiled: &Compiled, symbol: &Name, parameters: &[Parameter]) -> TokenStream {
        let (runtime, mut declarations, mut values, mut callbacks) =
            (self.runtime(), TokenStream::new(), Vec::new(), Vec::new());
        for (position, Parameter { value, handle, callback, .. }) in parameters.iter().enumerate() {
            let takes_callback = compiled.takes_callback(symbol, position);
            if takes_callback && let Some(callback) = callback {
                callbacks.push(callback.clone());
                continue;
            }
            let name = format_ident!("__fsubm_argument{position}");
            declarations.extend(match handle {
                Some(handle) => quote!(#runtime::borrow!(#name = #handle);),
                None => quote!(let #name = &#value;),
            });
            let borrowed = quote!(#runtime::Value::borrow(#name));
            if takes_callback {
                callbacks.push(quote!(#runtime::Ref::callback(#borrowed)));
            } else {
                values.push(borrowed);
            }
        }
        let (entry, callbacks) = (
            codegen::entry(symbol),
            match &callbacks[..] {
                [] | [_] => quote!(#(#callbacks)*),
                _ => quote!((#(#callbacks),*)),
            },
        );
        quote!(#declarations #runtime::from_value(#entry([#(#values),*], #callbacks)))
    }

    /// A parameter that takes whatever converts to `ty`.
    pub(super) fn parameter(&self, name: &Ident, ty: &RustType, generics: &Generics) -> Parameter {
        let (krate, runtime, target) = (self.krate, self.runtime(), self.rust_type(ty, generics));
        let (accepted, argument) = if ty.constructor.is_plain() {
            (target, quote!(#name))
        } else if ty.constructor.is_extern() {
            (quote!(impl ::core::convert::Into<#target>), quote!(::core::convert::Into::<#target>::into(#name)))
        } else if ty.constructor.is_variable() && ty.view == View::ReadOnly {
            (quote!(impl #krate::IntoData<Out: #krate::Data<At<#krate::ReadOnly> = #target>>), quote!(#name))
        } else {
            (quote!(impl #krate::IntoData<Out = #target>), quote!(#name))
        };
        Parameter {
            choices: self.choices(ty, generics),
            declaration: quote!(#name: #accepted),
            value: quote!(#runtime::to_value(#argument)),
            handle: (!ty.constructor.is_plain() && !ty.constructor.is_extern()).then(|| quote!(&#name)),
            callback: None,
        }
    }

    fn closure_parameter(&self, name: &Ident, function: &RustType, generics: &Generics) -> Parameter {
        let runtime = self.runtime();
        let (parameters, result) = function.as_function().expect("a closure stands for a function");
        let parameters = parameters.iter().map(|parameter| self.rust_type(parameter, generics));
        let result = self.result(result, generics);
        let arguments = function.arguments.iter().map(|argument| self.rust_type(argument, generics));
        let call = quote!(::<#(#arguments,)* _>(#name));
        Parameter {
            choices: TokenStream::new(),
            declaration: quote!(#name: impl ::core::ops::Fn(#(#parameters),*) #result + 'static),
            value: quote!(#runtime::closure_to_value #call),
            handle: None,
            callback: Some(quote!(#runtime::closure_to_callback #call)),
        }
    }

    /// `-> Type`, or nothing for `()`.
    pub(super) fn result(&self, ty: &RustType, generics: &Generics) -> Option<TokenStream> {
        let is_unit = ty.constructor == Constructor::Tuple && ty.arguments.is_empty();
        let ty = self.rust_type(ty, generics);
        (!is_unit).then(|| quote!(-> #ty))
    }
}

/// The function that is `head` followed by `rest`, which starts at `fn`.
///
/// Clippy's `too_many_arguments` fires even in a macro's output, and an `#[allow]` is an error under `forbid`. The lint
/// skips functions of another ABI, so clippy alone is shown the function with one.
pub(super) fn with_any_arity(head: &TokenStream, rest: &TokenStream, parameters: usize) -> TokenStream {
    const CLIPPYS_LIMIT: usize = 7;
    if parameters <= CLIPPYS_LIMIT {
        return quote!(#head #rest);
    }
    quote!(#[cfg(not(clippy))] #head #rest #[cfg(clippy)] #head extern "C-unwind" #rest)
}
