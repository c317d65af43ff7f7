//! A `polyread` function is checked twice and compiled once, so its two bodies must do the same.

use std::mem::discriminant;

use crate::collections::PushAll;
use crate::span::Span;
use crate::typed::{ExprId, ExprKind, LocalId, Pattern, Program};
use crate::types::{Type, Types};

/// Makes the mutable reading's tree true of both readings.
pub(super) struct Merger<'a> {
    types: &'a Types,
    program: &'a mut Program,
    merged: Merged,
}

#[derive(Default)]
pub(super) struct Merged {
    /// Where the readings would run differently.
    pub(super) differences: Vec<Span>,
    /// Whether some type had to become `Top`.
    pub(super) lost_a_type: bool,
}

impl<'a> Merger<'a> {
    pub(super) fn new(types: &'a Types, program: &'a mut Program) -> Self {
        Merger { types, program, merged: Merged::default() }
    }

    pub(super) fn merge(mut self, mutable: ExprId, readonly: ExprId) -> Merged {
        let mut pending = vec![(mutable, readonly)];
        while let Some((id, other)) = pending.pop() {
            let [mut kept, other] = [id, other].map(|expr| self.program.exprs[expr].clone());
            let [children, other_children] = [&kept.kind, &other.kind].map(ExprKind::children);
            if !do_the_same(&kept.kind, &other.kind) || children.len() != other_children.len() {
                self.merged.differences.push(kept.span);
                continue;
            }
            kept.ty = self.shared_type(kept.ty, other.ty);
            self.binders(&mut kept.kind, &other.kind);
            self.program.exprs[id] = kept;
            pending.push_all(children.into_iter().zip(other_children));
        }
        self.merged
    }

    fn binders(&mut self, kept: &mut ExprKind, other: &ExprKind) {
        use ExprKind::*;
        kept.patterns_mut().into_iter().zip(other.patterns()).for_each(|(kept, other)| self.patterns(kept, other));
        if let (Closure(kept), Closure(other)) = (&mut *kept, other) {
            kept.result = self.shared_type(kept.result, other.result);
            kept.parameters.iter().zip(&other.parameters).for_each(|(kept, other)| self.locals(*kept, *other));
        }
        if let (Record(kept), Record(other)) | (Struct { fields: kept, .. }, Struct { fields: other, .. }) =
            (kept, other)
        {
            kept.iter_mut().zip(other).for_each(|(kept, other)| kept.ty = self.shared_type(kept.ty, other.ty));
        }
    }

    fn patterns(&mut self, kept: &mut Pattern, other: &Pattern) {
        kept.ty = self.shared_type(kept.ty, other.ty);
        if let (Some(kept), Some(other)) = (kept.binding(), other.binding()) {
            self.locals(kept, other);
        }
        kept.children_mut().into_iter().zip(other.children()).for_each(|(kept, other)| self.patterns(kept, other));
    }

    fn locals(&mut self, kept: LocalId, other: LocalId) {
        self.program.locals[kept].ty = self.shared_type(self.program.locals[kept].ty, self.program.locals[other].ty);
    }

    /// A back end chooses representations by type, and an overloaded call can give the readings unrelated ones.
    fn shared_type(&mut self, kept: Type, other: Type) -> Type {
        if self.types.is_subtype_but_for_readonly(other, kept) {
            return kept;
        }
        self.merged.lost_a_type = true;
        Type::TOP
    }
}

/// Whether two nodes for the same source do the same to their children. Overloads can make them differ.
fn do_the_same(a: &ExprKind, b: &ExprKind) -> bool {
    use ExprKind::*;
    match a {
        CallBuiltin { builtin: a, .. } => matches!(b, CallBuiltin { builtin: b, .. } if a == b),
        CallFunction { function: a, .. } => matches!(b, CallFunction { function: b, .. } if a == b),
        For { over: a, .. } => matches!(b, For { over: b, .. } if discriminant(a) == discriminant(b)),
        Variant { variant: a, .. } => matches!(b, Variant { variant: b, .. } if a == b),
        Unary { scalar: a, .. } => matches!(b, Unary { scalar: b, .. } if a == b),
        Arithmetic { scalar: a, .. } => matches!(b, Arithmetic { scalar: b, .. } if a == b),
        Compare { scalar: a, .. } => matches!(b, Compare { scalar: b, .. } if a == b),
        Update { scalar: a, .. } => matches!(b, Update { scalar: b, .. } if a == b),
        Literal(_)
        | Local(_)
        | Function(_)
        | Closure(_)
        | TypeAbstraction { .. }
        | Call { .. }
        | Instantiate { .. }
        | Record(_)
        | Struct { .. }
        | Field { .. }
        | Assign { .. }
        | Seal(_)
        | Ascribe(_)
        | Discard(_)
        | Tuple(_)
        | Part { .. }
        | Array(_)
        | Repeat { .. }
        | Equal { .. }
        | Logic { .. }
        | Block { .. }
        | If { .. }
        | Match { .. }
        | Loop { .. }
        | Break(..)
        | Continue(_)
        | Return(_)
        | Format(_)
        | Print(_)
        | Eprint(_)
        | Panic(_)
        | Unreachable => discriminant(a) == discriminant(b),
    }
}
