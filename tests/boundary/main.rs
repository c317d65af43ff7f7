//! The Rust side of `fsubm!`, used as an application would use it.

mod attributes;
mod builtin_methods;
mod callers;
mod collections;
mod enums;
mod extern_types;
mod functions;
mod imports;
mod large_types;
mod methods;
mod owned_enums;
mod payloads;
mod records;
mod results;
mod rust_code;
mod seals;
mod structs;
mod traits_in_scope;
mod unusual_signatures;
