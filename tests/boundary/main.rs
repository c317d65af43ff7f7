//! The Rust side of `fsubm!`, used as an application would use it.

mod callers;
mod collections;
mod corners;
mod enums;
mod foreign;
mod functions;
mod imports;
mod large_types;
mod methods;
mod records;
mod results;
mod seals;
