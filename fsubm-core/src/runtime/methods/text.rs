//! The methods of `Str`. Offsets are bytes.

use crate::runtime::{Value, fail};

#[inline]
fn character(character: char) -> Value {
    Value::from(&*character.encode_utf8(&mut [0; 4]))
}

/// The string of that one character, if the number is a code point.
#[inline]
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
#[inline]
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
#[inline]
pub fn trim(text: &str) -> Value {
    text.trim().into()
}

/// As [`str::trim_start`].
#[inline]
pub fn trim_start(text: &str) -> Value {
    text.trim_start().into()
}

/// As [`str::trim_end`].
#[inline]
pub fn trim_end(text: &str) -> Value {
    text.trim_end().into()
}

/// As [`str::strip_prefix`].
#[inline]
pub fn strip_prefix(text: &str, prefix: &str) -> Value {
    text.strip_prefix(prefix).into()
}

/// As [`str::strip_suffix`].
#[inline]
pub fn strip_suffix(text: &str, suffix: &str) -> Value {
    text.strip_suffix(suffix).into()
}

/// The string itself, since strings are immutable.
#[inline]
pub fn to_string(text: Value) -> Value {
    text
}

/// The pieces with `separator` between them, or a panic if there is no room for that.
#[track_caller]
pub(super) fn joined<'a>(pieces: impl Iterator<Item = &'a str>, separator: &'a str) -> Value {
    Value::concat(&pieces.flat_map(|piece| [separator, piece]).skip(1).collect::<Vec<_>>())
}

/// As [`str::replace`].
#[inline]
#[track_caller]
pub fn replace(text: &str, from: &str, to: &str) -> Value {
    joined(text.split(from), to)
}

/// As [`str::repeat`].
#[inline]
#[track_caller]
pub fn repeat(text: &str, times: i64) -> Value {
    let Ok(times) = usize::try_from(times) else { fail::with("cannot repeat a negative number of times") };
    Value::repeated(text, times)
}

/// As [`str::to_lowercase`].
#[inline]
pub fn to_lowercase(text: &str) -> Value {
    text.to_lowercase().into()
}

/// As [`str::to_uppercase`].
#[inline]
pub fn to_uppercase(text: &str) -> Value {
    text.to_uppercase().into()
}

/// As [`Ord::cmp`].
#[inline]
pub fn cmp(text: &str, other: &str) -> Value {
    text.cmp(other).into()
}

/// As [`str::find`].
#[inline]
pub fn find(text: &str, part: &str) -> Value {
    text.find(part).map(|offset| offset as i64).into()
}

/// As [`str::rfind`].
#[inline]
pub fn rfind(text: &str, part: &str) -> Value {
    text.rfind(part).map(|offset| offset as i64).into()
}

/// The bytes `start..end`, which must be whole characters.
#[inline]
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
#[inline]
#[track_caller]
pub fn split(text: &str, separator: &str) -> Value {
    Value::array_from(text.split(separator).map(Value::from))
}

/// As [`str::split_once`].
#[inline]
pub fn split_once(text: &str, separator: &str) -> Value {
    text.split_once(separator).map(|(before, after)| Value::tuple([before.into(), after.into()])).into()
}

/// As [`str::split_whitespace`], into an array.
#[inline]
#[track_caller]
pub fn split_whitespace(text: &str) -> Value {
    Value::array_from(text.split_whitespace().map(Value::from))
}

/// As [`str::lines`], into an array.
#[inline]
#[track_caller]
pub fn lines(text: &str) -> Value {
    Value::array_from(text.lines().map(Value::from))
}

/// An array with a string for each character.
#[inline]
#[track_caller]
pub fn chars(text: &str) -> Value {
    Value::array_from(text.chars().map(character))
}

/// An array with an `Int` for each byte.
#[inline]
#[track_caller]
pub fn bytes(text: &str) -> Value {
    Value::array_from(text.bytes().map(|byte| Value::from_int(byte.into())))
}

/// An array with an `Int` for each character.
#[inline]
#[track_caller]
pub fn code_points(text: &str) -> Value {
    Value::array_from(text.chars().map(|character| Value::from_int(u32::from(character).into())))
}

/// As [`str::parse`], into an `Option`.
#[inline]
pub fn parse_int(text: &str) -> Value {
    text.parse::<i64>().ok().into()
}

/// As [`str::parse`], into an `Option`.
#[inline]
pub fn parse_float(text: &str) -> Value {
    text.parse::<f64>().ok().into()
}

macro_rules! character_classes {
    ($($name:ident),*) => {$(
        #[doc = concat!("Whether there are characters, and [`char::", stringify!($name), "`] holds of each.")]
        pub fn $name(text: &str) -> bool {
            !text.is_empty() && text.chars().all(|character| character.$name())
        }
    )*};
}

character_classes!(is_alphabetic, is_alphanumeric, is_ascii_digit, is_whitespace, is_uppercase, is_lowercase);
