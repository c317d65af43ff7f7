//! `Int` and `Float`.

use std::cmp::Ordering;

use crate::runtime::{Int, Value, fail};

/// The receiver of a `Float` method.
#[derive(Clone, Copy)]
pub struct Float(pub f64);

macro_rules! checked {
    ($($name:ident($($operand:ident)?) = $checked:ident, $message:expr;)*) => {$(
        #[doc = concat!("As [`i64::", stringify!($checked), "`], but panics.")]
        #[inline]
        #[track_caller]
        pub fn $name(self $(, $operand: i64)?) -> i64 {
            let Some(result) = self.0.$checked($($operand)?) else { fail::with($message) };
            result
        }
    )*};
}

macro_rules! as_in_rust {
    ($scalar:ident: $($name:ident($($operand:ident)?) = $rust:ident;)*) => {$(
        #[doc = concat!("As [`", stringify!($scalar), "::", stringify!($rust), "`].")]
        #[inline]
        pub fn $name(self $(, $operand: $scalar)?) -> $scalar {
            self.0.$rust($($operand)?)
        }
    )*};
}

fn by_zero_or(divisor: i64, by_zero: &'static str, overflow: &'static str) -> &'static str {
    if divisor == 0 { by_zero } else { overflow }
}

const REMAINDER_BY_ZERO: &str = "attempt to calculate the remainder with a divisor of zero";
const REMAINDER_OVERFLOW: &str = "attempt to calculate the remainder with overflow";

impl Int {
    checked! {
        rem_euclid(other) = checked_rem_euclid, by_zero_or(other, REMAINDER_BY_ZERO, REMAINDER_OVERFLOW);
        abs() = checked_abs, "attempt to negate with overflow";
    }

    as_in_rust! { i64:
        min(other) = min;
        max(other) = max;
        wrapping_add(other) = wrapping_add;
        wrapping_sub(other) = wrapping_sub;
        wrapping_mul(other) = wrapping_mul;
    }

    /// Raises to a power that is not negative.
    #[inline]
    #[track_caller]
    pub fn pow(self, exponent: i64) -> i64 {
        if exponent < 0 {
            fail::with("attempt to raise an integer to a negative power");
        }
        // Past `u32::MAX` only 0, 1 and -1 have a power, which depends on the parity alone.
        let exponent = u32::try_from(exponent).unwrap_or(u32::MAX - u32::from(exponent % 2 == 0));
        let Some(power) = self.0.checked_pow(exponent) else { fail::with("attempt to multiply with overflow") };
        power
    }

    /// The language's `cmp`.
    #[inline]
    pub fn compare(self, other: i64) -> Ordering {
        self.0.cmp(&other)
    }

    /// The nearest `Float`.
    #[inline]
    pub fn to_float(self) -> f64 {
        self.0 as f64
    }

    /// The language's `to_string`.
    pub fn to_text(self) -> Value {
        Value::format(format_args!("{}", self.0))
    }
}

impl Float {
    as_in_rust! { f64:
        abs() = abs;
        min(other) = min;
        max(other) = max;
        powf(exponent) = powf;
        sqrt() = sqrt;
        floor() = floor;
        ceil() = ceil;
        round() = round;
        sin() = sin;
        cos() = cos;
        exp() = exp;
        ln() = ln;
    }

    /// As [`f64::total_cmp`].
    #[inline]
    pub fn total_cmp(self, other: f64) -> Ordering {
        self.0.total_cmp(&other)
    }

    /// As Rust's `as i64`: towards zero, saturating, and 0 for NaN.
    #[inline]
    pub fn to_int(self) -> i64 {
        self.0 as i64
    }

    /// The language's `to_string`.
    pub fn to_text(self) -> Value {
        Value::format(format_args!("{}", self.0))
    }
}
