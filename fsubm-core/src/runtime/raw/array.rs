//! Making arrays, and reading and writing their elements whatever the storage.

use std::mem::ManuallyDrop;

use super::array_snapshot::ArraySnapshot;
use super::buffer::{ArrayObject, Buffer, element_bytes, storage, storage_for};
use super::deref::deref;
use super::heap::heap;
use super::object::{Body, UNIT};
use super::page::SIZES;
use super::{NoFree, Ref, Value, tag};
use crate::runtime::{array, fail};

const BUFFER_UNITS: usize = size_of::<Buffer>().div_ceil(UNIT);
/// The most that fits in the array's own block.
const MOST_INLINE_BYTES: usize = (SIZES - 1 - BUFFER_UNITS) * UNIT;
/// The room of `[]`: four tagged values, as a `Vec` first takes, or eight numbers.
const FIRST_INLINE_BYTES: usize = 4 * UNIT;

/// A value that is known to be an array. Elements come out sealed if it is, and then every write panics.
#[derive(Clone, Copy)]
pub struct ArrayRef<'a>(pub(super) Ref<'a>);

impl Value {
    /// An empty array with room for `capacity` elements in the form `storage`. Panics if the memory is not to be had.
    #[inline(always)]
    #[track_caller]
    pub(super) fn with_buffer(storage: u8, capacity: usize) -> Self {
        let bytes = capacity.saturating_mul(element_bytes(storage));
        let inline_bytes = if bytes == 0 { FIRST_INLINE_BYTES } else { bytes };
        let inline_units = if inline_bytes <= MOST_INLINE_BYTES { inline_bytes.div_ceil(UNIT) } else { 1 };
        // SAFETY: the body has room for a `Buffer` and then `inline_units`, and is filled at once.
        let array = unsafe {
            let object = heap().allocate(Body::Array, BUFFER_UNITS + inline_units, storage.into(), 0);
            let (start, capacity) =
                (object.body::<Buffer>().add(1).cast(), inline_units * UNIT / element_bytes(storage));
            object.body::<Buffer>().write(Buffer { start, len: 0, capacity, version: 0 });
            Self::raw(tag::ARRAY, object.word())
        };
        if bytes > MOST_INLINE_BYTES {
            array.array().reserve_exactly(capacity);
        }
        array
    }

    /// An array literal.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn array_of<const N: usize>(elements: [Self; N]) -> Self {
        // Dropping them if a destructor panics in `allocate` would keep them on the stack.
        let elements = ManuallyDrop::new(elements);
        let (mut common, mut index) = (storage::UNSET, 0);
        while index < N {
            let own = storage_for(&elements[index]);
            common = if index == 0 || own == common { own } else { storage::TAGGED };
            index += 1;
        }
        let array = Self::with_buffer(common, N);
        // SAFETY: the buffer has room for the elements, in a form that holds each, and each moves there once.
        unsafe {
            let (object, mut index) = (&mut *(array.word as usize as *mut ArrayObject), 0);
            while index < N {
                object.write(index, Self::raw(elements[index].tag, elements[index].word));
                index += 1;
            }
            object.buffer.len = N;
        }
        array
    }

    /// An empty array with room for `count` elements.
    #[inline]
    #[track_caller]
    pub fn array_with_room(count: i64) -> Self {
        Self::with_buffer(storage::UNSET, array_len(count))
    }

    /// An array that holds `element` `count` times.
    #[inline]
    #[track_caller]
    pub fn filled_array(count: i64, element: &Self) -> Self {
        let len = array_len(count);
        let array = Self::with_buffer(storage_for(element), len);
        // SAFETY: the buffer has room for `len` elements of this form. Cloning one does not touch the new array.
        unsafe {
            let buffer = &mut (*(array.word as usize as *mut ArrayObject)).buffer;
            match storage_for(element) {
                storage::TAGGED => (0..len).for_each(|at| buffer.start.cast::<Self>().add(at).write(element.clone())),
                storage::BOOL => buffer.start.write_bytes(element.bool().into(), len),
                _ => (0..len).for_each(|at| buffer.start.cast::<u64>().add(at).write(element.word)),
            }
            buffer.len = len;
        }
        array
    }

    /// An array of these elements, with little room to spare. Panics if there is no room for it.
    #[inline]
    #[track_caller]
    pub fn array_from(elements: impl IntoIterator<Item = Self>) -> Self {
        let mut elements = elements.into_iter();
        let Some(first) = elements.next() else { return Self::with_buffer(storage::UNSET, 1) };
        let array = Self::with_buffer(storage_for(&first), elements.size_hint().0.saturating_add(1));
        array::push(&array, first);
        for element in elements {
            array::push(&array, element);
        }
        array
    }

    /// An array of the values from `start` on, which leave the vector. It has no more room than they need.
    #[inline(always)]
    #[track_caller]
    pub fn array_of_tail(values: &mut Vec<Self>, start: usize) -> Self {
        let tail = &values[start..];
        let mut forms = tail.iter().map(storage_for);
        let first = forms.next().unwrap_or(storage::UNSET);
        let common = if first == storage::TAGGED || forms.all(|own| own == first) { first } else { storage::TAGGED };
        let array = Self::with_buffer(common, tail.len().max(1));
        // SAFETY: the buffer has room for the values, in a form that holds each. Each moves there once, since the
        // vector forgets them.
        unsafe {
            let object = &mut *(array.word as usize as *mut ArrayObject);
            for (index, value) in tail.iter().enumerate() {
                object.write(index, Self::raw(value.tag, value.word));
            }
            object.buffer.len = tail.len();
            values.set_len(start);
        }
        array
    }

    /// An array of these elements.
    #[track_caller]
    pub fn new_array(mut elements: Vec<Self>) -> Self {
        if elements.is_empty() {
            Self::with_buffer(storage::UNSET, elements.capacity())
        } else {
            Self::array_of_tail(&mut elements, 0)
        }
    }

    /// The array that this is known to be.
    #[inline(always)]
    #[track_caller]
    pub fn array(&self) -> ArrayRef<'_> {
        if (self.tag & !tag::SEAL) as u8 != tag::ARRAY as u8 {
            fail::expected("an array");
        }
        ArrayRef(Ref::raw(self.tag, self.word))
    }
}

