//! Hashing the keys of maps and sets, in constant stack, and in linear time however much a key shares its parts.

use std::hash::{BuildHasher, Hasher};
use std::mem;
use std::num::NonZeroU64;
use std::sync::LazyLock;

use foldhash::fast::{FoldHasher, RandomState};

use super::compare::{ByAddress, Nans, SHORT_WALK, equal, met_a_function};
use super::{Kind, Ref, Value};

/// A value with its hash. It holds no function.
#[derive(Clone, Copy)]
pub(super) struct Key<'a> {
    pub(super) value: Ref<'a>,
    pub(super) hash: NonZeroU64,
    /// Comparing it runs user code.
    pub(super) holds_extern: bool,
}

impl Value {
    /// A hash that agrees with [`Self::equals`]. Panics on meeting a function.
    #[track_caller]
    pub fn key_hash(&self) -> u64 {
        if let Some(key) = Key::plain(self) { key.hash.get() } else { Key::structured(self).hash.get() }
    }
}

#[inline]
fn hasher() -> FoldHasher<'static> {
    static SEED: LazyLock<RandomState> = LazyLock::new(RandomState::default);
    SEED.build_hasher()
}

impl<'a> Key<'a> {
    #[inline(always)]
    fn new(value: &'a Value, hash: u64, holds_extern: bool) -> Self {
        Self { value: value.borrow(), hash: NonZeroU64::new(hash).unwrap_or(NonZeroU64::MIN), holds_extern }
    }

    /// The key for `value`, if its bits are all there is to it.
    #[inline(always)]
    pub(super) fn plain(value: &'a Value) -> Option<Self> {
        let bits = value.plain_bits()?;
        let mut hasher = hasher();
        write_words(&mut hasher, bits);
        Some(Self::new(value, hasher.finish(), false))
    }

    /// The key for a value that is not [`plain`](Self::plain).
    #[inline(always)]
    #[track_caller]
    pub(super) fn structured(value: &'a Value) -> Self {
        let mut holds_extern = false;
        let hash = match value.as_str() {
            Some(text) => hash_long_text(text).get(),
            None => match hash_plain_tuple(value) {
                Some(hash) => hash,
                None => hash_structure(value.borrow(), &mut holds_extern),
            },
        };
        Self::new(value, hash, holds_extern)
    }

    /// Whether `stored` is this key, without running user code. So a key that holds an extern value matches only
    /// itself, and must first be exchanged for the stored key that it [`equals`](Self::equals).
    #[inline(always)]
    pub(super) fn matches(self, stored: &Value) -> bool {
        match self.value.plain_bits() {
            Some(_) => self.value.has_bits_of(stored),
            None if self.holds_extern => self.value.has_bits_of(stored),
            None => self.value.as_str().map_or_else(|| self.equals(stored), |text| stored.as_str() == Some(text)),
        }
    }

    #[inline(always)]
    #[track_caller]
    pub(super) fn equals(self, stored: &Value) -> bool {
        has_same_parts(self.value, stored.borrow()) || equal(self.value, stored.borrow(), Nans::AreOne)
    }
}

/// The hash of a key that is a string too long to have plain bits.
#[inline]
pub(super) fn hash_long_text(text: &str) -> NonZeroU64 {
    let mut hasher = hasher();
    hasher.write(text.as_bytes());
    NonZeroU64::new(hasher.finish()).unwrap_or(NonZeroU64::MIN)
}

/// The hash of a key such as `(x, y)`: a tuple whose parts all have plain bits, and so need no walk.
fn hash_plain_tuple(key: &Value) -> Option<u64> {
    let (parts, mut hasher) = (key.borrow().tuple_slots()?, hasher());
    for part in parts {
        write_words(&mut hasher, part.plain_bits()?);
    }
    Some(hasher.finish())
}

/// Whether both are tuples whose parts have the same plain bits. Other tuples may be equal too.
fn has_same_parts(left: Ref<'_>, right: Ref<'_>) -> bool {
    let (Some(left), Some(right)) = (left.tuple_slots(), right.tuple_slots()) else { return false };
    left.len() == right.len()
        && left.iter().zip(right).all(|(left, right)| left.plain_bits().is_some() && left.has_bits_of(right))
}

