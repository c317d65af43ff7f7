//! The representation of values, and all of the crate's `unsafe`.
//!
//! The code here rests on four invariants.
//!
//! - **Tags are true.** A tag's kind says what its word is. Only this module makes or changes either.
//!   A record has the layout of its shape, and `shape` makes only offsets of fields that exist. An array's storage says
//!   what is in its buffer.
//! - **Counts are true.** An object's count is at least the number of `Value`s that point to it, so it is alive
//!   while one exists. A `Ref` is not counted: its lifetime ties it to a `Value`, to an immutable slot of one, or
//!   to a `NoFreeGuard`, under which nothing is freed.
//! - **Mutable storage is never borrowed.** No reference to a record's slot or an array's element outlives the
//!   function that made it, and none is held while a value is dropped or an object allocated.
//! - **User code runs on a whole heap.** The destructors of Rust values wait until freeing has finished.

#![cfg_attr(debug_assertions, expect(clippy::transmute_ptr_to_ref, reason = "see `deref`"))]

mod allocate;
mod array;
mod array_edit;
mod array_pin;
mod array_snapshot;
mod array_typed;
mod body;
mod buffer;
mod builder;
mod closure;
mod collector;
mod deref;
mod extern_value;
mod heap;
mod image;
mod keyed_field;
mod lingering;
mod map;
mod marking;
mod no_free;
mod object;
mod packed;
mod page;
mod part_source;
mod parts;
mod record;
#[cfg(feature = "serde")]
mod record_ref;
mod regions;
mod release;
mod shared;
mod slot;
mod source;
mod tag;
mod text;
mod thread_end;
mod thread_key;
mod value;
mod walk;
mod young;

pub use array::ArrayRef;
pub use array_pin::ArrayPin;
pub use array_snapshot::ArraySnapshot;
pub use array_typed::Unboxed;
pub use closure::{Captures, ClosureFn};
pub use collector::{collect_cycles, live_objects};
pub(crate) use image::{Image, Target};
pub use keyed_field::Keyed;
pub(super) use map::TableRef;
pub use map::{MapRef, SetRef};
pub use no_free::{NoFree, NoFreeGuard};
#[cfg(feature = "serde")]
pub(crate) use record_ref::RecordRef;
pub(crate) use release::EnumField;
pub use shared::SharedValue;
pub use slot::{Slot, SlotMut};
pub(crate) use source::{Argument, ElementAt};
pub use source::{Source, Tag};
pub use value::{Ref, Value};
pub(crate) use walk::{Edge, Form};
