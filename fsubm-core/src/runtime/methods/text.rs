//! The methods of `Str`. Offsets are bytes.

use crate::runtime::{Value, fail};

fn character(character: char) -> Value {
    Value::from(&*character.encode_utf8(&mut [0; 4]))
}

/// The string of that one character, if the number is a code point.
pub fn from_code_point(code_point: i64) -> Value {
    u32::try_from(code_point).ok().and_then(char::from_u32).map(character).into()
}

/// The length in bytes.
#[inline]
pub fn len(text: &str) -> i64 {
    text.len() as i64
}

/// As [`str::is_empty`].
#[inline]
pub fn is_empty(text: &str) -> bool {
    text.is_empty()
}

/// As [`str::contains`].
pub fn contains(text: &str, part: &str) -> bool {
    text.contains(part)
}

/// As [`str::starts_with`].
#[inline]
pub fn starts_with(text: &str, prefix: &str) -> bool {
    text.starts_with(prefix)
}

/// As [`str::ends_with`].
#[inline]
pub fn ends_with(text: &str, suffix: &str) -> bool {
    text.ends_with(suffix)
}

/// As [`str::trim`].
pub fn trim(text: &str) -> Value {
    text.trim().into()
}

/// As [`str::replace`].
#[track_caller]
pub fn replace(text: &str, from: &str, to: &str) -> Value {
    text.replace(from, to).into()
}

/// As [`str::repeat`].
#[track_caller]
pub fn repeat(text: &str, times: i64) -> Value {
    let Ok(times) = usize::try_from(times) else { fail::with("cannot repeat a negative number of times") };
    if text.len().checked_mul(times).is_none_or(|len| isize::try_from(len).is_err()) {
        fail::with("capacity overflow");
    }
    text.repeat(times).into()
}

/// As [`str::to_lowercase`].
pub fn to_lowercase(text: &str) -> Value {
    text.to_lowercase().into()
}

/// As [`str::to_uppercase`].
pub fn to_uppercase(text: &str) -> Value {
    text.to_uppercase().into()
}

/// As [`Ord::cmp`].
#[inline]
pub fn cmp(text: &str, other: &str) -> Value {
    text.cmp(other).into()
}

/// As [`str::find`].
pub fn find(text: &str, part: &str) -> Value {
    text.find(part).map(|offset| offset as i64).into()
}

/// The bytes `start..end`, which must be whole characters.
#[track_caller]
pub fn slice(text: &str, start: i64, end: i64) -> Value {
    let range = usize::try_from(start).ok().zip(usize::try_from(end).ok());
    match range.and_then(|(start, end)| text.get(start..end)) {
        Some(slice) => slice.into(),
        None if 0 <= start && start <= end && end <= len(text) => {
            panic!("the range {start}..{end} cuts through a character")
        }
        None => panic!("the range {start}..{end} is out of bounds for a string of {} bytes", text.len()),
    }
}

/// As [`str::split`], into an array.
pub fn split(text: &str, separator: &str) -> Value {
    Value::new_array(text.split(separator).map(Value::from).collect())
}

/// An array with a string for each character.
pub fn chars(text: &str) -> Value {
    Value::new_array(text.chars().map(character).collect())
}

/// An array with an `Int` for each byte.
pub fn bytes(text: &str) -> Value {
    Value::new_array(text.bytes().map(|byte| Value::from_int(byte.into())).collect())
}

/// An array with an `Int` for each character.
pub fn code_points(text: &str) -> Value {
    Value::new_array(text.chars().map(|character| Value::from_int(u32::from(character).into())).collect())
}

/// As [`str::parse`], into an `Option`.
pub fn parse_int(text: &str) -> Value {
    text.parse::<i64>().ok().into()
}

/// As [`str::parse`], into an `Option`.
pub fn parse_float(text: &str) -> Value {
    text.parse::<f64>().ok().into()
}
