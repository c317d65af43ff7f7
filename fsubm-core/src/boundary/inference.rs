//! Defaults for the types that an argument leaves open, such as the payload of `None` or the access of `&node`.
//!
//! Rust has no syntax for such a default, but rustc prefers a trait object's own trait to any `impl`. So the bound
//! `dyn Guess<A>: Guess<B>` makes `A` and `B` one type if they can be, and otherwise holds by the blanket `impl`.
//! It always holds, so it can make a call need fewer annotations and can never let a wrong one through.

/// See the module's documentation.
pub trait Guess<T> {}

impl<S: ?Sized, T> Guess<T> for S {}

/// Guesses that `V` is `Self`, but only once `Self` is known: an open `Self` must not become `&str`.
pub trait Suggests<V> {}

impl<T, V> Suggests<V> for T where dyn Guess<T>: Guess<V> {}