#[inline(always)]
#[track_caller]
fn array_len(count: i64) -> usize {
    if count < 0 {
        fail::with("an array cannot have a negative length");
    }
    count.try_into().unwrap_or(usize::MAX)
}

impl ArrayRef<'_> {
    /// See [`ArrayObject`] for how long the reference may last.
    #[inline(always)]
    pub(super) unsafe fn object<'b>(self) -> &'b mut ArrayObject {
        // SAFETY: the array is alive; the rest is the caller's promise.
        unsafe { deref!(self.0.word as usize => &mut ArrayObject) }
    }

    /// Panics if the reference is sealed.
    #[inline(always)]
    #[track_caller]
    pub(in crate::runtime) fn check_writable(self) {
        if self.0.tag & tag::SEAL != 0 {
            fail::sealed_write();
        }
    }

    /// How many elements there are.
    #[inline(always)]
    pub fn count(self) -> usize {
        // SAFETY: the array is alive.
        unsafe { deref!(self.0.word as usize => &ArrayObject) }.buffer.len
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn checked_index(self, index: i64) -> usize {
        let len = self.count();
        if index as u64 >= len as u64 {
            fail::out_of_bounds(index, len);
        }
        index as usize
    }

    /// The element must stay alive for `'b`.
    #[inline(always)]
    #[track_caller]
    pub(super) unsafe fn read<'b>(self, index: i64) -> Ref<'b> {
        let index = self.checked_index(index);
        // SAFETY: the index is in bounds; the rest is the caller's promise.
        let element = unsafe { self.object().read(index) };
        Ref::raw(element.tag | self.0.tag & tag::SEAL, element.word)
    }

    /// `self[index]`.
    #[inline(always)]
    #[track_caller]
    pub fn at(self, index: i64) -> Value {
        // SAFETY: it is counted at once.
        unsafe { self.read(index) }.own()
    }

    /// `self[index]`, borrowed: the guard keeps it alive, so its count is left alone.
    #[inline(always)]
    #[track_caller]
    pub fn peek(self, index: i64, _: NoFree<'_>) -> Ref<'_> {
        // SAFETY: nothing is freed while the guard lasts.
        unsafe { self.read(index) }
    }

    /// Whether `value` can be stored as things are: the storage holds it, and no snapshot is reading.
    #[inline(always)]
    fn accepts(self, value: &Value) -> bool {
        // SAFETY: the array is alive.
        let detail = unsafe { self.object() }.header.detail;
        detail == u16::from(storage_for(value)) || detail == u16::from(storage::TAGGED)
    }

    /// `self[index] = value`, which gives the old element.
    #[inline(always)]
    #[track_caller]
    pub fn set(self, index: i64, value: Value) -> Value {
        self.check_writable();
        let index = self.checked_index(index);
        if !self.accepts(&value) {
            return self.set_slowly(index, value);
        }
        // SAFETY: the index is in bounds, and the storage holds the value.
        unsafe { self.replace(index, value) }
    }

    /// The index must be in bounds, the storage must hold `value`, and no snapshot may be reading.
    #[inline(always)]
    pub(super) unsafe fn replace(self, index: usize, value: Value) -> Value {
        // SAFETY: the caller's promise. The old element's count passes to the result.
        unsafe {
            let object = self.object();
            let old = object.read(index);
            object.write(index, value);
            Value::raw(old.tag, old.word)
        }
    }

    /// Adds an element at the end.
    #[inline(always)]
    #[track_caller]
    pub fn push(self, value: Value) {
        self.check_writable();
        let (accepts, wanted) = (self.accepts(&value), storage_for(&value));
        // SAFETY: the reference ends before the slow path. The write is within the capacity, in a form that holds it.
        unsafe {
            let object = self.object();
            let len = object.buffer.len;
            if len == object.buffer.capacity || !accepts && !object.take_first_storage(wanted) {
                return self.insert(len, value);
            }
            object.write(len, value);
            object.buffer.len = len + 1;
        }
    }

    /// Removes the last element.
    #[inline(always)]
    #[track_caller]
    pub fn pop(self) -> Option<Value> {
        self.begin_write();
        // SAFETY: the element exists, and its count passes to the result.
        unsafe {
            let object = self.object();
            object.buffer.len = object.buffer.len.checked_sub(1)?;
            let last = object.read(object.buffer.len);
            Some(Value::raw(last.tag, last.word))
        }
    }

    /// The elements as they are now, whatever is written later. It copies them only if there is a write.
    #[inline(always)]
    pub fn snapshot_iter(self) -> ArraySnapshot {
        // SAFETY: this is an array.
        unsafe { ArraySnapshot::new(self.0.own()) }
    }

    /// A copy of the elements.
    pub fn snapshot(self) -> Vec<Value> {
        (0..self.count() as i64).map(|index| self.at(index)).collect()
    }
}
