//! The Rust side of a snippet or a module.

pub(crate) mod plan;
pub(crate) mod write;
