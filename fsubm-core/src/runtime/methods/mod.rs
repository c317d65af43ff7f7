//! The built-in methods and checked operators, each under the name that the language gives it.
//!
//! All are Rust methods, because only a method call can place a panic on the snippet's own line.

mod array;
mod enums;
mod map;
mod number;
mod text;

pub use enums::{OptionRef, ResultRef};
pub use number::{Float, Int};
pub use text::Text;
