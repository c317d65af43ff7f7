//! Dropping a value, and freeing an object whose count has reached zero, in constant stack.

use std::mem::ManuallyDrop;
use std::ops::Deref;
use std::ptr;

use super::buffer::ArrayObject;
use super::deref::deref;
use super::heap::{Heap, heap};
use super::object::{Body, Mark, Object, class};
use super::{Value, collector, tag, thread_end};

impl Drop for Value {
    #[inline(always)]
    fn drop(&mut self) {
        if self.tag & tag::COUNTED != 0 {
            // SAFETY: `self` owns one count, and gives it up here. A header starts with its count.
            unsafe {
                let count = deref!(self.word as usize => &mut u32);
                *count -= 1;
                if *count == 0 {
                    release(Object::at(self.word));
                }
            }
        }
    }
}

/// A [`Value`] whose optimised drop is just a test and a call.
///
/// Rust drops an enum with one function, which has each field's drop once more for unwinding. With these as its fields
/// that function is small enough to inline, and then dropping a variant without them costs nothing.
#[derive(Clone)]
pub(crate) struct EnumField(ManuallyDrop<Value>);

impl EnumField {
    #[inline(always)]
    pub(crate) fn new(value: Value) -> Self {
        Self(ManuallyDrop::new(value))
    }
}

impl Deref for EnumField {
    type Target = Value;

    #[inline(always)]
    fn deref(&self) -> &Value {
        &self.0
    }
}

impl Drop for EnumField {
    #[inline(always)]
    fn drop(&mut self) {
        /// It is generic so that the caller's crate compiles it: rustc calls another crate's function through a table.
        #[inline(never)]
        unsafe fn drop_counted(word: impl Into<u64>) {
            drop(Value::raw(tag::COUNTED, word.into()));
        }

        // The field is in memory anyway while it is lent. Volatile reads take it from there, where plain ones would make
        // the caller keep a copy in registers, and save those on each call of a recursive walk. A debug build
        // keeps nothing there, and would spend time checking the addresses.
        // SAFETY: `self` owns one count, and gives it up here. Dropping never looks at the kind.
        unsafe {
            if cfg!(debug_assertions) {
                ManuallyDrop::drop(&mut self.0);
            } else if ptr::read_volatile(&self.0.tag) & tag::COUNTED != 0 {
                drop_counted(ptr::read_volatile(&self.0.word));
            }
        }
    }
}

/// Frees `object`, whose count is zero, and all that only it kept alive.
#[inline(never)]
unsafe fn release(object: Object) {
    let heap = heap();
    // SAFETY: the caller's promise. An object joins the list only once nothing points to it.
    unsafe {
        // The common case is a loop with no call in it, which needs no stack frame.
        // Nothing is watched unless the heap is unsettled.
        let (mut dead, mut waiting) = (object, Waiting(Object::NULL));
        let is_settled = heap.guards.get() | u64::from(heap.unsettled.get()) == 0;
        while is_settled && let Some(mut values) = values_in_block(dead) {
            while let [value, rest @ ..] = values {
                if value.tag & tag::COUNTED != 0 {
                    waiting.discount(Object::at(value.word));
                }
                values = rest;
            }
            heap.free_block(dead);
            let Some(next) = waiting.pop() else { return };
            dead = next;
        }
        if heap.guards.get() > 0 { postpone(heap, dead) } else { release_any(heap, dead, waiting) }
    }
}

/// The values of an object that is all in one block of a page, and so needs no more than that block freed.
#[inline(always)]
unsafe fn values_in_block<'a>(object: Object) -> Option<&'a [Value]> {
    // SAFETY: the class says what the body is. A text has no slots.
    unsafe {
        let (own, array) = ((*object.0).class, object.0.cast::<ArrayObject>());
        if own < class(Body::Array, 0) {
            Some(object.slots())
        } else if own < class(Body::Table, 0) && (*array).is_inline() {
            Some((*array).tagged())
        } else {
            None
        }
    }
}

/// Leaves `object`, whose count is zero, to the end of the last guard.
#[inline(never)]
unsafe fn postpone(heap: &Heap, object: Object) {
    // SAFETY: the object has not been freed. The list owns the new count, and never looks at the kind.
    unsafe { object.retain() };
    heap.unsettled.set(true);
    heap.state().borrow_mut().postponed.push(Value::raw(tag::COUNTED, object.word()));
}

#[inline(never)]
unsafe fn release_any(heap: &Heap, first: Object, mut waiting: Waiting) {
    let mut next = Some(first);
    // SAFETY: as in `release`.
    unsafe {
        while let Some(dead) = next {
            if is_dead(heap, dead) {
                dead.each_child(|child| {
                    if child.discount() && is_dead(heap, child) {
                        waiting.push(child);
                    }
                });
                heap.free(dead);
            }
            next = waiting.pop();
        }
    }
    if heap.unsettled.get() {
        collector::settle(heap);
    }
}

/// Whether an object whose count is zero has no holder. A watched one may have, since part of its count is set aside.
#[inline(always)]
unsafe fn is_dead(heap: &Heap, object: Object) -> bool {
    // SAFETY: the object has not been freed.
    unsafe {
        if (*object.0).mark == Mark::Watched {
            thread_end::note_use(&mut heap.state().borrow_mut());
        }
        (*object.0).count == 0
    }
}

/// Dead objects whose children have yet to be discounted, linked by their `meta`.
struct Waiting(Object);

impl Waiting {
    #[inline(always)]
    unsafe fn discount(&mut self, object: Object) {
        // SAFETY: the caller gives up a count that it owns.
        unsafe {
            if object.discount() {
                self.push(object);
            }
        }
    }

    #[inline(always)]
    unsafe fn push(&mut self, dead: Object) {
        // SAFETY: nothing else reads a dead object's `meta`.
        unsafe { (*dead.0).meta = self.0.word() };
        self.0 = dead;
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<Object> {
        let dead = Some(self.0).filter(|&dead| dead != Object::NULL)?;
        // SAFETY: an object on the list has not been freed.
        self.0 = Object::at(unsafe { (*dead.0).meta });
        Some(dead)
    }
}
