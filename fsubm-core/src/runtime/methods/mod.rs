//! The built-in methods: one function for each row of the table in `fsubm-lang`, in a module for each type.
//!
//! The receiver is the first argument, so `names.get(2)` is `array::get(&names, 2)`. Generated code calls them by path,
//! because a trait of the caller's could capture a method call. A function that can panic is `#[track_caller]`, which
//! places the panic in the user's program. All are `#[inline]`, so that a build compiles only those that it uses.

pub mod array;
pub mod boolean;
pub mod float;
pub mod int;
pub mod map;
pub mod operators;
pub mod option;
pub mod ordering;
pub mod result;
pub mod set;
pub mod text;

pub use operators::Int;
