//! The expression form.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::typed::Splice;
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{format_ident, quote};

use super::Writer;
use super::extern_type::Wrapper;
use super::handle::Declaration;
use crate::bindings::plan::{Form, RustType};
use crate::codegen::{self, Surroundings};
use crate::imports;
use crate::tokens::{is_token, located_at, words};

impl Writer<'_> {
    /// A snippet that has no errors of its own. `warnings` are items.
    pub(crate) fn snippet(&self, warnings: &TokenStream) -> TokenStream {
        let runtime = self.runtime();
        if let Some(module) = self.imports.broken().map(imports::alias) {
            let aliases = self.imports.aliases(&quote!());
            return quote!({ #aliases #runtime::from_value::<#module::__Broken>(#runtime::Value::UNIT) });
        }
        let compiled = self.compiled.expect("neither the snippet nor an import has errors");
        let (checks, items) = (self.visibility_checks(), compiled.items(self));
        let (descriptions, impls) = (self.saved_descriptions(), self.saved_impls());
        let (main, result) = (codegen::main(), self.result_type());
        let body = quote! {
            #descriptions
            #impls
            #checks
            #items
            match #runtime::some_from_value::<#result>(#main(__fsubm_splices)) {
                ::core::option::Option::Some(__fsubm_result) => __fsubm_result,
                ::core::option::Option::None => #runtime::never(),
            }
        };
        self.snippet_around(warnings, &body)
    }

    pub(super) fn result_type(&self) -> TokenStream {
        self.closed_type(self.plan.result.as_ref().expect("a snippet has a value"))
    }

    /// The two blocks of a snippet, with its types and its `rust!` expressions. `first` opens the outer one, and `body`
    /// ends the inner one.
    ///
    /// The `rust!` expressions stand outside the inner block, so that they see none of its items. They need the wrappers
    /// of the extern types, so those are declared outside too, under mangled names.
    pub(super) fn snippet_around(&self, first: &TokenStream, body: &TokenStream) -> TokenStream {
        let (mut outer, mut inner) = (self.imports.aliases(&quote!()), self.rust_imports());
        for export in &self.plan.exports {
            let Form::Extern(id) = export.form else { continue };
            let Wrapper { definition, impls, .. } = self.wrapper(&export.item, id);
            let (name, wrapper) = (self.user_ident(&export.item.name), self.declared_name(&export.item.name.name));
            outer.extend(definition);
            inner.extend(quote!(type #name = #wrapper;));
            if self.names_itself(id) { &mut outer } else { &mut inner }.extend(impls);
        }
        for Declaration { definition, impls } in self.hidden_handles() {
            inner.extend([definition, impls]);
        }
        let splices = self.splices(&self.program.main.as_ref().expect("a snippet has a body").splices);
        quote!({ #first #outer #splices { #inner #body } })
    }

    /// Statements that evaluate the `rust!` expressions in order, into the array `__fsubm_splices`.
    ///
    /// A `Value` is not `Send`, so none should wait while a later expression awaits. What can be is kept as an owned
    /// Rust value until the last is done. That copies a string, so it is done for more than numbers only if an `await`
    /// is in sight.
    fn splices(&self, splices: &[Splice]) -> TokenStream {
        let runtime = self.runtime();
        let last_await =
            splices.iter().rposition(|splice| words(self.source.stream(splice.code.0)).any(|word| word == "await"));
        let (mut names, mut kept, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (splice, ty)) in splices.iter().zip(&self.plan.splices).enumerate() {
            let (name, value) = (format_ident!("__fsubm_splice{index}"), self.splice(splice, ty));
            let may_wait = ty.constructor.is_plain() || last_await.is_some_and(|last| index < last);
            if may_wait && self.plan.enums.can_be_owned(ty) {
                let owned = self.closed_type(&ty.clone().into_owned());
                kept.push(quote!(#runtime::owned_from_value::<#owned>(#value)));
                values.push(quote!(#runtime::owned_to_value(&#name)));
            } else {
                kept.push(value);
                values.push(quote!(#name));
            }
            names.push(name);
        }
        let evaluation = (!splices.is_empty()).then(|| quote!(let (#(#names,)*) = (#(#kept,)*);));
        quote!(#evaluation let __fsubm_splices = [#(#values),*];)
    }

    /// A `rust!` expression as a `Value`.
    fn splice(&self, splice: &Splice, ty: &RustType) -> TokenStream {
        let (runtime, mut code) = (self.runtime(), self.source.stream(splice.code.0));
        let at = self.source.span(self.program.locals[splice.local].span.first);
        let (whole, signature) = (self.closed_type(ty), ty.arguments.iter().map(|argument| self.closed_type(argument)));
        let conversion = if ty.as_function().is_some() && is_closure(code.clone()) {
            // A bound that also admits a `Func` cannot tell a closure the types of its parameters.
            quote!(closure_to_value::<#(#signature,)* _>)
        } else if ty.as_function().is_some() {
            quote!(callback_to_value::<#(#signature),*>)
        } else if ty.constructor.is_plain() {
            quote!(plain_to_value::<#whole>)
        } else {
            quote!(to_value::<#whole>)
        };
        if ty.constructor.is_extern() {
            code = self.wrapped(ty, &code, at);
        }
        located_at(quote!(#runtime::#conversion(#code)), at)
    }
}

fn is_closure(code: TokenStream) -> bool {
    let Some(first) = code.into_iter().next() else { return false };
    let TokenTree::Group(group) = &first else { return is_token(&first, "|") || is_token(&first, "move") };
    match group.delimiter() {
        Delimiter::None | Delimiter::Parenthesis => is_closure(group.stream()),
        // As in `{ let node = node.clone(); move |x| .. }`.
        Delimiter::Brace => {
            let trees = group.stream().into_iter().collect_vec();
            let tail = trees.rsplit(|tree| is_token(tree, ";")).next();
            tail.is_some_and(|tail| is_closure(tail.iter().cloned().collect()))
        }
        Delimiter::Bracket => false,
    }
}
