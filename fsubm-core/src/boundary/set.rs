//! The handle of a set.

use super::data::{from_value, held_text};
use super::handle::Handle;
use super::table_iter::SetIter;
use super::{Access, Array, Data, IntoData, Mutable, ReadOnly, Writable};
use crate::__borrow as borrow;
use crate::runtime::{Tag, Value, set};

/// A reference to a set of the language, which keeps its members in insertion order.
///
/// Cloning it shares the set, and it compares and hashes by identity. Writing takes `&self`, and there is no borrow to
/// hold. Members come out as [`T::At<M>`](Data): as they are from a `Mutable` set, and read-only from a view.
///
/// Members compare as the keys of a [`Map`](crate::Map) do. A method panics if it is given one that holds a function.
///
/// ```
/// use fsubm::Set;
///
/// let seen: Set<i64> = [2, 1, 2].into_iter().collect();
/// assert_eq!(format!("{seen:?}"), "{2, 1}");
/// ```
pub struct Set<T, M = Mutable> {
    handle: Handle<T, M>,
}

crate::__handle!(Set [T: Data,] M N value_with(Tag::SET));

impl<T: Data> Set<T> {
    /// A new, empty set.
    ///
    /// ```
    /// let names = fsubm::Set::new();
    /// names.insert("ada");
    /// ```
    #[must_use]
    pub fn new() -> Self {
        from_value(set::new())
    }
}

impl<T: Data, M: Access> Set<T, M> {
    /// A view of the same set. It sees later writes, and can make none.
    ///
    /// ```
    /// let primes = fsubm::Set::from([2, 3]);
    /// let view = primes.seal();
    /// primes.insert(5);
    /// assert!(view.contains(5));
    /// ```
    #[must_use]
    pub fn seal(&self) -> Set<T, ReadOnly> {
        from_value(self.value().clone())
    }

    /// The number of members.
    ///
    /// ```
    /// assert_eq!(fsubm::Set::from([2, 3, 2]).len(), 2);
    /// ```
    #[must_use]
    #[inline]
    pub fn len(&self) -> usize {
        set::len(self.value()) as usize
    }

    /// Whether there are no members.
    ///
    /// ```
    /// assert!(fsubm::Set::<i64>::new().is_empty());
    /// ```
    #[must_use]
    #[inline]
    pub fn is_empty(&self) -> bool {
        set::is_empty(self.value())
    }

    /// Whether `wanted`, which may have any access, is a member.
    ///
    /// ```
    /// assert!(fsubm::Set::from(["ada", "alan"]).contains("ada"));
    /// ```
    #[track_caller]
    #[inline]
    pub fn contains<Q>(&self, wanted: impl IntoData<Out = Q>) -> bool
    where
        Q: Data<At<ReadOnly> = T::At<ReadOnly>>,
    {
        if let Some(text) = held_text(&wanted) {
            return self.value().set().contains_text(text);
        }
        borrow!(wanted = &wanted);
        set::contains(self.value(), wanted)
    }

    /// The members, as they are now.
    ///
    /// ```
    /// assert_eq!(fsubm::Set::from([2, 3]).iter().sum::<i64>(), 5);
    /// ```
    pub fn iter(&self) -> SetIter<T::At<M>> {
        SetIter::new(self.value().set().members())
    }

    /// A new array of the members.
    ///
    /// ```
    /// assert_eq!(fsubm::Set::from(["ada", "alan"]).to_array().join(" "), "ada alan");
    /// ```
    #[must_use]
    pub fn to_array(&self) -> Array<T::At<M>> {
        from_value(set::to_array(self.value()))
    }

    /// A new, writable set of the same members.
    ///
    /// ```
    /// let primes = fsubm::Set::from([2, 3]);
    /// primes.seal().copy().clear();
    /// assert_eq!(primes.len(), 2);
    /// ```
    #[must_use]
    pub fn copy(&self) -> Set<T::At<M>> {
        from_value(set::copy(self.value()))
    }

    /// Adds a member, and tells whether it is new.
    ///
    /// ```
    /// let primes = fsubm::Set::from([2, 3]);
    /// assert!(primes.insert(5) && !primes.insert(2));
    /// ```
    #[track_caller]
    #[inline]
    pub fn insert(&self, member: impl IntoData<Out = T>) -> bool
    where
        M: Writable,
    {
        borrow!(member = &member);
        set::insert(self.value(), member)
    }

    /// Removes a member, which may be given at any access, and tells whether it was there.
    ///
    /// ```
    /// let primes = fsubm::Set::from([2, 3]);
    /// assert!(primes.remove(2) && !primes.remove(2));
    /// ```
    #[track_caller]
    pub fn remove<Q>(&self, member: impl IntoData<Out = Q>) -> bool
    where
        M: Writable,
        Q: Data<At<ReadOnly> = T::At<ReadOnly>>,
    {
        if let Some(text) = held_text(&member) {
            return self.value().set().remove_text(text);
        }
        borrow!(member = &member);
        set::remove(self.value(), member)
    }

    /// Removes every member.
    ///
    /// ```
    /// let primes = fsubm::Set::from([2, 3]);
    /// primes.clear();
    /// assert!(primes.is_empty());
    /// ```
    pub fn clear(&self)
    where
        M: Writable,
    {
        set::clear(self.value());
    }

    #[inline]
    fn value(&self) -> &Value {
        self.handle.value()
    }
}

impl<T: Data> Default for Set<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<V: IntoData<Out = T>, T: Data> FromIterator<V> for Set<T> {
    fn from_iter<I: IntoIterator<Item = V>>(members: I) -> Self {
        let set = Self::new();
        for member in members {
            set.insert(member);
        }
        set
    }
}

impl<V: IntoData<Out = T>, T: Data, const N: usize> From<[V; N]> for Set<T> {
    fn from(members: [V; N]) -> Self {
        Self::from_iter(members)
    }
}

impl<T: Data, M: Access> IntoIterator for &Set<T, M> {
    type Item = T::At<M>;
    type IntoIter = SetIter<T::At<M>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Data, M: Access> IntoIterator for Set<T, M> {
    type Item = T::At<M>;
    type IntoIter = SetIter<T::At<M>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
