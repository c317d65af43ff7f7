//! The runtime of fsubm.

#[doc(hidden)]
pub mod runtime;

pub use runtime::{Str, collect_cycles};
