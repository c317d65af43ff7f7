//! The cycle collector, and the end of a thread.
//!
//! A collection is trial deletion over the whole heap: take away the counts that objects hold on each other, and
//! what still has a count is held from outside. So dropping a reference does no bookkeeping at all.

use std::mem;

use super::heap::{Heap, HeapState, LEAST_ALLOWANCE, PAGE_BYTES, heap, units_of};
use super::object::{Body, Mark, Object, UNIT};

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
    if heap.holds.get() == 0 {
        collect(heap);
        settle(heap);
    }
}

/// How many objects this thread has, garbage that is not yet collected included.
pub fn live_objects() -> usize {
    let mut count = 0;
    each_object(&heap().state.borrow(), |_| count += 1);
    count
}

fn each_object(state: &HeapState, mut visit: impl FnMut(Object)) {
    for page in &state.pages {
        for block in page.blocks() {
            // SAFETY: every block of a page has a valid header.
            if unsafe { (*block.0).body } != Body::Free {
                visit(block);
            }
        }
    }
    state.large.iter().copied().for_each(visit);
}

/// Leaves each object with only the counts that are held from outside the heap. The caller must put the rest back.
unsafe fn subtract_inner_counts(state: &HeapState) {
    // SAFETY: the children of a live object are live.
    each_object(state, |object| unsafe { object.each_child(|child| _ = child.discount()) });
}

fn collect(heap: &Heap) {
    let mut state = heap.state.borrow_mut();
    // SAFETY: no user code runs until the counts are true again. Marking restores the counts that reachable objects
    // hold, and those that it does not restore belong to the objects that the sweep frees.
    unsafe {
        for (object, aside) in mem::take(&mut state.watched) {
            restore(object, aside);
        }
        subtract_inner_counts(&state);
        mark(&state);
        drop(state);
        sweep(heap);
    }
    let state = &mut *heap.state.borrow_mut();
    if state.progress.ending {
        watch(state);
        heap.unsettled.set(true);
    }
}

unsafe fn mark(state: &HeapState) {
    let mut reached = Vec::new();
    // SAFETY: nothing has been freed yet.
    each_object(state, |root| unsafe {
        if (*root.0).count == 0 || (*root.0).mark == Mark::Reached {
            return;
        }
        (*root.0).mark = Mark::Reached;
        reached.push(root);
        while let Some(object) = reached.pop() {
            object.each_child(|child| {
                child.retain();
                if mem::replace(&mut (*child.0).mark, Mark::Reached) != Mark::Reached {
                    reached.push(child);
                }
            });
        }
    });
}

/// Frees what is not marked, gives back empty pages, and sets the next allowance.
unsafe fn sweep(heap: &Heap) {
    let mut live_bytes = 0;
    // SAFETY: an object that was not reached is pointed to only by others like it.
    let mut survives = |object: Object| unsafe {
        if (*object.0).body == Body::Free {
            false
        } else if mem::replace(&mut (*object.0).mark, Mark::Clear) == Mark::Reached {
            live_bytes += (units_of(object) + 1) * UNIT + object.outside_bytes();
            true
        } else {
            heap.free(object);
            false
        }
    };

    let large = heap.state.borrow().large.clone();
    large.into_iter().for_each(|object| _ = survives(object));

    let mut pages = mem::take(&mut heap.state.borrow_mut().pages);
    heap.state.borrow_mut().spare = Default::default();
    pages.retain(|&page| {
        let survivors = page.blocks().filter(|&block| survives(block)).count();
        if survivors == 0 {
            // SAFETY: no block is in use, and the free lists are emptied below before anything reads them.
            unsafe { page.free() };
        } else if survivors < page.blocks().len() {
            heap.state.borrow_mut().spare[page.units].push(page);
        }
        survivors > 0
    });
    heap.forget_free_blocks();

    // A collection costs as much as the heap is big, so the next one waits for growth in proportion.
    let allowance = LEAST_ALLOWANCE.max(live_bytes).max(pages.len() * PAGE_BYTES / 4);
    heap.allowance.set(isize::try_from(allowance).unwrap_or(isize::MAX));
    heap.state.borrow_mut().pages = pages;
}

