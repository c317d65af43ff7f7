#![doc = include_str!("front_page.md")]

#[cfg(doc)]
mod manual;

#[cfg(doc)]
pub use manual::*;

pub use fsubm_core::{
    Access, Array, ArrayIter, Data, Func, IntoData, Lazy, Map, MapEntries, Mutable, Opaque, ReadOnly, Set, SetIter,
    Snapshot, SnapshotError, SortKey, Str, Stuck, Value, Viewable, Writable, collect_cycles, deep_copy, to_dot,
};

/// What generated code calls. Internal: any release may change it.
#[doc(hidden)]
pub mod __runtime {
    pub use fsubm_core::glue::*;
    pub use fsubm_core::runtime::*;
    #[cfg(feature = "serde")]
    pub use fsubm_core::saved;
    pub use fsubm_macros::*;
}

/// What the expansion of [`lambda_m!`] calls. Internal: any release may change it.
#[doc(hidden)]
pub use fsubm_core::rules as __untyped;

/// Checks a program while Rust compiles, and compiles it to Rust.
///
/// # As an expression
///
/// The input is a program, and its value is a Rust value. `rust!(..)` brings a Rust expression in.
///
/// ```
/// use fsubm::fsubm;
///
/// let words = vec!["read", "only"];
/// let letters: i64 = fsubm! {
///     let words: readonly Array<Str> = rust!(words);
///     words.join("").len()
/// };
/// assert_eq!(letters, 8);
/// ```
///
/// # As modules
///
/// Given `mod` items, the macro declares Rust modules of those names. A `pub struct` is a handle, with its
/// methods, and a getter and a setter for each field that is not private.
///
/// ```
/// use fsubm::{ReadOnly, fsubm};
///
/// fsubm! {
///     pub mod bank {
///         pub struct Account { pub balance: Int }
///
///         impl Account {
///             pub fn is_overdrawn(readonly self) -> Bool { self.balance < 0 }
///         }
///     }
/// }
///
/// let account = bank::Account::new(10);
/// let view: bank::Account<ReadOnly> = account.seal();
/// account.set_balance(-5);
/// assert!(view.is_overdrawn());
/// ```
///
/// A view cannot write, in either language.
///
/// ```compile_fail,E0277
/// fsubm::fsubm! { pub mod bank { pub struct Account { pub balance: Int } } }
///
/// bank::Account::new(10).seal().set_balance(0);
/// ```
#[macro_export]
macro_rules! fsubm {
    ($($input:tt)*) => {
        $crate::__runtime::expand! { $crate $($input)* }
    };
}

/// Compiles a program of λM, the untyped calculus, to a <code>Result<[Value], [Stuck]></code>.
///
/// λM has closures, calls, records, `seal`, `let`, literals, operators and `if`. Only its scope is checked, so a write
/// through a seal is found when it runs.
///
/// ```
/// use fsubm::lambda_m;
///
/// let seen = lambda_m! {
///     let point = {x: 10};
///     let view = seal point;
///     point.x = 5;
///     view.x
/// };
/// assert_eq!(seen?.as_int(), Some(5));
///
/// let refused = lambda_m! { (seal {inner: {x: 10}}).inner.x = 5 };
/// assert_eq!(refused.unwrap_err().reason(), "sealed-write");
/// # Ok::<(), fsubm::Stuck>(())
/// ```
///
/// ```compile_fail
/// fsubm::lambda_m! { |x| y }; // cannot find the variable `y` [unknown-name]
/// ```
#[macro_export]
macro_rules! lambda_m {
    ($($input:tt)*) => {
        $crate::__runtime::expand_untyped! { $crate $($input)* }
    };
}
