//! The methods of `Float`.

use crate::runtime::Value;

macro_rules! as_in_rust {
    ($($name:ident($($operand:ident)?) -> $result:ty;)*) => {$(
        #[doc = concat!("As [`f64::", stringify!($name), "`].")]
        #[inline]
        pub fn $name(float: f64 $(, $operand: f64)?) -> $result {
            float.$name($($operand)?)
        }
    )*};
}

as_in_rust! {
    abs() -> f64;
    min(other) -> f64;
    max(other) -> f64;
    powf(exponent) -> f64;
    sqrt() -> f64;
    floor() -> f64;
    ceil() -> f64;
    round() -> f64;
    sin() -> f64;
    cos() -> f64;
    exp() -> f64;
    ln() -> f64;
    log2() -> f64;
    log10() -> f64;
    tan() -> f64;
    atan2(other) -> f64;
    hypot(other) -> f64;
    trunc() -> f64;
    is_nan() -> bool;
    is_finite() -> bool;
}

/// As [`f64::clamp`].
#[inline]
#[track_caller]
pub fn clamp(float: f64, min: f64, max: f64) -> f64 {
    assert!(min <= max, "cannot clamp to the range from {min:?} to {max:?}");
    float.clamp(min, max)
}

/// As [`f64::powi`], for any `Int`.
#[inline]
pub fn powi(base: f64, exponent: i64) -> f64 {
    match i32::try_from(exponent) {
        Ok(exponent) => base.powi(exponent),
        // As a float a large exponent may lose its parity, on which the sign depends.
        Err(_) => base.abs().powf(exponent as f64).copysign(if exponent % 2 == 0 { 1.0 } else { base }),
    }
}

/// As [`f64::total_cmp`].
#[inline]
pub fn total_cmp(float: f64, other: f64) -> Value {
    float.total_cmp(&other).into()
}

/// As Rust's `as i64`: towards zero, saturating, and 0 for NaN.
#[inline]
pub fn to_int(float: f64) -> i64 {
    float as i64
}

/// What `{}` prints.
#[inline]
pub fn to_string(float: f64) -> Value {
    Value::format(format_args!("{float}"))
}
