//! Turning an operand into the form that its user needs.

use fsubm_lang::types::Type;
use proc_macro2::TokenStream;
use quote::quote;

use super::Generator;
use super::layout::{Layout, Unboxed};
use super::operand::{Loan, Operand};

impl Generator<'_> {
    /// A Rust expression of this layout, for one use.
    pub(super) fn convert(&mut self, operand: Operand, layout: &Layout) -> TokenStream {
        match layout {
            Layout::Unit => quote!(()),
            Layout::Scalar(unboxed) => self.scalar(operand, *unboxed),
            Layout::Owned => self.owned(operand),
            Layout::Lent => self.reference(operand),
            Layout::Tuple(layouts) => {
                let parts = self.parts(operand, layouts.len());
                let parts = parts.into_iter().zip(layouts).map(|(part, layout)| self.convert(part, layout));
                let parts: Vec<_> = parts.collect();
                quote!((#(#parts,)*))
            }
        }
    }

    pub(super) fn scalar(&mut self, operand: Operand, unboxed: Unboxed) -> TokenStream {
        match operand {
            Operand::Scalar(has, value) if has == unboxed => value,
            other => {
                let (value, method) = (self.loan(other), unboxed.method(""));
                let scalar = self.define(quote!(#value.#method()));
                quote!(#scalar)
            }
        }
    }

    /// A `Value`, for one use.
    pub(super) fn owned(&mut self, operand: Operand) -> TokenStream {
        let rt = self.rt.clone();
        match operand {
            Operand::Unit => quote!(#rt::Value::UNIT),
            Operand::Scalar(unboxed, value) => {
                let method = unboxed.method("from_");
                quote!(#rt::Value::#method(#value))
            }
            Operand::Owned(variable) => quote!(#variable),
            Operand::Lent(loan) => quote!(#loan.own()),
            Operand::Tuple(parts) => {
                let parts = self.all_owned(parts);
                quote!(#rt::Value::tuple([#(#parts),*]))
            }
        }
    }

    pub(super) fn all_owned(&mut self, operands: Vec<Operand>) -> Vec<TokenStream> {
        operands.into_iter().map(|operand| self.owned(operand)).collect()
    }

    /// A variable on which the methods of `Value` can be called.
    pub(super) fn loan(&mut self, operand: Operand) -> Loan {
        match operand {
            Operand::Lent(loan) => loan,
            Operand::Owned(variable) => Loan::of(variable),
            unboxed => {
                let value = self.owned(unboxed);
                Loan::of(self.define_value(value))
            }
        }
    }

    /// A `Ref`.
    pub(super) fn reference(&mut self, operand: Operand) -> TokenStream {
        let loan = self.loan(operand);
        if loan.is_ref { quote!(#loan) } else { quote!(#loan.borrow()) }
    }

    /// Part `index` of a tuple, or of the payload of a variant other than `Some`.
    pub(super) fn part(&mut self, whole: Loan, index: usize) -> Operand {
        let reference = self.reference(Operand::Lent(whole));
        Operand::Lent(whole.through(self.define(quote!(#reference.part(#index)))))
    }

    /// The first `count` of them.
    pub(super) fn parts(&mut self, tuple: Operand, count: usize) -> Vec<Operand> {
        match tuple {
            Operand::Tuple(parts) if parts.len() == count => parts,
            other => {
                let (whole, names) = (self.loan(other), (0..count).map(|_| self.fresh()).collect::<Vec<_>>());
                let reference = self.reference(Operand::Lent(whole));
                self.emit(quote!(let [#(#names),*] = #reference.unpack();));
                names.into_iter().map(|name| Operand::Lent(whole.through(name))).collect()
            }
        }
    }

    /// Evaluates a Rust expression that gives a `Value` of the type `ty`.
    pub(super) fn receive_value(&mut self, ty: Type, value: TokenStream) -> Operand {
        match self.layout(ty) {
            Layout::Scalar(unboxed) => {
                let method = unboxed.method("into_");
                self.define_scalar(unboxed, quote!(#value.#method()))
            }
            _ => Operand::Owned(self.define_value(value)),
        }
    }

    /// The value, no longer tied to a variable that may be assigned to.
    pub(super) fn stable(&mut self, operand: Operand) -> Operand {
        match operand {
            Operand::Lent(loan) if loan.volatile => match self.frame.held {
                Some(held) => self.define_held(held, quote!(#held.keep(&#loan))),
                None => Operand::Owned(self.define_value(quote!(#loan.own()))),
            },
            Operand::Tuple(parts) => Operand::Tuple(parts.into_iter().map(|part| self.stable(part)).collect()),
            other => other,
        }
    }
}
