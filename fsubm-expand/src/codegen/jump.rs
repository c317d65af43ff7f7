//! `break`, `continue` and `return`, which may first have to leave the Rust closure of a section.

use fsubm_lang::typed::{ExprId, LoopId};
use proc_macro2::TokenStream;
use quote::quote;

use super::emit::last_use;
use super::layout::Layout;
use super::operand::{Label, Operand, Variable};
use super::{Flow, Generator};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jump {
    Break(LoopId),
    Continue(LoopId),
    Return,
}

/// What a jump may have to cross.
pub(super) enum Enclosing {
    Loop {
        id: LoopId,
        label: Label,
        is_broken: bool,
    },
    /// It lists the jumps that leave it, which are taken again outside.
    Section(Vec<Jump>),
}

impl Generator<'_> {
    pub(super) fn return_value(&mut self, value: ExprId) -> Flow {
        let value = self.expr(value)?;
        self.jump(Jump::Return, value)
    }

    /// Only a `return` has a value.
    pub(super) fn jump(&mut self, jump: Jump, value: Operand) -> Flow {
        for enclosing in self.frame.enclosing.iter_mut().rev() {
            let statement = match enclosing {
                Enclosing::Loop { id, label, is_broken } if jump == Jump::Break(*id) => {
                    *is_broken = true;
                    quote!(break #label;)
                }
                Enclosing::Loop { id, label, .. } if jump == Jump::Continue(*id) => quote!(continue #label;),
                Enclosing::Loop { .. } => continue,
                Enclosing::Section(jumps) => {
                    let number = jumps.iter().position(|&other| other == jump).unwrap_or_else(|| {
                        jumps.push(jump);
                        jumps.len() - 1
                    });
                    let (value, rt) = (self.owned(value), &self.rt);
                    return self.leave(quote!(return #rt::Err((#number, #value));));
                }
            };
            return self.leave(statement);
        }
        let layout = self.frame.result.clone().expect("code is written in a frame");
        // A Rust closure cannot move what it captured.
        let value = if self.frame.is_closure { value } else { last_use(value, Variable(0)) };
        let value = Some(self.convert(value, &layout)).filter(|_| layout != Layout::Unit);
        self.leave(quote!(return #value;))
    }

    /// A `match` arm that takes the jumps with which a section may end.
    pub(super) fn resume_jumps(&mut self, jumps: &[Jump]) -> TokenStream {
        let (rt, taken, value) = (self.rt.clone(), self.fresh(), self.fresh());
        let arms = jumps.iter().enumerate().map(|(number, &jump)| {
            let jump = self.fragment(|this| this.jump(jump, Operand::Owned(value))).into_statements();
            quote!(if #taken == #number { #jump })
        });
        let arms: TokenStream = arms.collect();
        quote!(#rt::Err((#taken, #value)) => { #arms #rt::never() })
    }
}
