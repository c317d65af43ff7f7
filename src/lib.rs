//! System F<:M, embedded in Rust.
