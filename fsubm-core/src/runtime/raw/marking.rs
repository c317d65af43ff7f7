//! Finds what is reachable in the whole heap, by trial deletion.
//!
//! A large heap is not in the cache, so the time goes into reading pages. All are read once, to subtract the counts that
//! objects hold on each other. After that, [`Regions`] tell which pages hold nothing that is reachable, or nothing else.

use super::buffer::ArrayObject;
use super::heap::{HeapState, with_next};
use super::object::{Body, Mark, Object};
use super::page::Page;
use super::regions::{self, Region, Regions};

/// What a page held when the collection began.
#[derive(Clone, Copy, Default)]
pub(super) struct Contents {
    pub(super) objects: usize,
    /// What those own outside their blocks.
    pub(super) outside_bytes: usize,
    /// Whether freeing one of them takes more than its block.
    pub(super) needs_ending: bool,
    pub(super) reached: Reached,
}

/// How many objects of a page are known to be reachable.
#[derive(Clone, Copy, Default)]
pub(super) enum Reached {
    All,
    None,
    #[default]
    Unknown,
}

/// Makes each reachable object [`Mark::Old`] and each other a [`Mark::Candidate`], and gives the contents of each page.
///
/// The candidates have given up the counts that they held, so the caller must free them before any user code runs. No
/// object may be watched.
pub(super) unsafe fn mark(state: &HeapState) -> Vec<Contents> {
    let (pages, large, mut stack) = (&state.pages, state.large.all(), Vec::new());
    let table = regions::table_for(pages.len() + large.len() / 16);
    let regions = Regions::new(&table);
    // SAFETY: the pages are allocated, and nothing is freed here.
    let mut contents = unsafe {
        let contents = Vec::from_iter(with_next(pages).map(|(page, next)| subtract_page(regions, page, next)));
        large.iter().for_each(|&object| subtract(regions, object));
        with_next(pages).for_each(|(page, next)| scan_page(regions, page, next, &mut stack));
        for &object in large {
            regions.of(object).is_passed.set(true);
            scan(regions, object, &mut stack);
        }
        contents
    };
    for (&page, contents) in pages.iter().zip(&mut contents) {
        if regions.of_page(page).all(Region::is_all_reached) {
            contents.reached = Reached::All;
        } else if regions.of_page(page).all(|region| region.reached.get() == 0) {
            contents.reached = Reached::None;
        }
    }
    contents
}

#[inline(never)]
unsafe fn subtract_page(regions: Regions<'_>, page: Page, next: Page) -> Contents {
    let mut contents = Contents::default();
    // SAFETY: the page is allocated.
    unsafe {
        page.each_object(next, |object| {
            contents.add(object);
            subtract(regions, object);
        });
    }
    contents
}

/// Makes `object` a candidate, and takes away the counts that it holds. What is left once all have done so is held from
/// outside the heap.
#[inline(always)]
unsafe fn subtract(regions: Regions<'_>, object: Object) {
    // SAFETY: the children of a live object are live.
    unsafe {
        object.each_child(|child| {
            // A later object adds only what it has left by then.
            let counts = &regions.of(child).counts;
            counts.set(counts.get() - usize::from((*child.0).mark == Mark::Candidate));
            child.discount();
        });
        (*object.0).mark = Mark::Candidate;
        let Region { counts, objects, .. } = regions.of(object);
        counts.set(counts.get() + (*object.0).count as usize);
        objects.set(objects.get() + 1);
    }
}

#[inline(never)]
unsafe fn scan_page(regions: Regions<'_>, page: Page, next: Page, stack: &mut Vec<Object>) {
    regions.of_page(page).for_each(|region| region.is_passed.set(true));
    if regions.of_page(page).any(|region| region.counts.get() > 0 && !region.is_all_reached()) {
        // SAFETY: the page is allocated.
        unsafe { page.each_object(next, |object| scan(regions, object, stack)) }
    }
}

/// If `next` has a count, marks it and all that it reaches, and puts back the counts that those hold.
///
/// A child that the scan has yet to come to only gets its count back, and is marked in its turn. So most of the heap is
/// read in order.
#[inline(always)]
unsafe fn scan(regions: Regions<'_>, next: Object, stack: &mut Vec<Object>) {
    // SAFETY: nothing has been freed yet.
    unsafe {
        let reach = |object: Object, region: &Region| {
            (*object.0).mark = Mark::Old;
            region.reached.set(region.reached.get() + 1);
        };
        if (*next.0).mark != Mark::Candidate || (*next.0).count == 0 {
            return;
        }
        reach(next, regions.of(next));
        let mut reached = Some(next);
        while let Some(object) = reached {
            object.each_child(|child| {
                child.retain();
                if (*child.0).mark == Mark::Candidate {
                    let region = regions.of(child);
                    if region.is_passed.get() {
                        reach(child, region);
                        stack.push(child);
                    } else {
                        region.counts.set(region.counts.get() + 1);
                    }
                }
            });
            reached = stack.pop();
        }
    }
}

impl Contents {
    #[inline(always)]
    unsafe fn add(&mut self, object: Object) {
        self.objects += 1;
        // SAFETY: the object is alive.
        unsafe {
            if object.has_plain_body() || object.kind() == Body::Array && (*object.0.cast::<ArrayObject>()).is_inline()
            {
                return;
            }
            (self.outside_bytes, self.needs_ending) = (self.outside_bytes + object.outside_bytes(), true);
        }
    }
}
