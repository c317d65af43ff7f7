//! The surface tree: a program as it was written, less its parentheses.
//!
//! It is plain data, so that it can move to a thread with a large stack. It is never deeper than
//! [`NESTING`](crate::limits::NESTING). Where the parser reported a mistake it leaves an `Error` node, about which the
//! checker says nothing more.
#![allow(missing_docs, reason = "a node is documented by the syntax that it stands for")]

mod expr;
mod item;
mod pattern;
mod types;

pub use expr::*;
pub use item::*;
pub use pattern::*;
pub use types::*;
