//! `Option` and `Result`. The methods of `Ordering` are Rust's own, through [`Value::ordering`].

use crate::runtime::{Ref, Value, Variant, fail};

/// The receiver of an `Option` method.
#[derive(Clone, Copy)]
pub struct OptionRef<'a>(Ref<'a>);

/// The receiver of a `Result` method.
#[derive(Clone, Copy)]
pub struct ResultRef<'a>(Ref<'a>);

impl Value {
    /// The `Option` that this is known to be, as a receiver.
    #[inline(always)]
    pub fn option(&self) -> OptionRef<'_> {
        OptionRef(self.borrow())
    }

    /// The `Result` that this is known to be, as a receiver.
    #[inline(always)]
    pub fn result(&self) -> ResultRef<'_> {
        ResultRef(self.borrow())
    }
}

impl OptionRef<'_> {
    /// As [`Option::is_some`].
    #[inline(always)]
    pub fn is_some(self) -> bool {
        self.0.is_some()
    }

    /// As [`Option::is_none`].
    #[inline(always)]
    pub fn is_none(self) -> bool {
        !self.0.is_some()
    }

    /// As [`Option::unwrap`].
    #[inline(always)]
    #[track_caller]
    pub fn unwrap(self) -> Value {
        let Some(payload) = self.0.payload() else { fail::with("called `Option::unwrap()` on a `None` value") };
        payload.own()
    }

    /// As [`Option::expect`].
    #[inline]
    #[track_caller]
    pub fn expect(self, message: &str) -> Value {
        self.0.payload().expect(message).own()
    }

    /// As [`Option::unwrap_or`].
    #[inline(always)]
    pub fn unwrap_or(self, default: Value) -> Value {
        self.0.payload().map_or(default, Ref::own)
    }

    /// As [`Option::unwrap_or_else`].
    #[inline]
    pub fn unwrap_or_else(self, default: impl FnOnce() -> Value) -> Value {
        self.0.payload().map_or_else(default, Ref::own)
    }

    /// As [`Option::or`].
    #[inline]
    pub fn or(self, other: Value) -> Value {
        if self.is_some() { self.0.own() } else { other }
    }

    /// As [`Option::map`].
    #[inline]
    pub fn map(self, change: impl FnOnce(&Value) -> Value) -> Value {
        self.and_then(|payload| change(payload).some())
    }

    /// As [`Option::and_then`].
    #[inline]
    pub fn and_then(self, next: impl FnOnce(&Value) -> Value) -> Value {
        self.0.payload().map_or(Value::NONE, |payload| next(&payload))
    }

    /// As [`Option::ok_or`].
    #[inline]
    pub fn ok_or(self, error: Value) -> Value {
        self.0.payload().map(Ref::own).ok_or(error).into()
    }
}

impl<'a> ResultRef<'a> {
    #[inline(always)]
    fn split(self) -> Result<Ref<'a>, Ref<'a>> {
        if self.is_ok() { Ok(self.0.part(0)) } else { Err(self.0.part(0)) }
    }

    /// As [`Result::is_ok`].
    #[inline(always)]
    pub fn is_ok(self) -> bool {
        self.0.variant_index() == usize::from(Variant::OK.index())
    }

    /// As [`Result::is_err`].
    #[inline(always)]
    pub fn is_err(self) -> bool {
        !self.is_ok()
    }

    /// As [`Result::unwrap`].
    #[inline]
    #[track_caller]
    pub fn unwrap(self) -> Value {
        self.split().unwrap().own()
    }

    /// As [`Result::expect`].
    #[inline]
    #[track_caller]
    pub fn expect(self, message: &str) -> Value {
        self.split().expect(message).own()
    }

    /// As [`Result::unwrap_or`].
    #[inline]
    pub fn unwrap_or(self, default: Value) -> Value {
        self.split().map_or(default, Ref::own)
    }

    /// As [`Result::ok`].
    #[inline]
    pub fn ok(self) -> Value {
        self.split().ok().map(Ref::own).into()
    }

    /// As [`Result::map`].
    #[inline]
    pub fn map(self, change: impl FnOnce(&Value) -> Value) -> Value {
        self.and_then(|payload| Value::variant(Variant::OK, [change(payload)]))
    }

    /// As [`Result::map_err`].
    #[inline]
    pub fn map_err(self, change: impl FnOnce(&Value) -> Value) -> Value {
        self.split().map_or_else(|error| Value::variant(Variant::ERR, [change(&error)]), |_| self.0.own())
    }

    /// As [`Result::and_then`].
    #[inline]
    pub fn and_then(self, next: impl FnOnce(&Value) -> Value) -> Value {
        self.split().map_or_else(|_| self.0.own(), |payload| next(&payload))
    }
}
