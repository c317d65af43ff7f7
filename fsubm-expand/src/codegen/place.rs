//! Reads and writes of fields, elements and cells.

use fsubm_lang::mir::{Content, Local, Operand, OtherShapes, Place, PlaceKind, Repr};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};

use super::operand::{local, named_for};
use super::{Printer, internal};

enum Address {
    Slot(TokenStream),
    /// The const argument of `Value::field` and its kin, and their first two arguments.
    Keyed {
        key: Ident,
        arguments: TokenStream,
    },
    /// The array is a `&Value`.
    Element {
        array: TokenStream,
        index: TokenStream,
    },
    /// A reference to the `ArrayPin` and the index, with a comma between.
    Pinned(TokenStream),
}

impl Printer<'_> {
    /// Reads a place, without counting if there is a `proof`.
    pub(super) fn read(&mut self, place: &Place, proof: Option<Local>) -> TokenStream {
        let (rt, proof) = (self.rt, proof.map(local));
        match self.address(place) {
            Address::Slot(slot) => match (place.content.scalar().map(|scalar| named_for("", scalar)), proof) {
                (Some(scalar), _) => quote!(#rt::Slot::#scalar(#slot)),
                (None, Some(proof)) => quote!(#rt::Slot::peek(#slot, #proof)),
                (None, None) => quote!(#rt::Slot::get(#slot)),
            },
            Address::Keyed { key, arguments } => match (place.content.scalar(), proof) {
                (Some(scalar), _) => {
                    let function = internal(&format!("{}_field", scalar.name()));
                    quote!(#rt::Value::#function::<#key>(#arguments))
                }
                (None, Some(proof)) => quote!(#rt::Value::peek_field::<#key>(#arguments, #proof)),
                (None, None) => quote!(#rt::Value::field::<#key>(#arguments)),
            },
            Address::Pinned(element) if place.content.scalar().is_some() => {
                self.call_at(place.span, &["ArrayPin", "get"], element)
            }
            Address::Pinned(element) => {
                let borrowed = self.call_at(place.span, &["ArrayPin", "peek"], element);
                if proof.is_some() { borrowed } else { quote!(#rt::Ref::own(#borrowed)) }
            }
            Address::Element { array, index } => {
                let typed = |name: &str, rest| self.call_at(place.span, &["Value", name], quote!(#array, #rest));
                let any = |name, rest| {
                    self.call_at(place.span, &["ArrayRef", name], quote!(#rt::Value::array(#array), #rest))
                };
                match (place.content, proof) {
                    (Content::Scalar(scalar), _) => typed(&format!("{}_at", scalar.name()), index),
                    (Content::Struct(_) | Content::Tagged, Some(proof)) => {
                        typed("peek_tagged_at", quote!(#index, #proof))
                    }
                    (Content::Struct(shape), None) => {
                        let tag = self.tag(shape);
                        self.call_at(place.span, &["Value", "struct_at"], quote!(#array, #index, #tag))
                    }
                    (Content::Tagged, None) => typed("tagged_at", index),
                    (Content::Unknown, Some(proof)) => any("peek", quote!(#index, #proof)),
                    (Content::Unknown, None) => any("at", index),
                }
            }
        }
    }

    /// Writes a place. If that holds a scalar, `value` is unboxed and there is no old value to drop.
    pub(super) fn store(&mut self, place: &Place, value: &Operand) -> TokenStream {
        let Content::Scalar(scalar) = place.content else { return self.replace(place, value) };
        let (rt, value) = (self.rt, self.operand(value));
        match self.address(place) {
            Address::Slot(slot) => {
                let (slot, boxed) =
                    (self.call_at(place.span, &["Slot", "for_writing"], slot), named_for("from_", scalar));
                quote!(#rt::SlotMut::overwrite(#slot, #rt::Value::#boxed(#value)))
            }
            Address::Keyed { key, arguments } => {
                let function = format!("set_{}_field", scalar.name());
                self.generic_call_at(place.span, &["Value", &function], Some(key), quote!(#arguments, #value))
            }
            Address::Pinned(element) => self.call_at(place.span, &["ArrayPin", "set"], quote!(#element, #value)),
            Address::Element { array, index } => {
                let function = format!("set_{}_at", scalar.name());
                self.call_at(place.span, &["Value", &function], quote!(#array, #index, #value))
            }
        }
    }

    /// Writes a place, and gives its old value.
    pub(super) fn replace(&mut self, place: &Place, value: &Operand) -> TokenStream {
        let (rt, value) = (self.rt, self.operand(value));
        match (self.address(place), place.content) {
            (Address::Slot(slot), _) => {
                let slot = self.call_at(place.span, &["Slot", "for_writing"], slot);
                quote!(#rt::SlotMut::replace(#slot, #value))
            }
            (Address::Keyed { key, arguments }, _) => {
                self.generic_call_at(place.span, &["Value", "replace_field"], Some(key), quote!(#arguments, #value))
            }
            (Address::Pinned(_), _) => unreachable!("only loads and stores go through a pin"),
            (Address::Element { array, index }, Content::Struct(_) | Content::Tagged) => {
                self.call_at(place.span, &["Value", "set_tagged_at"], quote!(#array, #index, #value))
            }
            (Address::Element { array, index }, Content::Scalar(_) | Content::Unknown) => {
                self.call_at(place.span, &["ArrayRef", "set"], quote!(#rt::Value::array(#array), #index, #value))
            }
        }
    }

    fn address(&mut self, place: &Place) -> Address {
        let rt = self.rt;
        match &place.kind {
            PlaceKind::Field { slot: Some(slot), .. } => Address::Slot(local(*slot).into_token_stream()),
            PlaceKind::Field { record, field, slot: None } if self.program.shapes[field.shape].has_keyed_fields() => {
                let (record, key, field) = (self.operand(record), self.key(*field), self.field(*field));
                Address::Keyed { key, arguments: quote!(&#record, #field) }
            }
            PlaceKind::Field { record, field, slot: None } => {
                let (others, record, field) =
                    (self.program.shapes[field.shape].others, self.operand(record), self.field(*field));
                Address::Slot(match others {
                    OtherShapes::None => quote!(#rt::Value::wide_slot(&#record, #field)),
                    OtherShapes::Likely(_) | OtherShapes::Any => quote!(#rt::Value::slot(&#record, #field)),
                })
            }
            PlaceKind::Cell(cell) => {
                let cell = self.operand(cell);
                Address::Slot(quote!(#rt::SlotMut::read(#rt::Value::cell(&#cell))))
            }
            PlaceKind::Element { array, index } => {
                let is_pinned = self.program.repr_of(array) == Repr::Pin;
                let (array, index) = (self.operand(array), self.operand(index));
                if is_pinned {
                    Address::Pinned(quote!(&#array, #index))
                } else {
                    Address::Element { array: quote!(&#array), index }
                }
            }
        }
    }
}
