//! The expression form.

use proc_macro2::TokenStream;
use quote::quote;

use super::Emitter;
use crate::codegen::{self, Surroundings};
use crate::imports;

impl Emitter<'_> {
    /// A snippet that has no errors of its own.
    pub(crate) fn snippet(&self) -> TokenStream {
        let (runtime, aliases) = (self.runtime(), self.imports.aliases(&quote!()));
        if let Some(module) = self.imports.broken().map(imports::alias) {
            return quote!({ #aliases #runtime::from_value::<#module::__Broken>(#runtime::Value::UNIT) });
        }
        let (Some(main), Some(result)) = (&self.program.main, &self.plan.result) else {
            unreachable!("a snippet has a body")
        };
        let splices = main.splices.iter().zip(&self.plan.splices).map(|(splice, ty)| self.splice(splice, ty));
        let (imports, handles, items) =
            (self.rust_imports(), self.hidden_handles(), codegen::items(self.program, self));
        let (main, result) = (codegen::main(), self.closed_type(result));
        // The `rust!` expressions stand outside the inner block, so that they see none of its items.
        quote!({
            #aliases
            let __fsubm_splices = [#(#splices),*];
            {
                #imports
                #handles
                #items
                match #runtime::some_from_value::<#result>(#main(__fsubm_splices)) {
                    ::core::option::Option::Some(__fsubm_result) => __fsubm_result,
                    ::core::option::Option::None => #runtime::never(),
                }
            }
        })
    }
}
