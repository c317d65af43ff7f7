//! Records, and the cells of captured variables, which are records of one field.

use std::marker::PhantomData;
use std::ptr;

use super::object::{Object, word_of};
use super::{Held, Ref, Value, tag};
use crate::runtime::{Field, Fields, Label, Shape, fail};

const CELL: &Shape = &Shape::new(&[Label::new("value")]);
const CELL_CONTENT: &Field = &Field::new("value", 0, 1);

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

    /// `position` must be below the count in a record's tag.
    #[inline(always)]
    fn slot_unchecked(&self, position: usize) -> Slot<'_> {
        let place = Object::at(self.word).body::<Self>().wrapping_add(position);
        Slot { place, holder: self.tag, record: PhantomData }
    }

    /// Whether this is a record with no more fields than the type of `field` has.
    #[inline(always)]
    fn is_exact(&self, field: &Field) -> bool {
        (self.tag & !tag::SEAL) as u32 == tag::numbered(tag::RECORD, field.count()) as u32
    }

    /// The shape and the field count of a record that is wider than its type.
    #[inline(always)]
    fn wider(&self) -> (&'static Shape, usize) {
        fail::rarely();
        if !tag::holds(self.tag, tag::RECORD) {
            fail::expected("a record");
        }
        // SAFETY: a record's `meta` is its `&'static Shape`.
        unsafe {
            let header = Object::at(self.word).0;
            (&*((*header).meta as usize as *const Shape), (*header).units as usize)
        }
    }

    #[inline(always)]
    fn wider_slot(&self, (shape, count): (&Shape, usize), field: &Field) -> Slot<'_> {
        let Some(position) = shape.locate(field.label(), count) else { fail::expected("a record with this field") };
        self.slot_unchecked(position)
    }

    /// The field of a record whose type has it.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot(&self, field: &Field) -> Slot<'_> {
        if self.is_exact(field) { self.slot_unchecked(field.position()) } else { self.wider_slot(self.wider(), field) }
    }

    /// Several fields of one type, for one check of the shape.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slots<const N: usize>(&self, fields: &Fields<N>) -> [Slot<'_>; N] {
        let fields = fields.each();
        // No slot is used before it is replaced.
        let mut slots = [self.slot_unchecked(0); N];
        let mut index = 0;
        if self.is_exact(&fields[0]) {
            while index < N {
                slots[index] = self.slot_unchecked(fields[index].position());
                index += 1;
            }
        } else {
            let wider = self.wider();
            while index < N {
                slots[index] = self.wider_slot(wider, &fields[index]);
                index += 1;
            }
        }
        slots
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
        (tag::kind(self.tag) == tag::RECORD && position < tag::number(self.tag)).then(|| self.slot_unchecked(position))
    }

    /// A cell for a `let mut` variable that closures share.
    #[inline]
    pub fn new_cell(content: Self) -> Self {
        Self::record(CELL, [content])
    }

    /// The content of a cell.
    #[inline(always)]
    pub fn cell(&self) -> SlotMut<'_> {
        if self.tag != tag::numbered(tag::RECORD, CELL_CONTENT.count()) {
            fail::expected("a cell");
        }
        SlotMut(self.slot_unchecked(CELL_CONTENT.position()))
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

    /// The same without counting.
    #[inline(always)]
    pub fn peek(self, _: Held<'_>) -> Ref<'_> {
        // SAFETY: the record is alive, and what it holds now is not freed while the hold lasts.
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
