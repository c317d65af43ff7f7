//! `if` and `match`, as a row of labelled blocks that each either give the result or fall to the next.

use fsubm_lang::typed::{Arm, Branch, ExprId};
use fsubm_lang::types::Type;
use proc_macro2::TokenStream;
use quote::quote;

use super::emit::{Exit, Fragment};
use super::layout::Layout;
use super::operand::{Label, Operand, Variable};
use super::{Diverged, Flow, Generator};

/// Where an attempt goes when one of its tests fails.
pub(super) struct Mismatch {
    label: Label,
    is_possible: bool,
    /// The `Ways` that picks among `|` alternatives, if the attempt is repeated for each way of matching.
    pub(super) ways: Option<Variable>,
}

impl Mismatch {
    pub(super) fn jump(&mut self) -> TokenStream {
        self.is_possible = true;
        let label = self.label;
        quote!(break #label;)
    }
}

/// Writes the attempt with this index.
type Attempt<'a, 'p> = &'a mut dyn FnMut(&mut Generator<'p>, usize, &mut Mismatch) -> Flow;

impl<'p> Generator<'p> {
    /// The result of the first of `count` attempts that does not end in a mismatch. Some attempt must succeed.
    pub(super) fn first_of(&mut self, count: usize, ty: Option<Type>, attempt: Attempt<'_, 'p>) -> Flow {
        let (done, start) = (self.label(), self.next_variable());
        let mut attempts: Vec<(Fragment, Mismatch)> = Vec::new();
        while attempts.len() < count && attempts.last().is_none_or(|(_, mismatch)| mismatch.is_possible) {
            let mut mismatch = Mismatch { label: self.label(), is_possible: false, ways: None };
            attempts.push((self.fragment(|this| attempt(this, attempts.len(), &mut mismatch)), mismatch));
        }

        let results: Vec<_> = attempts.iter().filter_map(|(fragment, _)| fragment.result.as_ref().ok()).collect();
        let exit = match ty.map(|ty| self.layout(ty)) {
            _ if results.is_empty() => None,
            Some(plain @ (Layout::Unit | Layout::Scalar(_))) => Some(Exit::Plain(plain)),
            _ => Some(Exit::common(&results, start)),
        };
        let layout = exit.as_ref().map_or(Layout::Unit, Exit::layout);
        let hand_over = |value| if layout == Layout::Unit { quote!(break #done;) } else { quote!(break #done #value;) };

        let rt = self.rt.clone();
        let falls_through = attempts.last().is_none_or(|(_, mismatch)| mismatch.is_possible);
        let blocks = attempts.into_iter().map(|(fragment, Mismatch { label, is_possible, ways })| {
            let block = self.finish(fragment, &layout, hand_over);
            match ways {
                Some(ways) => quote!(let mut #ways = #rt::Ways::new(); while #ways.advance() { #label: { #block } }),
                None if is_possible => quote!(#label: { #block }),
                None => block,
            }
        });
        let mut blocks: TokenStream = blocks.collect();
        if falls_through {
            blocks.extend(quote!(#rt::never();));
        }
        let Some(exit) = exit else {
            self.emit(quote!({ #blocks }));
            return Err(Diverged);
        };
        Ok(self.receive_by(&exit, quote!(#done: { #blocks })))
    }

    pub(super) fn require(&mut self, condition: TokenStream, mismatch: &mut Mismatch) {
        let jump = mismatch.jump();
        self.emit(quote!(if !#condition { #jump }));
    }

    pub(super) fn conditional(&mut self, branches: &[Branch], otherwise: ExprId, ty: Type) -> Flow {
        self.first_of(branches.len() + 1, Some(ty), &mut |this, index, mismatch| {
            let Some(Branch { value, pattern, body }) = branches.get(index) else { return this.expr(otherwise) };
            if let Some(pattern) = pattern {
                let value = this.scrutinee(*value)?;
                this.test_and_bind(pattern, value, mismatch)?;
            } else {
                let condition = this.condition(*value)?;
                this.require(condition, mismatch);
            }
            this.expr(*body)
        })
    }

    pub(super) fn match_arms(&mut self, scrutinee: ExprId, arms: &[Arm], ty: Type) -> Flow {
        let value = self.scrutinee(scrutinee)?;
        self.first_of(arms.len(), Some(ty), &mut |this, index, mismatch| {
            let Arm { pattern, guard, body } = &arms[index];
            if guard.is_some() && super::pattern::may_match_in_several_ways(pattern) {
                mismatch.ways = Some(this.fresh());
            }
            this.test_and_bind(pattern, value.clone(), mismatch)?;
            if let Some(guard) = guard {
                let condition = this.condition(*guard)?;
                this.require(condition, mismatch);
            }
            this.expr(*body)
        })
    }

    pub(super) fn scrutinee(&mut self, id: ExprId) -> Flow<Operand> {
        let value = self.scoped(|this| this.expr(id))?;
        Ok(self.stable(value).shared())
    }
}
