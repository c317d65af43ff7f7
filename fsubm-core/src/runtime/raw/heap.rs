//! A thread's allocator. Small blocks come from pages of one size each, so the collector can list every object
//! without the objects being linked.

use std::alloc::{self, Layout};
use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::mem::ManuallyDrop;

use super::object::{Body, Header, Mark, Object, UNIT};
use super::{Value, collector};

/// Bodies of fewer units than this live in pages. `--cfg fsubm_no_pages` shows each object to a memory checker.
const PAGED_UNITS: usize = if cfg!(fsubm_no_pages) { 0 } else { SIZES };
const SIZES: usize = 16;
pub(super) const PAGE_BYTES: usize = 16 << 10;
/// How far the heap may always grow between two collections.
pub(super) const LEAST_ALLOWANCE: usize = 4 << 20;

pub(super) struct Heap {
    /// For each size of body, a list of free blocks.
    free: [Cell<Object>; SIZES],
    /// The bytes that may yet be taken before a collection. Blocks reused from `free` cost nothing.
    pub(super) allowance: Cell<isize>,
    /// There may be work for `collector::settle`.
    pub(super) unsettled: Cell<bool>,
    /// How many `NoFreeGuard`s exist.
    pub(super) holds: Cell<u64>,
    /// Never borrowed while user code runs. It has no destructor, so the heap outlasts every other thread-local.
    pub(super) state: ManuallyDrop<RefCell<HeapState>>,
}

pub(super) struct HeapState {
    pub(super) pages: Vec<Page>,
    /// For each size, the pages in which the last collection left free blocks.
    pub(super) spare: [Vec<Page>; SIZES],
    /// The objects that have an allocation to themselves.
    pub(super) large: Vec<Object>,
    /// What would have been freed, had there been no `NoFreeGuard`.
    pub(super) postponed: Vec<Value>,
    /// Foreign values whose destructors have yet to run.
    pub(super) doomed: Vec<Box<dyn Any>>,
    /// The part of each watched object's count that is set aside.
    pub(super) watched: BTreeMap<Object, u32>,
    pub(super) progress: collector::Progress,
}

thread_local! {
    static HEAP: Heap = const {
        Heap {
            free: [const { Cell::new(Object::NULL) }; SIZES],
            allowance: Cell::new(LEAST_ALLOWANCE as isize),
            unsettled: Cell::new(false), holds: Cell::new(0),
            state: ManuallyDrop::new(RefCell::new(HeapState {
                pages: Vec::new(),
                spare: [const { Vec::new() }; SIZES],
                large: Vec::new(),
                postponed: Vec::new(), doomed: Vec::new(),
                watched: BTreeMap::new(),
                progress: collector::Progress::START,
            })),
        }
    };
}

/// This thread's heap.
#[inline(always)]
pub(super) fn heap() -> &'static Heap {
    // SAFETY: it is never destroyed, and a `&Heap` cannot leave its thread.
    unsafe { &*HEAP.with(|heap| heap as *const Heap) }
}

#[derive(Clone, Copy)]
pub(super) struct Page {
    start: *mut u8,
    pub(super) units: usize,
}

impl Page {
    const LAYOUT: Layout = Layout::new::<[Header; PAGE_BYTES / UNIT]>();

    fn new(units: usize) -> Self {
        // SAFETY: the layout is not empty.
        let start = unsafe { alloc::alloc_zeroed(Self::LAYOUT) };
        if start.is_null() {
            alloc::handle_alloc_error(Self::LAYOUT);
        }
        Self { start, units }
    }

    pub(super) fn block_bytes(self) -> usize {
        (self.units + 1) * UNIT
    }

    pub(super) fn blocks(self) -> impl DoubleEndedIterator<Item = Object> + ExactSizeIterator {
        let size = self.block_bytes();
        (0..PAGE_BYTES / size).map(move |index| Object(self.start.wrapping_add(index * size).cast()))
    }

    /// No block of the page may be in use or on a list.
    pub(super) unsafe fn free(self) {
        // SAFETY: `new` allocated it with this layout.
        unsafe { alloc::dealloc(self.start, Self::LAYOUT) }
    }
}

/// What stands before the header of a large object.
#[repr(C, align(16))]
struct Prefix {
    /// Where the object is in `HeapState::large`.
    index: usize,
    units: usize,
}

fn prefix_of(object: Object) -> *mut Prefix {
    object.0.cast::<Prefix>().wrapping_sub(1)
}

fn large_layout(units: usize) -> Layout {
    Layout::array::<Prefix>(units.saturating_add(2)).expect("capacity overflow")
}

/// The size of a live object's body.
pub(super) unsafe fn units_of(object: Object) -> usize {
    // SAFETY: the caller's promise; an object too big for a page has a prefix.
    unsafe {
        let units = usize::from((*object.0).units);
        if is_paged(units) { units } else { (*prefix_of(object)).units }
    }
}

#[inline(always)]
pub(super) fn is_paged(units: usize) -> bool {
    (0..PAGED_UNITS).contains(&units)
}

