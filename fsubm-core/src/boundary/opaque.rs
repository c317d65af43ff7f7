//! The language's `Top`.

use std::fmt;

use super::data::Internal;
use super::inference::Element;
use super::{Access, Data, IntoData, Viewable};
use crate::runtime::Value;

/// A value of the type `Top`, or of a type that Rust cannot express. It prints, and goes back in at `Top`.
///
/// ```
/// use fsubm::{Opaque, fsubm};
///
/// let anything: Opaque = fsubm! { {x: 1} as Top };
/// assert_eq!(format!("{anything:?}"), "{x: 1}");
/// assert!(fsubm! { let anything: Top = rust!(anything); anything != 1 as Top });
/// ```
#[derive(Clone)]
pub struct Opaque(Value);

impl Data for Opaque {
    #[inline]
    fn __from_value(value: Value, _: Internal) -> Self {
        // It may hide a read-only reference, and nothing writes at `Top`.
        Self(value.seal())
    }
}

impl Element<Self> for Opaque {}

impl IntoData for Opaque {
    type Out = Self;

    #[inline]
    fn __to_value(&self, _: Internal) -> Value {
        self.0.clone()
    }
}

impl Viewable for Opaque {
    type At<M: Access> = Self;
}

impl fmt::Debug for Opaque {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&self.0, out)
    }
}
