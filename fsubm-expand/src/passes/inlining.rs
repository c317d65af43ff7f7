//! Marks the small functions that an optimised build must inline.
//!
//! Each access to the heap comes with checks and a cold call, which LLVM counts as code. So it finds a function of three
//! stores too big to inline, where it would inline the same function in plain Rust.
//!
//! ```text
//! fn set(p: ref, x: int) {            inline fn set(p: ref, x: int) {
//!     p.x = x                             p.x = x
//! }                                   }
//! ```

use fsubm_lang::mir::{Convention, Program, Statement, visit_statements};

use super::call_graph::callee;

/// About five accesses, with the arithmetic around them.
const MOST_STATEMENTS: usize = 24;

/// Only a function that calls no other is marked, so inlining never compounds.
pub(super) fn run(program: &mut Program) {
    for id in program.function_ids() {
        let function = &mut program.functions[id];
        let (mut statements, mut is_straight_leaf) = (0, true);
        visit_statements(&mut function.body, &mut |statement| {
            statements += 1;
            is_straight_leaf &= callee(statement).is_none() && !matches!(statement, Statement::Loop { .. });
        });
        function.inline =
            function.convention == Convention::Internal && is_straight_leaf && statements <= MOST_STATEMENTS;
    }
}
