//! What generated code, the interpreter and the handles call. Internal: any release may change it.
//!
//! Every function here is memory-safe for any arguments. Those that expect a kind of value, such as
//! [`Value::array`], panic when given another; the `as_` and `try_` ones report it instead.

mod abridged;
mod compare;
mod convert;
mod dynamic;
mod extern_type;
mod fail;
mod field;
mod intern;
mod key;
mod kind;
mod methods;
mod print;
#[allow(unsafe_code)]
mod raw;
mod shape;
mod string;
mod support;
mod table;
mod variant;

pub use abridged::Abridged;
pub use dynamic::{Fault, Step};
pub(crate) use extern_type::Extern;
pub use extern_type::ExternType;
pub use fail::{never, rarely};
pub use field::{Field, Fields};
pub use kind::Kind;
pub use methods::*;
#[cfg(feature = "serde")]
pub(crate) use raw::RecordRef;
pub(crate) use raw::{Argument, Edge, ElementAt, EnumField, Form, Image, Target};
pub use raw::{
    ArrayPin, ArrayRef, ArraySnapshot, Captures, ClosureFn, Keyed, MapRef, NoFree, NoFreeGuard, Ref, SetRef,
    SharedValue, Slot, SlotMut, Source, Tag, Unboxed, Value, collect_cycles, live_objects,
};
pub use shape::{Label, Shape};
pub use string::Str;
pub use support::*;
pub use table::{Entries, Members};
pub use variant::Variant;
