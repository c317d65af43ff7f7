//! Where the language's variables live.

use std::rc::Rc;

use fsubm_lang::name::Name;
use fsubm_lang::sort::Arrange;
use fsubm_lang::typed::LocalId;
use quote::quote;

use super::Generator;
use super::closure::KnownClosure;
use super::layout::Layout;
use super::operand::{Loan, Operand, Variable};

/// The addresses of more fields than this would crowd the registers.
const FIELDS_AT_ONCE: usize = 8;

#[derive(Clone)]
pub(super) enum Binding {
    /// Immutable, so it is only another name for its value.
    Fixed(Operand),
    /// The same for a record, with the `Slot`s of the fields that are used.
    Record { record: Loan, slots: Rc<[(Name, Variable)]> },
    /// A `let mut` in Rust too. If it is declared under a hold, it holds no count.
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
        self.bindings[local].clone().expect("a variable is bound before it is used")
    }

    pub(super) fn bind(&mut self, id: LocalId, value: Operand) {
        let (local, uses) = (&self.program.locals[id], self.facts.uses(id));
        let layout = self.layout(local.ty).whole();
        let binding = if local.is_shared() {
            let (value, rt) = (self.owned(value), &self.rt);
            Binding::Shared(Loan::of(self.define_value(quote!(#rt::Value::new_cell(#value)))))
        } else if let (true, Layout::Owned, Some(held)) = (local.mutable, &layout, self.frame.held) {
            let value = self.kept(held, value);
            Binding::Mutable(self.define_mut(value), Layout::Lent)
        } else if local.mutable {
            let value = self.convert(value, &layout);
            Binding::Mutable(self.define_mut(value), layout)
        } else if uses.count == 0 {
            Binding::Fixed(Operand::Unit)
        } else if let Layout::Scalar(unboxed) = layout {
            Binding::Fixed(Operand::Scalar(unboxed, self.scalar(value, unboxed)))
        } else if let Some(labels) = self.labels_to_find_at_once(id) {
            let (record, fields) = (self.stable(value), self.fields(local.ty, &labels));
            let (record, names) = (self.loan(record), labels.iter().map(|_| self.fresh()).collect::<Vec<_>>());
            self.emit(quote!(let [#(#names),*] = #record.slots(#fields);));
            Binding::Record { record, slots: labels.into_iter().zip(names).collect() }
        } else {
            // Only a variable whose type says so holds a tuple that is not built, as `effects` assumes.
            let is_boxed = matches!(value, Operand::Tuple(_)) && !matches!(self.layout(local.ty), Layout::Tuple(_));
            let value = if is_boxed { Operand::Lent(self.loan(value)) } else { value };
            // The only use of a variable may move its value.
            let (value, is_moved) = (self.stable(value), uses.count == 1 && !uses.repeated && !local.captured);
            Binding::Fixed(if is_moved { value } else { value.shared() })
        };
        self.bindings[id] = Some(binding);
    }

    /// The fields of a variable, if it has several uses that one check of the shape can serve.
    fn labels_to_find_at_once(&mut self, id: LocalId) -> Option<Vec<Name>> {
        let (local, mut labels) = (&self.program.locals[id], self.facts.fields_used(id).to_vec());
        if labels.len() < 2 || local.captured {
            return None;
        }
        labels.arrange();
        labels.dedup();
        let known = self.labels(local.ty);
        (labels.len() <= FIELDS_AT_ONCE && labels.iter().all(|label| known.binary_search(label).is_ok()))
            .then_some(labels)
    }

    pub(super) fn read_variable(&mut self, local: LocalId) -> Operand {
        match self.binding(local) {
            Binding::Fixed(value) => value,
            Binding::Record { record, .. } => Operand::Lent(record),
            Binding::Mutable(variable, Layout::Scalar(unboxed)) => self.define_scalar(unboxed, quote!(#variable)),
            Binding::Mutable(variable, Layout::Lent) => {
                let held = self.frame.held.expect("a variable does not outlast its hold");
                self.define_held(held, quote!(#variable))
            }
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
        if local.is_shared() {
            let cell = self.loan(carried);
            self.bindings[id] = Some(Binding::Shared(cell));
        } else {
            self.bind(id, carried);
        }
    }
}
