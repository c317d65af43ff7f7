//! Making objects, and deciding when that calls for a collection.

use super::collector::{FreedRoom, collect_and_settle};
use super::heap::{Heap, RUST_VALUE_ALLOWANCE, RustValues};
use super::object::{Body, Header, LARGE, Mark, Object, UNIT, block_bytes, class};
use super::page::{PAGE_BYTES, Page, is_paged};
use super::{lingering, thread_end, young};
use crate::runtime::fail;

impl Heap {
    /// A new object with a count of one. The caller must fill its body before anything else uses the heap.
    ///
    /// This may collect first, and so run destructors.
    #[inline(always)]
    pub(super) unsafe fn allocate(&self, body: Body, units: usize, detail: u16, meta: u64) -> Object {
        // SAFETY: the caller's promise.
        let Some(object) = (unsafe { self.try_allocate(body, units, detail, meta) }) else {
            fail::with("out of memory")
        };
        object
    }

    /// Like [`Self::allocate`], for an object that may be too big for the machine.
    #[inline(always)]
    pub(super) unsafe fn try_allocate(&self, body: Body, units: usize, detail: u16, meta: u64) -> Option<Object> {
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
                self.allocate_large(units)?
            };
            let class = class(body, if is_paged(units) { units as u8 } else { LARGE });
            object.0.write(Header { count: 1, class, mark: Mark::Young, detail, meta });
            Some(object)
        }
    }

    /// A new object whose body is `content`, which must be what `body` means.
    #[inline]
    pub(super) unsafe fn allocate_with<T>(&self, body: Body, content: T) -> Object {
        const { assert!(align_of::<T>() <= align_of::<Header>()) };
        // SAFETY: the body has room for a `T`, and is filled at once.
        unsafe {
            let object = self.allocate(body, size_of::<T>().div_ceil(UNIT), 0, 0);
            object.body::<T>().write(content);
            object
        }
    }

    /// Like [`Self::allocate_with`], for a Rust closure or an extern value. See `young` for `sort`.
    pub(super) unsafe fn allocate_rust_value<T>(&self, body: Body, sort: usize, content: T) -> Object {
        self.collect_if_due();
        lingering::drop_one(self, sort);
        // SAFETY: the caller's promise.
        let object = unsafe { self.allocate_with(body, content) };
        young::note_rust_value(&mut self.state().borrow_mut(), sort);
        object
    }

    /// Makes the free list of this size non-empty, and gives its first block.
    #[cold]
    #[inline(never)]
    fn refill(&self, units: usize) -> Object {
        self.charge(0);
        let list = &self.free[units];
        // The list is empty here, so no free block of the page can be on it already.
        while list.get() == Object::NULL {
            let state = &mut *self.state().borrow_mut();
            thread_end::note_use(state);
            let Some(page) = state.spare[units].pop() else {
                // SAFETY: an empty page is on no list.
                let page =
                    state.empty_pages.pop().map_or_else(|| Page::new(units), |page| unsafe { page.reformat(units) });
                state.pages.push(page);
                state.young_pages.push(page);
                list.set(page.first_block());
                self.spend(PAGE_BYTES);
                break;
            };
            state.young_pages.push(page);
            let mut found = 0;
            for block in page.blocks().rev() {
                // SAFETY: the page is allocated, and every block of it has a valid header.
                unsafe {
                    if block.kind() == Body::Free {
                        (*block.0).meta = list.replace(block).word();
                        found += 1;
                    }
                }
            }
            self.spend(found * page.block_bytes());
        }
        list.get()
    }

    /// The caller must write the header at once.
    #[inline(never)]
    unsafe fn allocate_large(&self, units: usize) -> Option<Object> {
        self.charge(block_bytes(units));
        let state = &mut *self.state().borrow_mut();
        thread_end::note_use(state);
        // SAFETY: the caller's promise.
        unsafe { state.large.allocate(units) }
    }

    /// Notes that the heap has grown, and collects if that is due.
    #[inline]
    pub(super) fn charge(&self, bytes: usize) {
        self.spend(bytes);
        if self.allowance.get() < 0 {
            collect_and_settle(self, FreedRoom::Reuse);
        }
    }

    /// Notes that storage outside a block has changed size.
    #[inline]
    pub(super) fn resized(&self, before: usize, after: usize) {
        if before != after {
            self.refund(before);
            self.charge(after);
        }
    }

    /// Collects if the heap's bytes or its Rust values call for it.
    pub(super) fn collect_if_due(&self) {
        let RustValues { count, growth, limit, .. } = self.state().borrow().rust_values;
        if self.allowance.get() < 0 || count >= limit + RUST_VALUE_ALLOWANCE {
            collect_and_settle(self, FreedRoom::Reuse);
        } else if growth >= RUST_VALUE_ALLOWANCE {
            young::collect(self);
        }
    }
}
