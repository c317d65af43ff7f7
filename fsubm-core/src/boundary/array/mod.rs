//! The handle of an array.

mod iter;
mod read;
mod sort_key;
mod write;

pub use iter::ArrayIter;
pub use sort_key::SortKey;

use super::data::{Internal, from_value, read, to_value};
use super::handle::Handle;
use super::inference::Element;
use super::{Access, Data, IntoData, Mutable};
use crate::runtime::{Tag, Value};

/// A reference to an array of the language.
///
/// Cloning it shares the array, and it compares and hashes by identity. Writing takes `&self`, and there is no borrow
/// to hold. ArrayIter come out as [`T::At<M>`](Data): as they are from a `Mutable` array, and read-only from a view.
///
/// A method that takes a function runs it over a snapshot, so the function may do anything to the array.
///
/// ```
/// use fsubm::Array;
///
/// let squares: Array<i64> = (1..=3).map(|n| n * n).collect();
/// let shared = squares.clone();
/// shared.push(16);
/// assert_eq!(format!("{squares:?}"), "[1, 4, 9, 16]");
/// ```
pub struct Array<T, M = Mutable> {
    handle: Handle<T, M>,
}

crate::__handle!(Array [T: Data,] M N value_with(Tag::ARRAY));

impl<T: Data> Array<T> {
    /// A new, empty array.
    ///
    /// ```
    /// # use fsubm::Array;
    /// let numbers = Array::new();
    /// numbers.push(1);
    /// ```
    #[must_use]
    #[inline]
    pub fn new() -> Self {
        from_value(Value::array_of([]))
    }
}

impl<T, M> Array<T, M> {
    #[inline(always)]
    fn value(&self) -> &Value {
        self.handle.value()
    }
}

/// An index as the language has it. One that does not fit is out of bounds either way.
#[inline]
fn int(index: usize) -> i64 {
    i64::try_from(index).unwrap_or(i64::MAX)
}

#[inline]
fn copy_of<T: Data>(element: &Value) -> T {
    read(element.borrow())
}

fn new_array(elements: impl IntoIterator<Item: IntoData>) -> Value {
    Value::array_from(elements.into_iter().map(to_value))
}

impl<T: Data> Default for Array<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: IntoData<Out = T>, T: Data> FromIterator<V> for Array<T> {
    fn from_iter<I: IntoIterator<Item = V>>(elements: I) -> Self {
        from_value(new_array(elements))
    }
}

impl<V: IntoData<Out = T>, T: Data> From<Vec<V>> for Array<T> {
    fn from(elements: Vec<V>) -> Self {
        Self::from_iter(elements)
    }
}

impl<V: IntoData<Out = T>, T: Data, const N: usize> From<[V; N]> for Array<T> {
    fn from(elements: [V; N]) -> Self {
        Self::from_iter(elements)
    }
}

impl<T: Data, M: Access> IntoIterator for &Array<T, M> {
    type Item = T::At<M>;
    type IntoIter = ArrayIter<T::At<M>>;

    #[inline(always)]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Data, M: Access> IntoIterator for Array<T, M> {
    type Item = T::At<M>;
    type IntoIter = ArrayIter<T::At<M>>;

    #[inline(always)]
    fn into_iter(self) -> Self::IntoIter {
        ArrayIter::new(self.handle.into_value())
    }
}

impl<T: Element<V>, V> Element<Vec<V>> for Array<T> {}

impl<V: IntoData<Out = T>, T: Data + Element<V>> IntoData for Vec<V> {
    type Out = Array<T>;

    fn __to_value(&self, _: Internal) -> Value {
        new_array(self)
    }
}

impl<V: IntoData> IntoData for [V] {
    type Out = Array<V::Out>;

    fn __to_value(&self, _: Internal) -> Value {
        new_array(self)
    }
}

impl<V: IntoData, const N: usize> IntoData for [V; N] {
    type Out = Array<V::Out>;

    fn __to_value(&self, _: Internal) -> Value {
        new_array(self)
    }
}
