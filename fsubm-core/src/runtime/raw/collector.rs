//! The cycle collector.
//!
//! A collection is trial deletion: take away the counts that objects hold on each other, and what still has a count is
//! held from outside. This one looks at the whole heap, so dropping a reference does no bookkeeping at all.

use std::mem;

use super::heap::{Heap, HeapState, LEAST_ALLOWANCE, RUST_VALUE_ALLOWANCE, Watched, fetching_ahead, heap};
use super::object::{Mark, Object, block_bytes, count_overflowed};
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
pub fn collect_cycles() {
    collect_and_settle(heap(), FreedRoom::GiveBack);
}

/// What a collection does with the room that it frees.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum FreedRoom {
    /// The program is still allocating. Most of the room is filled again before the next collection, which raises no
    /// peak of memory.
    Reuse,
    /// Empty pages go back to the global allocator.
    GiveBack,
}

#[inline(never)]
pub(super) fn collect_and_settle(heap: &Heap, room: FreedRoom) {
    if heap.guards.get() == 0 {
        collect(heap, room);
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
pub(super) fn collect(heap: &Heap, room: FreedRoom) {
    let mut state = heap.state().borrow_mut();
    stop_watching(&mut state);
    // SAFETY: no user code runs until the counts are true again. Marking restores the counts that reachable objects
    // hold, and those that it does not restore belong to the objects that the sweep frees.
    unsafe {
        subtract_inner_counts(&state);
        let mut stack = Vec::new();
        state.each_object(|object| scan(object, &mut stack, |_| true));
        drop(state);
        sweep(heap, room);
    }
}

/// Leaves each object with only the counts that are held from outside the heap. The caller must put the rest back.
pub(super) unsafe fn subtract_inner_counts(state: &HeapState) {
    // SAFETY: the children of a live object are live.
    state.each_object(|object| unsafe { object.each_child(|child| _ = child.discount()) });
}

/// One step of a scan that marks what is held from outside, and all that this reaches, and puts back the counts that
/// those objects hold. An object whose mark is not `in_scope` is left alone, and must not have been discounted.
///
/// A child that the scan has yet to come to only gets its count back, and is marked in its turn. So most of the heap is
/// read in order.
#[inline(always)]
pub(super) unsafe fn scan(next: Object, stack: &mut Vec<Object>, in_scope: impl Fn(Mark) -> bool) {
    // SAFETY: nothing has been freed yet.
    unsafe {
        if (*next.0).count == 0 {
            (*next.0).mark = Mark::Passed;
            return;
        }
        (*next.0).mark = Mark::Reached;
        let mut reached = Some(next);
        while let Some(object) = reached {
            object.each_child(|child| {
                if in_scope((*child.0).mark) {
                    child.retain();
                    if (*child.0).mark == Mark::Passed {
                        (*child.0).mark = Mark::Reached;
                        stack.push(child);
                    }
                }
            });
            reached = stack.pop();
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

/// Frees what is not marked, and decides when to collect next.
unsafe fn sweep(heap: &Heap, room: FreedRoom) {
    let rust_values_before = heap.state().borrow().rust_values.count;
    let (mut live_bytes, mut freed_bytes) = (0, 0);
    // SAFETY: marking is complete, and an object is measured before it is freed.
    let mut survives = |object: Object| unsafe {
        let bytes = block_bytes(units_of(object));
        let survives = sweep_object(heap, object);
        if survives {
            live_bytes += bytes + object.outside_bytes();
        } else {
            freed_bytes += bytes;
        }
        survives
    };

    let large = heap.state().borrow().large.all().to_vec();
    large.into_iter().for_each(|object| _ = survives(object));

    let (mut in_use, mut empty) = (Vec::new(), Vec::new());
    let pages = mem::take(&mut heap.state().borrow_mut().pages);
    heap.state().borrow_mut().spare = Default::default();
    for page in fetching_ahead(&pages) {
        // SAFETY: the page is allocated.
        let survivors = unsafe { page.objects() }.filter(|&object| survives(object)).count();
        if (1..page.blocks().len()).contains(&survivors) {
            heap.state().borrow_mut().spare[page.units].push(page);
        }
        if survivors > 0 { &mut in_use } else { &mut empty }.push(page);
    }

    let state = &mut *heap.state().borrow_mut();
    // Those that stayed empty since the last collection are not needed.
    let mut unneeded = mem::replace(&mut state.empty_pages, empty);
    if room == FreedRoom::GiveBack {
        unneeded.append(&mut state.empty_pages);
    }
    // SAFETY: no block of these is in use, and the free lists are emptied below before anything reads them.
    unneeded.into_iter().for_each(|page| unsafe { page.free() });

    // Less than all, so that a heap whose live part has shrunk follows it down.
    let reused = |freed: usize| if room == FreedRoom::Reuse { freed - freed / 8 } else { 0 };
    // A collection costs as much as the heap is big, so the next one waits for growth in proportion.
    let weight = live_bytes.max(in_use.len() * PAGE_BYTES / 4);
    let allowance = weight.max(reused(freed_bytes)).max(LEAST_ALLOWANCE);
    heap.allowance.set(isize::try_from(allowance).unwrap_or(isize::MAX));
    let rust_values = state.rust_values.count;
    let refill = reused(rust_values_before - rust_values).saturating_sub(RUST_VALUE_ALLOWANCE);
    state.rust_values.limit = rust_values + refill.max(rust_values + weight / PAGE_BYTES);
    state.pages = in_use;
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
        header.count = header.count.checked_add(aside).unwrap_or_else(|| count_overflowed());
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
