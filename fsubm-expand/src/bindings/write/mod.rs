//! Writes the Rust side of a snippet or a module, around the compiled code from [`codegen`](crate::codegen).
//!
//! It must compile without a warning in any crate. So every path is absolute, every token has a macro's span, which
//! lints leave alone, and every name that a caller's constant could capture is checked or mangled.

mod enumeration;
mod function;
mod handle;
mod module;
mod names;
mod rust_code;
mod snippet;
mod types;

use fsubm_lang::syntax::Source;
use fsubm_lang::typed::{FunctionId, Program};
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

pub(crate) use self::module::module_around;
pub(crate) use self::names::as_generated;
use crate::bindings::plan::Plan;
use crate::codegen::{self, Surroundings};
use crate::expansion::MacroBody;
use crate::imports::{self, Imports};

pub(crate) struct Emitter<'a> {
    pub(crate) krate: &'a TokenStream,
    pub(crate) source: &'a Source,
    pub(crate) subject: MacroBody<'a>,
    pub(crate) imports: &'a Imports,
    pub(crate) program: &'a Program,
    pub(crate) plan: &'a Plan,
    /// Whether there are errors, here or in an import. Then no body is compiled.
    pub(crate) is_broken: bool,
}

impl Surroundings for Emitter<'_> {
    fn runtime(&self) -> TokenStream {
        let krate = self.krate;
        quote!(#krate::__runtime)
    }

    fn token_span(&self, position: u32) -> Span {
        self.source.span(position)
    }

    fn imported(&self, function: FunctionId) -> TokenStream {
        let function = &self.program.functions[function];
        let module = imports::alias(&self.program.modules[function.module].identity);
        let symbol = codegen::symbol(&function.symbol);
        quote!(#module::#symbol)
    }

    fn call_rust(&self, function: FunctionId, arguments: &[Ident]) -> TokenStream {
        self.extern_body(function, arguments)
    }
}

/// The user's doc comment, or else `fallback`: `missing_docs` may be forbidden.
fn docs(lines: &[String], fallback: impl FnOnce() -> String) -> TokenStream {
    if lines.iter().all(|line| line.trim().is_empty()) {
        let line = fallback();
        quote!(#[doc = #line])
    } else {
        quote!(#(#[doc = #lines])*)
    }
}
