//! `==`, in constant stack, and in time that is near linear however much the two sides share their parts.

use std::collections::HashMap;

use foldhash::fast::FixedState;

use super::{Kind, Ref, Value, fail};

/// A table whose keys are what [`Value::address`] gives.
pub(super) type ByAddress<T> = HashMap<u64, T, FixedState>;

/// How many tuples and variants are walked before it pays to remember those that are shared.
pub(super) const SHORT_WALK: usize = 32;

/// How floats compare.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Nans {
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
                (Some(left), Some(right)) => left == right,
                _ => equal(self.borrow(), other.borrow(), Nans::Differ),
            },
        }
    }
}

#[track_caller]
pub(super) fn equal<'a>(mut left: Ref<'a>, mut right: Ref<'a>, nans: Nans) -> bool {
    let (mut waiting, mut classes) = (Vec::new(), Classes::default());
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
            (Kind::Extern, Kind::Extern) => left.erased_extern().equals(right.erased_extern()),
            (Kind::Tuple, Kind::Tuple) | (Kind::Variant, Kind::Variant) => {
                left.as_variant() == right.as_variant() && compare_parts(left, right, &mut waiting, &mut classes)
            }
            // The kinds differ, or the bits tell.
            _ => left.plain_bits().is_some_and(|bits| Some(bits) == right.plain_bits()),
        };
        match waiting.pop() {
            Some(next) if same => (left, right) = next,
            _ => return same,
        }
    }
}

/// Compares the leading parts that need no walk, so that a flat key allocates nothing, and leaves the rest waiting.
#[inline(always)]
fn compare_parts<'a>(
    left: Ref<'a>,
    right: Ref<'a>,
    waiting: &mut Vec<(Ref<'a>, Ref<'a>)>,
    classes: &mut Classes,
) -> bool {
    let (lefts, rights) = (left.parts(), right.parts());
    if lefts.len() != rights.len() {
        return false;
    }
    let mut pairs = lefts.zip(rights);
    while let Some(pair) = pairs.next() {
        match (pair.0.plain_bits(), pair.1.plain_bits()) {
            (Some(left), Some(right)) if left == right => {}
            (Some(_), Some(_)) => return false,
            _ if classes.merge(left, right) => break,
            _ => {
                waiting.extend(pairs.by_ref().rev());
                waiting.push(pair);
            }
        }
    }
    true
}

#[track_caller]
pub(super) fn met_a_function() -> ! {
    fail::with("cannot compare functions")
}

/// A union-find of the tuples and variants that are taken to be equal, as in Hopcroft and Karp's test for automata.
///
/// A pair is merged before its parts are compared. Should they differ the whole comparison ends, so no harm is done.
#[derive(Default)]
struct Classes {
    steps: usize,
    parents: Option<ByAddress<u64>>,
}

impl Classes {
    /// Tells whether the two were in one class already, and so need no comparing.
    #[inline(always)]
    fn merge(&mut self, left: Ref<'_>, right: Ref<'_>) -> bool {
        self.steps += 1;
        // Two objects with one holder each are met only as often as their holders are.
        self.steps > SHORT_WALK && (left.is_shared() || right.is_shared()) && self.merge_shared(left, right)
    }

    #[inline(never)]
    fn merge_shared(&mut self, left: Ref<'_>, right: Ref<'_>) -> bool {
        let (Some(left), Some(right)) = (left.address(), right.address()) else { return false };
        let parents = self.parents.get_or_insert_default();
        // An object that was never compared is in no class, not even its own: it may hold a NaN.
        let was_compared = parents.contains_key(&left);
        let (left, right) = (root(parents, left), root(parents, right));
        parents.insert(right, left);
        was_compared && left == right
    }
}

/// The representative of the class of `address`. It halves the path on the way.
fn root(parents: &mut ByAddress<u64>, mut address: u64) -> u64 {
    loop {
        let parent = *parents.entry(address).or_insert(address);
        if parent == address {
            return address;
        }
        let grandparent = parents[&parent];
        parents.insert(address, grandparent);
        address = grandparent;
    }
}
