//! Statements, and the places that they read and write.

use fsubm_lang::mir::{Assignment, Collection, Local, Operand, Place, PlaceKind, Rvalue, Statement};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use super::Printer;
use super::format::Length;
use super::operand::{label, local, named_for, one_or_tuple};

impl Printer<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) -> TokenStream {
        let mut statements = Vec::with_capacity(block.len());
        for statement in block {
            statements.push(self.statement(statement));
        }
        statements.into_iter().collect()
    }

    fn statement(&mut self, statement: &Statement) -> TokenStream {
        let rt = self.rt;
        match statement {
            Statement::Let { targets, value } => {
                let (pattern, value) = (self.pattern(targets, value), self.rvalue(value, targets));
                quote!(let #pattern = #value;)
            }
            Statement::Declare(locals) => {
                let types = locals.iter().map(|&declared| self.rust_type(&self.program.locals[declared].repr));
                let names = locals.iter().copied().map(local);
                quote!(let (#(#names,)*): (#(#types,)*);)
            }
            Statement::Assign(assignments) => {
                let targets = assignments.iter().map(|Assignment { target, .. }| local(*target));
                let values = assignments.iter().map(|Assignment { value, .. }| self.operand(value));
                quote!(#(#targets = #values;)*)
            }
            Statement::Store { place, value } => {
                let write = self.write(place, value, if place.scalar.is_some() { Old::Scalar } else { Old::Returned });
                quote!(let _ = #write;)
            }
            Statement::Drop(dropped) => {
                let name = local(*dropped);
                quote!(#rt::discard(#name);)
            }
            Statement::Block { label: name, body } => {
                let (name, body) = (name.map(label).into_iter(), self.block(body));
                quote!(#(#name:)* { #body })
            }
            Statement::If { condition, is, body } => {
                let (not, condition, body) = ((!is).then(|| quote!(!)), self.operand(condition), self.block(body));
                quote!(if #not #condition { #body })
            }
            Statement::Loop { label: name, body } => {
                let (name, body) = (label(*name), self.block(body));
                quote!(#name: loop { #body })
            }
            Statement::ForEntries { label: name, entry, kind, collection, body } => {
                let (name, entry, collection) = (label(*name), self.bindings(entry), self.operand(collection));
                let entries = match kind {
                    Collection::Map => quote!(#rt::MapRef::entries(#rt::Value::map(&#collection))),
                    Collection::Set => quote!(#rt::SetRef::members(#rt::Value::set(&#collection))),
                };
                let (entry, body) = (one_or_tuple(entry), self.block(body));
                quote!(#name: for #entry in #entries { #body })
            }
            Statement::NoFree { proof, body } => {
                let (proof, body) = (local(*proof), self.block(body));
                quote!({ let #proof = #rt::NoFreeGuard::begin(); let #proof = #rt::NoFreeGuard::proof(&#proof); #body })
            }
            Statement::Break(name) => {
                let name = label(*name);
                quote!(break #name;)
            }
            Statement::Continue(name) => {
                let name = label(*name);
                quote!(continue #name;)
            }
            Statement::Return(values) => {
                let value = (!values.is_empty())
                    .then(|| one_or_tuple(values.iter().map(|value| self.operand(value)).collect()));
                quote!(return #value;)
            }
            Statement::Panic { message, span } => {
                let panic = self.call_at(*span, &["panic"], self.format_arguments(message, Length::Abridged, *span));
                quote!(#panic;)
            }
            Statement::Unreachable => quote!(#rt::never();),
        }
    }

    fn bindings(&self, locals: &[Local]) -> Vec<TokenStream> {
        locals.iter().map(|&declared| self.binding(declared)).collect()
    }

    fn pattern(&self, targets: &[Local], value: &Rvalue) -> TokenStream {
        let bindings = self.bindings(targets);
        if let Rvalue::Parts(_) | Rvalue::FindFields { .. } = value {
            quote!([#(#bindings),*])
        } else if targets.is_empty() {
            quote!(_)
        } else {
            one_or_tuple(bindings)
        }
    }

    /// Reads a place, without counting if there is a `proof`.
    pub(super) fn read(&mut self, place: &Place, proof: Option<Local>) -> TokenStream {
        let (rt, scalar, proof) = (self.rt, place.scalar.map(|scalar| named_for("", scalar)), proof.map(local));
        match (self.address(place), scalar, proof) {
            (Address::Slot(slot), Some(scalar), _) => quote!(#rt::Slot::#scalar(#slot)),
            (Address::Slot(slot), None, Some(proof)) => quote!(#rt::Slot::peek(#slot, #proof)),
            (Address::Slot(slot), None, None) => quote!(#rt::Slot::get(#slot)),
            (Address::Element(element), Some(scalar), _) => {
                let element = self.call_at(place.span, &["ArrayRef", "scalar_at"], element);
                quote!(#rt::Value::#scalar(&#element))
            }
            (Address::Element(element), None, Some(proof)) => {
                self.call_at(place.span, &["ArrayRef", "peek"], quote!(#element, #proof))
            }
            (Address::Element(element), None, None) => self.call_at(place.span, &["ArrayRef", "at"], element),
        }
    }

    pub(super) fn write(&mut self, place: &Place, value: &Operand, old: Old) -> TokenStream {
        let (rt, value) = (self.rt, self.operand(value));
        match self.address(place) {
            Address::Slot(slot) => {
                let slot = self.call_at(place.span, &["Slot", "for_writing"], slot);
                match old {
                    Old::Scalar => quote!(#rt::SlotMut::overwrite(#slot, #value)),
                    Old::Returned => quote!(#rt::SlotMut::replace(#slot, #value)),
                }
            }
            Address::Element(element) => {
                let function = if old == Old::Scalar { "overwrite" } else { "set" };
                self.call_at(place.span, &["ArrayRef", function], quote!(#element, #value))
            }
        }
    }

    fn address(&mut self, place: &Place) -> Address {
        let rt = self.rt;
        match &place.kind {
            PlaceKind::Field { slot: Some(slot), .. } => Address::Slot(local(*slot).into_token_stream()),
            PlaceKind::Field { record, field, slot: None } => {
                let (record, field) = (self.operand(record), self.field(*field));
                Address::Slot(quote!(#rt::Value::slot(&#record, #field)))
            }
            PlaceKind::Cell(cell) => {
                let cell = self.operand(cell);
                Address::Slot(quote!(#rt::SlotMut::read(#rt::Value::cell(&#cell))))
            }
            PlaceKind::Element { array, index } => {
                let (array, index) = (self.operand(array), self.operand(index));
                Address::Element(quote!(#rt::Value::array(&#array), #index))
            }
        }
    }
}

/// What becomes of the value that a write replaces.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Old {
    /// Nothing, since it holds no count.
    Scalar,
    Returned,
}

enum Address {
    Slot(TokenStream),
    /// The `ArrayRef` and the index, with a comma between.
    Element(TokenStream),
}
