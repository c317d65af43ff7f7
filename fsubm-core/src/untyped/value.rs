//! The values that `lambda_m!` hands to Rust.

use std::fmt;

use super::Stuck;
use super::rules::Rules;
use crate::{Str, runtime};

/// A value of λM: a scalar, a function, or a reference to a record, sealed or not.
///
/// A clone refers to the same record. `{:?}` prints as it does in the language.
///
/// ```
/// let counter = fsubm::lambda_m! { {count: 0} }?;
/// let view = counter.seal();
///
/// counter.set("count", 1)?;
/// assert_eq!(format!("{view:?}"), "{count: 1}");
/// assert!(view.set("count", 2).is_err());
/// # Ok::<(), fsubm::Stuck>(())
/// ```
#[derive(Clone)]
pub struct Value(pub(super) runtime::Value);

impl Value {
    /// Reads a field. What comes out of a sealed record is sealed.
    ///
    /// # Errors
    ///
    /// If this is no record, or lacks the field.
    ///
    /// ```
    /// let view = fsubm::lambda_m! { seal {inner: {n: 1}} }?;
    /// assert!(view.get("inner")?.is_sealed());
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[inline]
    #[track_caller]
    pub fn get(&self, field: &str) -> Result<Self, Stuck> {
        Rules.read(&self.0, field).map(Self)
    }

    /// Writes a field, and gives its old value.
    ///
    /// # Errors
    ///
    /// If this is sealed, is no record, or lacks the field.
    ///
    /// ```
    /// let point = fsubm::lambda_m! { {x: 10} }?;
    /// assert_eq!(point.set("x", 5)?.as_int(), Some(10));
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[track_caller]
    pub fn set(&self, field: &str, value: impl Into<Self>) -> Result<Self, Stuck> {
        Rules.write(&self.0, field, value.into().0).map(Self)
    }

    /// Calls a function.
    ///
    /// # Errors
    ///
    /// If this is no function of that many parameters, or its body gets stuck.
    ///
    /// ```
    /// let add = fsubm::lambda_m! { |a, b| a + b }?;
    /// assert_eq!(add.call([1.into(), 2.into()])?.as_int(), Some(3));
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[track_caller]
    pub fn call(&self, arguments: impl AsRef<[Self]>) -> Result<Self, Stuck> {
        let arguments: Vec<_> = arguments.as_ref().iter().map(|argument| argument.0.clone()).collect();
        Rules.call(&self.0, &arguments).map(Self)
    }

    /// A sealed reference to the same record. Any other value is unchanged.
    ///
    /// ```
    /// let view = fsubm::lambda_m! { {x: 10} }?.seal();
    /// assert_eq!(view.set("x", 5).unwrap_err().reason(), "sealed-write");
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[inline]
    #[must_use = "the original stays as it is"]
    pub fn seal(&self) -> Self {
        Self(self.0.clone().seal())
    }

    /// Whether this is a sealed reference to a record.
    ///
    /// ```
    /// assert!(fsubm::lambda_m! { seal {x: 1} }?.is_sealed());
    /// assert!(!fsubm::lambda_m! { seal 1 }?.is_sealed());
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[inline]
    pub fn is_sealed(&self) -> bool {
        self.0.is_sealed()
    }

    /// The number, if this is an integer.
    ///
    /// ```
    /// assert_eq!(fsubm::lambda_m! { 6 * 7 }?.as_int(), Some(42));
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        self.0.as_int()
    }

    /// The number, if this is a float.
    ///
    /// ```
    /// assert_eq!(fsubm::lambda_m! { 1.0 / 4.0 }?.as_float(), Some(0.25));
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[inline]
    pub fn as_float(&self) -> Option<f64> {
        self.0.as_float()
    }

    /// The truth value, if this is one.
    ///
    /// ```
    /// assert_eq!(fsubm::lambda_m! { 1 < 2 }?.as_bool(), Some(true));
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        self.0.as_bool()
    }

    /// The text, if this is a string.
    ///
    /// ```
    /// assert_eq!(fsubm::lambda_m! { "read" + "only" }?.as_str(), Some("readonly"));
    /// # Ok::<(), fsubm::Stuck>(())
    /// ```
    #[inline]
    pub fn as_str(&self) -> Option<&str> {
        self.0.as_str()
    }
}

impl fmt::Debug for Value {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, f)
    }
}

impl From<&Value> for Value {
    #[inline]
    fn from(value: &Value) -> Self {
        value.clone()
    }
}

macro_rules! from_scalars {
    ($($scalar:ty),*) => {$(
        impl From<$scalar> for Value {
            #[inline]
            fn from(scalar: $scalar) -> Self {
                Self(scalar.into())
            }
        }
    )*};
}

from_scalars!((), i64, f64, bool, &str, String, Str);
