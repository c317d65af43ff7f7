//! The runtime, through the API that generated code uses.
//!
//! `.ci/valgrind` runs these under a memory checker too, but for those with `huge` or `leaked` in their names.

mod arrays;
mod build;
mod equality;
mod extern_values;
mod freeing;
mod graphs;
mod lingering;
mod model;
mod packed;
mod pictures;
mod printing;
mod snapshots;
mod thread_end;
mod unboxed_fields;
mod values;
