//! What a parameter accepts beyond its own type: a mutable handle where it asks for a read-only one.

use super::{Constructor, Planner, RustType, View};

/// The accesses that the arguments of one signature may choose.
#[derive(Default)]
pub(super) struct Choices {
    count: usize,
}

impl Choices {
    pub(super) fn next(&mut self) -> View {
        self.count += 1;
        View::Any(self.count - 1)
    }
}

impl Planner<'_> {
    /// `ty` with [`View::Any`] wherever more access gives a subtype.
    ///
    /// An `Option` or a `Result` stays as it is: `None` could not say which access it chooses.
    pub(super) fn accepted(&self, mut ty: RustType, choices: &mut Choices) -> RustType {
        let types = &self.program.types;
        let is_view = match ty.constructor {
            Constructor::Record(id) => ty.view == View::ReadOnly || types.is_readonly(types.alias(id).body),
            Constructor::Array | Constructor::Map | Constructor::Enum(_) | Constructor::Hidden(_) => {
                ty.view == View::ReadOnly
            }
            _ => false,
        };
        let is_covariant = |index| match ty.constructor {
            Constructor::Tuple | Constructor::Enum(_) => self.enums.passes_view(ty.constructor, index),
            Constructor::Array | Constructor::Map => is_view,
            _ => false,
        };
        if is_view {
            ty.view = choices.next();
        }
        let arguments = ty.arguments.into_iter().enumerate();
        ty.arguments = arguments
            .map(|(index, part)| if is_covariant(index) { self.accepted(part, choices) } else { part })
            .collect();
        ty
    }
}
