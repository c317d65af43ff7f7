//! Which `use` items the parser takes for imports from Rust's library, and so refuses.

use fsubm_lang::syntax::{self, Source};

fn is_refused(item: &str) -> bool {
    let mut source = Source::default();
    let section = source.add(item.parse().unwrap());
    !syntax::program(source.tokens(), section).diagnostics.is_empty()
}

#[test]
fn a_path_into_the_standard_library_is_refused() {
    for item in
        ["use std::x;", "use ::std::io::*;", "use core::fmt;", "use core::{cell::Cell};", "use alloc::vec::Vec;"]
    {
        assert!(is_refused(item), "{item}");
    }
}

#[test]
fn a_program_may_have_its_own_core() {
    for item in [
        "use core::area;",
        "use core::{Shape, area};",
        "use core::*;",
        "use alloc::arena::Arena;",
        "use crate::std::x;",
    ] {
        assert!(!is_refused(item), "{item}");
    }
}
