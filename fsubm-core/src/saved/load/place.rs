//! Where in a file an error is.

use std::fmt::{self, Display, Formatter};

use crate::saved::format::{OBJECTS_FIELD, ROOT_FIELD};

/// A path such as `objects[3].needs[1]`.
#[derive(Default)]
pub(super) struct Place {
    /// From the inside out, the order in which an error passes them.
    steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    Name(&'static str),
    Index(usize),
}

impl Place {
    /// Notes that the place so far lies within `step`.
    #[cold]
    pub(super) fn within(&mut self, step: Step) {
        self.steps.push(step);
    }

    /// Notes that it lies within a row, or else within the root.
    #[cold]
    pub(super) fn within_row(&mut self, row: Option<usize>) {
        match row {
            Some(index) => self.steps.extend([Step::Index(index), Step::Name(OBJECTS_FIELD)]),
            None => self.steps.push(Step::Name(ROOT_FIELD)),
        }
    }

    pub(super) fn is_known(&self) -> bool {
        !self.steps.is_empty()
    }
}

impl Display for Place {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.steps.iter().rev().enumerate().try_for_each(|(position, step)| match step {
            Step::Name(name) if position == 0 => out.write_str(name),
            Step::Name(name) => write!(out, ".{name}"),
            Step::Index(index) => write!(out, "[{index}]"),
        })
    }
}

/// As much of a place as is cheap to keep, for the errors that show only at the end of a file.
#[derive(Clone, Copy, Default)]
pub(super) enum Origin {
    #[default]
    Root,
    Row(u32),
    /// A field of a struct, by its position.
    Field {
        row: u32,
        position: u16,
    },
}

impl Origin {
    /// Moves on to a field of the same row.
    #[inline(always)]
    pub(super) fn enter_field(&mut self, position: u16) {
        if let Self::Row(row) | Self::Field { row, .. } = *self {
            *self = Self::Field { row, position };
        }
    }
}
