//! The methods of `Ordering`.

use crate::runtime::Value;

/// As [`std::cmp::Ordering::then`].
#[inline]
pub fn then(first: &Value, second: &Value) -> Value {
    first.ordering().then(second.ordering()).into()
}

/// As [`std::cmp::Ordering::reverse`].
#[inline]
pub fn reverse(ordering: &Value) -> Value {
    ordering.ordering().reverse().into()
}
