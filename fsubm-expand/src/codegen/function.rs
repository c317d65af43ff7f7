//! `fn` items and a snippet's statements, as Rust functions.

use std::mem;

use fsubm_lang::typed::{Body, FunctionId, Main};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::jump::Enclosing;
use super::layout::Layout;
use super::operand::{Operand, Variable};
use super::signature::{Parameter, Passing};
use super::tail::Restart;
use super::variable::Binding;
use super::{Flow, Generator, entry, internal, main, symbol};

/// The Rust function or closure that is being written.
#[derive(Default)]
pub(super) struct Frame {
    pub(super) result: Option<Layout>,
    pub(super) enclosing: Vec<Enclosing>,
    pub(super) restart: Option<Restart>,
    /// The proof of a hold, if the code runs under one.
    pub(super) held: Option<Variable>,
    pub(super) is_closure: bool,
    /// The Rust function has type parameters, and so have the closures in it.
    pub(super) is_generic: bool,
}

/// The Rust function that holds the body of a `fn` item.
pub(super) fn code_name(name: &str) -> Ident {
    internal(&format!("__fsubm_body_{name}"))
}

impl Generator<'_> {
    pub(super) fn program(&mut self) {
        for (id, function) in self.program.functions.iter() {
            if !matches!(function.body, Body::Imported) {
                self.function(id);
            }
        }
        if let Some(main) = &self.program.main {
            self.snippet(main);
        }
    }

    /// The contents of a Rust function or closure that gives `result`.
    pub(super) fn in_frame(
        &mut self,
        frame: Frame,
        result: &Layout,
        write: impl FnOnce(&mut Self) -> Flow,
    ) -> TokenStream {
        let outer = mem::replace(&mut self.frame, Frame { result: Some(result.clone()), ..frame });
        let body = self.body(result, write);
        self.frame = outer;
        body
    }

    /// The frame of a Rust closure in the current one.
    pub(super) fn inner_frame(&self) -> Frame {
        let Frame { held, is_generic, .. } = self.frame;
        Frame { held, is_closure: true, is_generic, ..Frame::default() }
    }

    fn function(&mut self, id: FunctionId) {
        let (function, rt) = (&self.program.functions[id], self.rt.clone());
        let (passing, result) = (self.passing(id), self.layout(function.signature.result));
        let held = self.takes_a_hold(id).then(|| self.fresh());
        let frame = Frame { held, is_generic: passing.contains(&Passing::Callback), ..Frame::default() };
        let mut declarations: Vec<_> =
            held.iter().map(|held| Parameter { pattern: quote!(#held), ty: quote!(#rt::NoFree<'_>) }).collect();
        let body = self.in_frame(frame, &result, |this| {
            let mut arguments = Vec::new();
            for passing in &passing {
                let (declaration, argument) = match passing {
                    Passing::Data(layout) => this.parameter(layout),
                    Passing::Callback => {
                        let callback = this.fresh();
                        (
                            Parameter { pattern: quote!(#callback), ty: quote!(impl #rt::Callback) },
                            Operand::Owned(callback),
                        )
                    }
                };
                declarations.push(declaration);
                arguments.push(argument);
            }
            match &function.body {
                Body::Code { parameters, expr } if this.facts.has_tail_call(id) => {
                    this.restartable(parameters, arguments, *expr)
                }
                Body::Code { parameters, expr } => {
                    for (&local, argument) in parameters.iter().zip(arguments) {
                        match argument {
                            Operand::Owned(callback) => this.bindings[local] = Some(Binding::Callback(callback)),
                            lent => this.bind(local, lent),
                        }
                    }
                    this.expr(*expr)
                }
                Body::Extern(_) | Body::Imported => Ok(this.extern_body(id, arguments)),
            }
        });

        let name = code_name(&function.name.name);
        self.add_function(quote!(fn #name), declarations, &result, body);
        if self.facts.is_exported(id) {
            let (symbol, entry) = (symbol(&function.name.name), entry(&function.name.name));
            let declared = self.declared_layouts(id);
            let (unboxed, boxed) = (self.parameters(&declared), self.array_parameter(declared.len()));
            self.face(id, quote!(#[doc(hidden)] #[inline] pub fn #symbol), unboxed, &result);
            self.face(id, quote!(#[inline] fn #entry), boxed, &Layout::Owned);
        }
    }

    fn extern_body(&mut self, id: FunctionId, arguments: Vec<Operand>) -> Operand {
        let names: Vec<Ident> =
            (0..arguments.len()).map(|index| internal(&format!("__fsubm_argument_{index}"))).collect();
        for (name, value) in names.iter().zip(self.all_owned(arguments)) {
            self.emit(quote!(let #name = #value;));
        }
        Operand::Owned(self.define_value(self.surroundings.call_rust(id, &names)))
    }

    /// A function that only calls this one, for callers that cannot know how it was compiled.
    fn face(
        &mut self,
        id: FunctionId,
        head: TokenStream,
        (declarations, arguments): (Vec<Parameter>, Vec<Operand>),
        result: &Layout,
    ) {
        let body = self.body(result, |this| this.apply_function(id, arguments));
        self.add_function(head, declarations, result, body);
    }

    fn snippet(&mut self, snippet: &Main) {
        let (name, (declarations, splices)) = (main(), self.array_parameter(snippet.splices.len()));
        let body = self.in_frame(Frame::default(), &Layout::Owned, |this| {
            snippet.splices.iter().zip(splices).for_each(|(splice, value)| this.bind(splice.local, value));
            this.expr(snippet.body)
        });
        self.add_function(quote!(fn #name), declarations, &Layout::Owned, body);
    }
}
