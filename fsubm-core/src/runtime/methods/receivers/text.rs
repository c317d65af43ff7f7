//! `Str`. Offsets are bytes.

use crate::runtime::{Text, Value, fail};

impl Value {
    /// `Str::from_code_point`.
    pub fn from_code_point(code_point: i64) -> Option<Self> {
        u32::try_from(code_point).ok().and_then(char::from_u32).map(character)
    }

    /// `Bool`'s `to_string`.
    pub fn bool_to_text(bool: bool) -> Self {
        if bool { "true" } else { "false" }.into()
    }
}

fn character(character: char) -> Value {
    Value::from(&*character.encode_utf8(&mut [0; 4]))
}

impl Text<'_> {
    /// The length in bytes.
    #[inline]
    pub fn len(self) -> i64 {
        self.0.len() as i64
    }

    /// As [`str::is_empty`].
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.is_empty()
    }

    /// As [`str::contains`].
    pub fn contains(self, part: &str) -> bool {
        self.0.contains(part)
    }

    /// As [`str::starts_with`].
    #[inline]
    pub fn starts_with(self, prefix: &str) -> bool {
        self.0.starts_with(prefix)
    }

    /// As [`str::ends_with`].
    #[inline]
    pub fn ends_with(self, suffix: &str) -> bool {
        self.0.ends_with(suffix)
    }

    /// As [`str::trim`].
    pub fn trim(self) -> Value {
        self.0.trim().into()
    }

    /// As [`str::replace`].
    pub fn replace(self, from: &str, to: &str) -> Value {
        self.0.replace(from, to).into()
    }

    /// As [`str::repeat`].
    #[track_caller]
    pub fn repeat(self, times: i64) -> Value {
        let Ok(times) = usize::try_from(times) else { fail::with("cannot repeat a negative number of times") };
        if self.0.len().checked_mul(times).is_none_or(|len| isize::try_from(len).is_err()) {
            fail::with("capacity overflow");
        }
        self.0.repeat(times).into()
    }

    /// As [`str::to_lowercase`].
    pub fn to_lowercase(self) -> Value {
        self.0.to_lowercase().into()
    }

    /// As [`str::to_uppercase`].
    pub fn to_uppercase(self) -> Value {
        self.0.to_uppercase().into()
    }

    /// As [`str::find`].
    pub fn find(self, part: &str) -> Option<i64> {
        self.0.find(part).map(|offset| offset as i64)
    }

    /// The bytes `start..end`, which must be whole characters.
    #[track_caller]
    pub fn slice(self, start: i64, end: i64) -> Value {
        let range = usize::try_from(start).ok().zip(usize::try_from(end).ok());
        match range.and_then(|(start, end)| self.0.get(start..end)) {
            Some(slice) => slice.into(),
            None if 0 <= start && start <= end && end <= self.len() => {
                panic!("the range {start}..{end} cuts through a character")
            }
            None => panic!("the range {start}..{end} is out of bounds for a string of {} bytes", self.len()),
        }
    }

    /// As [`str::split`], into an array.
    pub fn split(self, separator: &str) -> Value {
        Value::new_array(self.0.split(separator).map(Value::from).collect())
    }

    /// An array with a string for each character.
    pub fn chars(self) -> Value {
        Value::new_array(self.0.chars().map(character).collect())
    }

    /// An array with an `Int` for each byte.
    pub fn bytes(self) -> Value {
        Value::new_array(self.0.bytes().map(|byte| Value::from_int(byte.into())).collect())
    }

    /// An array with an `Int` for each character.
    pub fn code_points(self) -> Value {
        Value::new_array(self.0.chars().map(|character| Value::from_int(u32::from(character).into())).collect())
    }

    /// As [`str::parse`].
    pub fn parse_int(self) -> Option<i64> {
        self.0.parse().ok()
    }

    /// As [`str::parse`].
    pub fn parse_float(self) -> Option<f64> {
        self.0.parse().ok()
    }
}
