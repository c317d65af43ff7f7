//! Labels, the shapes of records, and what a field access knows before it runs.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::fail;

const FNV_PRIME: u64 = 0x0100_0000_01b3;
const BUCKETS: usize = 256;
/// The bucket holds no label, or several.
const NO_HINT: u16 = 0;
/// The size of a slot, and of the header before the first.
pub(super) const SLOT_BYTES: usize = 16;

/// How far the slot at `position` is from the start of its record.
#[inline(always)]
pub(super) const fn offset_of(position: usize) -> usize {
    (position + 1) * SLOT_BYTES
}

/// A field's name, with a fingerprint that is the same in every crate.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    name: &'static str,
    fingerprint: u64,
}

impl Label {
    /// The label spelled `name`.
    pub const fn new(name: &'static str) -> Self {
        // FNV-1a: short enough for rustc to evaluate thousands of times in a build.
        let mut fingerprint = 0xcbf2_9ce4_8422_2325_u64;
        let mut rest = name.as_bytes();
        while let [byte, tail @ ..] = rest {
            fingerprint = (fingerprint ^ *byte as u64).wrapping_mul(FNV_PRIME);
            rest = tail;
        }
        Self { name, fingerprint }
    }

    /// How the label is spelled.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    #[inline]
    const fn bucket(&self) -> usize {
        self.fingerprint as usize % BUCKETS
    }
}

/// The labels of a record, in the order of its slots.
#[derive(Debug)]
pub struct Shape {
    labels: &'static [Label],
    fingerprint: u64,
    /// The offset of the one label in each bucket.
    hints: [u16; BUCKETS],
}

impl Shape {
    /// The shape with these labels, which must be sorted by name.
    pub const fn new(labels: &'static [Label]) -> Self {
        let mut hints = [NO_HINT; BUCKETS];
        let mut taken = [false; BUCKETS];
        let (mut position, mut fingerprint) = (0, 0_u64);
        while position < labels.len() {
            fingerprint = (fingerprint ^ labels[position].fingerprint).wrapping_mul(FNV_PRIME).rotate_left(32);
            let bucket = labels[position].bucket();
            let fits = offset_of(position) <= u16::MAX as usize;
            hints[bucket] = if fits && !taken[bucket] { offset_of(position) as u16 } else { NO_HINT };
            taken[bucket] = true;
            position += 1;
        }
        Self { labels, fingerprint, hints }
    }

    /// The shape with these labels, in any order. Each distinct shape is kept for the life of the process.
    pub fn intern<'a>(names: impl IntoIterator<Item = &'a str>) -> &'static Self {
        static SHAPES: Mutex<BTreeMap<Vec<String>, &'static Shape>> = Mutex::new(BTreeMap::new());
        let mut names: Vec<String> = names.into_iter().map(String::from).collect();
        names.sort_unstable();
        SHAPES.lock().unwrap_or_else(PoisonError::into_inner).entry(names).or_insert_with_key(|names| {
            let labels: Vec<Label> = names.iter().map(|name| Label::new(name.clone().leak())).collect();
            Box::leak(Box::new(Self::new(labels.leak())))
        })
    }

    /// The labels, in slot order.
    #[inline]
    pub const fn labels(&self) -> &'static [Label] {
        self.labels
    }

    /// The slot of the field called `name`.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.labels.binary_search_by(|label| label.name.cmp(name)).ok()
    }

    #[inline(always)]
    pub(super) fn fingerprint(&self) -> u64 {
        self.fingerprint
    }

    /// The offset of one of this shape's slots: that of `label`, if the checker has shown it to be present.
    ///
    /// It makes no call, because one that returns would cost the caller its floating-point registers.
    #[inline(always)]
    pub(super) const fn locate(&self, label: &Label) -> Option<usize> {
        let hint = self.hints[label.bucket()];
        if hint != NO_HINT {
            return Some(hint as usize);
        }
        fail::rarely();
        let mut rest = self.labels;
        while let [earlier @ .., last] = rest {
            if last.fingerprint == label.fingerprint {
                return Some(offset_of(earlier.len()));
            }
            rest = earlier;
        }
        None
    }
}

/// Where a field is in the records that have `count` fields. The offset is that of one of their slots.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub(super) count: u16,
    pub(super) offset: usize,
}

/// A field as a static type sees it: its label, and its place among the labels that the type has.
///
/// A record has at least the labels of its type. So if it has just as many it has exactly those.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub(super) label: Label,
    pub(super) exact: Placement,
    /// A wider shape to try next, by its fingerprint.
    pub(super) likely: Option<(u64, Placement)>,
}

impl Field {
    /// The field `name`, which is at `position` among a type's `count` sorted labels.
    #[track_caller]
    pub const fn new(name: &'static str, position: u16, count: u16) -> Self {
        assert!(position < count, "a field lies within its record");
        Self { label: Label::new(name), exact: Placement { count, offset: offset_of(position as usize) }, likely: None }
    }

    /// The same field, which is also found at a constant offset in records of the wider `shape`.
    #[must_use]
    pub const fn likely_in(mut self, shape: &Shape) -> Self {
        if let (Some(offset), count @ 0..=0xffff) = (shape.locate(&self.label), shape.labels.len()) {
            self.likely = Some((shape.fingerprint, Placement { count: count as u16, offset }));
        }
        self
    }

    const fn counts(&self) -> (u16, u16) {
        (self.exact.count, if let Some((_, likely)) = self.likely { likely.count } else { 0 })
    }
}

/// Fields that agree on the counts of their records, as those of one type do.
pub struct Fields<const N: usize>(pub(super) [Field; N]);

impl<const N: usize> Fields<N> {
    /// Panics if the counts differ.
    #[track_caller]
    pub const fn new(fields: [Field; N]) -> Self {
        let mut index = 1;
        while index < N {
            let (first, other) = (fields[0].counts(), fields[index].counts());
            assert!(first.0 == other.0 && first.1 == other.1, "the fields are of one type");
            index += 1;
        }
        Self(fields)
    }
}
