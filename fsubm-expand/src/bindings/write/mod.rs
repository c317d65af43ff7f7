//! Prints a [`Plan`] as Rust, around the compiled code from [`codegen`].
//!
//! `fsubm! { let n: Int = rust!(1); {n} }` becomes, with shorter paths:
//!
//! ```text
//! {
//!     let splices = [to_value::<i64>(1)];
//!     {
//!         struct RecordN<M = Mutable> { .. }          // with its accessors
//!         fn main(splices: [Value; 1]) -> Value { .. }
//!         from_value::<RecordN>(main(splices))
//!     }
//! }
//! ```
//!
//! [`module`] shows the other form. The output must compile without a warning in any crate, so:
//!
//! - every path is absolute, and every call is by path, since a trait of the caller's could capture a method;
//! - every token has a macro's span, which lints leave alone;
//! - every name that a caller's constant could capture is checked or mangled.

mod attributes;
mod editor;
mod enumeration;
mod extern_fn;
mod extern_type;
mod function;
mod generics;
mod handle;
mod impls;
mod module;
mod names;
mod saved;
mod snippet;
mod types;
mod uses;
mod visibility;

use fsubm_lang::syntax::Source;
use fsubm_lang::typed::{FunctionId, Module, ModuleId, Program};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub(crate) use self::module::module_around;
use crate::bindings::plan::Plan;
use crate::codegen::{self, Compiled, Surroundings};
use crate::imports::{self, Imports};

pub(crate) struct Writer<'a> {
    pub(crate) krate: &'a TokenStream,
    pub(crate) source: &'a Source,
    pub(crate) imports: &'a Imports,
    pub(crate) program: &'a Program,
    pub(crate) plan: &'a Plan,
    /// `None` if there are errors, here or in an import, or the host is an editor.
    pub(crate) compiled: Option<&'a Compiled>,
}

impl Writer<'_> {
    fn is_broken(&self) -> bool {
        self.compiled.is_none()
    }

    fn own_module(&self) -> &Module {
        &self.program.modules[self.plan.module]
    }

    fn is_snippet(&self) -> bool {
        self.program.main.is_some()
    }

    /// The path of the hidden part of an imported module.
    fn imported_module(&self, module: ModuleId) -> Ident {
        imports::alias(&self.program.modules[module].identity)
    }
}

impl Surroundings for Writer<'_> {
    fn runtime(&self) -> TokenStream {
        let krate = self.krate;
        quote!(#krate::__runtime)
    }

    fn token_span(&self, position: u32) -> Span {
        self.source.span(position)
    }

    fn imported(&self, function: FunctionId) -> TokenStream {
        let function = &self.program.functions[function];
        let (module, symbol) = (self.imported_module(function.module), codegen::symbol(&function.symbol));
        quote!(#module::#symbol)
    }

    fn call_rust(&self, function: FunctionId, arguments: &[Ident]) -> TokenStream {
        self.extern_fn_body(function, arguments)
    }
}
