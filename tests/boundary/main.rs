//! The Rust side of `fsubm!`, used as an application would use it.

mod collections;
mod enums;
mod foreign;
mod functions;
mod imports;
mod records;
mod results;
mod seals;
