//! The methods of an array that write.
//!
//! Each has the bound itself: on the `impl`, rustc would report a missing method and not the refused write.

use std::cmp::Ordering;

use super::{Array, SortKey, copy_of, int, new_array};
use crate::boundary::data::{from_value, to_value};
use crate::runtime::array;
use crate::{Access, Data, IntoData, Writable};

impl<T: Data, M: Access> Array<T, M> {
    /// Replaces the element at `index`, and gives the old one.
    ///
    /// # Panics
    ///
    /// If `index` is out of bounds.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// assert_eq!(numbers.set(0, 9), 4);
    /// ```
    #[track_caller]
    #[inline]
    pub fn set(&self, index: usize, element: impl IntoData<Out = T>) -> T
    where
        M: Writable,
    {
        from_value(self.value().array().set(int(index), to_value(element)))
    }

    /// Adds an element at the end.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.push(7);
    /// assert_eq!(numbers.last(), Some(7));
    /// ```
    #[inline]
    pub fn push(&self, element: impl IntoData<Out = T>)
    where
        M: Writable,
    {
        array::push(self.value(), to_value(element));
    }

    /// Removes the last element, and gives it.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// assert_eq!(numbers.pop(), Some(6));
    /// ```
    #[inline]
    pub fn pop(&self) -> Option<T>
    where
        M: Writable,
    {
        from_value(array::pop(self.value()))
    }

    /// Adds an element at `index`, and moves the later ones up.
    ///
    /// # Panics
    ///
    /// If `index` is above the length.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.insert(1, 9);
    /// assert!(numbers.iter().eq([4, 9, 5, 6]));
    /// ```
    #[track_caller]
    pub fn insert(&self, index: usize, element: impl IntoData<Out = T>)
    where
        M: Writable,
    {
        array::insert(self.value(), int(index), to_value(element));
    }

    /// Removes the element at `index`, and gives it.
    ///
    /// # Panics
    ///
    /// If `index` is out of bounds.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// assert_eq!(numbers.remove(1), 5);
    /// ```
    #[track_caller]
    pub fn remove(&self, index: usize) -> T
    where
        M: Writable,
    {
        from_value(array::remove(self.value(), int(index)))
    }

    /// Exchanges two elements.
    ///
    /// # Panics
    ///
    /// If an index is out of bounds.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.swap(0, 1);
    /// assert!(numbers.iter().eq([5, 4, 6]));
    /// ```
    #[track_caller]
    #[inline]
    pub fn swap(&self, first: usize, second: usize)
    where
        M: Writable,
    {
        array::swap(self.value(), int(first), int(second));
    }

    /// Removes every element.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.clear();
    /// assert!(numbers.is_empty());
    /// ```
    pub fn clear(&self)
    where
        M: Writable,
    {
        array::clear(self.value());
    }

    /// Reverses the elements in place.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.reverse();
    /// assert!(numbers.iter().eq([6, 5, 4]));
    /// ```
    pub fn reverse(&self)
    where
        M: Writable,
    {
        array::reverse(self.value());
    }

    /// Keeps the elements that pass.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.retain(|&n| n != 5);
    /// assert!(numbers.iter().eq([4, 6]));
    /// ```
    pub fn retain(&self, mut passes: impl FnMut(&T) -> bool)
    where
        M: Writable,
    {
        array::retain(self.value(), |element| passes(&copy_of(element)));
    }

    /// Sorts in place. Equal elements keep their order.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.sort_by(|a, b| b.cmp(a));
    /// assert!(numbers.iter().eq([6, 5, 4]));
    /// ```
    pub fn sort_by(&self, mut order: impl FnMut(&T, &T) -> Ordering)
    where
        M: Writable,
    {
        array::sort_by(self.value(), |a, b| order(&copy_of(a), &copy_of(b)).into());
    }

    /// Sorts numbers or strings in place. Floats order as by [`f64::total_cmp`].
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([2.5, -1.0, 0.5]);
    /// numbers.sort();
    /// assert!(numbers.iter().eq([-1.0, 0.5, 2.5]));
    /// ```
    pub fn sort(&self)
    where
        M: Writable,
        T: SortKey,
    {
        self.sort_by_key(T::clone);
    }

    /// Sorts in place by `key`, which is called once for each element. Elements with equal keys keep their order.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let words = Array::from(["pear", "fig", "kiwi"]);
    /// words.sort_by_key(|word| word.len());
    /// assert_eq!(words.join(" "), "fig pear kiwi");
    /// ```
    pub fn sort_by_key<K: SortKey>(&self, mut key: impl FnMut(&T) -> K)
    where
        M: Writable,
    {
        array::sort_by_rust_key(self.value(), |element| key(&copy_of(element)), K::key_cmp);
    }

    /// Of each run of elements that are equal by the language's `==`, keeps the first.
    ///
    /// # Panics
    ///
    /// If a comparison meets a function.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 4, 5, 4]);
    /// numbers.dedup();
    /// assert!(numbers.iter().eq([4, 5, 4]));
    /// ```
    #[track_caller]
    pub fn dedup(&self)
    where
        M: Writable,
    {
        array::dedup(self.value());
    }

    /// Removes the elements after the first `len`, if there are any.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.truncate(1);
    /// assert!(numbers.iter().eq([4]));
    /// ```
    pub fn truncate(&self, len: usize)
    where
        M: Writable,
    {
        array::truncate(self.value(), int(len));
    }

    /// Adds elements at the end. They may come from this array.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::from([4, 5, 6]);
    /// numbers.extend(&numbers);
    /// numbers.extend([7]);
    /// assert_eq!(numbers.len(), 7);
    /// ```
    pub fn extend(&self, elements: impl IntoIterator<Item: IntoData<Out = T>>)
    where
        M: Writable,
    {
        array::extend(self.value(), &new_array(elements));
    }
}
