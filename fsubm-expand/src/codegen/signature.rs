//! How the generated functions take their arguments.

use fsubm_lang::typed::{Body, FunctionId};
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::emit::Exit;
use super::layout::Layout;
use super::operand::Operand;

/// Clippy counts parameters even in a macro's output, so those past this many share a tuple.
const SEPARATE_PARAMETERS: usize = 6;

/// How a function takes one parameter.
#[derive(Clone, PartialEq)]
pub(super) enum Passing {
    Data(Layout),
    /// As a Rust closure, for which the function is compiled again at each call.
    Callback,
}

/// A parameter of a Rust function.
pub(super) struct Parameter {
    pub(super) pattern: TokenStream,
    pub(super) ty: TokenStream,
}

/// The arguments of a generated function, or the patterns or types of its parameters, as Rust sees them.
pub(super) fn packed(entries: impl IntoIterator<Item = TokenStream>) -> Vec<TokenStream> {
    let mut entries: Vec<_> = entries.into_iter().collect();
    if entries.len() > SEPARATE_PARAMETERS {
        let rest = entries.split_off(SEPARATE_PARAMETERS);
        entries.push(quote!((#(#rest,)*)));
    }
    entries
}

impl Generator<'_> {
    /// A parameter for each layout, and their values.
    pub(super) fn parameters(&mut self, layouts: &[Layout]) -> (Vec<Parameter>, Vec<Operand>) {
        layouts.iter().map(|layout| self.parameter(layout)).unzip()
    }

    pub(super) fn parameter(&mut self, layout: &Layout) -> (Parameter, Operand) {
        let (pattern, value) = self.arrival(&Exit::Plain(layout.clone()));
        (Parameter { pattern, ty: self.rust_type(layout) }, value)
    }

    /// One parameter that is an array of `count` values, and those.
    pub(super) fn array_parameter(&mut self, count: usize) -> (Vec<Parameter>, Vec<Operand>) {
        let (names, rt) = ((0..count).map(|_| self.fresh()).collect::<Vec<_>>(), &self.rt);
        let array = Parameter { pattern: quote!([#(#names),*]), ty: quote!([#rt::Value; #count]) };
        (vec![array], names.into_iter().map(Operand::Owned).collect())
    }

    pub(super) fn add_function(
        &mut self,
        head: TokenStream,
        parameters: Vec<Parameter>,
        result: &Layout,
        body: TokenStream,
    ) {
        let (patterns, types): (Vec<_>, Vec<_>) =
            parameters.into_iter().map(|Parameter { pattern, ty }| (pattern, ty)).unzip();
        let (patterns, types) = (packed(patterns), packed(types));
        let result = (*result != Layout::Unit).then(|| self.rust_type(result)).into_iter();
        self.items.extend(quote!(#head(#(#patterns: #types),*) #(-> #result)* { #body }));
    }

    /// How the parameters are passed by one who knows only the signature.
    pub(super) fn declared_layouts(&mut self, id: FunctionId) -> Vec<Layout> {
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
}
