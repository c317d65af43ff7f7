//! Records, and the cells of captured variables, which are records of one field.

use std::marker::PhantomData;
use std::ptr;

use super::object::{Object, UNIT, word_of};
use super::{NoFree, Ref, Value, tag};
use crate::runtime::shape::{Placement, SLOT_BYTES, offset_of};
use crate::runtime::{Field, Fields, Label, Shape, fail};

const CELL: &Shape = &Shape::new(&[Label::new("value")]);
const _: () = assert!(SLOT_BYTES == UNIT);

/// A field of a record that lives for `'a`, to read.
#[derive(Clone, Copy)]
pub struct Slot<'a> {
    pub(super) place: *mut Value,
    /// The tag of the reference that it was found through.
    pub(super) holder: u64,
    record: PhantomData<&'a Value>,
}

/// A field that was found through an unsealed reference, to read or write.
#[derive(Clone, Copy)]
pub struct SlotMut<'a>(Slot<'a>);

impl Value {
    /// A record with `values` in the order of the shape's labels.
    #[inline(always)]
    #[track_caller]
    pub fn record<const N: usize>(shape: &'static Shape, values: [Self; N]) -> Self {
        Self::with_slots(record_tag(shape, N), word_of(shape), values)
    }

    /// A record with `values` in the order of the shape's labels.
    #[track_caller]
    pub fn record_from(shape: &'static Shape, values: Vec<Self>) -> Self {
        Self::with_slots_from(record_tag(shape, values.len()), word_of(shape), values)
    }

    /// The shape, if this is a record.
    #[inline(always)]
    pub fn as_shape(&self) -> Option<&'static Shape> {
        if tag::kind(self.tag) != tag::RECORD {
            return None;
        }
        // SAFETY: a record's `meta` is its `&'static Shape`.
        Some(unsafe { &*ptr::with_exposed_provenance((*Object::at(self.word).0).meta as usize) })
    }

    /// `offset` must be that of one of a record's slots.
    #[inline(always)]
    fn slot_unchecked(&self, offset: usize) -> Slot<'_> {
        Slot { place: Object::at(self.word).0.wrapping_byte_add(offset).cast(), holder: self.tag, record: PhantomData }
    }

    #[inline(always)]
    fn has_fields(&self, count: u16) -> bool {
        (self.tag & !tag::SEAL) as u32 == tag::numbered(tag::RECORD, count) as u32
    }

    /// The shape of a record that has more fields than its static type.
    #[inline(always)]
    fn wider_shape(&self) -> &'static Shape {
        if !tag::holds(self.tag, tag::RECORD) {
            fail::expected("a record");
        }
        // SAFETY: a record's `meta` is its `&'static Shape`, which has one label for each slot.
        unsafe { &*((*Object::at(self.word).0).meta as usize as *const Shape) }
    }

    /// Whether this has the shape that was given to [`Field::likely_in`].
    #[inline(always)]
    fn is_likely(&self, field: &Field) -> bool {
        fail::rarely();
        let Some((shape, Placement { count, .. })) = field.likely else { return false };
        self.has_fields(count) && ptr::eq(self.wider_shape(), shape)
    }

    /// The record must have as many fields as the shape that `field` expects.
    #[inline(always)]
    fn likely_slot(&self, field: &Field) -> Slot<'_> {
        let Some((_, Placement { offset, .. })) = field.likely else { fail::never() };
        self.slot_unchecked(offset)
    }

    /// `shape` must be this record's.
    #[inline(always)]
    fn located_slot(&self, shape: &Shape, field: &Field) -> Slot<'_> {
        let Some(offset) = shape.locate(&field.label) else { fail::expected("a record with this field") };
        self.slot_unchecked(offset)
    }

    /// The field of a record whose type has it.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot(&self, field: &Field) -> Slot<'_> {
        if self.has_fields(field.exact.count) {
            self.slot_unchecked(field.exact.offset)
        } else if self.is_likely(field) {
            self.likely_slot(field)
        } else {
            self.located_slot(self.wider_shape(), field)
        }
    }

    /// The field of a record that has just the shape that `field` was made from.
    #[inline(always)]
    pub fn exact_slot(&self, field: &Field) -> Slot<'_> {
        if !self.has_fields(field.exact.count) {
            fail::expected("a record of this shape");
        }
        self.slot_unchecked(field.exact.offset)
    }

    /// Several fields of one type, for one check of the shape.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slots<const N: usize>(&self, Fields(fields): &Fields<N>) -> [Slot<'_>; N] {
        // `array::map` is not reliably inlined, and then nothing here is a constant.
        macro_rules! each {
            ($field:ident => $slot:expr) => {{
                // No slot is used before it is replaced.
                let (mut slots, mut index) = ([self.slot_unchecked(0); N], 0);
                while index < N {
                    let $field = &fields[index];
                    slots[index] = $slot;
                    index += 1;
                }
                slots
            }};
        }
        if self.has_fields(fields[0].exact.count) {
            each!(field => self.slot_unchecked(field.exact.offset))
        } else if self.is_likely(&fields[0]) {
            each!(field => self.likely_slot(field))
        } else {
            let shape = self.wider_shape();
            each!(field => self.located_slot(shape, field))
        }
    }

    /// The field of a record whose type has it, for writing. Panics if the reference is sealed.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn slot_mut(&self, field: &Field) -> SlotMut<'_> {
        self.slot(field).for_writing()
    }

    /// The field at `position` in label order, if this is a record that has one.
    pub fn slot_at(&self, position: usize) -> Option<Slot<'_>> {
        (tag::kind(self.tag) == tag::RECORD && position < tag::number(self.tag))
            .then(|| self.slot_unchecked(offset_of(position)))
    }

    /// A cell for a `let mut` variable that closures share.
    #[inline]
    pub fn new_cell(content: Self) -> Self {
        Self::record(CELL, [content])
    }

    /// The content of a cell.
    #[inline(always)]
    pub fn cell(&self) -> SlotMut<'_> {
        if self.tag != tag::numbered(tag::RECORD, 1) {
            fail::expected("a cell");
        }
        SlotMut(self.slot_unchecked(offset_of(0)))
    }
}

