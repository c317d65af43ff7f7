//! The layout of an object: a header, then a body in units of one value's size.

use std::{mem, ptr};

use super::deref::deref;

/// The size of a value, and of a header.
pub(super) const UNIT: usize = 16;

/// The size of a block whose body has `units`.
pub(super) fn block_bytes(units: usize) -> usize {
    units.saturating_add(1).saturating_mul(UNIT)
}

/// What follows the header. `release` relies on the order of the first five.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(super) enum Body {
    /// Nothing: the block is not in use.
    Free = 0,
    /// Values: those of a record, a tuple, a payload or a closure's captures. A record's unboxed fields come after.
    Slots,
    /// UTF-8 bytes.
    Text,
    /// A `Buffer`, and then room for a few elements.
    Array,
    /// A `RefCell<Table>`.
    Table,
    /// A `Foreign`.
    Foreign,
    /// An `Extern`.
    Extern,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(super) enum Mark {
    /// Made since the last collection that looked at it.
    Young = 0,
    Old,
    /// The running collection may free it.
    Candidate,
    /// The running collection of young objects has gone by it, and has not found it to be reachable so far.
    Passed,
    /// That collection has found the object to be reachable.
    Reached,
    /// The thread is ending, and part of the count is set aside. See `thread_end`.
    Watched,
    /// A graph is being walked, and `meta` holds the object's number. See `walk`.
    Numbered,
}

/// The bit of a class which says that the object is not in a page.
pub(super) const LARGE: u8 = 0x80;

/// The body and the size of a block in one byte, so that freeing the common ones takes one comparison. `size` is the
/// units of a body in a page, which are fewer than 16, or else [`LARGE`].
#[inline(always)]
pub(super) const fn class(body: Body, size: u8) -> u8 {
    (body as u8) << 4 | size
}

#[repr(C)]
pub(super) struct Header {
    pub(super) count: u32,
    /// See [`class`].
    pub(super) class: u8,
    pub(super) mark: Mark,
    /// How many values a `Slots` body has, or an array's storage. It is zero for any other body.
    pub(super) detail: u16,
    /// A record's `&Shape`, a payload's `&Variant`, a closure's `ClosureFn`, a string's length, or an array's
    /// number of snapshots. Once the object is dead, the next in a list.
    pub(super) meta: u64,
}

const _: () = assert!(size_of::<Header>() == UNIT);

/// The address of a block, or null at the end of a list. The `unsafe` methods need the block to be allocated, and
/// those that touch the body need it to be in use.
#[derive(Clone, Copy, PartialEq)]
#[repr(transparent)]
pub(super) struct Object(pub(super) *mut Header);

/// A pointer as a word.
#[inline(always)]
pub(super) fn word_of<T>(pointer: *const T) -> u64 {
    pointer as usize as u64
}

pub(super) const CACHE_LINE: usize = 64;

/// Starts to fetch the cache line of any address, on the processors for which stable Rust can say that.
#[inline(always)]
pub(super) fn prefetch(address: *const u8) {
    // SAFETY: a prefetch is only a hint, and never faults.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    // SAFETY: as above.
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(readonly, nostack, preserves_flags));
    }
    _ = address;
}

/// Ends the process, as `Rc` does.
///
/// The optimiser takes `process::abort` to read memory, and so would keep every store of a count that comes before it.
/// A trap reads none.
#[inline(always)]
pub(super) fn count_overflowed() -> ! {
    // SAFETY: the instruction is undefined on purpose, and raises a signal that ends the process.
    #[cfg(all(target_arch = "x86_64", not(miri)))]
    unsafe {
        std::arch::asm!("ud2", options(noreturn, nomem, nostack))
    }
    // SAFETY: as above.
    #[cfg(all(target_arch = "aarch64", not(miri)))]
    unsafe {
        std::arch::asm!("udf #0", options(noreturn, nomem, nostack))
    }
    #[cfg(any(miri, not(any(target_arch = "x86_64", target_arch = "aarch64"))))]
    std::process::abort()
}

impl Object {
    pub(super) const NULL: Self = Self(ptr::null_mut());

    #[inline(always)]
    pub(super) fn at(word: u64) -> Self {
        Self(word as usize as *mut Header)
    }

    #[inline(always)]
    pub(super) fn word(self) -> u64 {
        word_of(self.0)
    }

    #[inline(always)]
    pub(super) fn body<T>(self) -> *mut T {
        self.0.wrapping_add(1) as *mut T
    }

    /// [`Self::body`], where the optimiser must know that it is not null, as for an `Option` of a reference into it.
    #[inline(always)]
    pub(super) unsafe fn allocated_body<T>(self) -> *mut T {
        // SAFETY: the caller's promise; a block has a whole header. A debug build would spend time checking that.
        if cfg!(debug_assertions) { self.body() } else { unsafe { self.0.add(1).cast() } }
    }

    #[inline(always)]
    pub(super) unsafe fn kind(self) -> Body {
        // SAFETY: the caller's promise; `class` put a `Body` in these bits.
        unsafe { mem::transmute(((*self.0).class & !LARGE) >> 4) }
    }

    /// Whether the body of this live object is `Slots` or `Text`, and so owns nothing but counts.
    #[inline(always)]
    pub(super) unsafe fn has_plain_body(self) -> bool {
        // SAFETY: the caller's promise.
        unsafe { (*self.0).class & !LARGE < class(Body::Array, 0) }
    }

    /// The units of the body, if the object is in a page.
    #[inline(always)]
    pub(super) unsafe fn paged_units(self) -> Option<usize> {
        // SAFETY: the caller's promise.
        let class = unsafe { (*self.0).class };
        if class & LARGE == 0 { Some(usize::from(class & 15)) } else { None }
    }

    #[inline(always)]
    pub(super) unsafe fn retain(self) {
        // SAFETY: the caller's promise.
        unsafe {
            let count = (*self.0).count.wrapping_add(1);
            (*self.0).count = count;
            if count == 0 {
                count_overflowed();
            }
        }
    }

    /// [`Self::retain`], for an object that has a count. It is an instruction longer, but checks before it stores, so the
    /// optimiser can remove the store if a drop follows soon.
    ///
    /// The check leaves room for `HEADROOM` more counts, so that it can stand for the checks of those that follow.
    #[inline(always)]
    pub(super) unsafe fn retain_in_passing<const HEADROOM: u32>(self) {
        // SAFETY: the caller's promise. A header starts with its count.
        unsafe {
            let count = deref!(self.0 => &mut u32);
            std::hint::assert_unchecked(*count != 0);
            if *count >= const { u32::MAX - HEADROOM } {
                count_overflowed();
            }
            *count += 1;
        }
    }

    /// Takes one from the count, and tells whether that was the last.
    #[inline(always)]
    pub(super) unsafe fn discount(self) -> bool {
        // SAFETY: the caller's promise.
        unsafe {
            let count = (*self.0).count.wrapping_sub(1);
            (*self.0).count = count;
            count == 0
        }
    }
}
