//! The storage of arrays. The language's methods are built on these few.

use std::mem;

use super::array_snapshot::{ArraySnapshot, save_elements};
use super::body::ArrayBody;
use super::heap::heap;
use super::object::{Body, Object, UNIT};
use super::{NoFree, Ref, Value, tag};
use crate::runtime::fail;

/// A value that is known to be an array. Elements come out sealed if it is, and then every write panics.
#[derive(Clone, Copy)]
pub struct ArrayRef<'a> {
    array: Ref<'a>,
}

impl Value {
    /// A new array.
    pub fn new_array(elements: Vec<Self>) -> Self {
        heap().charge(elements.capacity() * UNIT);
        let body = ArrayBody { elements, version: 0 };
        // SAFETY: this is the body that `Body::Array` means.
        Self::raw(tag::ARRAY, unsafe { heap().allocate_with(Body::Array, body) }.word())
    }

    /// An array that holds `element` `count` times.
    #[track_caller]
    pub fn filled_array(count: i64, element: &Self) -> Self {
        let mut elements = crate::runtime::Int(count).elements();
        elements.resize(count as usize, element.clone());
        Self::new_array(elements)
    }

    /// The array that this is known to be.
    #[inline(always)]
    #[track_caller]
    pub fn array(&self) -> ArrayRef<'_> {
        if !tag::holds(self.tag, tag::ARRAY) {
            fail::expected("an array");
        }
        ArrayRef { array: self.borrow() }
    }
}

impl ArrayRef<'_> {
    #[inline(always)]
    fn elements(self) -> *mut Vec<Value> {
        // SAFETY: the array is alive.
        unsafe { &raw mut (*Object::at(self.array.word).body::<ArrayBody>()).elements }
    }

    /// Panics if the reference is sealed.
    #[inline(always)]
    #[track_caller]
    pub(in crate::runtime) fn check_writable(self) {
        if self.array.tag & tag::SEAL != 0 {
            fail::sealed_write();
        }
    }

    /// Must come before each change to the elements.
    #[inline(always)]
    #[track_caller]
    fn begin_write(self) {
        self.check_writable();
        let array = Object::at(self.array.word);
        // SAFETY: the array is alive, and no reference to its elements exists.
        unsafe {
            if (*array.0).meta != 0 {
                save_elements(array);
            }
        }
    }

    /// How many elements there are.
    #[inline(always)]
    pub fn count(self) -> usize {
        // SAFETY: the array is alive.
        unsafe { (*self.elements()).len() }
    }

    /// Where an element is, until the array next changes.
    #[inline(always)]
    #[track_caller]
    pub(super) fn place(self, index: i64) -> *mut Value {
        if index as u64 >= self.count() as u64 {
            fail::out_of_bounds(index, self.count());
        }
        // SAFETY: the array is alive, and the index is in bounds.
        unsafe { (*self.elements()).as_mut_ptr().add(index as usize) }
    }

    /// `self[index]`.
    #[inline(always)]
    #[track_caller]
    pub fn at(self, index: i64) -> Value {
        // SAFETY: the reference ends before anything can write.
        unsafe { (*self.place(index)).clone().seen_through(self.array.tag) }
    }

    /// `self[index]`, borrowed: the guard keeps it alive, so its count is left alone.
    #[inline(always)]
    #[track_caller]
    pub fn peek(self, index: i64, guard: NoFree<'_>) -> Ref<'_> {
        // SAFETY: the reference ends before anything can write.
        let element = guard.keep(unsafe { &*self.place(index) });
        Ref::raw(element.tag | self.array.tag & tag::SEAL, element.word)
    }

    /// `self[index]`, for an element that is known to be a scalar. Only its word is meaningful.
    #[inline(always)]
    #[track_caller]
    pub fn scalar_at(self, index: i64) -> Ref<'static> {
        // SAFETY: the array is alive.
        Ref::raw(tag::INT, unsafe { (*self.place(index)).word })
    }

    /// Stores `value` over an element that is known to be a scalar. Any other would be leaked.
    #[inline(always)]
    #[track_caller]
    pub fn overwrite(self, index: i64, value: Value) {
        mem::forget(self.set(index, value));
    }

    /// `self[index] = value`, which gives the old element.
    #[inline(always)]
    #[track_caller]
    pub fn set(self, index: i64, value: Value) -> Value {
        self.begin_write();
        // SAFETY: no reference to the elements exists.
        unsafe { self.place(index).replace(value) }
    }

    /// Exchanges two elements.
    #[inline(always)]
    #[track_caller]
    pub fn swap(self, first: i64, second: i64) {
        self.begin_write();
        // SAFETY: both are elements, perhaps the same one, and no reference to them exists.
        unsafe { self.place(first).swap(self.place(second)) }
    }

    /// Adds an element at the end.
    #[inline(always)]
    #[track_caller]
    pub fn push(self, value: Value) {
        self.begin_write();
        // SAFETY: no other reference to the elements exists, and this one ends before `grow` can collect.
        let elements = unsafe { &mut *self.elements() };
        if elements.len() < elements.capacity() { elements.push(value) } else { self.grow(value) }
    }

    #[inline(never)]
    #[track_caller]
    fn grow(self, value: Value) {
        if self.edit(|elements| elements.try_reserve(1).map(|()| elements.push(value))).is_err() {
            fail::no_room_for_array(self.count() + 1);
        }
    }

    /// Removes the last element.
    #[inline(always)]
    #[track_caller]
    pub fn pop(self) -> Option<Value> {
        self.begin_write();
        // SAFETY: no other reference to the elements exists.
        unsafe { (*self.elements()).pop() }
    }

    /// The elements as they are now, whatever is written later. It copies them only if there is a write.
    #[inline(always)]
    pub fn snapshot_iter(self) -> ArraySnapshot {
        // SAFETY: this is an array.
        unsafe { ArraySnapshot::new(self.array.own()) }
    }

    /// A copy of the elements.
    pub fn snapshot(self) -> Vec<Value> {
        // SAFETY: cloning a value neither writes to an array nor collects.
        unsafe { (*self.elements()).iter().map(|element| element.clone().seen_through(self.array.tag)).collect() }
    }

    /// Changes the elements. They are moved out meanwhile, so no aliasing can reach them; `change` must not panic,
    /// or they are lost.
    #[inline]
    #[track_caller]
    pub(in crate::runtime) fn edit<R>(self, change: impl FnOnce(&mut Vec<Value>) -> R) -> R {
        self.begin_write();
        // SAFETY: no other reference to the elements exists.
        let mut elements = unsafe { mem::take(&mut *self.elements()) };
        let before = elements.capacity();
        let result = change(&mut elements);
        let after = elements.capacity();
        // SAFETY: as above. What is displaced is dropped only after the array is whole.
        drop(unsafe { self.elements().replace(elements) });
        heap().resized(before * UNIT, after * UNIT);
        result
    }
}
