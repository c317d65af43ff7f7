//! Pointer operations for the fast paths that generated code inlines, each in the form that suits the profile.
//!
//! `deref!(address => &T)` means `&*(address as *const T)`. But with debug assertions rustc checks each such pointer for
//! null and alignment, which triples the cost, so there the reference comes from a `transmute`.

#[cfg(not(debug_assertions))]
macro_rules! deref {
    ($address:expr => &mut $target:ty) => {
        &mut *($address as *mut $target)
    };
    ($address:expr => &$target:ty) => {
        &*($address as *const $target)
    };
}

#[cfg(debug_assertions)]
macro_rules! deref {
    ($address:expr => &mut $target:ty) => {
        std::mem::transmute::<*mut $target, &mut $target>($address as *mut $target)
    };
    ($address:expr => &$target:ty) => {
        &std::mem::transmute::<*const $target, &super::deref::MayChange<$target>>($address as *const $target).0
    };
}

/// `moved!(start, + 24)` is the address 24 bytes after `start`, in the same object.
///
/// The optimiser can tell two offsets from one pointer apart, but not two sums of integers. With sums, a write to
/// `body.x` would make it read `body.y` and the count again.
#[cfg(not(debug_assertions))]
macro_rules! moved {
    ($start:expr, + $bytes:expr) => {
        ($start as *mut u8).wrapping_add($bytes)
    };
    ($start:expr, - $bytes:expr) => {
        ($start as *mut u8).wrapping_sub($bytes)
    };
}

/// A debug build is faster with the sum, which is no call.
#[cfg(debug_assertions)]
macro_rules! moved {
    ($start:expr, $sign:tt $bytes:expr) => {
        ($start as usize $sign $bytes) as *mut u8
    };
}

pub(super) use {deref, moved};

/// A `T` that the optimiser must not take to be constant behind a shared reference.
///
/// rustc takes two transmutes of one address to be the same reference. Were that a plain `&T`, it would reuse the first
/// read in `record.count += 1; record.count`, and give the old count.
#[cfg(debug_assertions)]
#[repr(C)]
pub(super) struct MayChange<T>(pub(super) T, std::cell::UnsafeCell<()>);
