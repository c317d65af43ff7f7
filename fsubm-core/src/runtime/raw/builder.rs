//! Making a whole graph, cycles included: each object is made blank, and filled once its children exist.

use std::mem::ManuallyDrop;

use super::buffer::storage;
use super::heap::heap;
use super::object::{Body, Object, word_of};
use super::page::units_of;
use super::walk::{Edge, Form, Visitor, walk};
use super::{NoFreeGuard, Ref, Slot, Value, tag};
use crate::runtime::Shape;

pub(super) struct Builder {
    /// The keys and values of the maps and sets, which can be hashed only when every tuple and variant is complete.
    entries: Vec<Entry>,
    /// A collection could find no garbage here, and must not see an object before an edge has counted it.
    guard: NoFreeGuard,
}

struct Entry {
    table: Value,
    key: Value,
    value: Value,
}

impl Builder {
    #[inline]
    pub(super) fn new() -> Self {
        Self { entries: Vec::new(), guard: NoFreeGuard::for_building() }
    }

    /// An object with `()` in each slot, or with no elements or entries. Some object must have had this form and `len`.
    #[inline(always)]
    pub(super) unsafe fn blank(&self, form: Form, len: usize) -> Value {
        let (tag, meta) = match form {
            Form::Record(shape) => return Value::blank_record(shape),
            Form::Variant(variant) => (tag::numbered(tag::VARIANT, variant.index()), word_of(variant)),
            Form::Tuple => (tag::TUPLE, 0),
            Form::Closure { arity, code } => (tag::numbered(tag::CLOSURE, arity), code as usize as u64),
            Form::Array => return Value::with_buffer(storage::UNSET, len),
            Form::Map => return Value::new_map(),
            Form::Set => return Value::new_set(),
        };
        // SAFETY: by the caller's promise the tag and `meta` are true of `len` slots, which are filled at once.
        unsafe {
            let object = heap().allocate(Body::Slots, len, len as u16, meta);
            (0..len).for_each(|slot| object.body::<Value>().add(slot).write(Value::UNIT));
            Value::raw(tag, object.word())
        }
    }

    /// Stores edge `index` of a blank object, whose edges must come in order and without another object's in between.
    #[inline(always)]
    pub(super) unsafe fn fill(&mut self, holder: Object, index: usize, value: Value) {
        // SAFETY: the object has room for each of its edges, and nothing else has seen it yet.
        unsafe {
            match holder.kind() {
                // Only a record with unboxed fields has more units than values.
                Body::Slots if units_of(holder) > usize::from((*holder.0).detail) => {
                    let shape = &*((*holder.0).meta as usize as *const Shape);
                    Slot::new(holder, shape.offset_at(index), 0).for_writing().overwrite(value);
                }
                Body::Slots => holder.body::<Value>().add(index).write(value),
                Body::Array => Ref::raw(tag::ARRAY, holder.word()).array().push(value),
                Body::Table => match self.entries.last_mut() {
                    Some(entry) if index % 2 == 1 => entry.value = value,
                    _ => {
                        let table = counted(Edge { tag: tag::MAP, word: holder.word() });
                        self.entries.push(Entry { table, key: value, value: Value::UNIT });
                    }
                },
                Body::Free | Body::Text | Body::Foreign | Body::Extern => unreachable!("a leaf has no edges"),
            }
        }
    }

    /// Fills the maps and sets, which runs the `Hash` and `Eq` of any extern key.
    #[inline]
    pub(super) fn finish(self) {
        drop(self.guard);
        for Entry { table, key, value } in self.entries {
            table.table().insert(&key, value);
        }
    }
}

/// The value for an edge whose number is the address of a live object of its kind. That object may have no count yet.
#[inline(always)]
unsafe fn counted(edge: Edge) -> Value {
    let value = Value::raw(edge.tag, edge.word);
    if let Some(object) = value.counted() {
        // SAFETY: the caller's promise.
        unsafe { object.retain() };
    }
    value
}

/// Copies as it walks. An object's number is the address of its copy, which has only the counts of the edges so far.
struct Copier(Builder);

impl Visitor for Copier {
    #[inline(always)]
    fn object(&mut self, form: Form, len: usize) -> u64 {
        // SAFETY: the walk describes an object. Its copy gives up its one count, and the guard keeps it.
        unsafe {
            let copy = Object::at(ManuallyDrop::new(self.0.blank(form, len)).word);
            copy.discount();
            copy.word()
        }
    }

    #[inline(always)]
    fn leaf(&mut self, leaf: Ref<'_>) -> u64 {
        leaf.word
    }

    #[inline(always)]
    fn edge(&mut self, holder: u64, index: usize, edge: Edge) {
        // SAFETY: both numbers came from the methods above, and the walk gives the edges in order.
        unsafe { self.0.fill(Object::at(holder), index, counted(edge)) }
    }
}

impl Value {
    /// A copy of all that this reaches, but for strings, extern values and Rust closures, which are shared.
    #[inline]
    pub(crate) fn deep_copy(&self) -> Self {
        let mut copier = Copier(Builder::new());
        // SAFETY: under the builder's guard nothing is freed and no user code runs. The root's number is an address.
        let copy = unsafe { counted(walk(self, &mut copier)) };
        copier.0.finish();
        copy
    }
}
