//! Reading and writing fields, elements and variables.

use fsubm_lang::name::Name;
use fsubm_lang::operator::Literal;
use fsubm_lang::typed::{Expr, ExprId, ExprKind, Operation, Place};
use fsubm_lang::types::{Scalar, Type};
use proc_macro2::TokenStream;
use quote::quote;

use super::layout::{Layout, Unboxed};
use super::operand::{Loan, Operand, Variable};
use super::scalar::SHORT_CHAIN;
use super::variable::Binding;
use super::{Flow, Generator};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum OldValue {
    Used,
    Unused,
}

/// A place that has been found.
enum Target {
    Variable(Variable, Layout),
    /// A `SlotMut`.
    Slot(Variable),
    Element {
        array: Loan,
        index: TokenStream,
        position: u32,
    },
}

impl Generator<'_> {
    /// Reads from a `Slot`. A scalar is not counted, so its tag is not looked at.
    pub(super) fn read_slot(&mut self, slot: TokenStream, ty: Type) -> Operand {
        match self.layout(ty) {
            Layout::Scalar(unboxed) => {
                let method = unboxed.method("");
                self.define_scalar(unboxed, quote!(#slot.#method()))
            }
            _ => match self.frame.held {
                Some(held) => self.define_held(held, quote!(#slot.peek(#held))),
                None => Operand::Owned(self.define_value(quote!(#slot.get()))),
            },
        }
    }

    pub(super) fn read_field(&mut self, record: ExprId, label: &Name, ty: Type) -> Flow {
        let operand = self.expr(record)?;
        let slot = self.slot(record, operand, label);
        Ok(self.read_slot(slot, ty))
    }

    /// The `Slot` for a field of `record`, whose value is `operand`.
    fn slot(&mut self, record: ExprId, operand: Operand, label: &Name) -> TokenStream {
        if let ExprKind::Local(local) = self.node(record).kind
            && let Some(Binding::Record { slots, .. }) = &self.bindings[local]
            && let Some((_, slot)) = slots.iter().find(|(found, _)| found == label)
        {
            return quote!(#slot);
        }
        let (operand, field) = (self.loan(operand), self.field(self.node(record).ty, label));
        quote!(#operand.slot(#field))
    }

    pub(super) fn read_element(&mut self, array: Loan, index: TokenStream, position: u32, ty: Type) -> Operand {
        self.read(&Target::Element { array, index, position }, ty)
    }

    /// Finds a place that is written after `value` has run.
    fn find(&mut self, place: &Place, value: ExprId, position: u32) -> Flow<Target> {
        let mut operands = self.operands(&place.children())?;
        if self.facts.of(value).assigns {
            operands = operands.into_iter().map(|operand| self.stable(operand)).collect();
        }
        let mut operands = operands.into_iter();
        let mut next = || operands.next().expect("each node gives an operand");
        Ok(match place {
            Place::Local(local) => match self.binding(*local) {
                Binding::Mutable(variable, layout) => Target::Variable(variable, layout),
                Binding::Shared(cell) => Target::Slot(self.define(quote!(#cell.cell()))),
                _ => unreachable!("only a mutable variable is assigned to"),
            },
            Place::Field { record, label, .. } => {
                let (slot, for_writing) =
                    (self.slot(*record, next(), label), self.located(position, "for_writing", quote!()));
                Target::Slot(self.define(quote!(#slot #for_writing)))
            }
            Place::Element { .. } => {
                Target::Element { array: self.loan(next()), index: self.scalar(next(), Unboxed::Int), position }
            }
        })
    }

    fn read(&mut self, target: &Target, ty: Type) -> Operand {
        match target {
            Target::Variable(variable, Layout::Scalar(unboxed)) => self.define_scalar(*unboxed, quote!(#variable)),
            Target::Variable(variable, _) => Operand::Owned(self.define_value(quote!(#variable.own()))),
            Target::Slot(slot) => self.read_slot(quote!(#slot.read()), ty),
            Target::Element { array, index, position } => {
                if let Layout::Scalar(unboxed) = self.layout(ty) {
                    let (element, method) = (self.located(*position, "scalar_at", index.clone()), unboxed.method(""));
                    return self.define_scalar(unboxed, quote!(#array.array() #element.#method()));
                }
                if let Some(held) = self.frame.held {
                    let element = self.located(*position, "peek", quote!(#index, #held));
                    return self.define_held(held, quote!(#array.array() #element));
                }
                let element = self.located(*position, "at", index.clone());
                Operand::Owned(self.define_value(quote!(#array.array() #element)))
            }
        }
    }

    /// Writes to a place that holds a scalar, so that there is nothing to drop.
    fn overwrite(&mut self, target: &Target, value: Operand) {
        let statement = match target {
            Target::Variable(variable, layout) => {
                let value = self.convert(value, layout);
                quote!(#variable = #value;)
            }
            Target::Slot(slot) => {
                let value = self.owned(value);
                quote!(#slot.overwrite(#value);)
            }
            Target::Element { array, index, position } => {
                let value = self.owned(value);
                let overwrite = self.located(*position, "overwrite", quote!(#index, #value));
                quote!(#array.array() #overwrite;)
            }
        };
        self.emit(statement);
    }

    fn replace(&mut self, target: &Target, value: Operand) -> Operand {
        if let (Target::Variable(variable, Layout::Lent), Some(held)) = (target, self.frame.held) {
            let (old, value) = (self.define_held(held, quote!(#variable)), self.kept(held, value));
            self.emit(quote!(#variable = #value;));
            return old;
        }
        let value = self.owned(value);
        let old = match target {
            Target::Variable(variable, _) => {
                // The new value may be read from the variable itself.
                let (value, rt) = (self.define(value), &self.rt);
                quote!(#rt::replace(&mut #variable, #value))
            }
            Target::Slot(slot) => quote!(#slot.replace(#value)),
            Target::Element { array, index, position } => {
                let set = self.located(*position, "set", quote!(#index, #value));
                quote!(#array.array() #set)
            }
        };
        Operand::Owned(self.define_value(old))
    }

    /// The type of an assignment is that of its place.
    pub(super) fn assign(&mut self, node: &Expr, place: &Place, value: ExprId, old_value: OldValue) -> Flow {
        let target = self.find(place, value, node.span.first)?;
        if let (OldValue::Unused, Place::Local(local)) = (old_value, place)
            && let ExprKind::Arithmetic { scalar: Scalar::Str, first, rest } = &self.node(value).kind
            && matches!(self.node(*first).kind, ExprKind::Local(first) if first == *local)
            && rest.len() <= SHORT_CHAIN
        {
            return self.append(&target, rest).map(|()| Operand::Unit);
        }
        let value = self.expr(value)?;
        let layout = if let Target::Variable(_, layout) = &target { layout.clone() } else { self.layout(node.ty) };
        if !matches!(layout, Layout::Scalar(_)) {
            return Ok(self.replace(&target, value));
        }
        let old = if old_value == OldValue::Used { self.read(&target, node.ty) } else { Operand::Unit };
        self.overwrite(&target, value);
        Ok(old)
    }

    pub(super) fn update(&mut self, node: &Expr, place: &Place, scalar: Scalar, operation: Operation) -> Flow {
        let target = self.find(place, operation.right, node.span.first)?;
        match Unboxed::of(scalar) {
            Some(unboxed) => {
                let left = self.read(&target, scalar.into());
                let left = self.scalar(left, unboxed);
                let value = self.operate(unboxed, left, operation)?;
                let value = self.define_scalar(unboxed, value);
                self.overwrite(&target, value);
            }
            None => self.append(&target, &[operation])?,
        }
        Ok(Operand::Unit)
    }

    /// `target += tail`. The place gives up its string meanwhile, so that one which is not shared grows in place.
    fn append(&mut self, target: &Target, tail: &[Operation]) -> Flow<()> {
        let old = self.read(target, Type::STR);
        let old = self.owned(old);
        let text = self.define_mut(old);
        let mut pieces = Vec::new();
        for operation in tail {
            let piece = self.expr(operation.right)?;
            let piece = self.stable(piece);
            pieces.push(self.text(piece));
        }
        self.statement(|this| {
            let empty = this.literal(&Literal::Str("".into()));
            this.replace(target, empty);
            Ok(())
        })?;
        self.emit(quote!(#(#text.append(#pieces);)*));
        self.replace(target, Operand::Owned(text));
        Ok(())
    }
}
