//! The handle of a map.

use std::vec;

use super::data::{from_value, held_text, read, to_value};
use super::handle::Handle;
use super::table_iter::MapEntries;
use super::{Access, Array, Data, IntoData, Mutable, ReadOnly, Writable};
use crate::__borrow as borrow;
use crate::runtime::{Tag, Value, map};

/// A reference to a map of the language, which keeps its entries in insertion order.
///
/// Cloning it shares the map, and it compares and hashes by identity. Writing takes `&self`, and there is no borrow to
/// hold. Keys and values come out as [`At<M>`](Data): as they are from a `Mutable` map, and read-only from a view.
///
/// Keys compare as by the language's `==`. A method panics if it is given a key that holds a function.
///
/// ```
/// use fsubm::{Map, Str};
///
/// let lengths: Map<Str, i64> = Map::new();
/// lengths.insert("one", 3);
/// assert_eq!(format!("{lengths:?}"), r#"{"one": 3}"#);
/// ```
pub struct Map<K, V, M = Mutable> {
    handle: Handle<(K, V), M>,
}

crate::__handle!(Map [K: Data, V: Data,] M N value_with(Tag::MAP));

impl<K: Data, V: Data> Map<K, V> {
    /// A new, empty map.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::new();
    /// ages.insert("ada", 36);
    /// ```
    #[must_use]
    pub fn new() -> Self {
        from_value(map::new())
    }
}

impl<K: Data, V: Data, M: Access> Map<K, V, M> {
    /// A view of the same map. It sees later writes, and can make none.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// let view = ages.seal();
    /// ages.clear();
    /// assert!(view.is_empty());
    /// ```
    #[must_use]
    pub fn seal(&self) -> Map<K, V, ReadOnly> {
        from_value(self.value().clone())
    }

    /// The number of entries.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// assert_eq!(ages.len(), 2);
    /// ```
    #[must_use]
    #[inline]
    pub fn len(&self) -> usize {
        map::len(self.value()) as usize
    }

    /// Whether there are no entries.
    ///
    /// ```
    /// # use fsubm::Map;
    /// assert!(Map::<i64, bool>::new().is_empty());
    /// ```
    #[must_use]
    #[inline]
    pub fn is_empty(&self) -> bool {
        map::is_empty(self.value())
    }

    /// The value under `key`, which may have any access.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// assert_eq!(ages.get("ada"), Some(36));
    /// ```
    #[track_caller]
    #[inline]
    pub fn get<Q>(&self, key: impl IntoData<Out = Q>) -> Option<V::At<M>>
    where
        Q: Data<At<ReadOnly> = K::At<ReadOnly>>,
    {
        if let Some(text) = held_text(&key) {
            return self.value().map().get_text(text).map(from_value);
        }
        borrow!(key = &key);
        from_value(map::get(self.value(), key))
    }

    /// Whether there is a value under `key`, which may have any access.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// assert!(!ages.contains_key("grace"));
    /// ```
    #[track_caller]
    #[inline]
    pub fn contains_key<Q>(&self, key: impl IntoData<Out = Q>) -> bool
    where
        Q: Data<At<ReadOnly> = K::At<ReadOnly>>,
    {
        if let Some(text) = held_text(&key) {
            return self.value().map().contains_text(text);
        }
        borrow!(key = &key);
        map::contains_key(self.value(), key)
    }

    /// A new array of the keys.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// assert_eq!(ages.keys().join(" "), "ada alan");
    /// ```
    #[must_use]
    pub fn keys(&self) -> Array<K::At<M>> {
        from_value(map::keys(self.value()))
    }

    /// A new array of the values.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// assert!(ages.values().iter().eq([36, 41]));
    /// ```
    #[must_use]
    pub fn values(&self) -> Array<V::At<M>> {
        from_value(map::values(self.value()))
    }

    /// Each key with its value, as they are now. It copies them all at once, where [`entries`](Self::entries) does not.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// let (oldest, _) = ages.iter().max_by_key(|&(_, age)| age).unwrap();
    /// assert_eq!(oldest, "alan");
    /// ```
    #[inline]
    pub fn iter(&self) -> vec::IntoIter<(K::At<M>, V::At<M>)> {
        map::to_vec(self.value(), |key, value| (read(key), read(value))).into_iter()
    }

