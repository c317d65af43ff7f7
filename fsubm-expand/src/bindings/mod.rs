//! The Rust side of a snippet or a module: the types and functions through which Rust code reaches it.
//!
//! [`plan`] decides from the typed tree what each item is in Rust, and [`write`](mod@write) prints that. From
//!
//! ```text
//! pub struct Counter { pub step: Int, total: Int }
//! impl Counter { pub fn bump(self) -> Int { self.total += self.step; self.total } }
//! ```
//!
//! they make, with shorter paths:
//!
//! ```text
//! pub struct Counter<M = Mutable> { handle: Handle<.., M> }
//! impl<M: Access> Counter<M> {
//!     pub fn step(&self) -> i64 { from_value(self.handle.slot(STEP).get()) }
//!     pub fn set_step(&self, value: i64) -> i64 where M: Writable { .. }
//!     pub fn seal(&self) -> Counter<ReadOnly> { .. }
//!     pub fn bump(&self) -> i64 where M: Writable { from_value(compiled_bump([to_value(self)])) }
//! }
//! ```
//!
//! `compiled_bump` comes from [`codegen`](crate::codegen).

pub(crate) mod plan;
pub(crate) mod write;
