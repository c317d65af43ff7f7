//! What a collection knows of each stretch of memory, so that it can pass over pages without reading them.
//!
//! A region is the addresses that agree in a few bits above those within a page. Pages are not aligned, so each lies in
//! two regions, and shares them with its neighbours and perhaps with distant pages. That only makes fewer pages skippable.

use std::ops::{Index, IndexMut};

use super::object::Object;
use super::page::{PAGE_BYTES, Page};

#[derive(Clone, Copy, Default)]
pub(super) struct Region {
    /// The sum of the counts of its objects. While it is zero, nothing is known to hold any of them.
    pub(super) counts: usize,
    pub(super) objects: usize,
    /// How many of those have been found to be reachable.
    pub(super) reached: usize,
    /// The scan has come to a part of it, and may not come again.
    pub(super) is_passed: bool,
}

/// Its length is a power of two.
pub(super) struct Regions(Box<[Region]>);

impl Regions {
    pub(super) fn for_pages(pages: usize) -> Self {
        Self(vec![Region::default(); (4 * pages).next_power_of_two()].into())
    }

    /// Whether `test` holds of both regions of `page`.
    #[inline(always)]
    pub(super) fn both(&self, page: Page, test: impl Fn(&Region) -> bool) -> bool {
        test(&self[page.first_block()]) && test(&self[page.last_block()])
    }

    #[inline(always)]
    fn position(&self, object: Object) -> usize {
        (object.word() as usize / PAGE_BYTES) & (self.0.len() - 1)
    }
}

impl Index<Object> for Regions {
    type Output = Region;

    #[inline(always)]
    fn index(&self, object: Object) -> &Region {
        &self.0[self.position(object)]
    }
}

impl IndexMut<Object> for Regions {
    #[inline(always)]
    fn index_mut(&mut self, object: Object) -> &mut Region {
        &mut self.0[self.position(object)]
    }
}
