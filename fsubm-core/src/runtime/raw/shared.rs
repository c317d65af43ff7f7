//! A Rust value that an extern value shares with Rust code.
//!
//! It is behind an `Arc`, whose atomic counting takes far longer than the rest of a read. But Rust code tends to read the
//! same few values again and again, and soon lets go of each. So a thread remembers the values that it read last, and
//! keeps a count that is given up as a *spare* for the next read.
//!
//! A value is remembered only while an object of this thread's heap holds it, so no destructor runs later for that.

use std::cell::Cell;
use std::mem::{self, ManuallyDrop};
use std::ops::Deref;
use std::ptr;
use std::sync::Arc;

use crate::runtime::extern_type::{Content, Extern};

/// An `Arc` that may become a spare when it is dropped.
pub struct SharedValue<T>(ManuallyDrop<Arc<T>>);

/// The place of one value that was read lately.
struct Recent {
    /// The value's address, or zero. It has the bit [`SPARE`] while this owns a count.
    key: Cell<usize>,
    /// The same value, as `Arc::as_ptr` gives it.
    content: Cell<*const Content>,
}

/// An `Arc` aligns its content at least as its counts, so no address has this bit.
const SPARE: usize = 1;
const PLACES: usize = 32;

thread_local! {
    /// It needs no destructor: the heap frees its objects when the thread ends, and that empties it.
    static RECENT: [Recent; PLACES] =
        const { [const { Recent { key: Cell::new(0), content: Cell::new(ptr::null::<()>()) } }; PLACES] };
}

impl Recent {
    /// The one place for the value at `address`. The reference is for the running call.
    #[inline(always)]
    fn of(address: usize) -> &'static Self {
        // SAFETY: a thread-local is not destroyed during a call, and a `&Recent` cannot leave its thread.
        unsafe { &(*RECENT.with(ptr::from_ref))[address / 16 % PLACES] }
    }

    fn clear(&self) {
        if self.key.replace(0) & SPARE != 0 {
            // SAFETY: this owned a count. An object has another, so no destructor runs.
            unsafe { Arc::decrement_strong_count(self.content.get()) }
        }
    }

    fn remember(&self, value: &Extern) {
        self.clear();
        self.content.set(Arc::as_ptr(&value.content));
        self.key.set(value.address);
    }

    /// Also takes a new count, for the caller.
    #[inline(never)]
    fn remember_and_count(&self, value: &Extern) {
        mem::forget(value.content.clone());
        self.remember(value);
    }
}

/// Lets the count that Rust code has on a value which it has just stored become a spare. `value` must be in an object of
/// this thread.
pub(super) unsafe fn remember(value: &Extern) {
    Recent::of(value.address).remember(value);
}

/// Must be called before an object gives up `value`.
pub(super) fn forget(value: &Extern) {
    let place = Recent::of(value.address);
    if place.key.get() & !SPARE == value.address {
        place.clear();
    }
}

impl<T> SharedValue<T> {
    /// Wraps `content`.
    #[inline(always)]
    pub fn new(content: Arc<T>) -> Self {
        Self(ManuallyDrop::new(content))
    }

    /// `value` must hold a `T`, and be in an object of this thread.
    #[inline(always)]
    pub(super) unsafe fn read(value: &Extern) -> Self {
        let place = Recent::of(value.address);
        if place.key.get() == value.address | SPARE {
            place.key.set(value.address);
        } else {
            place.remember_and_count(value);
        }
        // SAFETY: the address is that of a `T` in an `Arc`, on which either branch has given a count.
        Self::new(unsafe { Arc::from_raw(ptr::with_exposed_provenance(value.address)) })
    }
}

impl<T> Deref for SharedValue<T> {
    type Target = Arc<T>;

    #[inline(always)]
    fn deref(&self) -> &Arc<T> {
        &self.0
    }
}

impl<T> Drop for SharedValue<T> {
    #[inline]
    fn drop(&mut self) {
        let address = Arc::as_ptr(&self.0).addr();
        let place = Recent::of(address);
        if place.key.get() == address {
            place.key.set(address | SPARE);
        } else {
            // SAFETY: it is not used again.
            unsafe { ManuallyDrop::drop(&mut self.0) }
        }
    }
}
