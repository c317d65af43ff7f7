//! Freeing an object whose count has reached zero, in constant stack.

use super::collector;
use super::heap::heap;
use super::object::{Mark, Object};

/// Frees `object`, whose count is zero, and all that only it kept alive.
#[inline(never)]
pub(super) unsafe fn release(object: Object) {
    let heap = heap();
    // SAFETY: an object joins the list only once nothing points to it, so its `meta` is ours to link it by.
    unsafe {
        let is_dead = |object: Object| (*object.0).mark != Mark::Watched || collector::unwatch(heap, object);
        let mut dead = if is_dead(object) { object } else { Object::NULL };
        let mut waiting = Object::NULL;
        while dead != Object::NULL {
            dead.each_child(|child| {
                if child.discount() && is_dead(child) {
                    (*child.0).meta = waiting.word();
                    waiting = child;
                }
            });
            heap.free(dead);
            dead = waiting;
            if dead != Object::NULL {
                waiting = Object::at((*dead.0).meta);
            }
        }
    }
    if heap.unsettled.get() {
        collector::settle(heap);
    }
}
