//! Prints MIR as Rust, one statement for one. The [passes](crate::passes) have made all the decisions.
//!
//! ```text
//! fn next(p: ref) -> int {        fn __fsubm_0_next(p: rt::Ref<'_>) -> rt::i64 {
//!     let _1: int = p.n               let _1 = rt::Value::int_field(&p, FIELD_N);
//!     let _2: int = _1 + 1            let _2 = rt::Int::plus(rt::Int(_1), 1i64);
//!     return _2                       return _2;
//! }                               }
//! ```
//!
//! The output stands among the user's own items. So it calls everything by a path into the runtime, and never with a
//! dot, which one of the user's traits could capture.

mod code;
mod constants;
mod format;
mod function;
mod operand;
mod place;
mod rvalue;
mod statement;

use fsubm_lang::collections::HashMap;
use fsubm_lang::mir::{self, Convention, Crest, FunctionId, Repr};
use fsubm_lang::name::Name;
use fsubm_lang::typed;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use self::code::{Code, code, list, parentheses};
pub(crate) use self::constants::{shape_value, variant_value};
use crate::passes::PASSES;

/// What the generated code must know about the place where it will stand.
pub(crate) trait Surroundings {
    /// The path of the runtime's module.
    fn runtime(&self) -> TokenStream;

    /// The user's own span of the token at `position`.
    fn token_span(&self, position: u32) -> Span;

    /// The path of an imported function's [`symbol`].
    fn imported(&self, function: FunctionId) -> TokenStream;

    /// The body of an `extern fn`: an expression that makes a `Value` from one variable of that type per parameter.
    fn call_rust(&self, function: FunctionId, arguments: &[Ident]) -> TokenStream;
}

/// A program without errors, after all the passes.
pub(crate) struct Compiled {
    program: mir::Program,
    entries: HashMap<Name, FunctionId>,
}

impl Compiled {
    pub(crate) fn new(source: &typed::Program) -> Compiled {
        let (mut program, mut entries) = (mir::lower(source, Crest::Off), HashMap::new());
        for pass in PASSES {
            (pass.run)(&mut program);
        }
        for (id, function) in program.functions.iter() {
            if function.convention == Convention::Entry {
                entries.insert(function.name.clone(), id);
            }
        }
        Compiled { program, entries }
    }

    /// Whether the [`entry`] of a function takes the argument at `position` as a Rust closure.
    pub(crate) fn takes_callback(&self, symbol: &Name, position: usize) -> bool {
        let parameter = self.program.functions[self.entries[symbol]].parameters[position];
        self.program.locals[parameter].repr == Repr::Callback
    }

    /// Its own functions as Rust items, and [`main`] if it is a snippet.
    pub(crate) fn items(&self, surroundings: &dyn Surroundings) -> TokenStream {
        let (program, runtime, rt) = (&self.program, surroundings.runtime(), internal(RUNTIME));
        let mut printer = Printer { program, surroundings, constants: constants::Constants::new(program), rt: &rt };
        let mut functions = Code::default();
        for id in program.function_ids() {
            functions.push(printer.function(id));
        }
        let (functions, constants) = (functions.into_stream(), printer.constants.items);
        quote!(use #runtime as #rt; #functions #constants)
    }
}

/// The wrapper of a public function that importing modules call, with unboxed parameters.
pub(crate) fn symbol(name: &str) -> Ident {
    internal(&format!("__fsubm_fn_{name}"))
}

/// The wrapper of a public function that Rust calls. See [`Convention::Entry`].
pub(crate) fn entry(name: &str) -> Ident {
    internal(&format!("__fsubm_entry_{name}"))
}

/// A snippet's statements, as a function from the array of its `rust!` values to a `Value`.
pub(crate) fn main() -> Ident {
    internal("__fsubm_main")
}

/// Forcing a function inline would cost a debug build more time than it saves.
pub(crate) fn inline_when_optimised() -> TokenStream {
    quote!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
}

/// A name of our own. Its span keeps the naming and unused lints quiet.
pub(crate) fn internal(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// What the runtime's module is imported as.
const RUNTIME: &str = "__fsubm_rt";

struct Printer<'p> {
    program: &'p mir::Program,
    surroundings: &'p dyn Surroundings,
    constants: constants::Constants,
    rt: &'p Ident,
}

impl Printer<'_> {
    /// An item of the runtime.
    fn path(&self, segments: &[&str]) -> Code {
        runtime_path(segments, Span::mixed_site())
    }

    /// A call of a function of the runtime that does not panic.
    fn call(&self, path: &[&str], arguments: impl IntoIterator<Item = Code>) -> Code {
        code::call(self.path(path), arguments)
    }

    /// A call of a function of the runtime, such that a panic in it is reported at the user's token.
    ///
    /// `#[track_caller]` takes the span of the whole call, so both ends of the path, and the parentheses, must have the
    /// user's.
    fn call_at(&self, at: fsubm_lang::span::Span, path: &[&str], arguments: impl IntoIterator<Item = Code>) -> Code {
        let span = self.surroundings.token_span(at.first);
        let (mut call, mut arguments) = (runtime_path(path, span), parentheses(list(arguments)));
        arguments.set_span(span);
        call.push(arguments);
        call
    }
}

fn runtime_path(segments: &[&str], span: Span) -> Code {
    let mut path = code![Ident::new(RUNTIME, span)];
    for segment in segments {
        path.push("::");
        path.push(Ident::new(segment, span));
    }
    path
}
