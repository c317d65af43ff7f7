//! Stand-ins for the parts of the standard library that are slowest to compile.
//!
//! Every user's build compiles the macro, unoptimised, and there each use of a generic function is compiled by itself with
//! all that it calls. One `collect` into a `Vec` is some fifteen functions, and one kind of `HashMap` or `sort` is many
//! more. These do the same with a few, and leave the rest to code that is not generic.

mod hash_map;
mod hash_set;
mod index;
mod vec;

pub use hash_map::{Entry, HashMap};
pub use hash_set::HashSet;
pub use vec::{CollectVec, PushAll, SortBy};
