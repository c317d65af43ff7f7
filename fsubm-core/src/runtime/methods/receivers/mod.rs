//! The built-in methods as Rust methods, for the code generator that calls them so.

mod array;
mod enums;
mod map;
mod number;
mod text;

pub use enums::{OptionRef, ResultRef};
pub use number::Float;
