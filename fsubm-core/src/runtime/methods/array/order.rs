//! The methods that compare elements: the extremes, and sorting. As in Rust, every sort is stable, and of equal
//! elements the least is the first and the greatest is the last.

use std::cmp::Ordering;

use super::snapshot;
use crate::runtime::{Kind, Value};

/// The order of two keys of one type: `Int`, `Float`, `Str`, or a tuple of those.
#[inline]
fn compare_keys(left: &Value, right: &Value) -> Ordering {
    match left.kind() {
        Kind::Int => left.int().cmp(&right.int()),
        Kind::Float => left.float().total_cmp(&right.float()),
        Kind::Tuple => compare_tuples(left, right),
        _ => left.str().cmp(right.str()),
    }
}

#[inline]
fn compare_tuples(left: &Value, right: &Value) -> Ordering {
    let mut orders = left.borrow().parts().zip(right.borrow().parts()).map(|(left, right)| compare_keys(&left, &right));
    orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
}

struct Keyed<K> {
    key: K,
    element: Value,
}

/// Calls `key` once for each element, in order.
#[inline]
fn keyed<K>(array: &Value, mut key: impl FnMut(&Value) -> K) -> impl Iterator<Item = Keyed<K>> {
    snapshot(array).map(move |element| Keyed { key: key(&element), element })
}

/// The least element, if there is one.
#[inline]
pub fn min(array: &Value) -> Value {
    snapshot(array).min_by(compare_keys).into()
}

/// The greatest element, if there is one.
#[inline]
pub fn max(array: &Value) -> Value {
    snapshot(array).max_by(compare_keys).into()
}

/// The element with the least key, if there is one.
#[inline]
pub fn min_by_key(array: &Value, key: impl FnMut(&Value) -> Value) -> Value {
    keyed(array, key).min_by(|a, b| compare_keys(&a.key, &b.key)).map(|least| least.element).into()
}

/// The element with the greatest key, if there is one.
#[inline]
pub fn max_by_key(array: &Value, key: impl FnMut(&Value) -> Value) -> Value {
    keyed(array, key).max_by(|a, b| compare_keys(&a.key, &b.key)).map(|greatest| greatest.element).into()
}

/// Sorts an array of `Int`, `Float` or `Str`.
#[inline]
#[track_caller]
pub fn sort(array: &Value) {
    if !array.array().sort_numbers() {
        let mut elements = array.array().snapshot();
        elements.sort_by(compare_keys);
        array.array().replace_all(elements);
    }
}

/// Sorts by a function that gives an `Ordering`.
#[track_caller]
pub fn sort_by(array: &Value, mut order: impl FnMut(&Value, &Value) -> Value) {
    array.array().check_writable();
    // A copy of the sort for each call pays only when it is optimised.
    #[cfg(debug_assertions)]
    let order: &mut dyn FnMut(&Value, &Value) -> Ordering = &mut |left, right| order(left, right).ordering();
    #[cfg(not(debug_assertions))]
    let order = |left: &Value, right: &Value| order(left, right).ordering();
    let mut elements = array.array().snapshot();
    elements.sort_by(order);
    array.array().replace_all(elements);
}

/// Sorts by the key that a function gives, once, for each element.
#[inline]
#[track_caller]
pub fn sort_by_key(array: &Value, key: impl FnMut(&Value) -> Value) {
    sort_by_rust_key(array, key, compare_keys);
}

/// As [`sort_by_key`], for keys of any Rust type.
#[inline]
#[track_caller]
pub(crate) fn sort_by_rust_key<K>(array: &Value, key: impl FnMut(&Value) -> K, order: impl Fn(&K, &K) -> Ordering) {
    array.array().check_writable();
    array.array().replace_all(sorted(keyed(array, key).collect(), order));
}

/// It does not see the function that made the keys, so that all calls share one copy of the sort.
fn sorted<K>(mut keyed: Vec<Keyed<K>>, order: impl Fn(&K, &K) -> Ordering) -> Vec<Value> {
    keyed.sort_by(|a, b| order(&a.key, &b.key));
    keyed.into_iter().map(|keyed| keyed.element).collect()
}
