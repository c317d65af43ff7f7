//! Labels, the shapes of records, and what a field access knows before it runs.

use super::fail;
use super::intern::{Interner, leak_all};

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

/// A field's name, with a fingerprint that is the same in every crate. Two names may have one fingerprint.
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

    /// `==` without the call of `memcmp`. See [`Shape::locate`].
    #[inline(always)]
    const fn is(&self, other: &Self) -> bool {
        if self.fingerprint != other.fingerprint {
            return false;
        }
        let (mut left, mut right) = (self.name.as_bytes(), other.name.as_bytes());
        while let ([left_byte, left_rest @ ..], [right_byte, right_rest @ ..]) = (left, right) {
            if *left_byte != *right_byte {
                return false;
            }
            (left, right) = (left_rest, right_rest);
        }
        left.is_empty() && right.is_empty()
    }
}

/// The labels of a record, in the order of its slots.
#[derive(Debug)]
pub struct Shape {
    labels: &'static [Label],
    declaration: Option<Struct>,
    /// The offset of the one label in each bucket.
    hints: [u16; BUCKETS],
}

/// What a struct has beyond a record's labels. Only printing and pictures look at it.
#[derive(Clone, Copy, Debug)]
struct Struct {
    name: &'static str,
    shown: &'static [&'static str],
}

impl Shape {
    /// The shape with these labels, which must be sorted by name.
    pub const fn new(labels: &'static [Label]) -> Self {
        let mut hints = [NO_HINT; BUCKETS];
        let mut taken = [false; BUCKETS];
        let mut position = 0;
        while position < labels.len() {
            let bucket = labels[position].bucket();
            let fits = offset_of(position) <= u16::MAX as usize;
            hints[bucket] = if fits && !taken[bucket] { offset_of(position) as u16 } else { NO_HINT };
            taken[bucket] = true;
            position += 1;
        }
        Self { labels, declaration: None, hints }
    }

    /// The shape of the struct `name`. `labels` has all its fields, sorted by name, and `shown` those that print, in
    /// the order in which they were written.
    pub const fn of_struct(name: &'static str, labels: &'static [Label], shown: &'static [&'static str]) -> Self {
        Self { declaration: Some(Struct { name, shown }), ..Self::new(labels) }
    }

    /// The shape with these labels, in any order. Each distinct shape is kept for the life of the process.
    pub fn intern<'a>(names: impl IntoIterator<Item = &'a str>) -> &'static Self {
        Self::intern_any(None, names.into_iter().collect(), &[])
    }

    /// Like [`Self::of_struct`] at run time, with the labels in any order.
    #[inline]
    pub fn intern_struct(name: &str, labels: &[&str], shown: &[&str]) -> &'static Self {
        Self::intern_any(Some(name), labels.to_vec(), shown)
    }

    // Inline so that only the interpreter's build compiles it.
    #[inline]
    fn intern_any(struct_name: Option<&str>, mut names: Vec<&str>, shown: &[&str]) -> &'static Self {
        static SHAPES: Interner<Shape> = Interner::new();
        names.sort_unstable();
        SHAPES.get(&(struct_name, &names, shown), || {
            let labels = names.iter().map(|&name| Label::new(name.to_owned().leak())).collect::<Vec<_>>().leak();
            match struct_name {
                Some(name) => Self::of_struct(name.to_owned().leak(), labels, leak_all(shown)),
                None => Self::new(labels),
            }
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

    /// The name of the struct, unless this is a plain record.
    pub fn struct_name(&self) -> Option<&'static str> {
        self.declaration.map(|declaration| declaration.name)
    }

    /// The slots that printing and pictures show, in their order. A struct may hide some.
    pub(crate) fn shown(&self) -> Vec<usize> {
        match self.declaration {
            Some(Struct { shown, .. }) => shown.iter().filter_map(|name| self.position(name)).collect(),
            None => (0..self.labels.len()).collect(),
        }
    }

    /// The offset of one of this shape's slots: that of `label`, if the checker has shown it to be present.
    ///
    /// A label that is present and alone in its bucket needs no comparing. Any other is compared by name.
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
            if last.is(label) {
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
/// A record has at least the labels of its type. So if it has just as many, it has exactly those: a `{x: Int, y: Int}`
/// with two fields has `y` in slot 1. Only one with more fields needs the label looked up.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub(super) label: Label,
    pub(super) exact: Placement,
    /// A wider shape to try next, by its address.
    pub(super) likely: Option<(&'static Shape, Placement)>,
}

impl Field {
    /// The field `name`, which is at `position` among a type's `count` sorted labels.
    #[track_caller]
    pub const fn new(name: &'static str, position: u16, count: u16) -> Self {
        assert!(position < count, "a field lies within its record");
        Self { label: Label::new(name), exact: Placement { count, offset: offset_of(position as usize) }, likely: None }
    }

    /// The field at `position` among the labels of `shape`, for [`Value::exact_slot`](super::Value::exact_slot).
    #[track_caller]
    pub const fn of(shape: &Shape, position: u16) -> Self {
        Self::new(shape.labels[position as usize].name, position, shape.labels.len() as u16)
    }

    /// The same field, which is also found at a constant offset in records of the wider `shape`.
    ///
    /// It should be a `static`. A `const` may be copied to several addresses, and then the others are found more slowly.
    #[must_use]
    pub const fn likely_in(mut self, shape: &'static Shape) -> Self {
        if let (Some(offset), count @ 0..=0xffff) = (shape.locate(&self.label), shape.labels.len()) {
            self.likely = Some((shape, Placement { count: count as u16, offset }));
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
