//! Where the language's variables live.

use std::rc::Rc;

use fsubm_lang::ir::LocalId;
use quote::quote;

use super::Generator;
use super::closure::KnownClosure;
use super::layout::Layout;
use super::operand::{Loan, Operand, Variable};

#[derive(Clone)]
pub(super) enum Binding {
    /// Immutable, so it is only another name for its value.
    Fixed(Operand),
    /// A `let mut` in Rust too.
    Mutable(Variable, Layout),
    /// Mutable and captured, so in a cell on the heap.
    Shared(Loan),
    /// Immutable and bound to a closure literal, which its calls go to directly.
    Closure(Rc<KnownClosure>),
    /// A parameter that is only ever called, so it is a Rust closure.
    Callback(Variable),
}

impl Generator<'_> {
    pub(super) fn binding(&self, local: LocalId) -> Binding {
        self.bindings[&local].clone()
    }

    pub(super) fn bind(&mut self, id: LocalId, value: Operand) {
        let (local, uses) = (&self.program.locals[id], self.facts.uses(id));
        let layout = self.layout(local.ty).whole();
        let binding = if local.mutable && local.captured {
            let (value, rt) = (self.owned(value), &self.rt);
            Binding::Shared(Loan::of(self.define_value(quote!(#rt::Value::new_cell(#value)))))
        } else if local.mutable {
            let value = self.convert(value, &layout);
            Binding::Mutable(self.define_mut(value), layout)
        } else if uses.count == 0 {
            Binding::Fixed(Operand::Unit)
        } else if let Layout::Scalar(unboxed) = layout {
            Binding::Fixed(Operand::Scalar(unboxed, self.scalar(value, unboxed)))
        } else {
            // The only use of a variable may move its value.
            let (value, is_moved) = (self.stable(value), uses.count == 1 && !uses.repeated && !local.captured);
            Binding::Fixed(if is_moved { value } else { value.shared() })
        };
        self.bindings.insert(id, binding);
    }

    pub(super) fn read_variable(&mut self, local: LocalId) -> Operand {
        match self.binding(local) {
            Binding::Fixed(value) => value,
            Binding::Mutable(variable, Layout::Scalar(unboxed)) => self.define_scalar(unboxed, quote!(#variable)),
            Binding::Mutable(variable, _) => Operand::Lent(Loan { volatile: true, ..Loan::of(variable) }),
            Binding::Shared(cell) => self.read_slot(quote!(#cell.cell().read()), self.program.locals[local].ty),
            Binding::Closure(known) => Operand::Lent(known.value.expect("a closure that is read has been built")),
            Binding::Callback(_) => unreachable!("a callback is only called"),
        }
    }

    /// What another function needs in order to use the variable: its cell if it has one, else its value.
    pub(super) fn carry(&mut self, local: LocalId) -> Operand {
        match self.binding(local) {
            Binding::Shared(cell) => Operand::Lent(cell),
            _ => self.read_variable(local),
        }
    }

    /// Binds a variable to what [`Self::carry`] gave.
    pub(super) fn bind_carried(&mut self, id: LocalId, carried: Operand) {
        let local = &self.program.locals[id];
        if local.mutable && local.captured {
            let cell = self.loan(carried);
            self.bindings.insert(id, Binding::Shared(cell));
        } else {
            self.bind(id, carried);
        }
    }
}
