//! How large a Rust type may be.

/// The longest tuple for which Rust's standard library has its traits.
pub(super) const MAX_PARTS: usize = 12;
/// Levels of one Rust type. rustc gives up at 128 nested obligations, and each level makes a few.
pub(super) const MAX_DEPTH: usize = 24;
/// Types inside one Rust type. rustc walks a type as a tree, however much of it is shared.
pub(super) const MAX_SIZE: usize = 1_000;
