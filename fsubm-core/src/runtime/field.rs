//! What a field access knows before it runs.

use super::shape::{Label, Layout, Offset, Shape};

/// Where a field is in the records that have `layout`. The offset is that of one of their fields.
#[derive(Clone, Copy, Debug)]
pub(super) struct Placement {
    pub(super) layout: Layout,
    pub(super) offset: Offset,
}

/// A field as a static type sees it: its label, and its place among the labels that the type has.
///
/// A record has at least the labels of its type. So if it has just as many, all tagged, it has exactly those: a `{x: Int, y: Int}`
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
        let exact = Placement { layout: Layout::new(count as usize, 0), offset: Offset::tagged(position as usize) };
        Self { label: Label::new(name), exact, likely: None }
    }

    /// The field at `position` among the labels of `shape`, for [`Value::exact_slot`](super::Value::exact_slot).
    #[track_caller]
    pub const fn of(shape: &Shape, position: u16) -> Self {
        let label = shape.labels()[position as usize];
        Self {
            label,
            exact: Placement { layout: shape.layout(), offset: shape.offset_at(position as usize) },
            likely: None,
        }
    }

    /// The same field, which is also found at a constant offset in records of the wider `shape`.
    ///
    /// It should be a `static`. A `const` may be copied to several addresses, and then the others are found more slowly.
    #[must_use]
    pub const fn likely_in(mut self, shape: &'static Shape) -> Self {
        if let Some(offset) = shape.locate(&self.label) {
            self.likely = Some((shape, Placement { layout: shape.layout(), offset }));
        }
        self
    }

    const fn layouts(&self) -> (u32, Option<u32>) {
        (self.exact.layout.0, if let Some((_, likely)) = self.likely { Some(likely.layout.0) } else { None })
    }
}

/// Fields that agree on the layouts of their records, as those of one type do.
pub struct Fields<const N: usize>(pub(super) [Field; N]);

impl<const N: usize> Fields<N> {
    /// Panics if the layouts differ.
    #[track_caller]
    pub const fn new(fields: [Field; N]) -> Self {
        let mut index = 1;
        while index < N {
            let (first, other) = (fields[0].layouts(), fields[index].layouts());
            let likely_agree = match (first.1, other.1) {
                (Some(first), Some(other)) => first == other,
                (first, other) => first.is_none() && other.is_none(),
            };
            assert!(first.0 == other.0 && likely_agree, "the fields are of one type");
            index += 1;
        }
        Self(fields)
    }
}
