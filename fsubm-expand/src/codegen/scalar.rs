//! Operators.

use fsubm_lang::operator::{Arithmetic, Comparison, Equality, Logic, Unary};
use fsubm_lang::typed::{ExprId, Operation};
use fsubm_lang::types::Scalar;
use proc_macro2::{Punct, Spacing, TokenStream, TokenTree};
use quote::quote;

use super::layout::{Layout, Unboxed};
use super::operand::Operand;
use super::{Diverged, Flow, Generator};

/// A longer chain of operators runs in one variable, because rustc recurses on each `let` of a block.
pub(super) const SHORT_CHAIN: usize = 16;

fn rust_operator(symbol: &str) -> TokenStream {
    let spacing = |index: usize| if index + 1 < symbol.len() { Spacing::Joint } else { Spacing::Alone };
    symbol.chars().enumerate().map(|(index, mark)| TokenTree::from(Punct::new(mark, spacing(index)))).collect()
}

impl Generator<'_> {
    pub(super) fn condition(&mut self, id: ExprId) -> Flow<TokenStream> {
        let value = self.scoped(|this| this.expr(id))?;
        Ok(self.scalar(value, Unboxed::Bool))
    }

    /// A `&str`.
    pub(super) fn text(&mut self, operand: Operand) -> TokenStream {
        let text = self.loan(operand);
        quote!(#text.str())
    }

    pub(super) fn unary(&mut self, operator: Unary, scalar: Scalar, operand: ExprId, position: u32) -> Flow {
        let unboxed = Unboxed::of(scalar).expect("no unary operator takes a string");
        let operand = self.expr(operand)?;
        let (operand, rt) = (self.scalar(operand, unboxed), &self.rt);
        let value = match operator {
            Unary::Negate if unboxed == Unboxed::Int => {
                let negated = self.located(position, "negated", quote!());
                quote!(#rt::Int(#operand) #negated)
            }
            Unary::Negate => quote!(-#operand),
            Unary::Not => quote!(!#operand),
        };
        Ok(self.define_scalar(unboxed, value))
    }

    /// `left`, then the operation, on scalars that are not strings.
    pub(super) fn operate(&mut self, unboxed: Unboxed, left: TokenStream, operation: Operation) -> Flow<TokenStream> {
        let right = self.expr(operation.right)?;
        let (right, rt) = (self.scalar(right, unboxed), &self.rt);
        let checked = match operation.operator {
            _ if unboxed != Unboxed::Int => None,
            Arithmetic::Add => Some("plus"),
            Arithmetic::Subtract => Some("minus"),
            Arithmetic::Multiply => Some("times"),
            Arithmetic::Divide => Some("divided_by"),
            Arithmetic::Remainder => Some("remainder"),
            Arithmetic::ShiftLeft => Some("shifted_left"),
            Arithmetic::ShiftRight => Some("shifted_right"),
            Arithmetic::BitAnd | Arithmetic::BitOr | Arithmetic::BitXor => None,
        };
        Ok(if let Some(method) = checked {
            let call = self.located(operation.span.first, method, right);
            quote!(#rt::Int(#left) #call)
        } else {
            let operator = rust_operator(operation.operator.symbol());
            quote!(#left #operator #right)
        })
    }

    pub(super) fn arithmetic(&mut self, scalar: Scalar, first: ExprId, rest: &[Operation]) -> Flow {
        let Some(unboxed) = Unboxed::of(scalar) else { return self.concatenate(first, rest) };
        let mut total = self.expr(first)?;
        if rest.len() <= SHORT_CHAIN {
            for &operation in rest {
                let left = self.scalar(total, unboxed);
                let value = self.operate(unboxed, left, operation)?;
                total = self.define_scalar(unboxed, value);
            }
            return Ok(total);
        }
        let first = self.scalar(total, unboxed);
        let total = self.define_mut(first);
        self.in_sections(
            rest,
            |operation| operation.right,
            |this, &operation| {
                let left = this.define(quote!(#total));
                let value = this.operate(unboxed, quote!(#left), operation)?;
                this.emit(quote!(#total = #value;));
                Ok(())
            },
        )?;
        Ok(self.define_scalar(unboxed, quote!(#total)))
    }

    fn concatenate(&mut self, first: ExprId, rest: &[Operation]) -> Flow {
        let (now, later) = rest.split_at(rest.len().min(SHORT_CHAIN));
        let ids: Vec<_> = [first].into_iter().chain(now.iter().map(|operation| operation.right)).collect();
        let pieces: Vec<_> = self.operands(&ids)?.into_iter().map(|piece| self.text(piece)).collect();
        let rt = &self.rt;
        let start = quote!(#rt::Value::concat(&[#(#pieces),*]));
        if later.is_empty() {
            return Ok(Operand::Owned(self.define_value(start)));
        }
        let text = self.define_mut(start);
        self.in_sections(
            later,
            |operation| operation.right,
            |this, operation| {
                let piece = this.expr(operation.right)?;
                let piece = this.text(piece);
                this.emit(quote!(#text.append(#piece);));
                Ok(())
            },
        )?;
        Ok(Operand::Owned(text))
    }

    pub(super) fn compare(&mut self, operator: Comparison, scalar: Scalar, operands: [ExprId; 2]) -> Flow {
        let [left, right] = self.operand_array(operands)?.map(|operand| match Unboxed::of(scalar) {
            Some(unboxed) => self.scalar(operand, unboxed),
            None => self.text(operand),
        });
        let operator = rust_operator(operator.symbol());
        Ok(self.define_scalar(Unboxed::Bool, quote!(#left #operator #right)))
    }

    pub(super) fn equal(&mut self, operator: Equality, ids: [ExprId; 2], position: u32) -> Flow {
        let [left, right] = self.operand_array(ids)?;
        let layouts = ids.map(|id| self.layout(self.node(id).ty));
        let equal = match layouts {
            [Layout::Scalar(unboxed), Layout::Scalar(other)] if unboxed == other => {
                let (left, right, rt) = (self.scalar(left, unboxed), self.scalar(right, unboxed), &self.rt);
                let same = unboxed.method("same_");
                quote!(#rt::#same(#left, #right))
            }
            _ => {
                let (left, right) = (self.loan(left), self.loan(right));
                let equals = self.located(position, "equals", quote!(&#right));
                quote!(#left #equals)
            }
        };
        Ok(self.define_scalar(Unboxed::Bool, if operator == Equality::Equal { equal } else { quote!(!#equal) }))
    }

    pub(super) fn logic(&mut self, operator: Logic, operands: &[ExprId]) -> Flow {
        let (label, decided) = (self.label(), operator == Logic::Or);
        let (last, earlier) = operands.split_last().expect("an operator has operands");
        let mut can_end = false;
        let block = self.body(&Layout::Scalar(Unboxed::Bool), |this| {
            for &operand in earlier {
                this.statement(|this| {
                    let value = this.condition(operand)?;
                    let not = (!decided).then(|| quote!(!));
                    this.emit(quote!(if #not #value { break #label #decided; }));
                    Ok(())
                })?;
                can_end = true;
            }
            this.expr(*last)
        });
        if can_end {
            return Ok(self.define_scalar(Unboxed::Bool, quote!(#label: { #block })));
        }
        self.emit(quote!({ #block }));
        Err(Diverged)
    }
}
