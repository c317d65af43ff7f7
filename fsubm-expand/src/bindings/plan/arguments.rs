//! What a parameter accepts beyond its own type: a mutable handle where it asks for a read-only one.

use fsubm_lang::collections::CollectVec;

use super::Planner;
use super::rust_type::{Constructor, Family, RustType, View};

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
        use Constructor::*;
        let types = &self.program.types;
        let is_view = match ty.constructor {
            Record(id) => ty.view == View::ReadOnly || types.is_readonly(types.alias(id).body),
            Array | Map | Set | Struct(_) | Enum(_) | Hidden(_) => ty.view == View::ReadOnly,
            Tuple => false,
            Option | Result | Func | Variable(_) | Access => return ty,
            Scalar(_) | String | Never | Ordering | Opaque | Broken | Extern(_) => return ty,
        };
        if is_view {
            ty.view = choices.next();
        }
        let is_covariant = |index| {
            self.enums.passes_view(ty.constructor, index) || is_view && ty.constructor.family() == Family::Collection
        };
        let arguments = ty.arguments.into_iter().enumerate();
        ty.arguments = arguments
            .map(|(index, part)| if is_covariant(index) { self.accepted(part, choices) } else { part })
            .collect_vec();
        ty
    }
}
