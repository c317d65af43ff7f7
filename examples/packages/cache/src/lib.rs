//! A cache that holds values up to a total weight, and drops those that were used longest ago.
//!
//! Inside, a map and a doubly linked list share their entries. They must list the same ones, and the weights must add up.
//! No caller can break that, in Rust or in fsubm, since the fields are private:
//!
//! ```compile_fail,E0599
//! let cache = fsubm_cache::Cache::<i64>::new(10).unwrap();
//! cache.set_used(0); // Error: no such method.
//! ```
//!
//! Reading an entry reorders the list, so a view may only `peek`:
//!
//! ```compile_fail,E0277
//! let cache = fsubm_cache::Cache::<i64>::new(10).unwrap();
//! cache.seal().get("key"); // Error: cannot write through a read-only reference.
//! ```

pub use lru::{Cache, Error};

fsubm::fsubm! {
    mod lru {
        /// Why a cache refused. It is `Send + Sync`, so `?` takes it into `anyhow::Error`.
        #[fsubm(owned)]
        #[derive(thiserror::Error)]
        pub enum Error {
            #[error("a capacity or a weight must be positive, but this is {0}")]
            NotPositive(Int),
            #[error("`{key}` weighs {weight}, and the whole cache holds {capacity}")]
            TooHeavy { key: Str, weight: Int, capacity: Int },
        }

        struct Entry<V> { key: Str, value: V, weight: Int, older: Option<Entry<V>>, newer: Option<Entry<V>> }

        /// A cache of `V`s, by string.
        pub struct Cache<V> {
            capacity: Int,
            used: Int,
            entries: Map<Str, Entry<V>>,
            oldest: Option<Entry<V>>,
            newest: Option<Entry<V>>,
        }

        impl<V> Cache<V> {
            /// An empty cache, for values that weigh up to `capacity` together.
            pub fn new(capacity: Int) -> Result<Self, Error> {
                if capacity <= 0 { return Err(Error::NotPositive(capacity)); }
                Ok(Self { capacity, used: 0, entries: Map::new(), oldest: None, newest: None })
            }

            /// The weight of all its values.
            pub fn used(readonly self) -> Int { self.used }

            /// The keys, starting with the next to be dropped.
            pub fn keys(readonly self) -> Array<Str> {
                let keys = [];
                let mut next = self.oldest;
                while let Some(entry) = next {
                    keys.push(entry.key);
                    next = entry.newer;
                }
                keys
            }

            /// The value of `key`, which does not count as a use. A view of the cache gives a view of it.
            pub fn peek(polyread self, key: Str) -> Option<polyread V> { Some(self.entries.get(key)?.value) }

            /// The value of `key`, which becomes the last to be dropped.
            pub fn get(self, key: Str) -> Option<V> {
                let entry = self.entries.get(key)?;
                self.unlink(entry);
                self.link(entry);
                Some(entry.value)
            }

            /// Stores a value, and drops as many others as it takes to make room. After an error nothing has changed.
            pub fn insert(self, key: Str, value: V, weight: Int) -> Result<(), Error> {
                if weight <= 0 { return Err(Error::NotPositive(weight)); }
                if weight > self.capacity { return Err(Error::TooHeavy { key, weight, capacity: self.capacity }); }
                self.remove(key);
                while weight > self.capacity - self.used { self.remove(self.oldest.unwrap().key); }

                let entry = Entry { key, value, weight, older: None, newer: None };
                self.entries.insert(key, entry);
                self.used += weight;
                self.link(entry);
                Ok(())
            }

            /// Takes the value of `key` out.
            pub fn remove(self, key: Str) -> Option<V> {
                let entry = self.entries.remove(key)?;
                self.used -= entry.weight;
                self.unlink(entry);
                Some(entry.value)
            }

            fn link(self, entry: Entry<V>) {
                entry.older = self.newest;
                if let Some(older) = self.newest { older.newer = Some(entry); } else { self.oldest = Some(entry); }
                self.newest = Some(entry);
            }

            fn unlink(self, entry: Entry<V>) {
                let (older, newer) = (entry.older.take(), entry.newer.take());
                if let Some(neighbour) = older { neighbour.newer = newer; } else { self.oldest = newer; }
                if let Some(neighbour) = newer { neighbour.older = older; } else { self.newest = older; }
            }
        }
    }
}
