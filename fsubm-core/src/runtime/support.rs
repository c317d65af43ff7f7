//! What only the back ends need. Generated code names nothing of Rust's directly, because its host may have redefined
//! the name, and it leaves to these functions whatever a lint would remark on.

use std::fmt;
pub use std::primitive::{bool, f64, i64};

use super::{Int, Ref, Shape, Value, fail};

/// As [`f64::from_bits`].
#[inline(always)]
pub const fn float_from_bits(bits: u64) -> f64 {
    f64::from_bits(bits)
}

macro_rules! same {
    ($($name:ident: $scalar:ty),*) => {$(
        /// `left == right`
        #[inline(always)]
        pub fn $name(left: $scalar, right: $scalar) -> bool {
            left == right
        }
    )*};
}

same!(same_int: i64, same_float: f64, same_bool: bool);

/// The next value of a loop's counter.
#[inline(always)]
pub fn step(counter: i64, by: i64) -> i64 {
    counter.wrapping_add(by)
}

/// As [`drop`].
#[inline(always)]
pub fn discard(_: Value) {}

/// The code point of a string that has exactly one, or else -1.
#[inline]
pub fn sole_code_point(text: &str) -> i64 {
    text.parse::<char>().map_or(-1, |character| u32::from(character).into())
}

/// What is inside the `Some` that this is known to be.
#[inline(always)]
pub fn payload(option: Ref<'_>) -> Ref<'_> {
    let Some(payload) = option.payload() else { fail::never() };
    payload
}

/// Whether [`Value::variant_index`] is `index`.
#[inline(always)]
pub fn is_variant(value: &Value, index: usize) -> bool {
    value.variant_index() == index
}

/// Whether an array of this length has an element at `index`.
#[inline(always)]
pub fn in_bounds(length: i64, index: i64) -> bool {
    (index as u64) < length as u64
}

/// A record that has element `i` of `array` in the slot `slots[i]`.
pub fn record_from_array(shape: &'static Shape, slots: &[usize], array: &Value) -> Value {
    let mut fields = vec![Value::UNIT; slots.len()];
    for (index, &slot) in (0..).zip(slots) {
        fields[slot] = array.array().at(index);
    }
    Value::record_from(shape, fields)
}

/// A function that is passed to one which only calls it.
pub trait Callback: Fn(&[Value]) -> Value {}

impl<F: Fn(&[Value]) -> Value> Callback for F {}

impl Ref<'_> {
    /// The function that this is known to be.
    #[inline(always)]
    pub fn callback(self) -> impl Callback {
        move |arguments: &[Value]| self.call(arguments)
    }
}

impl Value {
    /// A counted copy. As `Value::own(&x)` it also takes a [`Ref`].
    #[inline(always)]
    #[must_use]
    pub fn own(&self) -> Self {
        self.clone()
    }
}

/// A value as an argument of `format_args!`, whether it is reached through a [`Ref`] or not.
#[inline(always)]
pub fn formatted(value: &Value) -> &Value {
    value
}

impl Int {
    /// This as a width or a precision in a format string.
    #[track_caller]
    pub fn width(self) -> usize {
        let Ok(width) = u16::try_from(self.0) else { fail::with("a width or precision must be from 0 to 65535") };
        width.into()
    }
}

/// `print!`
pub fn print(text: fmt::Arguments<'_>) {
    print!("{text}");
}

/// `eprint!`
pub fn eprint(text: fmt::Arguments<'_>) {
    eprint!("{text}");
}

/// `panic!`
#[cold]
#[track_caller]
pub fn panic(message: fmt::Arguments<'_>) -> ! {
    panic!("{message}")
}
