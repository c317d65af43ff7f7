//! From tokens to the surface tree.

pub mod ast;
