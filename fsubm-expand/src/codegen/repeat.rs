//! Loops.

use fsubm_lang::typed::{ExprId, Iterable, LoopId, Pattern};
use proc_macro2::TokenStream;
use quote::quote;

use super::emit::Exit;
use super::jump::Enclosing;
use super::layout::{Layout, Unboxed};
use super::operand::{Loan, Operand};
use super::{Diverged, Flow, Generator};

impl Generator<'_> {
    /// Writes `header { turn }`, and tells whether a `break` leaves it.
    fn write_loop(&mut self, id: LoopId, header: TokenStream, turn: impl FnOnce(&mut Self) -> Flow<()>) -> bool {
        let label = self.label();
        self.frame.enclosing.push(Enclosing::Loop { id, label, is_broken: false });
        let turn = self.fragment(turn).into_statements();
        self.emit(quote!(#label: #header { #turn }));
        matches!(self.frame.enclosing.pop(), Some(Enclosing::Loop { is_broken: true, .. }))
    }

    pub(super) fn endless_loop(&mut self, id: LoopId, body: ExprId) -> Flow {
        if self.write_loop(id, quote!(loop), |this| this.discard(body)) { Ok(Operand::Unit) } else { Err(Diverged) }
    }

    pub(super) fn for_loop(&mut self, id: LoopId, over: &Iterable, pattern: &Pattern, body: ExprId) -> Flow {
        let int = Layout::Scalar(Unboxed::Int);
        let mut array = None;
        let (iterator, layout) = match *over {
            Iterable::Range { start, end, inclusive, reversed } => {
                let [start, end] = self.operand_array([start, end])?.map(|bound| self.scalar(bound, Unboxed::Int));
                let (rt, range) = (&self.rt, if inclusive { quote!(through) } else { quote!(until) });
                let range = quote!(#rt::Int(#start).#range(#end));
                (if reversed { quote!(#rt::reversed(#range)) } else { range }, int)
            }
            Iterable::Array(collection) => {
                let collection = *array.insert(self.collection(collection)?);
                (quote!(#collection.array().indices()), int)
            }
            Iterable::Map(collection) => {
                let collection = self.collection(collection)?;
                (quote!(#collection.map().snapshot()), Layout::Tuple(vec![Layout::Owned; 2]))
            }
        };
        let (names, item) = self.arrival(&Exit::Plain(layout));
        let position = self.node(body).span.first;
        self.write_loop(id, quote!(for #names in #iterator), |this| {
            let item = match array {
                Some(array) => {
                    let index = this.scalar(item, Unboxed::Int);
                    this.read_element(array, index, position, pattern.ty)
                }
                None => item,
            };
            this.destructure(pattern, item)?;
            this.discard(body)
        });
        Ok(Operand::Unit)
    }

    fn collection(&mut self, id: ExprId) -> Flow<Loan> {
        let collection = self.expr(id)?;
        let collection = self.stable(collection);
        Ok(self.loan(collection))
    }

    /// `[element; count]`
    pub(super) fn repeat(&mut self, count: ExprId, element: ExprId, position: u32) -> Flow {
        let count = self.expr(count)?;
        let (count, rt) = (self.scalar(count, Unboxed::Int), self.rt.clone());
        let room = self.located(position, "elements", quote!());
        let elements = self.define_mut(quote!(#rt::Int(#count) #room));
        let turn = self.fragment(|this| {
            let element = this.expr(element)?;
            let element = this.owned(element);
            this.emit(quote!(#elements.push(#element);));
            Ok(())
        });
        let turn = turn.into_statements();
        self.emit(quote!(for _ in #rt::Int(0).until(#count) { #turn }));
        Ok(Operand::Owned(self.define_value(quote!(#rt::Value::new_array(#elements)))))
    }
}
