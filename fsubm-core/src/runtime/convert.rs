//! Conversions between Rust's values and the language's.

use std::cmp::Ordering;
use std::fmt::{self, Write};

use super::{Value, Variant, fail};

impl From<()> for Value {
    #[inline]
    fn from((): ()) -> Self {
        Self::UNIT
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(int: i64) -> Self {
        Self::from_int(int)
    }
}

impl From<f64> for Value {
    #[inline]
    fn from(float: f64) -> Self {
        Self::from_float(float)
    }
}

impl From<bool> for Value {
    #[inline]
    fn from(bool: bool) -> Self {
        Self::from_bool(bool)
    }
}

impl From<&str> for Value {
    #[inline]
    #[track_caller]
    fn from(text: &str) -> Self {
        Self::copied_str(text)
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    #[inline(always)]
    fn from(option: Option<T>) -> Self {
        match option {
            Some(payload) => payload.into().some(),
            None => Self::NONE,
        }
    }
}

impl<T: Into<Value>, E: Into<Value>> From<Result<T, E>> for Value {
    #[inline]
    fn from(result: Result<T, E>) -> Self {
        match result {
            Ok(payload) => Self::variant(Variant::OK, [payload.into()]),
            Err(payload) => Self::variant(Variant::ERR, [payload.into()]),
        }
    }
}

impl From<Ordering> for Value {
    #[inline]
    fn from(ordering: Ordering) -> Self {
        let variant = match ordering {
            Ordering::Less => Variant::LESS,
            Ordering::Equal => Variant::EQUAL,
            Ordering::Greater => Variant::GREATER,
        };
        Self::variant(variant, [])
    }
}

impl Value {
    /// The `Ordering` that this is known to be.
    #[inline]
    pub fn ordering(&self) -> Ordering {
        self.variant_index().cmp(&usize::from(Variant::EQUAL.index()))
    }

    /// The `Result` that this is known to be.
    #[inline]
    #[track_caller]
    pub fn to_result(&self) -> Result<Self, Self> {
        let payload = self.borrow().part(0).own();
        if super::result::is_ok(self) { Ok(payload) } else { Err(payload) }
    }

    /// `format!`. Panics if there is no room for the text.
    #[track_caller]
    pub fn format(arguments: fmt::Arguments<'_>) -> Self {
        thread_local! {
            static BUFFER: std::cell::Cell<String> = const { std::cell::Cell::new(String::new()) };
        }
        const KEPT_BYTES: usize = 1024;

        let mut buffer = BUFFER.try_with(std::cell::Cell::take).unwrap_or_default();
        buffer.clear();
        let mut writer = FallibleWriter { text: &mut buffer, refused_len: None };
        let outcome = writer.write_fmt(arguments);
        if let Some(len) = writer.refused_len {
            fail::no_room_for_string(len);
        }
        outcome.expect("a formatting trait implementation returned an error");
        let text = buffer.as_str().into();
        if buffer.capacity() <= KEPT_BYTES {
            _ = BUFFER.try_with(|kept| kept.set(buffer));
        }
        text
    }
}

/// Writes to a string, and fails where the string itself would abort the process.
struct FallibleWriter<'a> {
    text: &'a mut String,
    refused_len: Option<usize>,
}

impl Write for FallibleWriter<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        if piece.len() > self.text.capacity() - self.text.len() && self.text.try_reserve(piece.len()).is_err() {
            self.refused_len = Some(self.text.len().saturating_add(piece.len()));
            return Err(fmt::Error);
        }
        self.text.push_str(piece);
        Ok(())
    }
}