impl Heap {
    /// A new object with a count of one. The caller must fill its body before anything else uses the heap.
    ///
    /// This may collect first, and so run destructors.
    #[inline(always)]
    pub(super) unsafe fn allocate(&self, body: Body, units: usize, meta: u64) -> Object {
        // SAFETY: a block on a free list is allocated and unused, and its `meta` is the next one.
        unsafe {
            let object = if is_paged(units) {
                let mut block = self.free[units].get();
                if block == Object::NULL {
                    block = self.refill(units);
                }
                self.free[units].set(Object::at((*block.0).meta));
                block
            } else {
                self.allocate_large(units)
            };
            let units = u16::try_from(units).unwrap_or(u16::MAX);
            object.0.write(Header { count: 1, body, mark: Mark::Clear, units, meta });
            object
        }
    }

    /// Makes the free list of this size non-empty, and gives its first block.
    #[cold]
    #[inline(never)]
    fn refill(&self, units: usize) -> Object {
        self.charge(0);
        let list = &self.free[units];
        // The list is empty here, so no free block of the page can be on it already.
        while list.get() == Object::NULL {
            let state = &mut *self.state.borrow_mut();
            state.progress.expect_thread_end();
            let page = state.spare[units].pop().unwrap_or_else(|| {
                let page = Page::new(units);
                state.pages.push(page);
                page
            });
            let mut found = 0;
            for block in page.blocks().rev() {
                // SAFETY: the page is allocated, and every block of it has a valid header.
                unsafe {
                    if (*block.0).body == Body::Free {
                        (*block.0).meta = list.replace(block).word();
                        found += 1;
                    }
                }
            }
            self.spend(found * page.block_bytes());
        }
        list.get()
    }

    #[inline(never)]
    fn allocate_large(&self, units: usize) -> Object {
        let layout = large_layout(units);
        self.charge(layout.size());
        let state = &mut *self.state.borrow_mut();
        state.progress.expect_thread_end();
        // SAFETY: the layout has room for a prefix, a header and the body.
        unsafe {
            let prefix = alloc::alloc(layout).cast::<Prefix>();
            if prefix.is_null() {
                alloc::handle_alloc_error(layout);
            }
            prefix.write(Prefix { index: state.large.len(), units });
            let object = Object(prefix.add(1).cast());
            state.large.push(object);
            object
        }
    }

    /// Frees an object that nothing points to and whose children have been discounted.
    #[inline(always)]
    pub(super) unsafe fn free(&self, object: Object) {
        // SAFETY: the caller's promise.
        unsafe {
            let units = usize::from((*object.0).units);
            if !matches!((*object.0).body, Body::Slots | Body::Text) {
                self.end_body(object);
            }
            if is_paged(units) {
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
            (*block.0).body = Body::Free;
            (*block.0).meta = self.free[usize::from((*block.0).units) % SIZES].replace(block).word();
        }
    }

    #[inline(never)]
    unsafe fn end_body(&self, object: Object) {
        // SAFETY: the object is dead, and its body is ended once.
        let (bytes, foreign) = unsafe { (object.outside_bytes(), object.take_body()) };
        self.refund(bytes);
        if let Some(foreign) = foreign {
            self.state.borrow_mut().doomed.push(foreign);
            self.unsettled.set(true);
        }
    }

    #[inline(never)]
    unsafe fn free_large(&self, object: Object) {
        let large = &mut self.state.borrow_mut().large;
        // SAFETY: every object in `large` has a prefix that holds its index there.
        unsafe {
            let Prefix { index, units } = prefix_of(object).read();
            large.swap_remove(index);
            if let Some(&moved) = large.get(index) {
                (*prefix_of(moved)).index = index;
            }
            let layout = large_layout(units);
            alloc::dealloc(prefix_of(object).cast(), layout);
            self.refund(layout.size());
        }
    }

    /// Empties the free lists. Their blocks are found again when their pages are next spare.
    pub(super) fn forget_free_blocks(&self) {
        self.free.iter().for_each(|list| list.set(Object::NULL));
    }

    /// Notes that the heap has grown, and collects if that is due.
    #[inline]
    pub(super) fn charge(&self, bytes: usize) {
        self.spend(bytes);
        if self.allowance.get() < 0 {
            collector::collect_cycles();
        }
    }

    #[inline]
    fn spend(&self, bytes: usize) {
        self.allowance.set(self.allowance.get().saturating_sub_unsigned(bytes));
    }

    #[inline]
    pub(super) fn refund(&self, bytes: usize) {
        self.allowance.set(self.allowance.get().saturating_add_unsigned(bytes));
    }

    /// Notes that storage outside a block has changed size.
    #[inline]
    pub(super) fn resized(&self, before: usize, after: usize) {
        if before != after {
            self.refund(before);
            self.charge(after);
        }
    }

    /// A new object whose body is one Rust value.
    #[inline]
    pub(super) unsafe fn allocate_with<T>(&self, body: Body, content: T) -> Object {
        const { assert!(align_of::<T>() <= align_of::<Header>()) };
        // SAFETY: the body has room for a `T`, which the caller says is what `body` means.
        unsafe {
            let object = self.allocate(body, size_of::<T>().div_ceil(UNIT), 0);
            object.body::<T>().write(content);
            object
        }
    }
}
