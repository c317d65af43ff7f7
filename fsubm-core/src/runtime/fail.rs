//! The runtime's panics. None returns, so a fast path that mentions one keeps its registers.

/// Stands where control cannot arrive.
#[cold]
#[inline(never)]
#[track_caller]
pub fn never() -> ! {
    panic!("fsubm reached code that its checker took to be unreachable")
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn with(message: &'static str) -> ! {
    panic!("{message}")
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn expected(kind: &'static str) -> ! {
    panic!("expected {kind}, found another kind of value")
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn sealed_write() -> ! {
    panic!("cannot write through a sealed reference")
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn out_of_bounds(index: i64, len: usize) -> ! {
    panic!("index out of bounds: the len is {len} but the index is {index}")
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn no_room_for_string(len: usize) -> ! {
    panic!("there is no room for a string of {len} bytes")
}

#[cold]
#[inline(never)]
#[track_caller]
pub(super) fn no_room_for_array(len: usize) -> ! {
    panic!("there is no room for an array of {len} elements")
}

/// Tells the optimiser that this path is the rare one. It works best in the function that has the branch.
#[cold]
#[inline]
pub const fn rarely() {}
