//! A thread's heap, and the freeing of one object. Small blocks come from pages of one size each, so the collector can
//! list every object without the objects being linked.

use std::cell::{Cell, RefCell};
use std::ptr;

use super::Value;
use super::body::{Doomed, SavedElements};
use super::lingering::Lingering;
use super::object::{Body, Object, block_bytes, class};
use super::page::{LargeObjects, Page, SIZES, units_of};

/// How far the heap may always grow between two collections.
pub(super) const LEAST_ALLOWANCE: usize = 4 << 20;
/// By how many the Rust values in the heap may grow between two collections of the young objects.
pub(super) const RUST_VALUE_ALLOWANCE: usize = 64;

/// The part of the heap that the fast paths read, which is kept in a thread-local.
///
/// Some platforms destroy every thread-local at a thread's end, and make it afresh if it is used again. So nothing
/// here may be needed to keep the heap correct: [`Self::reset`] loses it all, and does no harm.
pub(super) struct Heap {
    /// For each size of body, a list of free blocks.
    pub(super) free: [Cell<Object>; SIZES],
    /// The bytes that may yet be taken before a collection. Blocks reused from `free` cost nothing.
    pub(super) allowance: Cell<isize>,
    /// There may be work for `collector::settle`, or watched objects. A fresh `Heap` cannot know, so it starts as true.
    pub(super) unsettled: Cell<bool>,
    /// How many `NoFreeGuard`s exist.
    pub(super) guards: Cell<u64>,
    /// An `ArrayPin` was made since there last was no guard, and may still point into its array's buffer.
    pub(super) has_pins: Cell<bool>,
    /// Null until it is first needed.
    pub(super) state: Cell<*const RefCell<HeapState>>,
}

/// The rest of the heap. It is never borrowed while user code runs.
#[derive(Default)]
pub(super) struct HeapState {
    /// From the oldest to the newest, so that an object's children are mostly in the pages around its own.
    pub(super) pages: Vec<Page>,
    /// The pages that the last collection emptied. They are not among the others, and can take any size of block.
    pub(super) empty_pages: Vec<Page>,
    /// For each size, the pages in which the last collection left free blocks.
    pub(super) spare: [Vec<Page>; SIZES],
    pub(super) large: LargeObjects,
    /// The pages that have been allocated from since the last collection.
    pub(super) young_pages: Vec<Page>,
    /// How many large objects the last collection left. The young ones come after those.
    pub(super) old_large: usize,
    pub(super) rust_values: RustValues,
    /// References that `collector::settle` has yet to drop.
    pub(super) postponed: Vec<Value>,
    /// What else it has yet to drop.
    pub(super) doomed: Vec<Doomed>,
    pub(super) is_settling: bool,
    pub(super) lingering: Lingering,
    pub(super) saved_elements: Vec<SavedElements>,
    /// Objects with part of their count set aside. See `thread_end`.
    pub(super) watched: Vec<Watched>,
    /// A collection is sure to follow when the thread ends, or when the running thread-local's destructor does.
    pub(super) expects_end: bool,
    /// How often the system has told us that the thread is ending.
    pub(super) last_rounds: usize,
}

pub(super) struct Watched {
    pub(super) object: Object,
    pub(super) aside: u32,
}

/// The Rust closures and extern values in the heap. Each may own any amount of memory that we cannot measure, so their
/// number triggers collections too.
#[derive(Default)]
pub(super) struct RustValues {
    pub(super) count: usize,
    /// How many more were made than freed since the last collection.
    pub(super) growth: usize,
    /// A full collection is due when `count` is [`RUST_VALUE_ALLOWANCE`] more than this.
    pub(super) limit: usize,
    /// How many more may be made before the young objects are looked at again. See `young`.
    pub(super) trusted: usize,
    /// The sorts of those that were made for the last such look, or are being made for the next.
    pub(super) sampled_sorts: Vec<usize>,
}

