//! The arms of a `match`, and the two things that their guards make hard.

use super::control::Destination;
use super::pattern::{Attempt, Choice, entry_for};
use super::{Flow, Lowering};
use crate::collections::CollectVec;
use crate::mir::{Local, Operand, Repr, Statement};
use crate::operator::Comparison;
use crate::typed::{Arm, ExprId, Pattern, PatternKind};

/// Lowers an arm, given the jump for a mismatch and the alternatives to take.
type TryArm<'t, 'p> = &'t mut dyn FnMut(&mut Lowering<'p>, &Statement, &[(&Pattern, Choice)]) -> Flow<()>;

impl<'p> Lowering<'p> {
    pub(super) fn match_into(&mut self, scrutinee: ExprId, arms: &[Arm], destination: Destination) -> Flow<()> {
        let value = self.expr(scrutinee)?;
        // A guard may write to a record, and the arms that follow must still see the fields as they were.
        let mut saved = vec![Vec::new(); arms.len()];
        for (arm, saved) in arms.iter().zip(&mut saved).skip_while(|(arm, _)| arm.guard.is_none()) {
            self.declare_saved_fields(&arm.pattern, saved);
            self.save_fields(&arm.pattern, &value, saved)?;
        }
        for (arm, saved_fields) in arms.iter().zip(&saved) {
            let mut try_arm = |this: &mut Self, mismatch: &Statement, choices: &[(&Pattern, Choice)]| {
                this.test_and_bind(&arm.pattern, value.clone(), Attempt { mismatch, choices, saved_fields })?;
                if let Some(guard) = arm.guard {
                    let holds = this.expr(guard)?;
                    this.require(holds, mismatch);
                }
                this.expr_into(arm.body, destination)
            };
            if arm.guard.is_some() && may_match_in_several_ways(&arm.pattern) {
                self.try_each_way(&arm.pattern, &mut try_arm)?;
            } else {
                self.labelled(&mut |this, next| try_arm(this, &Statement::Break(next), &[]))?;
            }
        }
        self.leave(Statement::Unreachable)
    }

    fn declare_saved_fields<'a>(&mut self, pattern: &'a Pattern, saved: &mut Vec<(&'a Pattern, Local)>) {
        for child in pattern.children() {
            if let PatternKind::Record(_) = pattern.kind {
                saved.push((child, self.mutable(Repr::Value, Operand::UNIT)));
            }
            self.declare_saved_fields(child, saved);
        }
    }

    /// Reads the fields that `pattern` would, as far as `value` has the variants that lead to them.
    fn save_fields(&mut self, pattern: &Pattern, value: &Operand, saved: &[(&Pattern, Local)]) -> Flow<()> {
        if !reads_a_field(pattern) {
            return Ok(());
        }
        self.labelled(&mut |this, skip| {
            let contents = match &pattern.kind {
                PatternKind::Record(fields) => {
                    fields.iter().map(|field| this.matched_field(value, pattern.ty, field)).collect_vec()
                }
                PatternKind::Tuple(parts) | PatternKind::Variant { payload: parts, .. } => {
                    this.take_apart(pattern, parts, value.clone(), &Statement::Break(skip))
                }
                PatternKind::BindAs(..) | PatternKind::Or(_) => vec![value.clone(); pattern.children().len()],
                PatternKind::Wildcard
                | PatternKind::Bind(_)
                | PatternKind::Literal(_)
                | PatternKind::Range { .. }
                | PatternKind::CharRange { .. } => Vec::new(),
            };
            for (child, content) in pattern.children().into_iter().zip(contents) {
                if let Some(local) = entry_for(saved, child) {
                    this.emit(Statement::assign(local, content.clone()));
                }
                this.save_fields(child, &content, saved)?;
            }
            Ok(())
        })
    }

    /// Tries an arm once for each way of choosing among its alternatives, as Rust does.
    ///
    /// `(a, _) | (_, a) if a > 0` must try the guard with both `a`s. So each `|` has a counter, and after a failure the
    /// counters advance like an odometer: the last `|` that was reached moves on, or starts again and carries.
    fn try_each_way(&mut self, pattern: &Pattern, try_arm: TryArm<'_, 'p>) -> Flow<()> {
        let mut choices = Vec::new();
        self.declare_choices(pattern, &mut choices);
        self.repeatedly(&mut |this, ways| {
            for (_, choice) in &choices {
                this.emit(Statement::assign(choice.was_reached, Operand::bool(false)));
            }
            this.labelled(&mut |this, failed| try_arm(this, &Statement::Break(failed), &choices))?;
            for (alternatives, choice) in choices.iter().rev() {
                let (was_reached, taken) = (this.copy(choice.was_reached), this.copy(choice.alternative));
                this.when(was_reached, true, &mut |this| {
                    let next = this.step(choice.alternative, &taken, 1);
                    let count = Operand::int(alternatives.children().len() as i64);
                    let exists = this.compare_ints(&next, Comparison::Less, &count);
                    this.when(exists, true, &mut |this| this.leave(Statement::Continue(ways)));
                    Ok(())
                });
                this.emit(Statement::assign(choice.alternative, Operand::int(0)));
            }
            this.leave(Statement::Break(ways))
        })
    }

    fn declare_choices<'a>(&mut self, pattern: &'a Pattern, choices: &mut Vec<(&'a Pattern, Choice)>) {
        if let PatternKind::Or(_) = pattern.kind {
            let alternative = self.mutable(Repr::INT, Operand::int(0));
            choices
                .push((pattern, Choice { alternative, was_reached: self.mutable(Repr::BOOL, Operand::bool(false)) }));
        }
        for child in pattern.children() {
            self.declare_choices(child, choices);
        }
    }
}

fn reads_a_field(pattern: &Pattern) -> bool {
    matches!(pattern.kind, PatternKind::Record(_)) || pattern.children().into_iter().any(reads_a_field)
}

/// Whether a guard may have to be tried more than once.
fn may_match_in_several_ways(pattern: &Pattern) -> bool {
    let overlaps = |alternatives: &[Pattern]| {
        let overlaps_earlier = |(index, one)| alternatives[..index].iter().any(|other| !exclude_each_other(one, other));
        alternatives.iter().enumerate().any(overlaps_earlier)
    };
    matches!(&pattern.kind, PatternKind::Or(alternatives) if overlaps(alternatives))
        || pattern.children().into_iter().any(may_match_in_several_ways)
}

fn exclude_each_other(one: &Pattern, other: &Pattern) -> bool {
    match (&one.kind, &other.kind) {
        (PatternKind::Literal(one), PatternKind::Literal(other)) => one != other,
        (PatternKind::Variant { variant: one, .. }, PatternKind::Variant { variant: other, .. }) => one != other,
        _ => false,
    }
}
