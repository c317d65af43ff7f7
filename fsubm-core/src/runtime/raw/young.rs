//! A collection of only the objects that were made since the last one.
//!
//! A dead cycle of a few bytes may hold a Rust closure that owns a megabyte, so such cycles must be looked for often.
//! Looking at the whole heap that often would be quadratic. But trial deletion is sound on any set of objects: a
//! reference from outside the set simply counts as a root. So this costs only as much as was allocated meanwhile.

use super::collector::{scan, settle, start_generation, stop_watching, sweep_object};
use super::heap::{Heap, HeapState};
use super::object::{Mark, Object};
use super::{Value, tag};

#[cold]
pub(super) fn collect(heap: &Heap) {
    if heap.guards.get() > 0 {
        return;
    }
    let mut state = heap.state().borrow_mut();
    stop_watching(&mut state);
    let in_scope = |mark| matches!(mark, Mark::Candidate | Mark::Passed | Mark::Reached);
    // SAFETY: as in a full collection, for the counts that candidates hold on each other. Those that dead candidates
    // hold on other objects pass to `postponed`, which never looks at a value's kind.
    unsafe {
        let candidates = choose_candidates(&state);
        for object in &candidates {
            object.each_child(|child| _ = in_scope((*child.0).mark) && child.discount());
        }
        let mut stack = Vec::new();
        candidates.iter().for_each(|&object| scan(object, &mut stack, in_scope));
        for dead in candidates.iter().filter(|object| (*object.0).mark != Mark::Reached) {
            dead.each_child(|child| {
                if !in_scope((*child.0).mark) {
                    state.postponed.push(Value::raw(tag::COUNTED, child.word()));
                }
            });
        }
        drop(state);
        candidates.into_iter().for_each(|object| _ = sweep_object(heap, object));
    }
    let mut state = heap.state().borrow_mut();
    reuse_young_pages(heap, &mut state);
    start_generation(heap, &mut state);
    drop(state);
    heap.unsettled.set(true);
    settle(heap);
}

/// Marks the young objects that are cheap to find. The caller must sweep them.
unsafe fn choose_candidates(state: &HeapState) -> Vec<Object> {
    let large = state.large.all().get(state.old_large..).unwrap_or_default();
    let mut candidates = Vec::new();
    // SAFETY: the pages are allocated, and the objects alive.
    unsafe {
        for object in state.young_pages.iter().flat_map(|page| page.objects()).chain(large.iter().copied()) {
            if (*object.0).mark == Mark::Young {
                (*object.0).mark = Mark::Candidate;
                candidates.push(object);
            }
        }
    }
    candidates
}

fn reuse_young_pages(heap: &Heap, state: &mut HeapState) {
    for &page in &state.young_pages {
        // SAFETY: only a full collection frees pages, and it empties this list.
        let free = page.blocks().len() - unsafe { page.objects() }.count();
        // A page is searched each time that it is reused, which only pays if it has a fair share of free blocks.
        if free * 4 >= page.blocks().len() {
            state.spare[page.units].push(page);
            heap.refund(free * page.block_bytes());
        }
    }
}
