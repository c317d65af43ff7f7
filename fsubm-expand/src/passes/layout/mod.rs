//! Decides how each value is held, and how each field is found.
//!
//! [`unboxing`] keeps scalars and small tuples off the heap, and makes every conversion explicit. [`shapes`] finds
//! the record types that no wider record can reach. For the others, [`fields`] lets one check of a record's shape serve
//! several accesses. [`pins`] does the like for the arrays of a loop, and for those in its [`helpers`].
//!
//! ```text
//! fn f(p: value) -> (int, value) {            fn f(p: value) -> int, value {
//!     let x: int = p.x                            let _1: slot, _2: slot = find p.{x, y}
//!     let y: int = p.y                            let x: int = *_1
//!     let _1: (int, int) = (x, y)                 let y: int = *_2
//!     return _1                                   return x, box(y)
//! }                                           }
//! ```

mod fields;
mod helpers;
mod invariants;
mod pins;
mod shapes;
mod unboxing;

use fsubm_lang::mir::Program;

pub(super) fn run(program: &mut Program) {
    unboxing::run(program);
    shapes::run(program);
    pins::run(program);
    fields::run(program);
}
