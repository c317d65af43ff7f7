//! The methods of `Option`.

use crate::runtime::{Ref, Value, fail};

#[inline(always)]
fn payload(option: &Value) -> Option<Ref<'_>> {
    option.borrow().payload()
}

/// As [`Option::is_some`].
#[inline(always)]
pub fn is_some(option: &Value) -> bool {
    option.is_some()
}

/// As [`Option::is_none`].
#[inline(always)]
pub fn is_none(option: &Value) -> bool {
    !option.is_some()
}

/// As [`Option::unwrap`].
#[inline(always)]
#[track_caller]
pub fn unwrap(option: &Value) -> Value {
    let Some(payload) = payload(option) else { fail::with("called `Option::unwrap()` on a `None` value") };
    payload.own()
}

/// As [`Option::expect`].
#[inline]
#[track_caller]
pub fn expect(option: &Value, message: &str) -> Value {
    payload(option).expect(message).own()
}

/// As [`Option::unwrap_or`].
#[inline(always)]
pub fn unwrap_or(option: &Value, default: Value) -> Value {
    payload(option).map_or(default, Ref::own)
}

/// As [`Option::unwrap_or_else`].
#[inline]
pub fn unwrap_or_else(option: &Value, default: impl FnOnce() -> Value) -> Value {
    payload(option).map_or_else(default, Ref::own)
}

/// As [`Option::or`].
#[inline]
pub fn or(option: &Value, other: Value) -> Value {
    if option.is_some() { option.clone() } else { other }
}

/// As [`Option::map`].
#[inline]
pub fn map(option: &Value, change: impl FnOnce(&Value) -> Value) -> Value {
    and_then(option, |payload| change(payload).some())
}

/// As [`Option::and_then`].
#[inline]
pub fn and_then(option: &Value, next: impl FnOnce(&Value) -> Value) -> Value {
    payload(option).map_or(Value::NONE, |payload| next(&payload))
}

/// As [`Option::ok_or`].
#[inline]
pub fn ok_or(option: &Value, error: Value) -> Value {
    payload(option).map(Ref::own).ok_or(error).into()
}

/// As [`Option::ok_or_else`].
#[inline]
pub fn ok_or_else(option: &Value, error: impl FnOnce() -> Value) -> Value {
    payload(option).map(Ref::own).ok_or_else(error).into()
}

/// As [`Option::or_else`].
#[inline]
pub fn or_else(option: &Value, other: impl FnOnce() -> Value) -> Value {
    if option.is_some() { option.clone() } else { other() }
}

/// As [`Option::map_or`].
#[inline]
pub fn map_or(option: &Value, default: Value, change: impl FnOnce(&Value) -> Value) -> Value {
    payload(option).map_or(default, |payload| change(&payload))
}

/// As [`Option::is_some_and`].
#[inline]
pub fn is_some_and(option: &Value, passes: impl FnOnce(&Value) -> bool) -> bool {
    payload(option).is_some_and(|payload| passes(&payload))
}

/// As [`Option::filter`].
#[inline]
pub fn filter(option: &Value, passes: impl FnOnce(&Value) -> bool) -> Value {
    if is_some_and(option, passes) { option.clone() } else { Value::NONE }
}

/// As [`Option::flatten`].
#[inline]
pub fn flatten(option: &Value) -> Value {
    unwrap_or(option, Value::NONE)
}
