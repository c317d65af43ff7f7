//! Labels, the shapes of records, and what a field access knows before it runs.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

const BUCKETS: usize = 128;
/// With more labels than this, a binary search by name is quicker than a scan of fingerprints.
const LONGEST_SCAN: usize = 64;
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
        let mut taken = 0_u128;
        let mut position = 0;
        while position < labels.len() {
            let bucket = labels[position].bucket();
            let alone = taken & (1 << bucket) == 0;
            hints[bucket] = if alone { position as u16 } else { NO_HINT };
            taken |= 1 << bucket;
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

    /// Most often the slot of a label that the checker has shown to be present, and otherwise past the last slot.
    #[inline(always)]
    pub(super) fn hint(&self, label: &Label) -> usize {
        self.hints[label.bucket()] as usize
    }

    /// The slot of a label for which there is no hint.
    pub(super) fn search(&self, label: &Label) -> Option<usize> {
        if self.labels.len() > LONGEST_SCAN {
            return self.position(label.name);
        }
        self.labels.iter().position(|other| other.fingerprint == label.fingerprint)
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