/// Runs the frees and destructors that are waiting, and the collections that an ending thread is due.
#[cold]
#[inline(never)]
pub(super) fn settle(heap: &Heap) {
    struct Settling<'a>(&'a Heap);
    impl Drop for Settling<'_> {
        fn drop(&mut self) {
            self.0.state.borrow_mut().progress.settling = false;
        }
    }

    // A destructor that frees more leaves it to this loop, so a chain of them needs no stack.
    if mem::replace(&mut heap.state.borrow_mut().progress.settling, true) {
        return;
    }
    let _settling = Settling(heap);
    while heap.holds.get() == 0 {
        let mut state = heap.state.borrow_mut();
        if let Some(value) = state.postponed.pop() {
            drop(state);
            drop(value);
        } else if let Some(foreign) = state.doomed.pop() {
            drop(state);
            drop(foreign);
        } else if state.progress.collect_at.is_some_and(|at| state.watched.len() <= at) {
            drop(state);
            collect(heap);
        } else {
            if state.progress.ending {
                // Any later allocation must take the slow path, which asks to be told of the end again.
                heap.forget_free_blocks();
                state.postponed.shrink_to_fit();
                state.doomed.shrink_to_fit();
                state.pages.shrink_to_fit();
                state.large.shrink_to_fit();
            }
            return heap.unsettled.set(state.progress.ending);
        }
    }
}

/// Arranges to hear when the handles that outlast the thread's last collection are dropped.
///
/// They are in thread-locals whose destructors run after ours. Each object that they hold has its inner counts set
/// aside, so that dropping them takes it to zero even inside a cycle. Collecting again whenever half of these have
/// gone keeps the work near linear, and a handle that is never dropped holds up only its share.
fn watch(state: &mut HeapState) {
    let mut held = Vec::new();
    // SAFETY: the inner counts are put back at once. A watched object that reaches zero goes to `unwatch`.
    unsafe {
        subtract_inner_counts(state);
        each_object(state, |object| held.extend(Some((object, (*object.0).count)).filter(|&(_, count)| count > 0)));
        each_object(state, |object| object.each_child(|child| child.retain()));
        for (object, outer) in held {
            state.watched.insert(object, mem::replace(&mut (*object.0).count, outer) - outer);
            (*object.0).mark = Mark::Watched;
        }
    }
    state.progress.collect_at = Some(state.watched.len() / 2).filter(|_| !state.watched.is_empty());
}

/// Gives a watched object its whole count back, and tells whether that is zero.
#[cold]
pub(super) unsafe fn unwatch(heap: &Heap, object: Object) -> bool {
    let aside = heap.state.borrow_mut().watched.remove(&object).unwrap_or(0);
    // SAFETY: the object has not been freed.
    unsafe { restore(object, aside) == 0 }
}

unsafe fn restore(object: Object, aside: u32) -> u32 {
    // SAFETY: a watched object is not freed before it is restored.
    let header = unsafe { &mut *object.0 };
    header.mark = Mark::Clear;
    header.count = header.count.checked_add(aside).unwrap_or_else(|| std::process::abort());
    header.count
}

/// Where the thread is in its life, as far as freeing goes.
pub(super) struct Progress {
    /// A `ThreadEnd` is waiting to be dropped.
    expecting_end: bool,
    ending: bool,
    settling: bool,
    /// Collect when no more than this many objects are still watched.
    collect_at: Option<usize>,
}

impl Progress {
    pub(super) const START: Self = Self { expecting_end: false, ending: false, settling: false, collect_at: None };

    /// Makes sure that a collection follows when the thread ends.
    pub(super) fn expect_thread_end(&mut self) {
        // A thread-local is destroyed once, and the destructors of others may allocate after that.
        thread_local! {
            static FIRST: ThreadEnd = const { ThreadEnd };
            static SECOND: ThreadEnd = const { ThreadEnd };
            static THIRD: ThreadEnd = const { ThreadEnd };
            static FOURTH: ThreadEnd = const { ThreadEnd };
        }
        if !self.expecting_end {
            self.expecting_end = [&FIRST, &SECOND, &THIRD, &FOURTH].iter().any(|end| end.try_with(|_| ()).is_ok());
        }
    }
}

struct ThreadEnd;

impl Drop for ThreadEnd {
    fn drop(&mut self) {
        {
            let progress = &mut heap().state.borrow_mut().progress;
            progress.expecting_end = false;
            progress.ending = true;
        }
        collect_cycles();
    }
}
