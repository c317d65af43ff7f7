//! The memory that objects live in: pages of equal blocks, and an allocation of its own for each large object.

use std::alloc::{self, Layout};

use super::object::{Body, CACHE_LINE, Header, Mark, Object, UNIT, block_bytes, class, prefetch};

/// How many sizes of block there are: one for each number of units below this.
pub(super) const SIZES: usize = 16;
/// In the largest.
const LINES_IN_A_BLOCK: usize = SIZES * UNIT / CACHE_LINE;
pub(super) const PAGE_BYTES: usize = 16 << 10;

/// Whether a body of this size lives in a page. With the feature `no-pages` none does, so that a memory checker sees
/// each object.
#[inline(always)]
pub(super) fn is_paged(units: usize) -> bool {
    !cfg!(feature = "no-pages") && units < SIZES
}

#[derive(Clone, Copy)]
pub(super) struct Page {
    start: *mut u8,
    pub(super) units: usize,
}

impl Page {
    /// Aligned so that a block touches no more cache lines than it must.
    const LAYOUT: Layout = match Layout::from_size_align(PAGE_BYTES, CACHE_LINE) {
        Ok(layout) => layout,
        Err(_) => unreachable!(),
    };

    /// A page whose blocks are all free, and form a list that starts with [`Self::first_block`].
    pub(super) fn new(units: usize) -> Self {
        // SAFETY: the layout is not empty.
        let start = unsafe { alloc::alloc(Self::LAYOUT) };
        if start.is_null() {
            alloc::handle_alloc_error(Self::LAYOUT);
        }
        // SAFETY: the page is new.
        unsafe { Self { start, units }.reformat(units) }
    }

    /// The same memory as a new page. No block of it may be in use or on a list.
    pub(super) unsafe fn reformat(self, units: usize) -> Self {
        let page = Self { units, ..self };
        let mut next = Object::NULL;
        for block in page.blocks().rev() {
            let header =
                Header { count: 0, class: class(Body::Free, 0), mark: Mark::Young, detail: 0, meta: next.word() };
            // SAFETY: the block is within the page, and has room for a header.
            unsafe { block.0.write(header) };
            next = block;
        }
        page
    }

    pub(super) fn first_block(self) -> Object {
        Object(self.start.cast())
    }

    /// An address within the last block.
    pub(super) fn last_block(self) -> Object {
        Object(self.start.wrapping_add(PAGE_BYTES - UNIT).cast())
    }

    pub(super) fn block_bytes(self) -> usize {
        block_bytes(self.units)
    }

    pub(super) fn blocks(self) -> impl DoubleEndedIterator<Item = Object> + ExactSizeIterator {
        let size = self.block_bytes();
        (0..PAGE_BYTES / size).map(move |index| Object(self.start.wrapping_add(index * size).cast()))
    }

    /// The blocks that are in use. The page must stay allocated while they are listed.
    pub(super) unsafe fn objects(self) -> impl Iterator<Item = Object> {
        // SAFETY: the caller's promise; every block of a page has a valid header.
        self.blocks().filter(|block| unsafe { block.kind() } != Body::Free)
    }

    /// Visits [`Self::objects`], and has `next` fetched meanwhile. The processor cannot guess where that is.
    #[inline(always)]
    pub(super) unsafe fn each_object(self, next: Self, mut visit: impl FnMut(Object)) {
        let (size, distance) = (self.block_bytes(), next.start.addr().wrapping_sub(self.start.addr()));
        for block in self.blocks() {
            let ahead = block.0.cast::<u8>().wrapping_add(distance);
            prefetch(ahead);
            if size > CACHE_LINE {
                (1..LINES_IN_A_BLOCK).for_each(|line| prefetch(ahead.wrapping_add(line * CACHE_LINE)));
            }
            // SAFETY: the caller's promise; every block of a page has a valid header.
            if unsafe { block.kind() } != Body::Free {
                visit(block);
            }
        }
    }

    /// No block of the page may be in use or on a list.
    pub(super) unsafe fn free(self) {
        // SAFETY: `new` allocated it with this layout.
        unsafe { alloc::dealloc(self.start, Self::LAYOUT) }
    }
}

/// The objects that are too big for a page, roughly from the oldest to the newest.
#[derive(Default)]
pub(super) struct LargeObjects(Vec<Object>);

/// What stands before the header of a large object.
#[repr(C, align(16))]
struct Prefix {
    /// Where the object is in [`LargeObjects`].
    index: usize,
    units: usize,
}

fn prefix_of(object: Object) -> *mut Prefix {
    object.0.cast::<Prefix>().wrapping_sub(1)
}

/// A prefix, a header and the body.
fn large_layout(units: usize) -> Option<Layout> {
    Layout::array::<Prefix>(units.saturating_add(2)).ok()
}

impl LargeObjects {
    pub(super) fn all(&self) -> &[Object] {
        &self.0
    }

    /// A block whose header the caller must write at once, unless there is no room.
    pub(super) unsafe fn allocate(&mut self, units: usize) -> Option<Object> {
        // SAFETY: the layout is not empty, and has room for the prefix and the header.
        unsafe {
            let prefix = alloc::alloc(large_layout(units)?).cast::<Prefix>();
            if prefix.is_null() {
                return None;
            }
            prefix.write(Prefix { index: self.0.len(), units });
            let object = Object(prefix.add(1).cast());
            self.0.push(object);
            Some(object)
        }
    }

    /// `object` must be one of these, and never used again.
    pub(super) unsafe fn free(&mut self, object: Object) {
        // SAFETY: each of these has a prefix that holds its index, and a size that had a layout when it was allocated.
        unsafe {
            let Prefix { index, units } = prefix_of(object).read();
            self.0.swap_remove(index);
            if let Some(&moved) = self.0.get(index) {
                (*prefix_of(moved)).index = index;
            }
            alloc::dealloc(prefix_of(object).cast(), large_layout(units).unwrap_unchecked());
        }
    }
}

/// The size of a live object's body.
pub(super) unsafe fn units_of(object: Object) -> usize {
    // SAFETY: the caller's promise; an object too big for a page has a prefix.
    unsafe { object.paged_units().unwrap_or_else(|| (*prefix_of(object)).units) }
}
