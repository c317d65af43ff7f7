//! The methods of `Result`.

use crate::runtime::{Ref, Value, Variant};

#[inline(always)]
fn payload(result: &Value) -> Result<Ref<'_>, Ref<'_>> {
    let payload = result.borrow().part(0);
    if is_ok(result) { Ok(payload) } else { Err(payload) }
}

/// As [`Result::is_ok`].
#[inline(always)]
pub fn is_ok(result: &Value) -> bool {
    result.variant_index() == usize::from(Variant::OK.index())
}

/// As [`Result::is_err`].
#[inline(always)]
pub fn is_err(result: &Value) -> bool {
    !is_ok(result)
}

/// As [`Result::unwrap`].
#[inline]
#[track_caller]
pub fn unwrap(result: &Value) -> Value {
    payload(result).unwrap().own()
}

/// As [`Result::expect`].
#[inline]
#[track_caller]
pub fn expect(result: &Value, message: &str) -> Value {
    payload(result).expect(message).own()
}

/// As [`Result::unwrap_or`].
#[inline]
pub fn unwrap_or(result: &Value, default: Value) -> Value {
    payload(result).map_or(default, Ref::own)
}

/// As [`Result::ok`].
#[inline]
pub fn ok(result: &Value) -> Value {
    payload(result).ok().map(Ref::own).into()
}

/// As [`Result::map`].
#[inline]
pub fn map(result: &Value, change: impl FnOnce(&Value) -> Value) -> Value {
    and_then(result, |payload| Value::variant(Variant::OK, [change(payload)]))
}

/// As [`Result::map_err`].
#[inline]
pub fn map_err(result: &Value, change: impl FnOnce(&Value) -> Value) -> Value {
    payload(result).map_or_else(|error| Value::variant(Variant::ERR, [change(&error)]), |_| result.clone())
}

/// As [`Result::and_then`].
#[inline]
pub fn and_then(result: &Value, next: impl FnOnce(&Value) -> Value) -> Value {
    payload(result).map_or_else(|_| result.clone(), |payload| next(&payload))
}
