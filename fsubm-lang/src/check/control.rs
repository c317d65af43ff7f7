//! `if` and `match`, and the common type of their branches.

use super::Checker;
use super::context::{Expect, Origin};
use super::error::{ErrorKind, Joined, Refutable};
use super::lints::ArmNote;
use crate::collections::CollectVec;
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Arm, Branch, ExprId, ExprKind};
use crate::types::Type;

impl Checker<'_> {
    pub(super) fn conditional(
        &mut self,
        branches: &[ast::Branch],
        otherwise: Option<&ast::Expr>,
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let expect = if otherwise.is_some() { expect } else { Expect::Unused };
        let branches = branches.iter().map(|branch| self.branch(&branch.condition, &branch.body, expect)).collect_vec();
        let otherwise = match otherwise {
            Some(otherwise) => self.outcome(otherwise, expect),
            None => self.literal(Literal::Unit, span),
        };
        let ty = self.common_type(
            branches.iter().map(|branch| branch.body).chain([otherwise]).collect_vec(),
            expect,
            Joined::Branches,
        );
        self.node(ExprKind::If { branches, otherwise }, ty, span)
    }

    pub(super) fn branch(&mut self, condition: &ast::Condition, body: &ast::Expr, expect: Expect) -> Branch {
        self.scoped(|this| {
            let (value, pattern) = match &condition.pattern {
                None => (this.check(&condition.value, Type::BOOL), None),
                Some(pattern) => {
                    let value = this.synthesize(&condition.value);
                    (value, Some(this.pattern(pattern, this.type_of(value), Origin::Value(value)).value))
                }
            };
            Branch { value, pattern, body: this.outcome(body, expect) }
        })
    }

    pub(super) fn matching(
        &mut self,
        scrutinee: &ast::Expr,
        written: &[ast::Arm],
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let scrutinee = self.synthesize(scrutinee);
        let (matched, mut is_sound) = (self.type_of(scrutinee), true);
        let arm = |arm: &ast::Arm| {
            self.scoped(|this| {
                let pattern = this.pattern(&arm.pattern, matched, Origin::Value(scrutinee));
                is_sound &= pattern.is_sound;
                let guard = arm.guard.as_ref().map(|guard| this.check(guard, Type::BOOL));
                Arm { pattern: pattern.value, guard, body: this.outcome(&arm.body, expect) }
            })
        };
        let arms = written.iter().map(arm).collect_vec();
        if is_sound {
            let certain = arms.iter().filter(|arm| arm.guard.is_none()).map(|arm| &arm.pattern).collect_vec();
            let head = Span::at(span.first).to(self.span_of(scrutinee));
            self.require_exhaustive(&certain, matched, Refutable::Match, head);
        }
        let ty = self.common_type(arms.iter().map(|arm| arm.body).collect_vec(), expect, Joined::Branches);
        let notes = is_sound.then(|| self.arm_notes(written, &arms));
        let matching = self.node(ExprKind::Match { scrutinee, arms }, ty, span);
        self.lint_notes.arms.extend(notes.map(|notes| (matching, notes)));
        matching
    }

    fn arm_notes(&self, written: &[ast::Arm], arms: &[Arm]) -> Vec<ArmNote> {
        // The last arm of `matches!` is the parser's, which gives its pattern and its body the macro's span.
        let written = written.iter().take_while(|arm| arm.pattern.span != arm.body.span);
        let note = |(index, (written, arm)): (usize, (&ast::Arm, &Arm))| {
            let hides_others = index + 1 < arms.len() && arm.guard.is_none();
            let variables = arm.pattern.bindings().into_iter().map(|local| &self.program.locals[local].name);
            let mut capitalised = variables.filter(|name| hides_others && name.starts_with(char::is_uppercase));
            let whole = arm.pattern.binding().filter(|_| hides_others).map(|local| &self.program.locals[local].name);
            let suspect = whole.or_else(|| capitalised.next());
            let constant = suspect.and_then(|name| self.names.closest_constant(name));
            ArmNote { pattern: written.pattern.span, variable: suspect.cloned(), constant }
        };
        written.zip(arms).enumerate().map(note).collect_vec()
    }

    /// The body of a branch or a loop.
    pub(super) fn outcome(&mut self, body: &ast::Expr, expect: Expect) -> ExprId {
        let value = self.sibling(body, expect);
        if expect == Expect::Unused && !self.types.is_subtype(self.type_of(value), Type::UNIT) {
            return self.node(ExprKind::Discard(value), Type::UNIT, body.span);
        }
        value
    }

    pub(super) fn common_type(&mut self, outcomes: Vec<ExprId>, expect: Expect, what: Joined) -> Type {
        let bottoms: Option<Vec<Type>> = outcomes.iter().map(|outcome| self.bottom(*outcome)).collect();
        match (bottoms, expect) {
            (Some(bottoms), _) if bottoms.contains(&Type::ERROR) => Type::ERROR,
            (Some(_), _) => Type::NEVER,
            (None, Expect::Type(ty)) => ty,
            (None, Expect::Unused) => Type::UNIT,
            (None, Expect::Nothing | Expect::Taking(_)) => self.join(&outcomes, what),
        }
    }

    pub(super) fn join(&mut self, values: &[ExprId], what: Joined) -> Type {
        let (arrays, others): (Vec<_>, Vec<_>) = values.iter().partition(|value| self.untyped_arrays.contains(value));
        let joined = self.join_typed(&others, what);
        self.settle_empty_arrays(arrays, joined)
    }

    fn join_typed(&mut self, values: &[ExprId], what: Joined) -> Type {
        let types = values.iter().map(|value| self.type_of(*value)).collect_vec();
        self.types.join(&types).unwrap_or_else(|| {
            let mut earlier = Type::NEVER;
            let mut widen = |ty: &Type| self.types.join(&[earlier, *ty]).map(|joined| earlier = joined).is_none();
            let odd = types.iter().position(&mut widen).unwrap_or(types.len() - 1);
            let culprit = self.program.tail(values[odd]);
            self.report(self.span_of(culprit), ErrorKind::NoJoin { what, earlier, found: types[odd] });
            Type::ERROR
        })
    }
}
