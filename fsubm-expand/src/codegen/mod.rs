//! From the IR to Rust.
//!
//! Each node appends statements to the open Rust block and gives back an [`Operand`](operand::Operand) that names its
//! value. So the output is flat however long a chain the input has, it runs in the language's order and not Rust's,
//! and nothing is written after a jump for `unreachable_code` to find.

mod block;
mod branch;
mod builtin;
mod call;
mod closure;
mod constants;
mod convert;
mod effects;
mod emit;
mod expr;
mod facts;
mod format;
mod function;
mod hold;
mod jump;
mod layout;
mod notes;
mod operand;
mod pattern;
mod place;
mod repeat;
mod scalar;
mod signature;
mod tail;
mod variable;

use fsubm_lang::typed::{ExprId, FunctionId, LocalId, Program};
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream};
use quote::quote;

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

/// The Rust items for a program without errors: its own functions, and [`main`] if it is a snippet.
pub(crate) fn items(program: &Program, surroundings: &dyn Surroundings) -> TokenStream {
    let facts = facts::Facts::gather(program);
    let mut generator = Generator {
        program,
        surroundings,
        effects: effects::Effects::gather(program, &facts),
        facts,
        layouts: layout::Layouts::default(),
        constants: constants::Constants::default(),
        items: TokenStream::new(),
        code: emit::Code::default(),
        frame: function::Frame::default(),
        bindings: notes::Notes::default(),
        rt: internal("__fsubm_rt"),
    };
    generator.program();
    let (runtime, Generator { rt, items, .. }) = (surroundings.runtime(), generator);
    quote!(use #runtime as #rt; #items)
}

/// The compiled function, with unboxed parameters. Importing modules call it.
pub(crate) fn symbol(name: &str) -> Ident {
    internal(&format!("__fsubm_fn_{name}"))
}

/// The face of a `pub fn` that takes an array of `Value`s and gives one.
pub(crate) fn entry(name: &str) -> Ident {
    internal(&format!("__fsubm_entry_{name}"))
}

/// A snippet's statements, as a function from the array of its `rust!` values to a `Value`.
pub(crate) fn main() -> Ident {
    internal("__fsubm_main")
}

/// A name of our own. Its span keeps the naming and unused lints quiet.
pub(crate) fn internal(name: &str) -> Ident {
    Ident::new(name, Span::mixed_site())
}

/// `.method(arguments)`. `#[track_caller]` reports `span` only if both the name and the parentheses have it.
pub(crate) fn method_call_at(span: Span, method: &str, arguments: TokenStream) -> TokenStream {
    let (method, mut arguments) = (Ident::new(method, span), Group::new(Delimiter::Parenthesis, arguments));
    arguments.set_span(span);
    quote!(.#method #arguments)
}

/// Control does not pass the code that was just written.
struct Diverged;

type Flow<T = operand::Operand> = Result<T, Diverged>;

struct Generator<'p> {
    program: &'p Program,
    surroundings: &'p dyn Surroundings,
    facts: facts::Facts,
    effects: effects::Effects,
    layouts: layout::Layouts,
    constants: constants::Constants,
    /// The finished items.
    items: TokenStream,
    code: emit::Code,
    frame: function::Frame,
    bindings: notes::Notes<LocalId, Option<variable::Binding>>,
    /// The runtime's module.
    rt: Ident,
}

impl<'p> Generator<'p> {
    fn node(&self, id: ExprId) -> &'p fsubm_lang::typed::Expr {
        &self.program.exprs[id]
    }
}
