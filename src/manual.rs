//! Runs the Rust examples of the manual as doc tests.

#[doc = include_str!("../docs/errors.md")]
mod errors {}

#[doc = include_str!("../docs/guide.md")]
mod guide {}

#[doc = include_str!("../docs/calculus.md")]
mod calculus {}

#[doc = include_str!("../docs/rust-boundary.md")]
mod rust_boundary {}

#[doc = include_str!("../docs/graphs.md")]
mod graphs {}

#[doc = include_str!("../docs/rust-code.md")]
mod rust_code {}

#[cfg(feature = "serde")]
#[doc = include_str!("../docs/saved-form.md")]
mod saved_form {}

#[doc = include_str!("../README.md")]
mod readme {}
