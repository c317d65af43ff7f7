//! What a collection knows of each stretch of memory, so that it can pass over pages without reading them.
//!
//! A region is the addresses that agree in a few bits above those within a page. Pages are not aligned, so each lies in
//! two regions, and shares them with its neighbours and perhaps with distant pages. That only makes fewer pages skippable.

use std::cell::Cell;

use super::object::Object;
use super::page::{PAGE_BYTES, Page};

#[derive(Clone, Default)]
// Side by side, `counts` and `objects` would be updated as one vector, whose load must wait for the stores to `counts`.
#[repr(C)]
pub(super) struct Region {
    /// The sum of the counts of its objects. While it is zero, nothing is known to hold any of them.
    pub(super) counts: Cell<usize>,
    /// How many of its objects have been found to be reachable.
    pub(super) reached: Cell<usize>,
    pub(super) objects: Cell<usize>,
    /// The scan has come to a part of it, and may not come again.
    pub(super) is_passed: Cell<bool>,
}

impl Region {
    pub(super) fn is_all_reached(&self) -> bool {
        self.reached == self.objects
    }
}

/// Enough for [`Regions`] over this many pages.
pub(super) fn table_for(pages: usize) -> Vec<Region> {
    vec![Region::default(); (4 * pages).next_power_of_two()]
}

/// It is passed by value, so that it stays in registers while counts are written.
#[derive(Clone, Copy)]
pub(super) struct Regions<'t>(&'t [Region]);

impl<'t> Regions<'t> {
    pub(super) fn new(table: &'t [Region]) -> Self {
        assert!(table.len().is_power_of_two());
        Self(table)
    }

    #[inline(always)]
    pub(super) fn of(self, object: Object) -> &'t Region {
        // SAFETY: the table is not empty, so the mask keeps the position within it.
        unsafe { self.0.get_unchecked((object.word() as usize / PAGE_BYTES) & (self.0.len() - 1)) }
    }

    pub(super) fn of_page(self, page: Page) -> impl Iterator<Item = &'t Region> {
        [self.of(page.first_block()), self.of(page.last_block())].into_iter()
    }
}
