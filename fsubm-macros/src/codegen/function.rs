//! `fn` items and a snippet's statements, as Rust functions.

use std::mem;

use fsubm_lang::ir::{Body, ExprId, FunctionId, LocalId, Main};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::emit::Exit;
use super::jump::{Enclosing, Jump};
use super::layout::Layout;
use super::operand::{Label, Loan, Operand, Variable};

use super::variable::Binding;
use super::{Flow, Generator, entry, internal, main, symbol};

/// The Rust function or closure that is being written.
#[derive(Default)]
pub(super) struct Frame {
    pub(super) result: Option<Layout>,
    pub(super) enclosing: Vec<Enclosing>,
    restart: Option<Restart>,
    /// The proof of a hold, if the code runs under one.
    pub(super) held: Option<Variable>,
    pub(super) is_closure: bool,
    /// The Rust function has type parameters, and so have the closures in it.
    pub(super) is_generic: bool,
}

/// How a tail call begins the function again.
#[derive(Clone)]
struct Restart {
    label: Label,
    parameters: Vec<Restarted>,
}

#[derive(Clone)]
struct Restarted {
    variable: Variable,
    /// Keeps alive what a tail call passes, as the caller does for the first call.
    keeper: Variable,
    layout: Layout,
}

/// How a function takes one parameter.
#[derive(Clone, PartialEq)]
pub(super) enum Passing {
    Data(Layout),
    /// As a Rust closure, for which the function is compiled again at each call.
    Callback,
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

