//! Whole programs, through the command's interpreter and through the macro, which must agree.
//!
//! With `FSUBM_TEST_RELEASE=1`, the macro's side is built in the release profile.

mod cases;
mod command;
mod format_strings;
mod fragments;
mod generator;
mod large;
mod mutants;
mod random;
mod released;

/// A number from the environment, for a longer or a different run.
fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |value| value.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}