thread_local! {
    static HEAP: Heap = const {
        Heap {
            free: [const { Cell::new(Object::NULL) }; SIZES],
            allowance: Cell::new(LEAST_ALLOWANCE as isize),
            unsettled: Cell::new(true),
            guards: Cell::new(0),
            has_pins: Cell::new(false),
            state: Cell::new(ptr::null()),
        }
    };
}

/// This thread's heap. The reference is for the running call, and must not be stored.
#[inline(always)]
pub(super) fn heap() -> &'static Heap {
    // SAFETY: a thread-local is not destroyed during a call, and a `&Heap` cannot leave its thread.
    unsafe { &*HEAP.with(|heap| heap as *const Heap) }
}

/// Each page, with the one to fetch while it is read.
#[inline(always)]
pub(super) fn with_next(pages: &[Page]) -> impl Iterator<Item = (Page, Page)> {
    /// Objects point to the pages around their own, which had better be there already.
    const PAGES_AHEAD: usize = 8;
    (0..pages.len()).map(|index| (pages[index], pages[(index + PAGES_AHEAD).min(pages.len() - 1)]))
}

impl HeapState {
    pub(super) fn each_object(&self, visit: &mut dyn FnMut(Object)) {
        for (page, next) in with_next(&self.pages) {
            // SAFETY: a listed page is allocated.
            unsafe { page.each_object(next, &mut *visit) }
        }
        self.large.all().iter().for_each(|&object| visit(object));
    }
}

impl Heap {
    #[inline]
    pub(super) fn state(&self) -> &RefCell<HeapState> {
        // SAFETY: the state is freed only as the thread ends, by a function that resets this pointer.
        unsafe { self.state.get().as_ref() }.unwrap_or_else(|| self.find_or_create_state())
    }

    /// Becomes as a fresh thread-local is. There must be no `NoFreeGuard`.
    pub(super) fn reset(&self) {
        self.forget_free_blocks();
        self.allowance.set(LEAST_ALLOWANCE as isize);
        self.unsettled.set(true);
        self.state.set(ptr::null());
    }

    /// Empties the free lists. Their blocks are found again when their pages are next spare.
    pub(super) fn forget_free_blocks(&self) {
        self.free.iter().for_each(|list| list.set(Object::NULL));
    }

    /// Frees an object that nothing points to and whose children have been discounted.
    #[inline(always)]
    pub(super) unsafe fn free(&self, object: Object) {
        // SAFETY: the caller's promise.
        unsafe {
            if !object.has_plain_body() {
                self.end_body(object);
            }
            if object.paged_units().is_some() {
                self.free_block(object);
            } else {
                self.free_large(object);
            }
        }
    }

    /// Frees a block of a page, whose body has been ended.
    #[inline(always)]
    pub(super) unsafe fn free_block(&self, block: Object) {
        // SAFETY: the caller's promise.
        unsafe {
            let header = &mut *block.0;
            header.meta = self.free[usize::from(header.class) % SIZES].replace(block).word();
            header.class = class(Body::Free, 0);
        }
    }

    #[inline(never)]
    unsafe fn end_body(&self, object: Object) {
        // SAFETY: the object is dead, and its body is ended once.
        let (bytes, doomed) = unsafe { (object.outside_bytes(), object.take_body()) };
        self.refund(bytes);
        if let Some(doomed) = doomed {
            let state = &mut *self.state().borrow_mut();
            state.rust_values.count -= 1;
            state.rust_values.growth = state.rust_values.growth.saturating_sub(1);
            state.lingering.keep_or_doom(doomed, &mut state.doomed);
            self.unsettled.set(true);
        }
    }

    #[inline(never)]
    unsafe fn free_large(&self, object: Object) {
        // SAFETY: the object is dead, and too big for a page.
        unsafe {
            self.refund(block_bytes(units_of(object)));
            self.state().borrow_mut().large.free(object);
        }
    }

    #[inline]
    pub(super) fn spend(&self, bytes: usize) {
        self.allowance.set(self.allowance.get().saturating_sub_unsigned(bytes));
    }

    #[inline]
    pub(super) fn refund(&self, bytes: usize) {
        self.allowance.set(self.allowance.get().saturating_add_unsigned(bytes));
    }
}
