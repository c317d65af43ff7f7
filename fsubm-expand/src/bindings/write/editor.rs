//! What an editor gets in place of the compiled code. See [`host`].

use fsubm_lang::collections::CollectVec;
use proc_macro2::TokenStream;
use quote::quote;

use super::Writer;
use crate::codegen::{Surroundings, internal};
use crate::host;

impl Writer<'_> {
    /// The type `__Broken`, and the Rust code of each `extern fn`.
    pub(super) fn items_for_editor(&self) -> TokenStream {
        let (runtime, hidden) = (self.runtime(), host::hidden());
        let externs = self.program.functions.iter().filter(|(id, _)| self.plan.externs.contains_key(id));
        let externs = externs.map(|(id, function)| {
            let count = function.signature.parameters.len();
            let arguments: Vec<_> = (0..count).map(|index| internal(&format!("__fsubm_value{index}"))).collect_vec();
            let body = self.extern_fn_body(id, &arguments);
            quote!(const _: fn([#runtime::Value; #count]) -> #runtime::Value = |[#(#arguments),*]| #body;)
        });
        // An editor says nothing about a type that it cannot resolve, or about any code that uses it.
        quote!(#hidden pub type __Broken<T = ()> = <(T,) as __Unresolved>::Item; #(#externs)*)
    }

    /// A snippet, with or without errors. With errors its type is unknown, so that the Rust around it has none.
    pub(crate) fn snippet_for_editor(
        &self,
        shadow: &TokenStream,
        warnings: &TokenStream,
        errors: &[TokenStream],
    ) -> TokenStream {
        let (runtime, items) = (self.runtime(), self.items_for_editor());
        let result = if errors.is_empty() { self.result_type() } else { quote!(__Broken) };
        let value = quote!(#runtime::from_value::<#result>(#runtime::Value::UNIT));
        self.snippet_around(&quote!(#shadow #warnings #(#errors;)*), &quote!(#items #value))
    }
}