    /// Each key with its value, as they are now. Starting takes constant time, so a search may stop early at no cost.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// let (first, _) = ages.entries().next().unwrap();
    /// assert_eq!(first, "ada");
    /// ```
    pub fn entries(&self) -> MapEntries<K::At<M>, V::At<M>> {
        MapEntries::new(self.value().map().entries())
    }

    /// A new, writable map of the same entries.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// ages.seal().copy().clear();
    /// assert_eq!(ages.len(), 2);
    /// ```
    #[must_use]
    pub fn copy(&self) -> Map<K::At<M>, V::At<M>> {
        from_value(map::copy(self.value()))
    }

    /// Stores `value` under `key`, and gives the old value.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// assert_eq!(ages.insert("ada", 37), Some(36));
    /// ```
    #[track_caller]
    #[inline]
    pub fn insert(&self, key: impl IntoData<Out = K>, value: impl IntoData<Out = V>) -> Option<V>
    where
        M: Writable,
    {
        borrow!(key = &key);
        from_value(map::insert(self.value(), key, to_value(value)))
    }

    /// Removes the entry under `key`, which may have any access, and gives its value.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// assert_eq!(ages.remove("ada"), Some(36));
    /// ```
    #[track_caller]
    pub fn remove<Q>(&self, key: impl IntoData<Out = Q>) -> Option<V>
    where
        M: Writable,
        Q: Data<At<ReadOnly> = K::At<ReadOnly>>,
    {
        if let Some(text) = held_text(&key) {
            return self.value().map().remove_text(text).map(from_value);
        }
        borrow!(key = &key);
        from_value(map::remove(self.value(), key))
    }

    /// The value under `key`. If there is none, it calls `make`, and then stores what that gives.
    ///
    /// ```
    /// # use fsubm::{Array, Map};
    /// let by_length: Map<i64, Array<fsubm::Str>> = Map::new();
    /// by_length.get_or_insert_with(3, Array::new).push("ada");
    /// assert_eq!(format!("{by_length:?}"), r#"{3: ["ada"]}"#);
    /// ```
    #[track_caller]
    pub fn get_or_insert_with<R: IntoData<Out = V>>(&self, key: impl IntoData<Out = K>, make: impl FnOnce() -> R) -> V
    where
        M: Writable,
    {
        borrow!(key = &key);
        from_value(map::get_or_insert_with(self.value(), key, || to_value(make())))
    }

    /// Keeps the entries that pass. It runs over a snapshot, which then replaces the contents.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// ages.retain(|_, &age| age > 40);
    /// assert_eq!(ages.keys().join(" "), "alan");
    /// ```
    pub fn retain(&self, mut passes: impl FnMut(&K, &V) -> bool)
    where
        M: Writable,
    {
        map::retain(self.value(), |key, value| passes(&read(key.borrow()), &read(value.borrow())));
    }

    /// Removes every entry.
    ///
    /// ```
    /// # use fsubm::Map;
    /// let ages = Map::from([("ada", 36), ("alan", 41)]);
    /// ages.clear();
    /// assert!(ages.is_empty());
    /// ```
    pub fn clear(&self)
    where
        M: Writable,
    {
        map::clear(self.value());
    }

    #[inline]
    fn value(&self) -> &Value {
        self.handle.value()
    }
}

impl<K: Data, V: Data> Default for Map<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<A: IntoData<Out = K>, B: IntoData<Out = V>, K: Data, V: Data> FromIterator<(A, B)> for Map<K, V> {
    fn from_iter<I: IntoIterator<Item = (A, B)>>(entries: I) -> Self {
        let map = Self::new();
        for (key, value) in entries {
            map.insert(key, value);
        }
        map
    }
}

impl<A: IntoData<Out = K>, B: IntoData<Out = V>, K: Data, V: Data, const N: usize> From<[(A, B); N]> for Map<K, V> {
    fn from(entries: [(A, B); N]) -> Self {
        Self::from_iter(entries)
    }
}

impl<K: Data, V: Data, M: Access> IntoIterator for &Map<K, V, M> {
    type Item = (K::At<M>, V::At<M>);
    type IntoIter = vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K: Data, V: Data, M: Access> IntoIterator for Map<K, V, M> {
    type Item = (K::At<M>, V::At<M>);
    type IntoIter = vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
