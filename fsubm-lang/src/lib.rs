//! The language of [fsubm](https://docs.rs/fsubm) as a library: it parses, checks and explains programs, and does no
//! I/O and no code generation.
//!
//! This crate is internal. Its interface changes with any release; depend on `fsubm` instead.

pub mod builtins;
#[cfg(feature = "calculus")]
pub mod calculus;
pub mod check;
pub mod collections;
pub mod diagnostic;
pub mod format;
pub mod hygiene;
pub mod limits;
pub mod mir;
pub mod name;
mod operate;
pub mod operator;
pub mod span;
pub mod syntax;
pub mod table;
pub mod typed;
pub mod types;
pub mod untyped;
