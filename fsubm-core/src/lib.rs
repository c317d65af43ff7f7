//! The runtime of fsubm.

mod boundary;
#[doc(hidden)]
pub mod runtime;
mod untyped;

#[doc(hidden)]
pub use boundary::glue;
pub use boundary::{
    Access, Array, ArrayIter, Data, Func, IntoData, Lazy, Map, MapEntries, Mutable, Opaque, ReadOnly, Set, SetIter,
    SortKey, Viewable, Writable,
};
pub use runtime::{Str, collect_cycles};
#[doc(hidden)]
pub use untyped::rules;
pub use untyped::{Stuck, Value};
