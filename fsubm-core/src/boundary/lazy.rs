//! The payloads of recursive enums.

use std::any::TypeId;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use super::data::{Internal, from_value, read, to_value};
use super::handle::Invariant;
use super::inference::Element;
use super::{Access, Data, IntoData, ReadOnly, Viewable};
use crate::runtime::{EnumField, Value};

/// A `T` that stays in the language's form until [`get`](Self::get) asks for it.
///
/// It stands where a recursive Rust enum would have a `Box`. A list or tree of any size therefore crosses in constant
/// time, and is converted one level for each `get`. It compares, hashes and prints as its content.
///
/// ```
/// fsubm::fsubm! { mod lists { pub enum List { Nil, Cons(Int, List) } } }
/// use lists::List;
///
/// let List::Cons(_, rest) = List::Cons(1, List::Nil.into()) else { unreachable!() };
/// assert_eq!(rest.get(), List::Nil);
/// ```
pub struct Lazy<T> {
    value: EnumField,
    content: Invariant<T>,
}

impl<T: Data> Lazy<T> {
    /// The content.
    ///
    /// ```
    /// let rest: fsubm::Lazy<Option<i64>> = Some(1).into();
    /// assert_eq!(rest.get(), Some(1));
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self) -> T {
        read(self.value.borrow())
    }
}

impl<T: Data> From<T> for Lazy<T> {
    fn from(content: T) -> Self {
        from_value(to_value::<T>(content))
    }
}

impl<T: Data> Data for Lazy<T> {
    #[inline]
    fn __from_value(value: Value, _: Internal) -> Self {
        let is_read_only = TypeId::of::<T>() == TypeId::of::<T::At<ReadOnly>>();
        Self { value: EnumField::new(if is_read_only { value.seal() } else { value }), content: PhantomData }
    }
}

impl<T> Element<Self> for Lazy<T> {}

impl<T: Data> IntoData for Lazy<T> {
    type Out = Self;

    #[inline]
    fn __to_value(&self, _: Internal) -> Value {
        Value::clone(&self.value)
    }
}

impl<T: Data> Viewable for Lazy<T> {
    type At<M: Access> = Lazy<T::At<M>>;
}

impl<T> Clone for Lazy<T> {
    fn clone(&self) -> Self {
        Self { value: self.value.clone(), content: PhantomData }
    }
}

impl<T> fmt::Debug for Lazy<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&*self.value, out)
    }
}

impl<T: PartialEq> PartialEq for Lazy<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value.equals(&other.value)
    }
}

impl<T: Eq> Eq for Lazy<T> {}

impl<T: Data + PartialOrd> PartialOrd for Lazy<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.get().partial_cmp(&other.get())
    }
}

impl<T: Data + Ord> Ord for Lazy<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.get().cmp(&other.get())
    }
}

impl<T: Hash> Hash for Lazy<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.value.key_hash().hash(hasher);
    }
}
