//! The body of an `extern fn`, which calls the user's Rust code.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::typed::{Body, Definition, Function, FunctionId};
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::Writer;
use crate::codegen::Surroundings;
use crate::tokens::{flatten, is_token, located_at, words};

impl Writer<'_> {
    /// The code is coerced to a function pointer, which gives a closure the types of its parameters and keeps it from
    /// capturing.
    pub(super) fn extern_fn_body(&self, id: FunctionId, arguments: &[Ident]) -> TokenStream {
        let (runtime, function, ty) = (self.runtime(), &self.program.functions[id], &self.plan.externs[&id]);
        let (parameters, result) = ty.as_function().expect("an `extern fn` is a function");
        let (code, at) = (self.rust_code(function), self.source.span(function.name.span.first));

        let mut types = parameters.iter().map(|parameter| self.closed_type(parameter)).collect_vec();
        let names: Vec<_> = (0..parameters.len()).map(|index| format_ident!("__fsubm_argument{index}")).collect_vec();
        let mut passed = names.iter().map(|name| quote!(#name)).collect_vec();
        if forwards_to_rust_method(function, code.clone()) {
            let (wrapper, receiver) = (&types[0], &names[0]);
            types[0] = quote!(&<#wrapper as ::core::ops::Deref>::Target);
            passed[0] = quote!(::core::ops::Deref::deref(&#receiver));
        }
        let call = quote!(__fsubm_function(#(#passed),*));
        let (returned, call) = if result.constructor.is_extern() {
            (Some(quote!(-> _)), self.wrapped(result, &call, at))
        } else {
            (self.result(result, &self.generics(&[])), call)
        };
        let pointer = located_at(quote!(fn(#(#types),*) #returned), at);
        let signature = ty.arguments.iter().map(|argument| self.closed_type(argument));
        quote!({
            let __fsubm_function: #pointer = #code;
            #runtime::invoke::<#(#signature,)* _>(move |#(#names),*| #call, &[#(#arguments),*])
        })
    }

    fn rust_code(&self, function: &Function) -> TokenStream {
        let Body::Extern(code) = function.body else { unreachable!("only an `extern fn` calls Rust") };
        let code = self.source.stream(code.0);
        // In a module, `extern fn now() -> Int = now;` would name its own wrapper and call itself for ever.
        if code.to_string().trim_start_matches("r#") == &*function.name.name && !self.is_snippet() {
            return quote!(super::#code);
        }
        // The code stands outside any Rust `impl`, so `Self` has to be spelt out, unless the code declares its own.
        let owner = function.member.map(|member| member.owner);
        let owner = self.plan.exports.iter().find(|export| Some(export.item.definition) == owner);
        let declares_self = words(code.clone()).any(|word| matches!(&*word, "impl" | "trait" | "struct" | "enum"));
        match owner {
            Some(owner) if !declares_self => replace_self(code, &self.user_ident(&owner.item.name)),
            Some(_) | None => code,
        }
    }
}

/// Whether `function` is a method of an extern type, and its `code` is like `|path| path.exists()` for `exists`.
///
/// On the wrapper that call would find this very method and never end. So the code is given the Rust value instead.
fn forwards_to_rust_method(function: &Function, code: TokenStream) -> bool {
    let is_method_of_extern = function
        .member
        .is_some_and(|member| matches!(member.owner, Definition::Extern(_)) && member.receiver.is_some());
    let mut tokens = flatten(code);
    tokens.retain(|tree| !matches!(tree, TokenTree::Group(_)) && !is_token(tree, "move"));
    let [bar, TokenTree::Ident(receiver), after, body @ ..] = &tokens[..] else { return false };
    let receiver = receiver.to_string();
    let calls_itself = |call: &[TokenTree]| {
        call.iter()
            .zip([receiver.trim_start_matches("r#"), ".", &function.name.name])
            .all(|(tree, text)| is_token(tree, text))
    };
    is_method_of_extern && is_token(bar, "|") && !is_token(after, ":") && body.windows(3).any(calls_itself)
}

fn replace_self(code: TokenStream, owner: &Ident) -> TokenStream {
    let replace = |tree: TokenTree| match &tree {
        TokenTree::Group(group) if words(group.stream()).any(|word| word == "Self") => {
            let mut replaced = Group::new(group.delimiter(), replace_self(group.stream(), owner));
            replaced.set_span(group.span());
            replaced.into()
        }
        TokenTree::Ident(word) if word == "Self" => {
            let mut owner = owner.clone();
            owner.set_span(word.span());
            owner.into()
        }
        TokenTree::Group(_) | TokenTree::Ident(_) | TokenTree::Punct(_) | TokenTree::Literal(_) => tree,
    };
    code.into_iter().map(replace).collect()
}
