//! The runtime of fsubm.

mod boundary;
#[doc(hidden)]
pub mod runtime;
mod untyped;

#[doc(hidden)]
pub use boundary::glue;
pub use boundary::{Access, Array, Data, Func, IntoData, Lazy, Map, Mutable, Opaque, ReadOnly, Viewable, Writable};
pub use runtime::{Str, collect_cycles};
#[doc(hidden)]
pub use untyped::rules;
pub use untyped::{Stuck, Value};
