//! Bounds that let an argument be more than its parameter's own type, without costing any call an annotation.
//!
//! rustc infers a type from a bound only while a single `impl` can apply. So each of these is implemented as narrowly
//! as it can be.

/// A type that may stand for `T` in a call of a [`Func`](crate::Func): `T` itself, or a `Mutable` handle for its view.
#[diagnostic::on_unimplemented(message = "expected `{T}`, found `{Self}`")]
#[doc(hidden)]
pub trait Fits<T> {}

impl<T> Fits<T> for T {}

/// An element that a `Vec<V>` can supply. For most types `V` is the type itself, which gives `vec![]` its type.
#[diagnostic::on_unimplemented(
    message = "a `Vec<{V}>` does not convert to an array of `{Self}`",
    note = "pass a slice or an array, or collect into an `fsubm::Array`"
)]
#[doc(hidden)]
pub trait Element<V> {}
