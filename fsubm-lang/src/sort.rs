//! Sorting that is cheap to compile.
//!
//! Each call of the standard library's sort is a copy of it, and those were a tenth of what a user's build compiles.
//! These share one.

use std::cmp::Ordering;

/// Stable sorts.
pub trait Arrange<T> {
    /// As `sort_by`.
    fn arrange_by(&mut self, order: impl Fn(&T, &T) -> Ordering);

    /// As `sort_by_key`.
    fn arrange_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.arrange_by(|left, right| key(left).cmp(&key(right)));
    }

    /// As `sort`.
    fn arrange(&mut self)
    where
        T: Ord,
    {
        self.arrange_by(T::cmp);
    }
}

impl<T> Arrange<T> for [T] {
    fn arrange_by(&mut self, order: impl Fn(&T, &T) -> Ordering) {
        let mut targets = targets(self.len(), &|left, right| order(&self[left], &self[right]));
        for position in 0..self.len() {
            while targets[position] != position {
                let target = targets[position];
                self.swap(position, target);
                targets.swap(position, target);
            }
        }
    }
}

/// Where the item at each position belongs.
fn targets(count: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&left, &right| order(left, right));
    let mut targets = vec![0; count];
    for (target, source) in sources.into_iter().enumerate() {
        targets[source] = target;
    }
    targets
}

#[cfg(test)]
mod tests {
    use super::Arrange;

    #[test]
    fn it_agrees_with_the_standard_sort() {
        for count in 0..50 {
            let mut items: Vec<_> = (0..count).map(|index| (index * 37 % 11, index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.arrange_by_key(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
