//! The methods of `Int`. Overflow panics in every profile.

use crate::runtime::{Int, Value, fail};

macro_rules! as_in_rust {
    ($($name:ident($($operand:ident)?) -> $result:ty;)*) => {$(
        #[doc = concat!("As Rust's `i64::", stringify!($name), "`.")]
        #[inline]
        pub fn $name(int: i64 $(, $operand: i64)?) -> $result {
            int.$name($($operand)?).into()
        }
    )*};
}

as_in_rust! {
    min(other) -> i64;
    max(other) -> i64;
    wrapping_add(other) -> i64;
    wrapping_sub(other) -> i64;
    wrapping_mul(other) -> i64;
    saturating_add(other) -> i64;
    saturating_sub(other) -> i64;
    signum() -> i64;
    checked_add(other) -> Value;
    checked_sub(other) -> Value;
    checked_mul(other) -> Value;
    checked_div(other) -> Value;
}

/// As [`i64::abs`].
#[inline]
#[track_caller]
pub fn abs(int: i64) -> i64 {
    if int == i64::MIN { Int(int).negated() } else { int.wrapping_abs() }
}

/// As [`Ord::clamp`].
#[inline]
#[track_caller]
pub fn clamp(int: i64, min: i64, max: i64) -> i64 {
    assert!(min <= max, "cannot clamp to the range from {min} to {max}");
    int.clamp(min, max)
}

/// As [`i64::div_euclid`].
#[inline]
#[track_caller]
pub fn div_euclid(int: i64, divisor: i64) -> i64 {
    let quotient = Int(int).divided_by(divisor);
    if int % divisor < 0 { quotient - divisor.signum() } else { quotient }
}

/// As [`i64::rem_euclid`].
#[inline]
#[track_caller]
pub fn rem_euclid(int: i64, divisor: i64) -> i64 {
    let remainder = Int(int).remainder(divisor);
    if remainder < 0 { remainder.wrapping_add(divisor.wrapping_abs()) } else { remainder }
}

/// Raises to a power that is not negative.
#[inline]
#[track_caller]
pub fn pow(base: i64, exponent: i64) -> i64 {
    if exponent < 0 {
        fail::with("attempt to raise an integer to a negative power");
    }
    // Past `u32::MAX` only 0, 1 and -1 have a power, which depends on the parity alone.
    let exponent = u32::try_from(exponent).unwrap_or(u32::MAX - u32::from(exponent % 2 == 0));
    let Some(power) = base.checked_pow(exponent) else { fail::with("attempt to multiply with overflow") };
    power
}

/// As [`Ord::cmp`].
#[inline]
pub fn cmp(int: i64, other: i64) -> Value {
    int.cmp(&other).into()
}

/// The nearest `Float`.
#[inline]
pub fn to_float(int: i64) -> f64 {
    int as f64
}

/// The decimal digits.
#[inline]
pub fn to_string(int: i64) -> Value {
    Value::format(format_args!("{int}"))
}
