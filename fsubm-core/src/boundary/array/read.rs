//! The methods of an array that a view has too.

use super::{Array, ArrayIter, copy_of, int};
use crate::__borrow as borrow;
use crate::boundary::data::{from_value, read, to_value};
use crate::runtime::{ArraySnapshot, ElementAt, array};
use crate::{Access, Data, IntoData, ReadOnly, Str};

impl<T: Data, M: Access> Array<T, M> {
    /// A view of the same array. It sees later writes, and can make none.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([1]);
    /// let view = numbers.seal();
    /// numbers.push(2);
    /// assert_eq!(view.len(), 2);
    /// ```
    #[must_use]
    #[inline]
    pub fn seal(&self) -> Array<T, ReadOnly> {
        from_value(self.value().clone())
    }

    /// The number of elements.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5]).len(), 2);
    /// ```
    #[must_use]
    #[inline]
    pub fn len(&self) -> usize {
        self.value().array().count()
    }

    /// Whether there are no elements.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert!(Array::<i64>::new().is_empty());
    /// ```
    #[must_use]
    #[inline]
    pub fn is_empty(&self) -> bool {
        array::is_empty(self.value())
    }

    /// The element at `index`, if there is one.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5]).get(1), Some(5));
    /// ```
    #[must_use]
    #[inline]
    pub fn get(&self, index: usize) -> Option<T::At<M>> {
        if index < self.len() { Some(read(ElementAt { array: self.value(), index })) } else { None }
    }

    /// The first element, if there is one.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5]).first(), Some(4));
    /// ```
    #[must_use]
    #[inline]
    pub fn first(&self) -> Option<T::At<M>> {
        self.get(0)
    }

    /// The last element, if there is one.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5]).last(), Some(5));
    /// ```
    #[must_use]
    #[inline]
    pub fn last(&self) -> Option<T::At<M>> {
        self.get(self.len().wrapping_sub(1))
    }

    /// The elements by index. Like the language's `for`, it sees changes that are made meanwhile.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5]).iter().sum::<i64>(), 9);
    /// ```
    #[inline]
    pub fn iter(&self) -> ArrayIter<T::At<M>> {
        ArrayIter::new(self.value().clone())
    }

    /// Whether an element is `==` to `wanted`, which may have any access.
    ///
    /// # Panics
    ///
    /// If the comparison meets a function.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert!(Array::from(["a", "b"]).contains("b"));
    /// ```
    #[track_caller]
    pub fn contains<Q>(&self, wanted: impl IntoData<Out = Q>) -> bool
    where
        Q: Data<At<ReadOnly> = T::At<ReadOnly>>,
    {
        borrow!(wanted = &wanted);
        array::contains(self.value(), wanted)
    }

    /// A new, writable array of the same elements.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let view = Array::from([1]).seal();
    /// let copy = view.copy();
    /// copy.push(2);
    /// assert_eq!((view.len(), copy.len()), (1, 2));
    /// ```
    #[must_use]
    pub fn copy(&self) -> Array<T::At<M>> {
        from_value(array::copy(self.value()))
    }

    /// A new array of the elements `start..end`.
    ///
    /// # Panics
    ///
    /// If the range is out of bounds.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert!(Array::from([4, 5, 6]).slice(1, 3).iter().eq([5, 6]));
    /// ```
    #[must_use]
    #[track_caller]
    pub fn slice(&self, start: usize, end: usize) -> Array<T::At<M>> {
        from_value(array::slice(self.value(), int(start), int(end)))
    }

    /// A new array of each index with its element.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([true]).enumerate().first(), Some((0, true)));
    /// ```
    #[must_use]
    pub fn enumerate(&self) -> Array<(i64, T::At<M>)> {
        from_value(array::enumerate(self.value()))
    }

    /// A new array of the elements that pass.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert!(Array::from([4, 5, 6]).filter(|n| n % 2 == 0).iter().eq([4, 6]));
    /// ```
    #[must_use]
    pub fn filter(&self, mut passes: impl FnMut(&T::At<M>) -> bool) -> Array<T::At<M>> {
        from_value(array::filter(self.value(), |element| passes(&copy_of(element))))
    }

    /// A new array of what `change` makes of each element.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5]).map(|n| format!("#{n}")).join(" "), "#4 #5");
    /// ```
    #[must_use]
    pub fn map<V: IntoData>(&self, mut change: impl FnMut(T::At<M>) -> V) -> Array<V::Out> {
        from_value(array::map(self.value(), |element| to_value(change(copy_of(element)))))
    }

    /// Combines the elements from the first, as [`Iterator::fold`] does.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5]).fold(1, |product, n| product * n), 20);
    /// ```
    #[inline]
    pub fn fold<B>(&self, start: B, mut step: impl FnMut(B, T::At<M>) -> B) -> B {
        let mut total = start;
        if self.is_empty() {
            return total;
        }
        let mut snapshot = self.value().array().snapshot_iter();
        while let Some(element) = snapshot.next_source().map(read) {
            total = step(total, element);
        }
        total
    }

    /// The first element that passes.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5, 7]).find(|n| n % 2 == 1), Some(5));
    /// ```
    #[inline]
    pub fn find(&self, mut passes: impl FnMut(&T::At<M>) -> bool) -> Option<T::At<M>> {
        self.search(|_, element| passes(&element).then_some(element))
    }

    /// The index of the first element that passes.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from([4, 5]).position(|n| n == 5), Some(1));
    /// ```
    #[inline]
    pub fn position(&self, mut passes: impl FnMut(T::At<M>) -> bool) -> Option<usize> {
        self.search(|index, element| passes(element).then_some(index))
    }

    /// Whether some element passes.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert!(Array::from([4, 5]).any(|n| n > 4));
    /// ```
    #[inline]
    pub fn any(&self, passes: impl FnMut(T::At<M>) -> bool) -> bool {
        self.position(passes).is_some()
    }

    /// Whether every element passes.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert!(Array::from([4, 5]).all(|n| n > 3));
    /// ```
    #[inline]
    pub fn all(&self, mut passes: impl FnMut(T::At<M>) -> bool) -> bool {
        !self.any(|element| !passes(element))
    }

    /// What `test` first makes of an index and its element, among those that the array has at the start.
    ///
    /// The standard adapters are not always inlined, and then the snapshot has to live in memory.
    #[inline(always)]
    fn search<R>(&self, mut test: impl FnMut(usize, T::At<M>) -> Option<R>) -> Option<R> {
        if self.is_empty() {
            return None;
        }
        let (mut snapshot, mut index) = (self.value().array().snapshot_iter(), 0);
        while let Some(element) = snapshot.next_if_unwritten().map(read) {
            if let Some(found) = test(index, element) {
                return Some(found);
            }
            index += 1;
        }
        if snapshot.len() == 0 { None } else { search_saved(snapshot, index, test) }
    }
}

#[cold]
#[inline(never)]
fn search_saved<T: Data, R>(
    rest: ArraySnapshot,
    start: usize,
    mut test: impl FnMut(usize, T) -> Option<R>,
) -> Option<R> {
    rest.zip(start..).find_map(|(element, index)| test(index, from_value(element)))
}

impl<M: Access> Array<Str, M> {
    /// The strings, with `separator` between them.
    ///
    /// ```
    /// # use fsubm::Array;
    /// assert_eq!(Array::from(["a", "b"]).join("/"), "a/b");
    /// ```
    #[must_use]
    #[track_caller]
    pub fn join(&self, separator: &str) -> Str {
        from_value(array::join(self.value(), separator))
    }
}
