//! Code that allocates nothing runs under the runtime's `NoFreeGuard`, where it borrows what it would otherwise count.

use fsubm_lang::typed::ExprId;
use proc_macro2::TokenStream;
use quote::quote;

use super::operand::{Loan, Operand, Variable};
use super::{Flow, Generator};

impl Generator<'_> {
    /// Writes under a hold if one is `wanted` and there is none yet.
    pub(super) fn holding_if(&mut self, wanted: bool, write: impl FnOnce(&mut Self) -> Flow) -> Flow {
        if !wanted || self.frame.held.is_some() {
            return write(self);
        }
        self.scoped(|this| {
            let rt = &this.rt;
            let hold = this.define_value(quote!(#rt::NoFreeGuard::begin()));
            this.frame.held = Some(this.define(quote!(#hold.proof())));
            let result = write(this);
            this.frame.held = None;
            result
        })
    }

    /// Writes the loop that has this body.
    pub(super) fn around_loop(&mut self, body: ExprId, write: impl FnOnce(&mut Self) -> Flow) -> Flow {
        self.holding_if(self.effects.of_body(body).gains_from_a_hold(), write)
    }

    /// Evaluates a Rust expression that gives a `Ref` which lasts as long as the hold.
    pub(super) fn define_held(&mut self, held: Variable, reference: TokenStream) -> Operand {
        Operand::Lent(Loan::of(held).through(self.define(reference)))
    }

    /// A `Ref` to the value that lasts as long as the hold.
    pub(super) fn kept(&mut self, held: Variable, value: Operand) -> TokenStream {
        let value = self.loan(value);
        quote!(#held.keep(&#value))
    }
}
