//! Closures, type abstractions, and `fn` items as values.
//!
//! A closure is written in one of three ways: as a runtime `Code` that finds its captures in slots; as a Rust function
//! that is also passed them, when its calls can be seen; or as a Rust closure, when it is an argument that is only
//! called.

use std::rc::Rc;

use fsubm_lang::typed::{Closure, ExprId, ExprKind, FunctionId, LocalId};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::constants::small;
use super::function::Frame;
use super::layout::Layout;
use super::operand::{Loan, Operand, Variable};
use super::signature::{Parameter, packed};
use super::variable::Binding;
use super::{Flow, Generator, internal};

/// A closure literal that an immutable variable is bound to.
pub(super) struct KnownClosure {
    function: Ident,
    /// The function's first arguments.
    captures: Vec<Operand>,
    /// For the captures, then the closure's own parameters.
    layouts: Vec<Layout>,
    result: Layout,
    /// The closure as an object, if anything but a call uses it.
    pub(super) value: Option<Loan>,
}

impl<'p> Generator<'p> {
    fn function_name(&mut self) -> Ident {
        internal(&format!("__fsubm_code_{}", self.fresh().0))
    }

    /// The values in a Rust slice of `count` of them.
    fn unpack(&mut self, slice: Variable, count: usize) -> Vec<Operand> {
        let (rt, names): (_, Vec<_>) = (self.rt.clone(), (0..count).map(|_| self.fresh()).collect());
        if count > 0 {
            self.emit(quote!(let [#(#names),*] = #slice else { #rt::never() };));
        }
        names.into_iter().map(|name| self.receive(Layout::Lent, quote!(#name.borrow()))).collect()
    }

    /// Writes a `Code` whose result `write` computes from its captures and arguments, and gives a function of it.
    fn code(
        &mut self,
        captures: Vec<Operand>,
        arity: usize,
        write: impl FnOnce(&mut Self, Vec<Operand>, Vec<Operand>) -> Flow,
    ) -> TokenStream {
        let (rt, name, slots, arguments) = (self.rt.clone(), self.function_name(), self.fresh(), self.fresh());
        let body = self.in_frame(Frame::default(), &Layout::Owned, |this| {
            let (slots, arguments) = (this.unpack(slots, captures.len()), this.unpack(arguments, arity));
            write(this, slots, arguments)
        });
        let parameters =
            [slots, arguments].map(|slice| Parameter { pattern: quote!(#slice), ty: quote!(&[#rt::Value]) });
        self.add_function(quote!(fn #name), parameters.into(), &Layout::Owned, body);
        let (arity, captures) = (small(arity), self.all_owned(captures));
        quote!(#rt::Value::closure(#arity, #name, [#(#captures),*]))
    }

    fn carry_all(&mut self, captures: &[LocalId]) -> Vec<Operand> {
        captures.iter().map(|&local| self.carry(local).shared()).collect()
    }

    /// Writes a body that has been moved to a function of its own, where the outer variables are out of reach.
    fn lifted_body(
        &mut self,
        captures: (&[LocalId], Vec<Operand>),
        parameters: (&[LocalId], Vec<Operand>),
        body: ExprId,
    ) -> Flow {
        let outer: Vec<_> = captures.0.iter().map(|&local| self.bindings[local].take()).collect();
        captures.0.iter().zip(captures.1).for_each(|(&local, value)| self.bind_carried(local, value));
        parameters.0.iter().zip(parameters.1).for_each(|(&local, value)| self.bind(local, value));
        let result = self.expr(body);
        captures.0.iter().zip(outer).for_each(|(&local, binding)| self.bindings[local] = binding);
        result
    }

    pub(super) fn closure_value(&mut self, parameters: &[LocalId], captures: &[LocalId], body: ExprId) -> Operand {
        let carried = self.carry_all(captures);
        let value = self.code(carried, parameters.len(), |this, slots, arguments| {
            this.lifted_body((captures, slots), (parameters, arguments), body)
        });
        Operand::Owned(self.define_value(value))
    }

    pub(super) fn function_value(&mut self, id: FunctionId) -> Operand {
        let value = self.constants.function_values[id].clone().unwrap_or_else(|| {
            let signature = &self.program.functions[id].signature;
            let mut value = self
                .code(Vec::new(), signature.parameters.len(), |this, _, arguments| this.apply_function(id, arguments));
            for _ in &signature.variables {
                value = self.code(Vec::new(), 0, |this, _, _| Ok(Operand::Owned(this.define_value(value))));
            }
            self.constants.function_values[id] = Some(value.clone());
            value
        });
        Operand::Owned(self.define_value(value))
    }

    pub(super) fn bind_known_closure(&mut self, local: LocalId, closure: &Closure) {
        let (function, captures, result) =
            (self.function_name(), self.carry_all(&closure.captures), self.layout(closure.result));
        let mut layouts: Vec<_> = captures.iter().map(Operand::layout).collect();
        layouts
            .extend(closure.parameters.iter().map(|&parameter| self.layout(self.program.locals[parameter].ty).lent()));

        let (declarations, mut carried) = self.parameters(&layouts);
        let arguments = carried.split_off(captures.len());
        let body = self.in_frame(Frame::default(), &result, |this| {
            this.lifted_body((&closure.captures, carried), (&closure.parameters, arguments), closure.body)
        });
        self.add_function(quote!(fn #function), declarations, &result, body);

        let mut known = KnownClosure { function, captures, layouts, result, value: None };
        let uses = self.facts.uses(local);
        if uses.count > uses.calls || self.program.locals[local].captured {
            let value = self.code(known.captures.clone(), closure.parameters.len(), |this, slots, arguments| {
                Ok(this.call_lifted(&known, [slots, arguments].concat()))
            });
            known.value = Some(Loan::of(self.define_value(value)));
        }
        self.bindings[local] = Some(Binding::Closure(Rc::new(known)));
    }

    pub(super) fn call_known(&mut self, known: &KnownClosure, arguments: Vec<Operand>) -> Operand {
        self.call_lifted(known, [known.captures.clone(), arguments].concat())
    }

    fn call_lifted(&mut self, known: &KnownClosure, arguments: Vec<Operand>) -> Operand {
        let arguments = arguments.into_iter().zip(&known.layouts).map(|(value, layout)| self.convert(value, layout));
        let (function, arguments) = (&known.function, packed(arguments));
        self.receive(known.result.clone(), quote!(#function(#(#arguments),*)))
    }

    /// The node, if it is a closure literal that can be a Rust closure here.
    pub(super) fn inlinable(&self, id: ExprId) -> Option<&'p Closure> {
        match &self.node(id).kind {
            ExprKind::Closure(closure) if self.facts.is_inlinable(id) => Some(closure),
            _ => None,
        }
    }

    /// The body of a closure literal, where the variables that it captures are still in reach.
    pub(super) fn inline_body(&mut self, closure: &Closure, arguments: Vec<Operand>) -> Flow {
        closure.parameters.iter().zip(arguments).for_each(|(&local, value)| self.bind(local, value));
        self.expr(closure.body)
    }

    /// A closure literal as a `Callback`.
    pub(super) fn inline_callback(&mut self, closure: &Closure) -> TokenStream {
        let (rt, slice) = (self.rt.clone(), self.fresh());
        let body = self.in_frame(self.inner_frame(), &Layout::Owned, |this| {
            let arguments = this.unpack(slice, closure.parameters.len());
            this.inline_body(closure, arguments)
        });
        quote!(|#slice: &[#rt::Value]| -> #rt::Value { #body })
    }
}
