//! The iterators over a map and a set. Both run over what was there at the start, and copy nothing to do so.

use std::fmt;
use std::iter::FusedIterator;
use std::marker::PhantomData;

use super::Data;
use super::data::from_value;
use crate::runtime::{Entries, Members};

/// The entries that a [`Map`](crate::Map) had when [`entries`](crate::Map::entries) was called.
///
/// ```
/// let ages = fsubm::Map::from([("ada", 36), ("alan", 41)]);
/// let entries: fsubm::MapEntries<fsubm::Str, i64> = ages.entries();
/// ages.clear();
/// assert_eq!(entries.len(), 2);
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct MapEntries<K, V> {
    snapshot: Entries,
    item: PhantomData<fn() -> (K, V)>,
}

/// The members that a [`Set`](crate::Set) had when [`iter`](crate::Set::iter) was called.
///
/// ```
/// let primes = fsubm::Set::from([2, 3]);
/// let members: fsubm::SetIter<i64> = primes.iter();
/// primes.insert(5);
/// assert!(members.eq([2, 3]));
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct SetIter<T> {
    snapshot: Members,
    item: PhantomData<fn() -> T>,
}

macro_rules! iterator {
    ($name:ident<$($T:ident),*> over $snapshot:ty, $item:ty = $convert:expr) => {
        impl<$($T),*> $name<$($T),*> {
            pub(super) fn new(snapshot: $snapshot) -> Self {
                Self { snapshot, item: PhantomData }
            }
        }

        impl<$($T: Data),*> Iterator for $name<$($T),*> {
            type Item = $item;

            #[inline]
            fn next(&mut self) -> Option<$item> {
                self.snapshot.next().map($convert)
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.snapshot.size_hint()
            }
        }

        impl<$($T: Data),*> DoubleEndedIterator for $name<$($T),*> {
            #[inline]
            fn next_back(&mut self) -> Option<$item> {
                self.snapshot.next_back().map($convert)
            }
        }

        impl<$($T: Data),*> ExactSizeIterator for $name<$($T),*> {}

        impl<$($T: Data),*> FusedIterator for $name<$($T),*> {}

        impl<$($T),*> fmt::Debug for $name<$($T),*> {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.debug_struct(stringify!($name)).field("remaining", &self.snapshot.len()).finish_non_exhaustive()
            }
        }
    };
}

iterator!(MapEntries<K, V> over Entries, (K, V) = |(key, value)| (from_value(key), from_value(value)));
iterator!(SetIter<T> over Members, T = from_value);
