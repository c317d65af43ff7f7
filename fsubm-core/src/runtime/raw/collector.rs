//! The cycle collector.
//!
//! A collection is trial deletion: take away the counts that objects hold on each other, and what still has a count is
//! held from outside. `marking` does that for the whole heap, so dropping a reference does no bookkeeping at all.

use std::mem;

use super::body::{Doomed, PREFETCH_AHEAD};
use super::heap::{Heap, HeapState, LEAST_ALLOWANCE, RUST_VALUE_ALLOWANCE, Watched, heap, with_next};
use super::marking::{self, Contents, Reached};
use super::object::{Mark, Object, block_bytes, count_overflowed};
use super::page::{PAGE_BYTES, Page, units_of};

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
    /// peak of memory. For the same reason extern values may be left to `lingering`.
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
    heap().state().borrow().each_object(&mut |_| count += 1);
    count
}

/// Frees what is unreachable, and leaves its destructors to [`settle`]. There must be no `NoFreeGuard`.
pub(super) fn collect(heap: &Heap, room: FreedRoom) {
    let mut state = heap.state().borrow_mut();
    stop_watching(&mut state);
    let HeapState { lingering, doomed, .. } = &mut *state;
    lingering.give_back(doomed);
    if room == FreedRoom::Reuse {
        lingering.start_gathering();
    }
    // SAFETY: no user code runs until the counts are true again. Marking restores the counts that reachable objects
    // hold, and those that it does not restore belong to the objects that the sweep frees.
    unsafe {
        let contents = marking::mark(&state);
        drop(state);
        sweep(heap, &contents, room);
    }
    let HeapState { lingering, doomed, .. } = &mut *heap.state().borrow_mut();
    lingering.stop_gathering(doomed);
    heap.unsettled.set(true);
}

/// What a sweep has found so far.
#[derive(Default)]
struct Tally {
    live_bytes: usize,
    freed_bytes: usize,
}

impl Tally {
    /// Frees `object` unless it was reached, and tells whether it survives.
    #[inline(always)]
    unsafe fn sweep_object(&mut self, heap: &Heap, object: Object) -> bool {
        // SAFETY: an object that was not reached is pointed to only by others like it. It is measured before it is freed.
        unsafe {
            let (bytes, survives) = (block_bytes(units_of(object)), (*object.0).mark != Mark::Candidate);
            if survives {
                self.live_bytes += bytes + object.outside_bytes();
            } else {
                self.freed_bytes += bytes;
                heap.free(object);
            }
            survives
        }
    }

    /// Gives the number of survivors. A page that has none may be left as it is, so it must be reformatted before use.
    unsafe fn sweep_page(&mut self, heap: &Heap, page: Page, next: Page, contents: Contents) -> usize {
        let (bytes, mut survivors) = (contents.objects * page.block_bytes(), 0);
        match contents.reached {
            Reached::All => {
                self.live_bytes += bytes + contents.outside_bytes;
                survivors = contents.objects;
            }
            Reached::None if !contents.needs_ending => self.freed_bytes += bytes,
            // SAFETY: the page is allocated, and marking is complete.
            Reached::None | Reached::Unknown => unsafe {
                page.each_object(next, |object| survivors += usize::from(self.sweep_object(heap, object)));
            },
        }
        survivors
    }
}

/// Frees what is not marked, and decides when to collect next.
unsafe fn sweep(heap: &Heap, contents: &[Contents], room: FreedRoom) {
    let (rust_values_before, mut tally) = (heap.state().borrow().rust_values.count, Tally::default());
    let large = heap.state().borrow().large.all().to_vec();
    // SAFETY: marking is complete.
    large.into_iter().for_each(|object| _ = unsafe { tally.sweep_object(heap, object) });

    let (mut in_use, mut empty) = (Vec::new(), Vec::new());
    let pages = mem::take(&mut heap.state().borrow_mut().pages);
    heap.state().borrow_mut().spare = Default::default();
    for ((page, next), &contents) in with_next(&pages).zip(contents) {
        // SAFETY: as above, and these are the contents of this page.
        let survivors = unsafe { tally.sweep_page(heap, page, next, contents) };
        if (1..page.blocks().len()).contains(&survivors) {
            heap.state().borrow_mut().spare[page.units].push(page);
        }
        if survivors > 0 { &mut in_use } else { &mut empty }.push(page);
    }
    let Tally { live_bytes, freed_bytes } = tally;

    let state = &mut *heap.state().borrow_mut();
    // Those that stayed empty since the last collection are not needed.
    let mut unneeded = mem::replace(&mut state.empty_pages, empty);
    if room == FreedRoom::GiveBack {
        unneeded.append(&mut state.empty_pages);
    }
    // SAFETY: no block of these is in use, and the free lists are emptied below before anything reads them.
    unneeded.into_iter().for_each(|page| unsafe { page.free() });

    // Less than all, so that a heap whose live part has shrunk follows it down.
    let reused = |freed: usize| if room == FreedRoom::Reuse { freed - freed / 16 } else { 0 };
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
    (state.rust_values.growth, state.rust_values.trusted) = (0, 0);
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

/// [`settle`], after a guard has ended. Mostly an object had no count while it moved from one field to another, and then
/// it is enough to take back the count that it was lent.
#[inline(never)]
pub(super) fn settle_after_guard(heap: &Heap) {
    if heap.guards.get() > 0 {
        return;
    }
    // SAFETY: the pointer is null or the state's, as in `Heap::state`.
    if let Some(state) = unsafe { heap.state.get().as_ref() } {
        let state = &mut *state.borrow_mut();
        // SAFETY: the list keeps its object alive, and another holder remains when it gives up its count.
        unsafe {
            if let [only] = &state.postponed[..]
                && (*Object::at(only.word).0).count > 1
                && state.doomed.is_empty()
            {
                Object::at(only.word).discount();
                state.postponed.set_len(0);
                return heap.unsettled.set(!state.watched.is_empty());
            }
        }
    }
    settle(heap);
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
            state.doomed.iter().nth_back(PREFETCH_AHEAD).into_iter().for_each(Doomed::prefetch);
            drop(state);
            drop(doomed);
        } else {
            return heap.unsettled.set(!state.watched.is_empty());
        }
    }
}
