//! The surface tree: a program as it was written, less its parentheses.
//!
//! It is plain data, so that it can move to a thread with a large stack. It is never deeper than
//! [`NESTING`](crate::limits::NESTING). Where the parser reported an error it leaves the tree of the spelling that it
//! advised, or else an `Error` node, about which the checker says nothing more. What `cfg` turns off is left out.
#![allow(missing_docs, reason = "a node is documented by the syntax that it stands for")]

mod attribute;
mod expr;
mod item;
mod pattern;
mod types;

pub use attribute::*;
pub use expr::*;
pub use item::*;
pub use pattern::*;
pub use types::*;
