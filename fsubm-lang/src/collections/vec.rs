//! Filling and sorting a `Vec`.

use std::cmp::Ordering;

/// `collect::<Vec<_>>()`.
pub trait CollectVec: Iterator + Sized {
    /// All the items.
    #[expect(clippy::while_let_on_iterator, reason = "`for` would compile one more function")]
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}

/// `Vec::extend`.
pub trait PushAll<T> {
    /// Adds the items at the end.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}

/// `sort` and `sort_by_key`, which keep equal items in their order.
pub trait SortBy<T> {
    /// Sorts by the items themselves.
    fn order(&mut self)
    where
        T: Ord;

    /// Sorts by a key of each.
    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> SortBy<T> for [T] {
    fn order(&mut self)
    where
        T: Ord,
    {
        for [one, other] in swaps_that_sort(self.len(), &|one, other| self[one].cmp(&self[other])) {
            self.swap(one, other);
        }
    }

    fn order_by<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        for [one, other] in swaps_that_sort(self.len(), &|one, other| key(&self[one]).cmp(&key(&self[other]))) {
            self.swap(one, other);
        }
    }
}

/// `compare` takes the positions of two items.
fn swaps_that_sort(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<[usize; 2]> {
    let (mut sources, mut swaps) = ((0..len).collect_vec(), Vec::new());
    sources.sort_unstable_by(|&one, &other| compare(one, other).then(one.cmp(&other)));
    // The first item of each cycle is passed along it, and leaves each place with the item that belongs there.
    for first in 0..len {
        let mut place = first;
        while sources[place] != first && sources[place] != place {
            swaps.push([place, sources[place]]);
            place = std::mem::replace(&mut sources[place], place);
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::{CollectVec, SortBy};

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        for len in 0..200_u64 {
            let mut ours = (0..len).map(|index| (index * index * 31 + len) % 101).collect_vec();
            let mut theirs = ours.clone();
            ours.order_by(|item| item % 10);
            theirs.sort_by_key(|item| item % 10);
            assert_eq!(ours, theirs);
            ours.order();
            assert!(ours.is_sorted());
        }
    }
}
