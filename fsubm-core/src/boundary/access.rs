//! Whether a handle may write, as a type.

use std::fmt::Debug;

/// The last type parameter of a handle: [`Mutable`] or [`ReadOnly`].
///
/// Use it as a bound, to write one function for both. It cannot be implemented outside fsubm.
///
/// ```
/// use fsubm::{Access, Array};
///
/// fn total<M: Access>(numbers: &Array<i64, M>) -> i64 {
///     numbers.iter().sum()
/// }
///
/// let numbers = Array::from([1, 2]);
/// assert_eq!(total(&numbers), total(&numbers.seal()));
/// ```
pub trait Access:
    Copy + Debug + Lattice<Meet<Mutable> = Self> + Lattice<Meet<ReadOnly> = ReadOnly> + Lattice<Meet<Self> = Self> + 'static
{
}

/// The [`Access`] that may write, which is [`Mutable`] alone. Every setter asks for it.
///
/// Use it as a bound. It cannot be implemented outside fsubm.
///
/// ```
/// use fsubm::{Array, Writable};
///
/// fn restart<M: Writable>(numbers: &Array<i64, M>) {
///     numbers.clear();
///     numbers.push(0);
/// }
///
/// let numbers = Array::from([1, 2]);
/// restart(&numbers);
/// assert_eq!(format!("{numbers:?}"), "[0]");
/// ```
#[diagnostic::on_unimplemented(
    message = "cannot write through a read-only reference",
    label = "this writes, but the handle's access is `{Self}`",
    note = "whatever is reached from a `ReadOnly` handle is `ReadOnly` too"
)]
pub trait Writable: Access {}

/// The [`Access`] of a handle that may write. It is the default.
///
/// ```
/// use fsubm::{Array, Mutable};
///
/// let numbers: Array<i64, Mutable> = Array::new();
/// numbers.push(1);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Mutable {}

/// The [`Access`] of a view: neither it nor anything reached from it can write.
///
/// ```compile_fail,E0277
/// use fsubm::{Array, ReadOnly};
///
/// let rows: Array<Array<i64>, ReadOnly> = Array::from([vec![1]]).seal();
/// rows.first().unwrap().push(2); // cannot write through a read-only reference
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ReadOnly {}

impl Access for Mutable {}
impl Access for ReadOnly {}

#[diagnostic::do_not_recommend]
impl Writable for Mutable {}

/// The order of accesses.
#[doc(hidden)]
pub trait Lattice {
    /// The lesser of this access and `M`.
    type Meet<M: Access>: Access;

    /// Whether a value with this access is sealed.
    const SEALED: bool;
}

impl Lattice for Mutable {
    type Meet<M: Access> = M;
    const SEALED: bool = false;
}

impl Lattice for ReadOnly {
    type Meet<M: Access> = Self;
    const SEALED: bool = true;
}
