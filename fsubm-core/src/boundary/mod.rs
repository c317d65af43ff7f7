//! The language's values as Rust sees them.
//!
//! The guarantee has two layers. A handle's type says whether it may write, so rustc refuses a write through a view.
//! And a value that reaches Rust at a read-only type is sealed, so the runtime refuses it too.

mod access;
mod array;
mod data;
mod func;
mod handle;
mod inference;
mod lazy;
mod map;
mod opaque;
mod owned;
mod rust_closure;
mod set;
mod table_iter;
mod wrapper;

pub use access::{Access, Mutable, ReadOnly, Writable};
pub use array::{Array, ArrayIter, SortKey};
pub use data::{Data, IntoData, Viewable};
pub use func::Func;
pub use lazy::Lazy;
pub use map::Map;
pub use opaque::Opaque;
pub use set::Set;
pub use table_iter::{MapEntries, SetIter};

/// What generated handles and wrappers are made of. Internal: any release may change it.
pub mod glue {
    pub use std::string::String;

    pub use super::access::Lattice;
    pub use super::data::{
        Internal, from_value, held_value, part, plain_to_value, read, some_from_value, to_value, value_of,
    };
    pub use super::func::{IntoFunc, Signature, callback_to_value, closure_to_callback, closure_to_value, invoke};
    pub use super::handle::{Handle, reference};
    pub use super::inference::{Element, Fits};
    pub use super::owned::{AlreadyOwned, owned_from_value, owned_part, owned_to_value};
    pub use super::wrapper::*;
    pub use crate::{__borrow as borrow, __handle as handle, __wrapper as wrapper};
}
