//! The methods of `Result`.

use crate::runtime::{Abridged, Ref, Value, Variant};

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
    payload(result).map_err(Abridged).unwrap().own()
}

/// As [`Result::expect`].
#[inline]
#[track_caller]
pub fn expect(result: &Value, message: &str) -> Value {
    payload(result).map_err(Abridged).expect(message).own()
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

/// As [`Result::err`].
#[inline]
pub fn err(result: &Value) -> Value {
    payload(result).err().map(Ref::own).into()
}

/// As [`Result::unwrap_or_else`].
#[inline]
pub fn unwrap_or_else(result: &Value, recover: impl FnOnce(&Value) -> Value) -> Value {
    payload(result).map_or_else(|error| recover(&error), Ref::own)
}

/// As [`Result::is_ok_and`].
#[inline]
pub fn is_ok_and(result: &Value, passes: impl FnOnce(&Value) -> bool) -> bool {
    payload(result).is_ok_and(|payload| passes(&payload))
}