    /// A parameter's declaration, and its value.
    pub(super) fn parameter(&mut self, layout: &Layout) -> (TokenStream, Operand) {
        let (pattern, value) = self.arrival(&Exit::Plain(layout.clone()));
        let ty = self.rust_type(layout);
        (quote!(#pattern: #ty), value)
    }

    pub(super) fn add_function(
        &mut self,
        head: TokenStream,
        parameters: &[TokenStream],
        result: &Layout,
        body: TokenStream,
    ) {
        let result = (*result != Layout::Unit).then(|| self.rust_type(result)).into_iter();
        self.items.extend(quote!(#head(#(#parameters),*) #(-> #result)* { #body }));
    }

    /// How the parameters are passed by one who knows only the signature.
    fn declared_layouts(&mut self, id: FunctionId) -> Vec<Layout> {
        let parameters = &self.program.functions[id].signature.parameters;
        parameters.iter().map(|parameter| self.layout(parameter.ty).lent()).collect()
    }

    /// Whether the function's first Rust parameter is the proof of a hold.
    pub(super) fn takes_a_hold(&self, id: FunctionId) -> bool {
        self.effects.of_function(id).gains_from_a_hold()
    }

    pub(super) fn passing(&mut self, id: FunctionId) -> Vec<Passing> {
        let function = &self.program.functions[id];
        let mut passing: Vec<_> = self.declared_layouts(id).into_iter().map(Passing::Data).collect();
        if let Body::Code { parameters, .. } = &function.body
            && !self.facts.has_tail_call(id)
        {
            for (passing, &id) in passing.iter_mut().zip(parameters) {
                let (local, uses) = (&self.program.locals[id], self.facts.uses(id));
                if uses.calls > 0 && uses.calls == uses.count && !local.mutable && !local.captured {
                    *passing = Passing::Callback;
                }
            }
        }
        passing
    }

    fn function(&mut self, id: FunctionId) {
        let (function, rt) = (&self.program.functions[id], self.rt.clone());
        let (passing, result) = (self.passing(id), self.layout(function.signature.result));
        let held = self.takes_a_hold(id).then(|| self.fresh());
        let frame = Frame { held, is_generic: passing.contains(&Passing::Callback), ..Frame::default() };
        let mut declarations: Vec<_> = held.iter().map(|held| quote!(#held: #rt::Held<'_>)).collect();
        let body = self.in_frame(frame, &result, |this| {
            let mut arguments = Vec::new();
            for passing in &passing {
                let (declaration, argument) = match passing {
                    Passing::Data(layout) => this.parameter(layout),
                    Passing::Callback => {
                        let callback = this.fresh();
                        (quote!(#callback: impl #rt::Callback), Operand::Owned(callback))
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
                            Operand::Owned(callback) => _ = this.bindings.insert(local, Binding::Callback(callback)),
                            lent => this.bind(local, lent),
                        }
                    }
                    this.expr(*expr)
                }
                Body::Extern(_) | Body::Imported => Ok(this.extern_body(id, arguments)),
            }
        });

        let name = code_name(&function.name.name);
        self.add_function(quote!(fn #name), &declarations, &result, body);
        if self.facts.is_exported(id) {
            let (symbol, entry) = (symbol(&function.name.name), entry(&function.name.name));
            let declared = self.declared_layouts(id);
            self.face(id, quote!(#[doc(hidden)] #[inline] pub fn #symbol), &declared, &result);
            self.face(id, quote!(#[inline] fn #entry), &vec![Layout::Owned; declared.len()], &Layout::Owned);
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
    fn face(&mut self, id: FunctionId, head: TokenStream, parameters: &[Layout], result: &Layout) {
        let (declarations, arguments): (Vec<_>, Vec<_>) =
            parameters.iter().map(|layout| self.parameter(layout)).unzip();
        let body = self.body(result, |this| this.apply_function(id, arguments));
        self.add_function(head, &declarations, result, body);
    }

    fn snippet(&mut self, snippet: &Main) {
        let (rt, name, count) = (self.rt.clone(), main(), snippet.splices.len());
        let splices: Vec<_> = snippet.splices.iter().map(|_| self.fresh()).collect();
        let body = self.in_frame(Frame::default(), &Layout::Owned, |this| {
            for (splice, &variable) in snippet.splices.iter().zip(&splices) {
                this.bind(splice.local, Operand::Owned(variable));
            }
            this.expr(snippet.body)
        });
        self.add_function(quote!(fn #name), &[quote!([#(#splices),*]: [#rt::Value; #count])], &Layout::Owned, body);
    }

    /// The body of a function that has a tail call, as a loop.
    fn restartable(&mut self, locals: &[LocalId], arguments: Vec<Operand>, body: ExprId) -> Flow {
        let label = self.label();
        let mut parameters = Vec::new();
        for argument in arguments {
            let layout = argument.layout().whole().lent();
            let first = self.convert(argument, &layout);
            let keeper = self.fresh();
            if layout == Layout::Lent && self.frame.held.is_none() {
                let rt = &self.rt;
                self.emit(quote!(let mut #keeper: #rt::Value;));
            }
            parameters.push(Restarted { variable: self.define_mut(first), keeper, layout });
        }
        self.frame.restart = Some(Restart { label, parameters: parameters.clone() });
        let turn = self.fragment(|this| {
            for (&local, Restarted { variable, layout, .. }) in locals.iter().zip(parameters) {
                let value = match layout {
                    Layout::Scalar(unboxed) => this.define_scalar(unboxed, quote!(#variable)),
                    _ => Operand::Lent(Loan::of(variable).through(variable)),
                };
                this.bind(local, value);
            }
            let value = this.expr(body)?;
            this.jump(Jump::Return, value)
        });
        let turn = turn.into_statements();
        self.leave(quote!(#label: loop { #turn }))
    }

    pub(super) fn tail_call(&mut self, arguments: &[ExprId]) -> Flow {
        let Restart { label, parameters } = self.frame.restart.clone().expect("a tail call is in a loop");
        let mut assignments = Vec::new();
        for (argument, Restarted { variable, keeper, layout }) in self.operands(arguments)?.into_iter().zip(parameters)
        {
            // A part of the parameter's old value lives as long as that did, and needs no count.
            let stays_alive =
                matches!(argument, Operand::Lent(loan) if loan.owner == variable && !loan.has_other_owners);
            if let (Layout::Lent, Some(held)) = (&layout, self.frame.held) {
                let value = self.kept(held, argument);
                let value = self.define(value);
                assignments.push(quote!(#variable = #value;));
            } else if layout == Layout::Lent && !stays_alive {
                let value = self.owned(argument);
                let value = self.define_value(value);
                assignments.push(quote!(#keeper = #value; #variable = #keeper.lend();));
            } else {
                let value = self.convert(argument, &layout);
                let value = self.define(value);
                assignments.push(quote!(#variable = #value;));
            }
        }
        self.leave(quote!(#(#assignments)* continue #label;))
    }
}
