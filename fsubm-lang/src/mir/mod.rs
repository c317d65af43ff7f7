//! The lowered form of a program, which both back ends start from.
//!
//! MIR has no patterns, no nested expressions and no sugar. Each statement does one thing to variables and constants,
//! so the order of the statements is the order of evaluation. Control flow is structured: labelled blocks, loops, and
//! jumps out of them.
//!
//! ```text
//! fn next_or_zero(o: Option<Int>) -> Int {        fn next_or_zero(o: value) -> int {
//!     match o {                                       'a: {
//!         Some(x) => x + 1,                               let _1: bool = is_some o
//!         _ => 0,                                         if !_1 { break 'a }
//!     }                                                   let x: int = payload o
//! }                                                       let _2: int = x + 1
//!                                                         return _2
//!                                                     }
//!                                                     {
//!                                                         return 0
//!                                                     }
//!                                                 }
//! ```
//!
//! [`lower`] makes it, and the command interprets that as it is. The macro first runs its passes, which bring in the
//! forms whose comments name a pass. At every stage:
//!
//! - Each [`Local`] and each [`Label`] is declared once in the whole program. A local is in scope for the rest of its
//!   block, which includes the closures written there.
//! - No statement follows one that control cannot pass, and control never reaches the end of a function.
//! - Only a `mutable` local changes its value, and no closure captures one.

mod code;
mod lower;
#[cfg(feature = "mir-text")]
mod print;
mod program;
mod repr;
mod side_table;
mod visit;

pub use code::*;
pub use lower::{Crest, lower};
pub use program::*;
pub use repr::{Repr, Unboxed};
pub use side_table::SideTable;
pub use visit::{Mention, Use, visit_locals, visit_statements};

pub use crate::typed::FunctionId;
