//! Labels, the shapes of records, and what a field access knows before it runs.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::fail;

const BUCKETS: usize = 256;
/// The bucket holds no label, or several. No record has a slot at this position.
const NO_HINT: u16 = u16::MAX;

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
            fingerprint = (fingerprint ^ *byte as u64).wrapping_mul(0x0100_0000_01b3);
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
    /// The position of the one label in each bucket.
    hints: [u16; BUCKETS],
}

impl Shape {
    /// The shape with these labels, which must be sorted by name.
    pub const fn new(labels: &'static [Label]) -> Self {
        let mut hints = [NO_HINT; BUCKETS];
        let mut taken = [false; BUCKETS];
        let mut position = 0;
        while position < labels.len() {
            let bucket = labels[position].bucket();
            hints[bucket] = if taken[bucket] { NO_HINT } else { position as u16 };
            taken[bucket] = true;
            position += 1;
        }
        Self { labels, hints }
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

    /// The slot, below `count`, of a label that the checker has shown to be present.
    ///
    /// It makes no call, because one that returns would cost the caller its floating-point registers.
    #[inline(always)]
    pub(super) fn locate(&self, label: &Label, count: usize) -> Option<usize> {
        let mut position = self.hints[label.bucket()] as usize;
        if position >= count {
            fail::rarely();
            position = count;
            loop {
                position = position.checked_sub(1)?;
                if self.labels.get(position)?.fingerprint == label.fingerprint {
                    break;
                }
            }
        }
        Some(position)
    }
}

/// A field as a static type sees it: its label, and its place among the labels that the type has.
///
/// A record has at least the labels of its type. So if it has just as many it has exactly those, and the field
/// is at `position`.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    label: Label,
    position: u16,
    count: u16,
}

impl Field {
    /// The field `name`, which is at `position` among a type's `count` sorted labels.
    #[track_caller]
    pub const fn new(name: &'static str, position: u16, count: u16) -> Self {
        assert!(position < count, "a field lies within its record");
        Self { label: Label::new(name), position, count }
    }

    #[inline(always)]
    pub(super) fn label(&self) -> &Label {
        &self.label
    }

    /// Always below [`Self::count`].
    #[inline(always)]
    pub(super) fn position(&self) -> usize {
        self.position as usize
    }

    #[inline(always)]
    pub(super) fn count(&self) -> u16 {
        self.count
    }
}

/// Fields that have one count, as those of one type do.
pub struct Fields<const N: usize>([Field; N]);

impl<const N: usize> Fields<N> {
    /// Panics if the counts differ.
    #[track_caller]
    pub const fn new(fields: [Field; N]) -> Self {
        let mut index = 1;
        while index < N {
            assert!(fields[index].count == fields[0].count, "the fields are of one type");
            index += 1;
        }
        Self(fields)
    }

    #[inline(always)]
    pub(super) fn each(&self) -> &[Field; N] {
        &self.0
    }
}
