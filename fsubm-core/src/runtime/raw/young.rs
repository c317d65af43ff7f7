//! A collection of only the objects that were made since the last one.
//!
//! A dead cycle of a few bytes may hold a Rust closure that owns a megabyte, so such cycles must be looked for often.
//! Looking at the whole heap that often would be quadratic. But trial deletion is sound on any set of objects: a
//! reference from outside the set simply counts as a root. So this costs only as much as was allocated meanwhile.
//!
//! That is still wasted on a program which is building a graph. So after a look that finds no Rust value dead, the next
//! few of the same sorts are taken on trust.

use std::mem;

use super::collector::{settle, start_generation, stop_watching};
use super::heap::{Heap, HeapState, RUST_VALUE_ALLOWANCE};
use super::object::{Mark, Object};
use super::page::SIZES;
use super::{Value, tag};

/// The most Rust values between two samples.
const MOST_TRUSTED: usize = 7 * RUST_VALUE_ALLOWANCE;
/// Nor are they more than one in this many of those that are alive, so any dead ones among them add little.
const TRUSTED_SHARE: usize = 16;

/// Counts a new Rust value. Its `sort` is a number that tells its Rust type from others.
pub(super) fn note_rust_value(state: &mut HeapState, sort: usize) {
    let values = &mut state.rust_values;
    values.count += 1;
    if values.trusted == 0 && values.growth == 0 {
        values.sampled_sorts.clear();
    }
    if !values.sampled_sorts.contains(&sort) {
        values.sampled_sorts.push(sort);
        values.trusted = 0;
    }
    match values.trusted {
        0 => values.growth += 1,
        1 => start_sample(state),
        _ => values.trusted -= 1,
    }
}

/// Leaves what was made on trust to the next collection of the whole heap. The newest page of each size is still in use.
#[cold]
fn start_sample(state: &mut HeapState) {
    let mut newest = [None; SIZES];
    for page in state.young_pages.drain(..) {
        newest[page.units] = Some(page);
    }
    state.young_pages.extend(newest.into_iter().flatten());
    (state.old_large, state.rust_values.trusted) = (state.large.all().len(), 0);
}

#[cold]
pub(super) fn collect(heap: &Heap) {
    if heap.guards.get() > 0 {
        return;
    }
    let mut state = heap.state().borrow_mut();
    stop_watching(&mut state);
    let rust_values_before = state.rust_values.count;
    // SAFETY: as in a full collection, for the counts that candidates hold on each other. Those that dead candidates
    // hold on other objects pass to `postponed`, which never looks at a value's kind.
    unsafe {
        let candidates = choose_candidates(&state);
        for object in &candidates {
            object.each_child(|child| _ = in_scope((*child.0).mark) && child.discount());
        }
        let mut stack = Vec::new();
        candidates.iter().for_each(|&object| scan(object, &mut stack));
        for dead in candidates.iter().filter(|object| (*object.0).mark != Mark::Reached) {
            dead.each_child(|child| {
                if !in_scope((*child.0).mark) {
                    state.postponed.push(Value::raw(tag::COUNTED, child.word()));
                }
            });
        }
        drop(state);
        for object in candidates {
            if mem::replace(&mut (*object.0).mark, Mark::Old) != Mark::Reached {
                heap.free(object);
            }
        }
    }
    let mut state = heap.state().borrow_mut();
    reuse_young_pages(heap, &mut state);
    start_generation(heap, &mut state);
    let values = &mut state.rust_values;
    if values.count == rust_values_before {
        values.trusted = MOST_TRUSTED.min(values.count / TRUSTED_SHARE);
    }
    drop(state);
    heap.unsettled.set(true);
    settle(heap);
}

fn in_scope(mark: Mark) -> bool {
    matches!(mark, Mark::Candidate | Mark::Passed | Mark::Reached)
}

/// One step of a scan that marks the candidates which are held from outside, and all that those reach, and puts back the
/// counts that they hold. A child that the scan has yet to come to only gets its count back, and is marked in its turn.
#[inline(always)]
unsafe fn scan(next: Object, stack: &mut Vec<Object>) {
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
