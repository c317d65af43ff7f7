//! The runtime of fsubm.

mod boundary;
mod graph;
#[doc(hidden)]
pub mod runtime;
#[cfg(feature = "serde")]
#[doc(hidden)]
pub mod saved;
mod untyped;

#[doc(hidden)]
pub use boundary::glue;
pub use boundary::{
    Access, Array, ArrayIter, Data, Func, IntoData, Lazy, Map, MapEntries, Mutable, Opaque, ReadOnly, Set, SetIter,
    SortKey, Viewable, Writable,
};
#[doc(hidden)]
pub use graph::Picture;
pub use graph::{Snapshot, SnapshotError, deep_copy, to_dot};
pub use runtime::{Str, collect_cycles};
#[doc(hidden)]
pub use untyped::rules;
pub use untyped::{Stuck, Value};
