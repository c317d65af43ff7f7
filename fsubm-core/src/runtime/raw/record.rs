//! Records, and the cells of captured variables, which are records of one field.

use std::mem::{ManuallyDrop, MaybeUninit};
use std::ptr;

use super::heap::heap;
use super::object::{Body, Object, UNIT, word_of};
use super::{Slot, SlotMut, Value, tag};
use crate::runtime::field::Placement;
use crate::runtime::shape::{Layout, Offset, SLOT_BYTES};
use crate::runtime::{Field, Fields, Label, Shape, fail};

const CELL: &Shape = &Shape::new(&[Label::new("value")]);
const _: () = assert!(SLOT_BYTES == UNIT);

impl Value {
    /// A record of `shape`, whose `layout` this is. The caller must fill every field before anything else uses the heap.
    #[inline(always)]
    unsafe fn unfilled_record(shape: &'static Shape, layout: Layout) -> Self {
        // SAFETY: the caller's promise.
        let object = unsafe { heap().allocate(Body::Slots, layout.units(), layout.tagged() as u16, word_of(shape)) };
        Self::raw(record_tag(layout), object.word())
    }

    /// A record with `values` in the order of the shape's labels.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn record<const N: usize>(shape: &'static Shape, values: [Self; N]) -> Self {
        if shape.layout() == const { Layout::new(N, 0) } {
            return Self::with_slots(const { record_tag(Layout::new(N, 0)) }, word_of(shape), values);
        }
        check_count(shape, N);
        let values = ManuallyDrop::new(values);
        // SAFETY: each value moves into its field at once.
        unsafe {
            let (record, mut position) = (Self::unfilled_record(shape, shape.layout()), 0);
            while position < N {
                let value = Self::raw(values[position].tag, values[position].word);
                Slot::new(Object::at(record.word), shape.offset_at(position), 0).for_writing().overwrite(value);
                position += 1;
            }
            record
        }
    }

    /// Like [`Self::record`], with the unboxed fields apart. It is plain stores even if the optimiser cannot see `shape`.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn split_record<const T: usize, const U: usize>(
        shape: &'static Shape,
        tagged: [Self; T],
        unboxed: [Self; U],
    ) -> Self {
        let layout = const { Layout::new(T, U) };
        if shape.layout().0 != layout.0 {
            fail::with("a record needs one value for each label");
        }
        let (tagged, unboxed) = (ManuallyDrop::new(tagged), ManuallyDrop::new(unboxed));
        // SAFETY: the layout has room for these values and then these words, which are written at once.
        unsafe {
            let record = Self::unfilled_record(shape, layout);
            let body = Object::at(record.word).body::<ManuallyDrop<[Self; T]>>();
            body.write(tagged);
            let (words, mut index) = (&mut *body.add(1).cast::<[MaybeUninit<u64>; U]>(), 0);
            while index < U {
                words[index] = MaybeUninit::new(unboxed[index].word);
                index += 1;
            }
            record
        }
    }

    /// A record with `()` in each tagged field, and zero in each unboxed one.
    #[inline]
    pub fn blank_record(shape: &'static Shape) -> Self {
        const _: () = assert!(tag::UNIT == 0);
        // SAFETY: the body is filled at once, and zeroes are such fields.
        unsafe {
            let record = Self::unfilled_record(shape, shape.layout());
            (0..shape.layout().units())
                .for_each(|unit| Object::at(record.word).body::<Self>().add(unit).write(Self::UNIT));
            record
        }
    }

    /// A record with `values` in the order of the shape's labels.
    #[track_caller]
    pub fn record_from(shape: &'static Shape, values: Vec<Self>) -> Self {
        check_count(shape, values.len());
        let record = Self::blank_record(shape);
        for (position, value) in values.into_iter().enumerate() {
            record.slot_unchecked(shape.offset_at(position)).for_writing().overwrite(value);
        }
        record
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

    /// `offset` must be that of one of this record's fields.
    #[inline(always)]
    fn slot_unchecked(&self, offset: Offset) -> Slot<'_> {
        // SAFETY: the caller's promise, and `self` keeps the record alive.
        unsafe { Slot::new(Object::at(self.word), offset, self.tag) }
    }

    #[inline(always)]
    fn has_layout(&self, layout: Layout) -> bool {
        (self.tag & !tag::SEAL) as u32 == tag::RECORD as u32 | layout.0 << tag::NUMBER_SHIFT
    }

    /// The shape of a record that has more fields than its static type, or unboxed ones.
    #[inline(always)]
    fn wider_shape(&self) -> &'static Shape {
        if !tag::holds(self.tag, tag::RECORD) {
            fail::expected("a record");
        }
        // SAFETY: a record's `meta` is its `&'static Shape`.
        unsafe { &*((*Object::at(self.word).0).meta as usize as *const Shape) }
    }

    /// Whether this has the shape that was given to [`Field::likely_in`].
    #[inline(always)]
    fn is_likely(&self, field: &Field) -> bool {
        let Some((shape, Placement { layout, .. })) = field.likely else { return false };
        self.has_layout(layout) && ptr::eq(self.wider_shape(), shape)
    }

    /// The record must have the layout of the shape that `field` expects.
    #[inline(always)]
    fn likely_slot(&self, field: &Field) -> Slot<'_> {
        let Some((_, Placement { offset, .. })) = field.likely else { fail::never() };
        self.slot_unchecked(offset)
    }

    /// `shape` must be this record's, and its hint for the field must not be negative.
    #[inline(always)]
    unsafe fn hinted_slot(&self, shape: &Shape, field: &Field) -> Slot<'_> {
        // SAFETY: such a hint is the offset of a tagged field, and `self` keeps the record alive.
        unsafe { Slot::tagged(Object::at(self.word), Offset(shape.tagged_hint(&field.label) as usize), self.tag) }
    }

    /// `shape` must be this record's.
    #[inline(always)]
    fn located_slot(&self, shape: &Shape, field: &Field) -> Slot<'_> {
        fail::rarely();
        let Some(offset) = shape.locate(&field.label) else { fail::expected("a record with this field") };
        self.slot_unchecked(offset)
    }

    /// The field of a record whose type has it.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slot(&self, field: &Field) -> Slot<'_> {
        if self.has_layout(field.exact.layout) {
            return self.slot_unchecked(field.exact.offset);
        }
        fail::rarely();
        if self.is_likely(field) {
            self.likely_slot(field)
        } else {
            let shape = self.wider_shape();
            if shape.tagged_hint(&field.label) >= 0 {
                // SAFETY: that is the condition.
                return unsafe { self.hinted_slot(shape, field) };
            }
            self.located_slot(shape, field)
        }
    }

    /// The field of a record that has just the shape that `field` was made from.
    #[inline(always)]
    pub fn exact_slot(&self, field: &Field) -> Slot<'_> {
        if !self.has_layout(field.exact.layout) {
            fail::expected("a record of this shape");
        }
        self.slot_unchecked(field.exact.offset)
    }

    /// [`Self::exact_slot`] for a shape of very many fields, whose accesses a debug build would take too long to inline.
    #[inline]
    pub fn wide_slot(&self, field: &Field) -> Slot<'_> {
        self.exact_slot(field)
    }

    /// Several fields of one type, for one check of the shape.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slots<const N: usize>(&self, Fields(fields): &Fields<N>) -> [Slot<'_>; N] {
        // `array::map` is not reliably inlined, and then nothing here is a constant.
        macro_rules! each {
            ($field:ident => $slot:expr) => {{
                // No slot is used before it is replaced.
                let (mut slots, mut index) = ([self.slot_unchecked(Offset::tagged(0)); N], 0);
                while index < N {
                    let $field = &fields[index];
                    slots[index] = $slot;
                    index += 1;
                }
                slots
            }};
        }
        if self.has_layout(fields[0].exact.layout) {
            return each!(field => self.slot_unchecked(field.exact.offset));
        }
        fail::rarely();
        if self.is_likely(&fields[0]) {
            each!(field => self.likely_slot(field))
        } else {
            let (shape, mut hints, mut index) = (self.wider_shape(), 0, 0);
            while index < N {
                hints |= shape.tagged_hint(&fields[index].label);
                index += 1;
            }
            if hints >= 0 {
                // SAFETY: none of the hints is negative.
                return each!(field => unsafe { self.hinted_slot(shape, field) });
            }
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
    #[inline]
    pub fn slot_at(&self, position: usize) -> Option<Slot<'_>> {
        let shape = self.as_shape()?;
        (position < shape.labels().len()).then(|| self.slot_unchecked(shape.offset_at(position)))
    }

    /// A cell for a `let mut` variable that closures share.
    #[inline]
    pub fn new_cell(content: Self) -> Self {
        Self::record(CELL, [content])
    }

    /// The content of a cell.
    #[inline(always)]
    pub fn cell(&self) -> SlotMut<'_> {
        if self.tag != const { record_tag(Layout::new(1, 0)) } {
            fail::expected("a cell");
        }
        SlotMut(self.slot_unchecked(const { Offset::tagged(0) }))
    }
}

/// The tag of an unsealed record.
#[inline(always)]
pub(super) const fn record_tag(layout: Layout) -> u64 {
    tag::RECORD | (layout.0 as u64) << tag::NUMBER_SHIFT
}

#[inline(always)]
#[track_caller]
fn check_count(shape: &Shape, count: usize) {
    if shape.labels().len() != count {
        fail::with("a record needs one value for each label");
    }
}