#[inline(always)]
fn write_words(hasher: &mut FoldHasher<'_>, [low, high]: [u64; 2]) {
    hasher.write_u128(u128::from(low) | u128::from(high) << 64);
}

/// A tuple or a variant whose parts are being hashed.
struct Unfinished<'a> {
    value: Ref<'a>,
    parts_done: usize,
    hasher: FoldHasher<'static>,
}

/// Each tuple or variant inside `key` is hashed by itself, and its holder takes in that hash. So a shared one can be
/// remembered, and `(a, (b, c))` differs from `((a, b), c)`.
#[track_caller]
fn hash_structure(key: Ref<'_>, holds_extern: &mut bool) -> u64 {
    let mut outermost = hasher();
    let Some(value) = write_head(&mut outermost, key, holds_extern) else { return outermost.finish() };
    let mut current = Unfinished { value, parts_done: 0, hasher: outermost };
    let (mut holders, mut steps, mut known) = (Vec::new(), 0, None::<ByAddress<u64>>);
    loop {
        while current.parts_done < current.value.parts().len() {
            let part = current.value.part(current.parts_done);
            current.parts_done += 1;
            let Some(value) = write_head(&mut current.hasher, part, holds_extern) else { continue };
            match known.as_ref().filter(|_| value.is_shared()).and_then(|known| known.get(&value.address()?)) {
                Some(&hash) => current.hasher.write_u64(hash),
                None => holders.push(mem::replace(&mut current, Unfinished { value, parts_done: 0, hasher: hasher() })),
            }
        }
        let hash = current.hasher.finish();
        let Some(holder) = holders.pop() else { return hash };
        steps += 1;
        if let Some(address) = current.value.address().filter(|_| steps > SHORT_WALK && current.value.is_shared()) {
            known.get_or_insert_default().insert(address, hash);
        }
        current = holder;
        current.hasher.write_u64(hash);
    }
}

/// Hashes all of `value` but its parts. If it has any, this gives it back without its `Some`s.
#[inline(always)]
#[track_caller]
fn write_head<'a>(hasher: &mut FoldHasher<'_>, mut value: Ref<'a>, holds_extern: &mut bool) -> Option<Ref<'a>> {
    if let Some(bits) = value.plain_bits() {
        write_words(hasher, bits);
        return None;
    }
    let mut somes = 0_u64;
    while let Some(payload) = value.payload() {
        (value, somes) = (payload, somes + 1);
    }
    let kind = value.kind();
    // This also records the position of a string, whose bytes foldhash takes in apart from the words.
    let head = somes << 32 | (kind as u64) << 8 | u64::from(u8::MAX);
    match kind {
        Kind::Function | Kind::Foreign => met_a_function(),
        Kind::Float if value.float().is_nan() => write_words(hasher, [head, f64::NAN.to_bits()]),
        // Adding zero turns -0.0 into 0.0, which it equals.
        Kind::Float => write_words(hasher, [head, (value.float() + 0.0).to_bits()]),
        Kind::Str => {
            hasher.write_u64(head);
            hasher.write(value.str().as_bytes());
        }
        Kind::Extern => {
            *holds_extern = true;
            write_words(hasher, [head, hash_extern(&value)]);
        }
        Kind::Tuple | Kind::Variant => {
            write_words(hasher, [head, value.variant_index() as u64]);
            return (value.parts().len() > 0).then_some(value);
        }
        Kind::Unit | Kind::Int | Kind::Bool | Kind::Option | Kind::Record | Kind::Array | Kind::Map | Kind::Set => {
            unreachable!("these have plain bits")
        }
    }
    None
}

#[inline(never)]
#[track_caller]
fn hash_extern(value: &Value) -> u64 {
    let mut hasher = hasher();
    value.erased_extern().hash_into(&mut hasher);
    hasher.finish()
}
