//! What only generated code needs. It names nothing of Rust's directly, because its host may have redefined the name,
//! and it leaves to these functions whatever a lint would remark on.

use std::cmp::Ordering;
use std::fmt;
use std::iter::Rev;
pub use std::mem::replace;
use std::ops::{Range, RangeInclusive};
pub use std::option::Option::Some;
pub use std::primitive::{bool, f64, i64};
pub use std::result::Result::{Err, Ok};

use super::{ArrayRef, Int, Ref, Value, fail};

/// The `Float` with these bits.
#[inline(always)]
pub const fn float(bits: u64) -> f64 {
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

/// One section of a long block, to be called at once.
#[inline(always)]
pub fn section<T, F: FnOnce() -> Result<T, Jump>>(section: F) -> F {
    section
}

/// A jump out of a section: its number there, and the value if it is a `return`.
pub type Jump = (usize, Value);

/// The places for the entries of a long literal.
pub fn units(count: usize) -> Vec<Value> {
    vec![Value::UNIT; count]
}

/// Fills in one of [`units`].
pub fn put(entries: &mut [Value], position: usize, value: Value) {
    entries[position] = value;
}

/// `range.rev()`
#[inline(always)]
pub fn reversed<R: DoubleEndedIterator>(range: R) -> Rev<R> {
    range.rev()
}

/// A comparison that gives Rust's `Ordering`, from one that gives the language's.
#[inline]
pub fn by_ordering(mut order: impl FnMut(&Value, &Value) -> Value) -> impl FnMut(&Value, &Value) -> Ordering {
    move |left, right| order(left, right).ordering()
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
    /// `Value::from`
    #[inline(always)]
    pub fn of(value: impl Into<Self>) -> Self {
        value.into()
    }

    /// A counted copy, as [`Ref::own`] gives.
    #[inline(always)]
    #[must_use]
    pub fn own(&self) -> Self {
        self.clone()
    }

    /// An array literal.
    #[inline]
    pub fn array_of<const N: usize>(elements: [Self; N]) -> Self {
        Self::new_array(elements.into())
    }

    /// Whether the `Option` that this is known to be is `None`.
    #[inline(always)]
    pub fn is_none(&self) -> bool {
        !self.is_some()
    }

    /// Whether [`Self::variant_index`] is `index`.
    #[inline(always)]
    pub fn is_variant(&self, index: usize) -> bool {
        self.variant_index() == index
    }

    /// The value as an argument of `format_args!`, whether it is reached through a [`Ref`] or not.
    #[inline(always)]
    pub fn formatted(&self) -> &Self {
        self
    }
}

impl Int {
    /// `self..end`
    #[inline(always)]
    pub fn until(self, end: i64) -> Range<i64> {
        self.0..end
    }

    /// `self..=last`
    #[inline(always)]
    pub fn through(self, last: i64) -> RangeInclusive<i64> {
        self.0..=last
    }

    /// Whether this matches the pattern `low..=high`.
    #[inline(always)]
    pub fn within(self, low: i64, high: i64) -> bool {
        low <= self.0 && self.0 <= high
    }

    /// This as a width or a precision in a format string.
    #[track_caller]
    pub fn width(self) -> usize {
        let Ok(width) = u16::try_from(self.0) else { fail::with("a width or precision must be from 0 to 65535") };
        width.into()
    }
}

/// The indices of an array, for as long as it has them.
pub struct Indices<'a> {
    array: ArrayRef<'a>,
    next: usize,
}

impl<'a> ArrayRef<'a> {
    /// What a `for` loop runs over. It sees the array grow and shrink.
    #[inline(always)]
    pub fn indices(self) -> Indices<'a> {
        Indices { array: self, next: 0 }
    }
}

impl Iterator for Indices<'_> {
    type Item = i64;

    #[inline(always)]
    fn next(&mut self) -> Option<i64> {
        let index = self.next;
        if index >= self.array.count() {
            return None;
        }
        self.next = index + 1;
        Some(index as i64)
    }
}

/// The text of `print!` or `panic!`.
pub struct Message<'a>(pub fmt::Arguments<'a>);

impl Message<'_> {
    /// `print!`
    pub fn print(self) {
        print!("{}", self.0);
    }

    /// `panic!`
    #[cold]
    #[track_caller]
    pub fn panic(self) -> ! {
        panic!("{}", self.0)
    }
}

/// Steps through the ways in which a pattern with `|` can match, so that a guard is tried for each.
#[derive(Default)]
pub struct Ways {
    started: bool,
    /// For each `|` that this way has met, the alternatives that are left, starting with the one it takes.
    choices: Vec<Range<usize>>,
    met: usize,
}

impl Ways {
    /// Before the first way.
    pub fn new() -> Self {
        Self::default()
    }

    /// Moves on to the next way, if there is one.
    pub fn advance(&mut self) -> bool {
        self.met = 0;
        while let Some(last) = self.choices.last_mut() {
            last.start += 1;
            if last.start < last.end {
                return true;
            }
            self.choices.pop();
        }
        !replace(&mut self.started, true)
    }

    /// Which of `count` alternatives this way takes at its next `|`.
    pub fn choose(&mut self, count: usize) -> usize {
        if self.met == self.choices.len() {
            self.choices.push(0..count);
        }
        self.met += 1;
        self.choices[self.met - 1].start
    }
}
