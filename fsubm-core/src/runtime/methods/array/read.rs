//! The methods that read an array and call no function. Elements come out sealed if the array is.

use super::{checked_count, snapshot};
use crate::runtime::{Int, Value, text};

/// `array[index]`
#[inline(always)]
#[track_caller]
pub fn index(array: &Value, index: i64) -> Value {
    array.array().at(index)
}

/// The number of elements.
#[inline(always)]
pub fn len(array: &Value) -> i64 {
    array.array().count() as i64
}

/// Whether there are no elements.
#[inline(always)]
pub fn is_empty(array: &Value) -> bool {
    array.array().count() == 0
}

/// The element at `index`, if there is one.
#[inline(always)]
pub fn get(array: &Value, index: i64) -> Value {
    let array = array.array();
    if (index as u64) < array.count() as u64 { array.at(index).some() } else { Value::NONE }
}

/// The first element, if there is one.
#[inline]
pub fn first(array: &Value) -> Value {
    get(array, 0)
}

/// The last element, if there is one.
#[inline]
pub fn last(array: &Value) -> Value {
    get(array, len(array) - 1)
}

/// Whether an element is `==` to `wanted`.
#[inline]
#[track_caller]
pub fn contains(array: &Value, wanted: &Value) -> bool {
    // A closure would hide the caller from the panic that `equals` may raise.
    for element in snapshot(array) {
        if element.equals(wanted) {
            return true;
        }
    }
    false
}

/// Joins an array of strings.
#[inline]
#[track_caller]
pub fn join(array: &Value, separator: &str) -> Value {
    text::joined(array.array().snapshot().iter().map(Value::str), separator)
}

/// The sum of an array of `Int`.
#[inline]
#[track_caller]
pub fn sum_ints(array: &Value) -> i64 {
    let mut sum = 0;
    for index in 0..len(array) {
        sum = Int(sum).plus(array.int_at(index));
    }
    sum
}

/// The sum of an array of `Float`. As in Rust, that of none is `-0.0`.
#[inline]
pub fn sum_floats(array: &Value) -> f64 {
    (0..len(array)).map(|index| array.float_at(index)).sum()
}

/// A new, writable array of the same elements.
#[inline]
pub fn copy(array: &Value) -> Value {
    array.array().slice(0..array.array().count())
}

/// A new array of the elements `start..end`.
#[inline]
#[track_caller]
pub fn slice(array: &Value, start: i64, end: i64) -> Value {
    if start < 0 || start > end || end > len(array) {
        panic!("the range {start}..{end} is out of bounds for an array of {} elements", len(array));
    }
    array.array().slice(start as usize..end as usize)
}

/// A new array of the first `count` elements, or of all if there are fewer.
#[inline]
#[track_caller]
pub fn take(array: &Value, count: i64) -> Value {
    slice(array, 0, array.array().count().min(checked_count(count)) as i64)
}

/// A new array of the elements after the first `count`.
#[inline]
#[track_caller]
pub fn skip(array: &Value, count: i64) -> Value {
    slice(array, array.array().count().min(checked_count(count)) as i64, len(array))
}

/// A new array of the elements from last to first.
#[inline]
#[track_caller]
pub fn rev(array: &Value) -> Value {
    Value::array_from(snapshot(array).rev())
}

/// A new array of `(index, element)` pairs.
#[inline]
#[track_caller]
pub fn enumerate(array: &Value) -> Value {
    Value::array_from(snapshot(array).zip(0..).map(|(element, index)| Value::tuple([Value::from_int(index), element])))
}

/// A new array of pairs, as long as the shorter of the two.
#[inline]
#[track_caller]
pub fn zip(array: &Value, other: &Value) -> Value {
    Value::array_from(snapshot(array).zip(snapshot(other)).map(|(left, right)| Value::tuple([left, right])))
}
