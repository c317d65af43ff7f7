//! Whole programs, through the command's interpreter and through the macro, which must agree.
//!
//! With `FSUBM_TEST_RELEASE=1`, the macro's side is built in the release profile.

mod cases;
mod command;
mod fragments;
mod large;
mod mutants;
