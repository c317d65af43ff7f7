//! The limit on recursion, which turns a stack overflow into a panic.

/// Calls that may be open at once.
const DEEPEST_CALLS: usize = 200_000;

/// Calls from deep inside expressions can use up the stack first. The rest of it is for the innermost call.
const USABLE_STACK: usize = crate::STACK_BYTES / 8 * 7;

/// Panics if one more call could overflow the stack. `calls` counts the program itself.
pub(super) fn check_depth(calls: usize, stack_base: usize) {
    if calls > DEEPEST_CALLS || stack_base.abs_diff(stack_address()) > USABLE_STACK {
        panic!("recursion is too deep: {} calls are open, and it may never end", calls - 1);
    }
}

#[inline(never)]
pub(super) fn stack_address() -> usize {
    let marker = 0_u8;
    std::hint::black_box(&raw const marker).addr()
}
