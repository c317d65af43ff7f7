//! System F<:M, embedded in Rust.

#[doc(hidden)]
pub use fsubm_core::runtime as __runtime;
pub use fsubm_core::{Str, collect_cycles};
