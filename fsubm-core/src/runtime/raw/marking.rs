//! Finds what is reachable in the whole heap, by trial deletion.
//!
//! A large heap is not in the cache, so the time goes into reading pages. All are read once, to subtract the counts that
//! objects hold on each other. After that, [`Regions`] tell which pages hold nothing that is reachable, or nothing else.

use super::heap::{HeapState, with_next};
use super::object::{Body, Mark, Object};
use super::page::Page;
use super::regions::Regions;

/// What a page held when the collection began.
#[derive(Clone, Copy, Default)]
pub(super) struct Contents {
    pub(super) objects: usize,
    /// What those own outside their blocks.
    pub(super) outside_bytes: usize,
    /// Whether freeing one of them takes more than its block.
    pub(super) needs_ending: bool,
}

/// Each object that is reachable is [`Mark::Old`], and holds its counts. Each other is a [`Mark::Candidate`].
pub(super) struct Marking {
    pub(super) regions: Regions,
    /// For each page.
    pub(super) contents: Vec<Contents>,
    stack: Vec<Object>,
}

impl Marking {
    /// The caller must free the candidates before any user code runs. No object may be watched.
    pub(super) unsafe fn of(state: &HeapState) -> Self {
        let (pages, large) = (&state.pages, state.large.all());
        let regions = Regions::for_pages(pages.len() + large.len() / 16);
        let mut marking = Self { regions, contents: Vec::with_capacity(pages.len()), stack: Vec::new() };
        // SAFETY: the pages are allocated, and nothing is freed here.
        unsafe {
            for (page, next) in with_next(pages) {
                let mut contents = Contents::default();
                page.each_object(next, |object| {
                    marking.subtract(object);
                    contents.add(object);
                });
                marking.contents.push(contents);
            }
            large.iter().for_each(|&object| marking.subtract(object));

            for (page, next) in with_next(pages) {
                marking.scan_page(page, next);
            }
            for &object in large {
                marking.regions[object].is_passed = true;
                marking.scan(object);
            }
        }
        marking
    }

    /// Makes `object` a candidate, and takes away the counts that it holds. What is left once all have done so is held
    /// from outside the heap.
    #[inline(always)]
    unsafe fn subtract(&mut self, object: Object) {
        // SAFETY: the children of a live object are live.
        unsafe {
            (*object.0).mark = Mark::Candidate;
            let region = &mut self.regions[object];
            (region.counts, region.objects) = (region.counts + (*object.0).count as usize, region.objects + 1);
            object.each_child(|child| {
                child.discount();
                // A later object adds only what it has left by then.
                self.regions[child].counts -= usize::from((*child.0).mark == Mark::Candidate);
            });
        }
    }

    unsafe fn scan_page(&mut self, page: Page, next: Page) {
        self.regions[page.first_block()].is_passed = true;
        self.regions[page.last_block()].is_passed = true;
        if !self.regions.both(page, |region| region.counts == 0 || region.reached == region.objects) {
            // SAFETY: the page is allocated.
            unsafe { page.each_object(next, |object| self.scan(object)) }
        }
    }

    /// If `next` has a count, marks it and all that it reaches, and puts back the counts that those hold.
    ///
    /// A child that the scan has yet to come to only gets its count back, and is marked in its turn. So most of the heap
    /// is read in order.
    #[inline(always)]
    unsafe fn scan(&mut self, next: Object) {
        // SAFETY: nothing has been freed yet.
        unsafe {
            if (*next.0).count == 0 || (*next.0).mark != Mark::Candidate {
                return;
            }
            (*next.0).mark = Mark::Old;
            self.regions[next].reached += 1;
            let mut reached = Some(next);
            while let Some(object) = reached {
                object.each_child(|child| {
                    child.retain();
                    if (*child.0).mark == Mark::Candidate {
                        let region = &mut self.regions[child];
                        if region.is_passed {
                            (*child.0).mark = Mark::Old;
                            region.reached += 1;
                            self.stack.push(child);
                        } else {
                            region.counts += 1;
                        }
                    }
                });
                reached = self.stack.pop();
            }
        }
    }
}

impl Contents {
    #[inline(always)]
    unsafe fn add(&mut self, object: Object) {
        self.objects += 1;
        // SAFETY: the object is alive.
        unsafe {
            if !matches!(object.kind(), Body::Slots | Body::Text) {
                let outside_bytes = object.outside_bytes();
                self.outside_bytes += outside_bytes;
                self.needs_ending |= outside_bytes > 0 || object.kind() != Body::Array;
            }
        }
    }
}
