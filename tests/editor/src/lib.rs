//! fsubm as a user of rust-analyzer meets it. `tests/editor/run` runs these tests.
#![cfg(test)]

mod editor;
mod from_rust;
mod inside;
mod server;
mod typing;
