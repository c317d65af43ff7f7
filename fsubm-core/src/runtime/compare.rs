//! `==`, and the hashing and comparing of map keys, in constant stack.

use std::hash::{BuildHasher, Hasher};
use std::num::NonZeroU64;
use std::sync::LazyLock;

use foldhash::fast::RandomState;

use super::{Kind, Ref, Value, fail};

/// How floats compare.
#[derive(Clone, Copy, PartialEq)]
enum Nans {
    Differ,
    AreOne,
}

impl Value {
    /// The language's `==`. Panics on meeting a function.
    #[inline(always)]
    #[track_caller]
    pub fn equals(&self, other: &Self) -> bool {
        match (self.plain_bits(), other.plain_bits()) {
            (Some(left), Some(right)) => left == right,
            _ => match (self.as_bare_variant(), other.as_bare_variant()) {
                (Some(left), Some(right)) => left.identity() == right.identity(),
                _ => equal(self.borrow(), other.borrow(), Nans::Differ),
            },
        }
    }

    /// A hash that agrees with [`Self::equals`]. Panics on meeting a function.
    #[track_caller]
    pub fn key_hash(&self) -> u64 {
        Key::new(self).hash.get()
    }
}

#[track_caller]
fn equal<'a>(mut left: Ref<'a>, mut right: Ref<'a>, nans: Nans) -> bool {
    let mut waiting = Vec::new();
    loop {
        while let (Some(inner_left), Some(inner_right)) = (left.payload(), right.payload()) {
            (left, right) = (inner_left, inner_right);
        }
        let same = match (left.kind(), right.kind()) {
            (Kind::Function | Kind::Foreign, _) | (_, Kind::Function | Kind::Foreign) => met_a_function(),
            (Kind::Float, Kind::Float) => {
                let (left, right) = (left.float(), right.float());
                left == right || nans == Nans::AreOne && left.is_nan() && right.is_nan()
            }
            (Kind::Str, Kind::Str) => left.str() == right.str(),
            (Kind::Tuple, Kind::Tuple) | (Kind::Variant, Kind::Variant) => {
                let identity = |value: Ref<'_>| value.as_variant().map(|variant| variant.identity());
                if identity(left) != identity(right) || left.parts().len() != right.parts().len() {
                    return false;
                }
                // Leading parts that need no walk are settled here, so that a flat key allocates nothing.
                let mut pairs = left.parts().zip(right.parts());
                while let Some(pair) = pairs.next() {
                    match (pair.0.plain_bits(), pair.1.plain_bits()) {
                        (Some(left), Some(right)) if left == right => {}
                        (Some(_), Some(_)) => return false,
                        _ => {
                            waiting.extend(pairs.by_ref().rev());
                            waiting.push(pair);
                        }
                    }
                }
                true
            }
            _ => left.plain_bits().is_some_and(|bits| Some(bits) == right.plain_bits()),
        };
        match waiting.pop() {
            Some(next) if same => (left, right) = next,
            _ => return same,
        }
    }
}

#[track_caller]
fn met_a_function() -> ! {
    fail::with("cannot compare functions")
}

/// A value with its hash as a map key. It holds no function, so comparing it cannot panic.
#[derive(Clone, Copy)]
pub(super) struct Key<'a> {
    pub(super) value: Ref<'a>,
    pub(super) hash: NonZeroU64,
}

fn hasher() -> impl Hasher {
    static SEED: LazyLock<RandomState> = LazyLock::new(RandomState::default);
    SEED.build_hasher()
}

impl<'a> Key<'a> {
    #[inline(always)]
    #[track_caller]
    pub(super) fn new(value: &'a Value) -> Self {
        let hash = match value.plain_bits() {
            Some(bits) => {
                let mut hasher = hasher();
                bits.into_iter().for_each(|word| hasher.write_u64(word));
                hasher.finish()
            }
            None => hash_structure(value.borrow()),
        };
        Self { value: value.borrow(), hash: NonZeroU64::new(hash).unwrap_or(NonZeroU64::MIN) }
    }

    #[inline(always)]
    pub(super) fn matches(self, stored: &Value) -> bool {
        match self.value.plain_bits() {
            bits @ Some(_) => bits == stored.plain_bits(),
            None => equal(self.value, stored.borrow(), Nans::AreOne),
        }
    }
}

#[track_caller]
fn hash_structure(mut value: Ref<'_>) -> u64 {
    let mut hasher = hasher();
    let mut waiting = Vec::new();
    loop {
        while let Some(payload) = value.payload() {
            hasher.write_u8(1);
            value = payload;
        }
        match value.kind() {
            Kind::Function | Kind::Foreign => met_a_function(),
            Kind::Float if value.float().is_nan() => hasher.write_u8(0),
            // Adding zero turns -0.0 into 0.0, which it equals.
            Kind::Float => hasher.write_u64((value.float() + 0.0).to_bits()),
            Kind::Str => hasher.write(value.str().as_bytes()),
            Kind::Tuple | Kind::Variant => {
                hasher.write_usize(value.variant_index());
                for part in value.parts() {
                    match part.plain_bits() {
                        Some(bits) => bits.into_iter().for_each(|word| hasher.write_u64(word)),
                        None => waiting.push(part),
                    }
                }
            }
            _ => value.plain_bits().into_iter().flatten().for_each(|word| hasher.write_u64(word)),
        }
        let Some(next) = waiting.pop() else { return hasher.finish() };
        value = next;
    }
}