#[inline(always)]
#[track_caller]
fn record_tag(shape: &Shape, count: usize) -> u64 {
    if shape.labels().len() != count {
        fail::with("a record needs one value for each label");
    }
    // A count that does not fit is refused when the slots are allocated.
    tag::numbered(tag::RECORD, count as u16)
}

impl<'a> Slot<'a> {
    /// The field's value, sealed if the record's reference is.
    #[inline(always)]
    pub fn get(self) -> Value {
        // SAFETY: the record is alive, and the reference ends before anything can write.
        unsafe { (*self.place).clone().seen_through(self.holder) }
    }

    /// The field's value, borrowed: the guard keeps it alive, so its count is left alone.
    #[inline(always)]
    pub fn peek(self, _: NoFree<'_>) -> Ref<'_> {
        // SAFETY: the record is alive, and what it holds now is not freed while the guard lasts.
        unsafe { Ref::raw((*self.place).tag | self.holder & tag::SEAL, (*self.place).word) }
    }

    #[inline(always)]
    fn word(self) -> u64 {
        // SAFETY: the record is alive.
        unsafe { (*self.place).word }
    }

    /// As [`Value::int`].
    #[inline(always)]
    pub fn int(self) -> i64 {
        self.word() as i64
    }

    /// As [`Value::float`].
    #[inline(always)]
    pub fn float(self) -> f64 {
        f64::from_bits(self.word())
    }

    /// As [`Value::bool`].
    #[inline(always)]
    pub fn bool(self) -> bool {
        self.word() != 0
    }

    /// The same field for writing. Panics if the record's reference is sealed.
    #[inline(always)]
    #[track_caller]
    pub fn for_writing(self) -> SlotMut<'a> {
        let Some(slot) = self.writable() else { fail::sealed_write() };
        slot
    }

    /// The same field for writing, unless the record's reference is sealed.
    #[inline(always)]
    pub fn writable(self) -> Option<SlotMut<'a>> {
        if self.holder & tag::SEAL == 0 { Some(SlotMut(self)) } else { None }
    }
}

impl<'a> SlotMut<'a> {
    /// The same field for reading.
    #[inline(always)]
    pub fn read(self) -> Slot<'a> {
        Slot { holder: 0, ..self.0 }
    }

    /// Stores `value`, and gives the old one.
    #[inline(always)]
    pub fn replace(self, value: Value) -> Value {
        // SAFETY: the record is alive, and no reference to its slots exists.
        unsafe { self.0.place.replace(value) }
    }

    /// Stores `value` over one that is known to be a scalar. Any other would be leaked.
    #[inline(always)]
    pub fn overwrite(self, value: Value) {
        // SAFETY: as for `replace`.
        unsafe { self.0.place.write(value) }
    }
}
