//! Labels, and the shapes of records.
//!
//! A record's tagged fields come first, 16 bytes each, and then its unboxed ones, 8 bytes each. Both are in label order.
//!
//! ```text
//! struct Task { days: Int, done: Bool, name: Str }      header | name: tag, word | days | done
//! ```

use super::intern::{Interner, leak_all};

const FNV_PRIME: u64 = 0x0100_0000_01b3;
const BUCKETS: usize = 256;
/// The bucket holds no label, or several.
const NO_HINT: i16 = i16::MIN;
/// A shape with more labels than this has no unboxed fields.
const MOST_MIXED_FIELDS: usize = 64;
/// The size of a tagged field, and of the header before the first.
pub(super) const SLOT_BYTES: usize = 16;
pub(super) const WORD_BYTES: usize = 8;

/// How a field is stored.
#[derive(Clone, Copy, Debug)]
#[repr(u8)]
enum Storage {
    Tagged = 0,
    Int = 1,
    Float = 2,
    Bool = 3,
}

/// How far a field's word is from the start of its record, plus its [`Storage`] in the low three bits. A tagged field
/// has its tag just before the word.
#[derive(Clone, Copy, Debug)]
pub(super) struct Offset(pub(super) usize);

impl Offset {
    /// That of the tagged field which is at `index` among the tagged ones.
    #[inline(always)]
    pub(super) const fn tagged(index: usize) -> Self {
        Self((index + 1) * SLOT_BYTES + WORD_BYTES)
    }
}

/// How many fields of each sort a record has: the tagged ones in the low 16 bits, and the unboxed ones above. Its tag
/// holds this, so one comparison proves that an [`Offset`] lies within it, and is of the right sort.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Layout(pub(super) u32);

impl Layout {
    #[inline(always)]
    pub(super) const fn new(tagged: usize, unboxed: usize) -> Self {
        assert!(tagged <= u16::MAX as usize && unboxed <= MOST_MIXED_FIELDS, "an object has at most 65535 slots");
        Self((unboxed << 16 | tagged) as u32)
    }

    #[inline(always)]
    pub(super) const fn tagged(self) -> usize {
        self.0 as u16 as usize
    }

    #[inline(always)]
    pub(super) const fn unboxed(self) -> usize {
        (self.0 >> 16) as usize
    }

    #[inline(always)]
    pub(super) const fn has_unboxed(self) -> bool {
        self.unboxed() > 0
    }

    /// The size of the body, in tagged fields.
    #[inline(always)]
    pub(super) const fn units(self) -> usize {
        self.tagged() + self.unboxed().div_ceil(SLOT_BYTES / WORD_BYTES)
    }
}

/// A field's name, with a fingerprint that is the same in every crate. Two names may have one fingerprint.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    name: &'static str,
    fingerprint: u64,
    storage: Storage,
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
        Self { name, fingerprint, storage: Storage::Tagged }
    }

    /// The label of a field that only ever holds an `Int`, and so needs no tag.
    pub const fn int(name: &'static str) -> Self {
        Self { storage: Storage::Int, ..Self::new(name) }
    }

    /// As [`Self::int`], for a `Float`.
    pub const fn float(name: &'static str) -> Self {
        Self { storage: Storage::Float, ..Self::new(name) }
    }

    /// As [`Self::int`], for a `Bool`.
    pub const fn bool(name: &'static str) -> Self {
        Self { storage: Storage::Bool, ..Self::new(name) }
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

/// The labels of a record, and where their fields are.
#[derive(Debug)]
pub struct Shape {
    labels: &'static [Label],
    declaration: Option<Struct>,
    layout: Layout,
    /// The `Offset` of each of the first labels.
    offsets: [u16; MOST_MIXED_FIELDS],
    /// The `Offset` of the one label in each bucket, negated if its field is unboxed.
    hints: [i16; BUCKETS],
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
        let (mut unboxed, mut position) = (0, 0);
        while position < labels.len() && labels.len() <= MOST_MIXED_FIELDS {
            unboxed += !matches!(labels[position].storage, Storage::Tagged) as usize;
            position += 1;
        }
        let layout = Layout::new(labels.len() - unboxed, unboxed);
        let mut shape =
            Self { labels, declaration: None, layout, offsets: [0; MOST_MIXED_FIELDS], hints: [NO_HINT; BUCKETS] };
        let mut taken = [false; BUCKETS];
        let (mut position, mut words) = (0, 0);
        while position < labels.len() {
            let (storage, bucket) = (labels[position].storage, labels[position].bucket());
            let (mut offset, mut sign) = (Offset::tagged(position - words).0, 1);
            if unboxed > 0 && !matches!(storage, Storage::Tagged) {
                offset = (layout.tagged() + 1) * SLOT_BYTES + words * WORD_BYTES + storage as usize;
                (words, sign) = (words + 1, -1);
            }
            if position < MOST_MIXED_FIELDS {
                shape.offsets[position] = offset as u16;
            }
            shape.hints[bucket] =
                if offset <= i16::MAX as usize && !taken[bucket] { sign * offset as i16 } else { NO_HINT };
            taken[bucket] = true;
            position += 1;
        }
        shape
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

    /// The labels, sorted by name.
    #[inline]
    pub const fn labels(&self) -> &'static [Label] {
        self.labels
    }

    /// The position among the labels of the field called `name`.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.labels.binary_search_by(|label| label.name.cmp(name)).ok()
    }

    /// The name of the struct, unless this is a plain record.
    pub fn struct_name(&self) -> Option<&'static str> {
        self.declaration.map(|declaration| declaration.name)
    }

    /// The positions of the fields that printing and pictures show, in their order. A struct may hide some.
    pub(crate) fn shown(&self) -> Vec<usize> {
        match self.declaration {
            Some(Struct { shown, .. }) => shown.iter().filter_map(|name| self.position(name)).collect(),
            None => (0..self.labels.len()).collect(),
        }
    }

    #[inline(always)]
    pub(super) const fn layout(&self) -> Layout {
        self.layout
    }

    /// `position` must be that of one of the labels.
    #[inline(always)]
    pub(super) const fn offset_at(&self, position: usize) -> Offset {
        if position < MOST_MIXED_FIELDS { Offset(self.offsets[position] as usize) } else { Offset::tagged(position) }
    }

    /// The offset of `label`, as [`Self::locate`] gives it. It is negative but in the common case, which is a tagged field
    /// that is alone in its bucket.
    #[inline(always)]
    pub(super) const fn tagged_hint(&self, label: &Label) -> isize {
        self.hints[label.bucket()] as isize
    }

    /// The offset of one of this shape's fields: that of `label`, if the checker has shown it to be present.
    ///
    /// A label that is present and alone in its bucket needs no comparing. Any other is compared by name.
    ///
    /// It makes no call, because one that returns would cost the caller its floating-point registers.
    #[inline(always)]
    pub(super) const fn locate(&self, label: &Label) -> Option<Offset> {
        let hint = self.hints[label.bucket()];
        if hint != NO_HINT {
            return Some(Offset(hint.unsigned_abs() as usize));
        }
        let mut rest = self.labels;
        while let [earlier @ .., last] = rest {
            if last.is(label) {
                return Some(self.offset_at(earlier.len()));
            }
            rest = earlier;
        }
        None
    }
}
