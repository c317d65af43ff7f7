//! Reads and writes of fields, elements and cells.

use fsubm_lang::mir::{Content, Conversion, Local, Operand, OtherShapes, Place, PlaceKind, Repr};

use super::Printer;
use super::code::{Code, code};
use super::operand::local;

/// A record, an array or a pin in here is behind a reference.
enum Address {
    Slot(Code),
    /// The first two arguments of `Value::field` and its kin.
    Keyed {
        record: Code,
        field: Code,
    },
    Element {
        array: Code,
        index: Code,
    },
    Pinned {
        pin: Code,
        index: Code,
    },
}

impl Printer<'_> {
    /// Reads a place, without counting if there is a `proof`.
    pub(super) fn read(&mut self, place: &Place, proof: Option<Local>) -> Code {
        let (at, scalar, proof) = (place.span, place.content.scalar(), proof.map(local));
        match self.address(place) {
            Address::Slot(slot) => match (scalar, proof) {
                (Some(scalar), _) => self.call(&["Slot", scalar.name()], [slot]),
                (None, Some(proof)) => self.call(&["Slot", "peek"], [slot, proof]),
                (None, None) => self.call(&["Slot", "get"], [slot]),
            },
            Address::Keyed { record, field } => match (scalar, proof) {
                (Some(scalar), _) => self.call(&["Value", &format!("{}_field", scalar.name())], [record, field]),
                (None, Some(proof)) => self.call(&["Value", "peek_field"], [record, field, proof]),
                (None, None) => self.call(&["Value", "field"], [record, field]),
            },
            Address::Pinned { pin, index } if scalar.is_some() => self.call_at(at, &["ArrayPin", "get"], [pin, index]),
            Address::Pinned { pin, index } => {
                let borrowed = self.call_at(at, &["ArrayPin", "peek"], [pin, index]);
                if proof.is_some() { borrowed } else { self.call(&["Ref", "own"], [borrowed]) }
            }
            Address::Element { array, index } => match (place.content, proof) {
                (Content::Scalar(scalar), _) => {
                    self.call_at(at, &["Value", &format!("{}_at", scalar.name())], [array, index])
                }
                (Content::Struct(_) | Content::Tagged, Some(proof)) => {
                    self.call_at(at, &["Value", "peek_tagged_at"], [array, index, proof])
                }
                (Content::Struct(shape), None) => {
                    let tag = code![self.tag(shape)];
                    self.call_at(at, &["Value", "struct_at"], [array, index, tag])
                }
                (Content::Tagged, None) => self.call_at(at, &["Value", "tagged_at"], [array, index]),
                (Content::Unknown, Some(proof)) => {
                    self.call_at(at, &["ArrayRef", "peek"], [self.array_ref(array), index, proof])
                }
                (Content::Unknown, None) => self.call_at(at, &["ArrayRef", "at"], [self.array_ref(array), index]),
            },
        }
    }

    /// Writes a place. If that holds a scalar, `value` is unboxed and there is no old value to drop.
    pub(super) fn store(&mut self, place: &Place, value: &Operand) -> Code {
        let Content::Scalar(scalar) = place.content else { return self.replace(place, value) };
        let (at, value) = (place.span, self.operand(value));
        match self.address(place) {
            Address::Slot(slot) => {
                let slot = self.call_at(at, &["Slot", "for_writing"], [slot]);
                self.call(&["SlotMut", "overwrite"], [slot, self.conversion(Conversion::Box(scalar), value)])
            }
            Address::Keyed { record, field } => {
                self.call_at(at, &["Value", &format!("set_{}_field", scalar.name())], [record, field, value])
            }
            Address::Pinned { pin, index } => self.call_at(at, &["ArrayPin", "set"], [pin, index, value]),
            Address::Element { array, index } => {
                self.call_at(at, &["Value", &format!("set_{}_at", scalar.name())], [array, index, value])
            }
        }
    }

    /// Writes a place, and gives its old value.
    pub(super) fn replace(&mut self, place: &Place, value: &Operand) -> Code {
        let (at, value) = (place.span, self.operand(value));
        match (self.address(place), place.content) {
            (Address::Slot(slot), _) => {
                self.call(&["SlotMut", "replace"], [self.call_at(at, &["Slot", "for_writing"], [slot]), value])
            }
            (Address::Keyed { record, field }, _) => {
                self.call_at(at, &["Value", "replace_field"], [record, field, value])
            }
            (Address::Pinned { .. }, _) => unreachable!("only loads and stores go through a pin"),
            (Address::Element { array, index }, Content::Struct(_) | Content::Tagged) => {
                self.call_at(at, &["Value", "set_tagged_at"], [array, index, value])
            }
            (Address::Element { array, index }, Content::Scalar(_) | Content::Unknown) => {
                self.call_at(at, &["ArrayRef", "set"], [self.array_ref(array), index, value])
            }
        }
    }

    fn array_ref(&self, array: Code) -> Code {
        self.call(&["Value", "array"], [array])
    }

    fn address(&mut self, place: &Place) -> Address {
        match &place.kind {
            PlaceKind::Field { slot: Some(slot), .. } => Address::Slot(local(*slot)),
            PlaceKind::Field { record, field, slot: None } if self.program.shapes[field.shape].has_keyed_fields() => {
                Address::Keyed { record: self.inspected(record), field: code![self.keyed(*field)] }
            }
            PlaceKind::Field { record, field, slot: None } => {
                let function = match self.program.shapes[field.shape].others {
                    OtherShapes::None => "wide_slot",
                    OtherShapes::Likely(_) | OtherShapes::Any => "slot",
                };
                let field = code![self.field(*field)];
                Address::Slot(self.call(&["Value", function], [self.inspected(record), field]))
            }
            PlaceKind::Cell(cell) => {
                Address::Slot(self.call(&["SlotMut", "read"], [self.call(&["Value", "cell"], [self.inspected(cell)])]))
            }
            PlaceKind::Element { array, index } if self.program.repr_of(array) == Repr::Pin => {
                Address::Pinned { pin: self.inspected(array), index: self.operand(index) }
            }
            PlaceKind::Element { array, index } => {
                Address::Element { array: self.inspected(array), index: self.operand(index) }
            }
        }
    }
}
