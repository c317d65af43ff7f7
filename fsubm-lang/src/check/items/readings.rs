//! A `polyread` function is checked twice and compiled once, so its two bodies must do the same.

use std::mem::discriminant;

use super::function::CheckedBody;
use crate::check::Checker;
use crate::check::report::ErrorKind;
use crate::typed::{ExprKind, LocalId, Pattern, PatternKind};
use crate::types::Type;

impl Checker<'_> {
    /// Makes the mutable reading's IR true of both, or reports where they part.
    pub(super) fn merge_readings(&mut self, mutable: &CheckedBody, readonly: &CheckedBody) {
        let mut pending = vec![(mutable.body, readonly.body)];
        while let Some((kept, other)) = pending.pop() {
            let [kept_kind, other_kind] = [kept, other].map(|expr| self.program.exprs[expr].kind.clone());
            let children = [&kept_kind, &other_kind].map(ExprKind::children);
            if !do_the_same(&kept_kind, &other_kind) || children[0].len() != children[1].len() {
                self.report(self.span_of(kept), ErrorKind::ReadingsDiffer);
                continue;
            }
            self.program.exprs[kept].ty = self.shared_type(self.type_of(kept), self.type_of(other));
            self.program.exprs[kept].kind = self.merge_binders(kept_kind, &other_kind);
            let [kept, other] = children;
            pending.extend(kept.into_iter().zip(other));
        }
    }

    fn merge_binders(&mut self, mut kept: ExprKind, other: &ExprKind) -> ExprKind {
        kept.patterns_mut()
            .into_iter()
            .zip(other.patterns())
            .for_each(|(kept, other)| self.merge_patterns(kept, other));
        match (&mut kept, other) {
            (ExprKind::Closure(kept), ExprKind::Closure(other)) => {
                kept.result = self.shared_type(kept.result, other.result);
                kept.parameters
                    .iter()
                    .zip(&other.parameters)
                    .for_each(|(kept, other)| self.merge_locals(*kept, *other));
            }
            (ExprKind::Record(kept), ExprKind::Record(other)) => {
                kept.iter_mut().zip(other).for_each(|(kept, other)| kept.ty = self.shared_type(kept.ty, other.ty));
            }
            _ => {}
        }
        kept
    }

    fn merge_patterns(&mut self, kept: &mut Pattern, other: &Pattern) {
        use PatternKind::*;
        kept.ty = self.shared_type(kept.ty, other.ty);
        match (&mut kept.kind, &other.kind) {
            (Bind(kept), Bind(other)) => self.merge_locals(*kept, *other),
            (
                Tuple(kept) | Or(kept) | Variant { payload: kept, .. },
                Tuple(other) | Or(other) | Variant { payload: other, .. },
            ) => {
                kept.iter_mut().zip(other).for_each(|(kept, other)| self.merge_patterns(kept, other));
            }
            _ => {}
        }
    }

    fn merge_locals(&mut self, kept: LocalId, other: LocalId) {
        self.program.locals[kept].ty = self.shared_type(self.program.locals[kept].ty, self.program.locals[other].ty);
    }

    /// A back end chooses representations by type, and an overloaded call can give the readings unrelated ones.
    fn shared_type(&self, kept: Type, other: Type) -> Type {
        if self.types.is_subtype_but_for_readonly(other, kept) { kept } else { Type::TOP }
    }
}

fn do_the_same(a: &ExprKind, b: &ExprKind) -> bool {
    use ExprKind::*;
    match (a, b) {
        (CallBuiltin { builtin: a, .. }, CallBuiltin { builtin: b, .. }) => a == b,
        (For { over: a, .. }, For { over: b, .. }) => discriminant(a) == discriminant(b),
        (Variant { variant: a, .. }, Variant { variant: b, .. }) => a == b,
        (Unary { scalar: a, .. }, Unary { scalar: b, .. })
        | (Arithmetic { scalar: a, .. }, Arithmetic { scalar: b, .. })
        | (Compare { scalar: a, .. }, Compare { scalar: b, .. })
        | (Update { scalar: a, .. }, Update { scalar: b, .. }) => a == b,
        _ => discriminant(a) == discriminant(b),
    }
}
