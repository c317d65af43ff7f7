//! A function's calls of itself in tail position, as a loop.

use fsubm_lang::typed::{ExprId, LocalId};
use quote::quote;

use super::jump::Jump;
use super::layout::Layout;
use super::operand::{Label, Loan, Operand, Variable};
use super::{Flow, Generator};

/// How a tail call begins the function again.
#[derive(Clone)]
pub(super) struct Restart {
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

impl Generator<'_> {
    /// The body of a function that has a tail call, as a loop.
    pub(super) fn restartable(&mut self, locals: &[LocalId], arguments: Vec<Operand>, body: ExprId) -> Flow {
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
                assignments.push(quote!(#keeper = #value; #variable = #keeper.borrow();));
            } else {
                let value = self.convert(argument, &layout);
                let value = self.define(value);
                assignments.push(quote!(#variable = #value;));
            }
        }
        self.leave(quote!(#(#assignments)* continue #label;))
    }
}
