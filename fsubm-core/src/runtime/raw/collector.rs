//! The cycle collector.
//!
//! A collection is trial deletion: take away the counts that objects hold on each other, and what still has a count is
//! held from outside. This one looks at the whole heap, so dropping a reference does no bookkeeping at all.

use std::mem;

use super::heap::{Heap, HeapState, LEAST_ALLOWANCE, Watched, heap};
use super::object::{Body, Mark, Object, block_bytes};
use super::page::{PAGE_BYTES, units_of};

/// Frees every unreachable cycle of this thread now.
///
/// There is no need to call it: cycles are collected as the heap grows, and when the thread ends. A cycle that
/// passes through the captures of a Rust closure cannot be seen, and is never freed.
///
/// ```
/// # use fsubm_core as fsubm;
/// fsubm::collect_cycles();
/// ```
#[inline(never)]
pub fn collect_cycles() {
    let heap = heap();
    if heap.guards.get() == 0 {
        collect(heap);
        settle(heap);
    }
}

/// How many objects this thread has, garbage that is not yet collected included.
pub fn live_objects() -> usize {
    let mut count = 0;
    heap().state().borrow().each_object(|_| count += 1);
    count
}

/// Frees what is unreachable, and leaves its destructors to [`settle`]. There must be no `NoFreeGuard`.
pub(super) fn collect(heap: &Heap) {
    let mut state = heap.state().borrow_mut();
    stop_watching(&mut state);
    // SAFETY: no user code runs until the counts are true again. Marking restores the counts that reachable objects
    // hold, and those that it does not restore belong to the objects that the sweep frees.
    unsafe {
        subtract_inner_counts(&state);
        let mut stack = Vec::new();
        state.each_object(|object| mark_if_held(object, &mut stack, |_| true));
        drop(state);
        sweep(heap);
    }
}

/// Leaves each object with only the counts that are held from outside the heap. The caller must put the rest back.
pub(super) unsafe fn subtract_inner_counts(state: &HeapState) {
    // SAFETY: the children of a live object are live.
    state.each_object(|object| unsafe { object.each_child(|child| _ = child.discount()) });
}

/// If `root` still has a count, marks all that it reaches, and puts back the counts that those objects hold. Objects
/// whose mark is not `in_scope` are left alone, and must not have been discounted.
#[inline(always)]
pub(super) unsafe fn mark_if_held(root: Object, stack: &mut Vec<Object>, in_scope: impl Fn(Mark) -> bool) {
    // SAFETY: nothing has been freed yet.
    unsafe {
        if (*root.0).count == 0 || (*root.0).mark == Mark::Reached {
            return;
        }
        (*root.0).mark = Mark::Reached;
        stack.push(root);
        while let Some(object) = stack.pop() {
            object.each_child(|child| {
                if in_scope((*child.0).mark) {
                    child.retain();
                    if mem::replace(&mut (*child.0).mark, Mark::Reached) != Mark::Reached {
                        stack.push(child);
                    }
                }
            });
        }
    }
}

/// Frees `object` unless it was reached, and tells whether it survives.
#[inline(always)]
pub(super) unsafe fn sweep_object(heap: &Heap, object: Object) -> bool {
    // SAFETY: an object that was not reached is pointed to only by others like it.
    unsafe {
        let was_reached = mem::replace(&mut (*object.0).mark, Mark::Old) == Mark::Reached;
        if !was_reached {
            heap.free(object);
        }
        was_reached
    }
}

/// Frees what is not marked, gives back empty pages, and decides when to collect next.
unsafe fn sweep(heap: &Heap) {
    let mut live_bytes = 0;
    // SAFETY: marking is complete, and only a survivor is measured.
    let mut survives = |object: Object| unsafe {
        let survives = object.kind() != Body::Free && sweep_object(heap, object);
        if survives {
            live_bytes += block_bytes(units_of(object)) + object.outside_bytes();
        }
        survives
    };

    let large = heap.state().borrow().large.all().to_vec();
    large.into_iter().for_each(|object| _ = survives(object));

    let mut pages = mem::take(&mut heap.state().borrow_mut().pages);
    heap.state().borrow_mut().spare = Default::default();
    pages.retain(|&page| {
        let survivors = page.blocks().filter(|&block| survives(block)).count();
        if survivors == 0 {
            // SAFETY: no block is in use, and the free lists are emptied below before anything reads them.
            unsafe { page.free() };
        } else if survivors < page.blocks().len() {
            heap.state().borrow_mut().spare[page.units].push(page);
        }
        survivors > 0
    });

    // A collection costs as much as the heap is big, so the next one waits for growth in proportion.
    let weight = live_bytes.max(pages.len() * PAGE_BYTES / 4);
    heap.allowance.set(isize::try_from(weight.max(LEAST_ALLOWANCE)).unwrap_or(isize::MAX));
    let state = &mut *heap.state().borrow_mut();
    state.rust_values.limit = 2 * state.rust_values.count + weight / PAGE_BYTES;
    state.pages = pages;
    start_generation(heap, state);
}

/// Ends a collection. With the free lists empty, every new object comes from a page that is listed as young.
pub(super) fn start_generation(heap: &Heap, state: &mut HeapState) {
    heap.forget_free_blocks();
    state.young_pages.clear();
    state.old_large = state.large.all().len();
    state.rust_values.growth = 0;
}

/// Gives every watched object its whole count back.
pub(super) fn stop_watching(state: &mut HeapState) {
    for Watched { object, aside } in mem::take(&mut state.watched) {
        // SAFETY: a watched object is not freed before this.
        let header = unsafe { &mut *object.0 };
        header.mark = Mark::Old;
        header.count = header.count.checked_add(aside).unwrap_or_else(|| std::process::abort());
    }
}

/// Drops the references and runs the destructors that are waiting.
#[cold]
#[inline(never)]
pub(super) fn settle(heap: &Heap) {
    struct Settling<'a>(&'a Heap);
    impl Drop for Settling<'_> {
        fn drop(&mut self) {
            self.0.state().borrow_mut().is_settling = false;
        }
    }

    let Some(state) = heap.find_state() else { return heap.unsettled.set(false) };
    // A destructor that frees more leaves it to this loop, so a chain of them needs no stack.
    if mem::replace(&mut state.borrow_mut().is_settling, true) {
        return;
    }
    let _settling = Settling(heap);
    while heap.guards.get() == 0 {
        let mut state = state.borrow_mut();
        if let Some(value) = state.postponed.pop() {
            drop(state);
            drop(value);
        } else if let Some(doomed) = state.doomed.pop() {
            drop(state);
            drop(doomed);
        } else {
            return heap.unsettled.set(!state.watched.is_empty());
        }
    }
}
