//! The methods that show each element of a snapshot to a function.

use super::{extend, snapshot};
use crate::runtime::Value;

/// As [`Iterator::for_each`].
#[inline]
pub fn for_each(array: &Value, mut visit: impl FnMut(&Value)) {
    for element in snapshot(array) {
        visit(&element);
    }
}

/// As [`Iterator::fold`].
#[inline]
pub fn fold(array: &Value, mut total: Value, mut step: impl FnMut(Value, &Value) -> Value) -> Value {
    for element in snapshot(array) {
        total = step(total, &element);
    }
    total
}

/// A new array of what `change` makes of each element.
#[inline]
pub fn map(array: &Value, mut change: impl FnMut(&Value) -> Value) -> Value {
    Value::array_from(snapshot(array).map(|element| change(&element)))
}

/// A new array of the elements that pass.
#[inline]
pub fn filter(array: &Value, passes: impl FnMut(&Value) -> bool) -> Value {
    Value::array_from(snapshot(array).filter(passes))
}

/// A new array of the payloads of the `Option`s that `change` gives.
#[inline]
pub fn filter_map(array: &Value, mut change: impl FnMut(&Value) -> Value) -> Value {
    Value::array_from(snapshot(array).filter_map(|element| change(&element).into_option()))
}

/// A new array of the elements of the arrays that `expand` gives. Each is read as soon as it is given.
#[inline]
#[track_caller]
pub fn flat_map(array: &Value, mut expand: impl FnMut(&Value) -> Value) -> Value {
    let flattened = Value::array_of([]);
    for element in snapshot(array) {
        extend(&flattened, &expand(&element));
    }
    flattened
}

/// The first element that passes, if there is one.
#[inline]
pub fn find(array: &Value, passes: impl FnMut(&Value) -> bool) -> Value {
    snapshot(array).find(passes).into()
}

/// The index of the first element that passes, if there is one.
#[inline]
pub fn position(array: &Value, mut passes: impl FnMut(&Value) -> bool) -> Value {
    snapshot(array).position(|element| passes(&element)).map(|index| index as i64).into()
}

/// Whether some element passes.
#[inline]
pub fn any(array: &Value, mut passes: impl FnMut(&Value) -> bool) -> bool {
    snapshot(array).any(|element| passes(&element))
}

/// Whether every element passes.
#[inline]
pub fn all(array: &Value, mut passes: impl FnMut(&Value) -> bool) -> bool {
    snapshot(array).all(|element| passes(&element))
}
