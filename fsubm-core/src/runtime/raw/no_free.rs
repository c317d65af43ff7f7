//! Putting off all freeing, so that code which allocates nothing can read without counting.

use std::marker::PhantomData;

use super::heap::heap;
use super::{Ref, Value, collector};
use crate::runtime::fail;

/// While one exists, the thread frees no object. What dies meanwhile is freed when the last is dropped.
pub struct NoFreeGuard(PhantomData<*const ()>);

/// The proof that a [`NoFreeGuard`] lasts for `'h`. It has no size.
#[derive(Clone, Copy)]
pub struct NoFree<'h>(PhantomData<&'h NoFreeGuard>);

impl NoFreeGuard {
    /// Stops freeing.
    #[inline(always)]
    pub fn begin() -> Self {
        let guards = &heap().guards;
        guards.set(guards.get() + 1);
        Self(PhantomData)
    }

    /// Spares a graph that is being built the collections that could find no garbage. One that is due runs first, or
    /// building graph after graph would put it off for ever.
    pub(crate) fn for_building() -> Self {
        heap().collect_if_due();
        Self::begin()
    }

    /// The proof, to read with or to pass on.
    #[inline(always)]
    pub fn proof(&self) -> NoFree<'_> {
        NoFree(PhantomData)
    }
}

impl Drop for NoFreeGuard {
    #[inline(always)]
    fn drop(&mut self) {
        let heap = heap();
        let left = heap.guards.get() - 1;
        heap.guards.set(left);
        if left == 0 {
            heap.has_pins.set(false);
        }
        if heap.unsettled.get() {
            fail::rarely();
            collector::settle_after_guard(heap);
        }
    }
}

impl<'h> NoFree<'h> {
    /// Borrows `value` for as long as the guard lasts, whatever becomes of its owner.
    #[inline(always)]
    pub fn keep(self, value: &Value) -> Ref<'h> {
        Ref::raw(value.tag, value.word)
    }
}
