//! What a handle can sort by.

use std::cmp::{Ordering, Reverse};

use crate::Str;

/// A key for [`Array::sort`](crate::Array::sort) and [`Array::sort_by_key`](crate::Array::sort_by_key).
///
/// It stands in for [`Ord`], which `f64` lacks: floats order as by [`f64::total_cmp`], as they do in the language. To
/// sort by any other `Ord` type, use [`Array::sort_by`](crate::Array::sort_by).
///
/// ```
/// use std::cmp::Reverse;
///
/// let points = fsubm::Array::from([(1, 0.5), (2, 0.25), (2, 0.0)]);
/// points.sort_by_key(|&(rank, time)| (Reverse(rank), time));
/// assert!(points.iter().eq([(2, 0.0), (2, 0.25), (1, 0.5)]));
/// ```
pub trait SortKey {
    /// A total order.
    fn key_cmp(&self, other: &Self) -> Ordering;
}

macro_rules! by {
    ($compare:ident: $($key:ty),*) => {$(
        impl SortKey for $key {
            #[inline]
            fn key_cmp(&self, other: &Self) -> Ordering {
                self.$compare(other)
            }
        }
    )*};
}

by!(cmp: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, bool, char, &str, String, Str);
by!(total_cmp: f32, f64);

impl<K: SortKey> SortKey for Reverse<K> {
    fn key_cmp(&self, other: &Self) -> Ordering {
        other.0.key_cmp(&self.0)
    }
}

macro_rules! tuples {
    ($(($($K:ident $index:tt),*))*) => {$(
        impl<$($K: SortKey),*> SortKey for ($($K,)*) {
            fn key_cmp(&self, other: &Self) -> Ordering {
                Ordering::Equal$(.then_with(|| self.$index.key_cmp(&other.$index)))*
            }
        }
    )*};
}

tuples! {
    (A 0)
    (A 0, B 1)
    (A 0, B 1, C 2)
    (A 0, B 1, C 2, D 3)
    (A 0, B 1, C 2, D 3, E 4)
    (A 0, B 1, C 2, D 3, E 4, F 5)
}
