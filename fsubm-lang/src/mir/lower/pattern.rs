//! Patterns, as tests that jump away on a mismatch.

use super::{Flow, Lowering};
use crate::collections::{CollectVec, PushAll};
use crate::mir::{Assignment, Compared, Label, Local, Operand, Repr, Rvalue, Statement};
use crate::operator::{Comparison, Equality, Literal};
use crate::span::Span;
use crate::typed::{ExprId, FieldPattern, LocalId, Pattern, PatternKind, VariantId};
use crate::types::Type;

/// One attempt to match a pattern.
pub(super) struct Attempt<'a> {
    /// The jump to take when a test fails.
    pub(super) mismatch: &'a Statement,
    /// For each `|`, which alternative to take. With none, it takes the first that matches.
    pub(super) choices: &'a [(&'a Pattern, Choice)],
    /// The fields that were read before the attempt, each under its pattern.
    pub(super) saved_fields: &'a [(&'a Pattern, Local)],
}

/// The state of one `|` while a guard is tried for each way of matching.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub(super) alternative: Local,
    /// Whether this way of matching got as far as the `|`.
    pub(super) was_reached: Local,
}

impl<'a> From<&'a Statement> for Attempt<'a> {
    fn from(mismatch: &'a Statement) -> Attempt<'a> {
        Attempt { mismatch, choices: &[], saved_fields: &[] }
    }
}

pub(super) fn entry_for<T: Copy>(entries: &[(&Pattern, T)], pattern: &Pattern) -> Option<T> {
    entries.iter().find(|(key, _)| std::ptr::eq(*key, pattern)).map(|(_, entry)| *entry)
}

/// The value for each variable of a pattern.
type Bindings = Vec<(LocalId, Operand)>;

impl Lowering<'_> {
    /// Binds a pattern that always matches.
    pub(super) fn destructure(&mut self, pattern: &Pattern, value: Operand) -> Flow<()> {
        self.test_and_bind(pattern, value, &Statement::Unreachable)
    }

    pub(super) fn test_and_bind<'a>(
        &mut self,
        pattern: &Pattern,
        value: Operand,
        attempt: impl Into<Attempt<'a>>,
    ) -> Flow<()> {
        let mut bindings = Bindings::new();
        self.test(pattern, value, &attempt.into(), &mut bindings)?;
        for (variable, value) in bindings {
            self.bind(variable, value);
        }
        Ok(())
    }

    pub(super) fn let_else(&mut self, pattern: &Pattern, value: Operand, otherwise: ExprId) -> Flow<()> {
        let results = self.declare_bindings(pattern);
        self.labelled(&mut |this, matched| {
            this.labelled(&mut |this, failed| {
                this.try_alternative(pattern, &value, &Attempt::from(&Statement::Break(failed)), &results, matched)
            })?;
            this.discard(otherwise)?;
            this.leave(Statement::Unreachable)
        })?;
        for (variable, value) in results {
            self.bind(variable, value.into());
        }
        Ok(())
    }

    /// A local for each variable of `pattern`, which carries its value out of the block that tests.
    fn declare_bindings(&mut self, pattern: &Pattern) -> Vec<(LocalId, Local)> {
        let mut results = Vec::new();
        for variable in pattern.bindings() {
            let repr = self.repr(self.source.locals[variable].ty);
            results.push((variable, self.program.temporary(repr)));
        }
        if !results.is_empty() {
            self.emit(Statement::Declare(results.iter().map(|(_, local)| *local).collect_vec()));
        }
        results
    }

    /// On a match, fills `results` and leaves the block `matched`.
    fn try_alternative(
        &mut self,
        pattern: &Pattern,
        value: &Operand,
        attempt: &Attempt,
        results: &[(LocalId, Local)],
        matched: Label,
    ) -> Flow<()> {
        let mut bindings = Bindings::new();
        self.test(pattern, value.clone(), attempt, &mut bindings)?;
        let mut assignments = Vec::new();
        for (variable, value) in bindings {
            let (_, target) = results.iter().find(|(known, _)| *known == variable).expect("alternatives bind alike");
            assignments.push(Assignment { target: *target, value });
        }
        self.block.push_all((!assignments.is_empty()).then_some(Statement::Assign(assignments)));
        self.leave(Statement::Break(matched))
    }

    /// Takes the jump `otherwise` unless the condition holds.
    pub(super) fn require(&mut self, condition: Operand, otherwise: &Statement) {
        self.when(condition, false, &mut |this| this.leave(otherwise.clone()));
    }

    fn test(&mut self, pattern: &Pattern, value: Operand, attempt: &Attempt, bindings: &mut Bindings) -> Flow<()> {
        match &pattern.kind {
            PatternKind::Wildcard => {}
            PatternKind::Bind(variable) => bindings.push((*variable, value)),
            PatternKind::BindAs(variable, inner) => {
                bindings.push((*variable, value.clone()));
                self.test(inner, value, attempt, bindings)?;
            }
            PatternKind::Literal(literal) => {
                let is_equal = self.equals(value, literal.clone());
                self.require(is_equal, attempt.mismatch);
            }
            &PatternKind::Range { low, high } => self.test_range(&value, low, high, attempt.mismatch),
            &PatternKind::CharRange { low, high } => {
                let code_point = self.compute(Repr::INT, Rvalue::SoleCodePoint(value));
                self.test_range(&code_point, u32::from(low).into(), u32::from(high).into(), attempt.mismatch);
            }
            PatternKind::Record(fields) => {
                for field in fields {
                    let content = match entry_for(attempt.saved_fields, &field.pattern) {
                        Some(saved) => self.copy(saved),
                        None => self.matched_field(&value, pattern.ty, field),
                    };
                    self.test(&field.pattern, content, attempt, bindings)?;
                }
            }
            PatternKind::Tuple(parts) | PatternKind::Variant { payload: parts, .. } => {
                for (part, value) in parts.iter().zip(self.take_apart(pattern, parts, value, attempt.mismatch)) {
                    self.test(part, value, attempt, bindings)?;
                }
            }
            PatternKind::Or(alternatives) => {
                self.test_alternatives(pattern, alternatives, &value, attempt, bindings)?
            }
        }
        Ok(())
    }

    pub(super) fn matched_field(&mut self, record: &Operand, ty: Type, field: &FieldPattern) -> Operand {
        let place = self.field_of(record.clone(), ty, &field.label);
        self.load(place, field.pattern.ty, Span::default())
    }

    pub(super) fn equals(&mut self, left: Operand, literal: Literal) -> Operand {
        let compared = Repr::of_literal(&literal).scalar().map_or(Compared::Values, Compared::Scalars);
        let right = Operand::Constant(literal);
        self.compute(
            Repr::BOOL,
            Rvalue::Equal { operator: Equality::Equal, compared, left, right, span: Span::default() },
        )
    }

    fn test_range(&mut self, value: &Operand, low: i64, high: i64, mismatch: &Statement) {
        for (operator, limit) in [(Comparison::GreaterOrEqual, low), (Comparison::LessOrEqual, high)] {
            let is_within = self.compare_ints(value, operator, &Operand::int(limit));
            self.require(is_within, mismatch);
        }
    }

    /// Tests for the variant, if `pattern` names one. Gives a value for each of its `parts`, but for wildcards at the end.
    pub(super) fn take_apart(
        &mut self,
        pattern: &Pattern,
        parts: &[Pattern],
        value: Operand,
        mismatch: &Statement,
    ) -> Vec<Operand> {
        let mut projection: fn(Operand) -> Rvalue = Rvalue::Parts;
        if let PatternKind::Variant { variant, .. } = pattern.kind {
            let test = if let VariantId::NONE | VariantId::SOME = variant {
                projection = Rvalue::Payload;
                Rvalue::IsSome(value.clone())
            } else {
                Rvalue::IsVariant { value: value.clone(), variant: self.variant(variant) }
            };
            let answer = self.compute(Repr::BOOL, test);
            self.when(answer, variant == VariantId::NONE, &mut |this| this.leave(mismatch.clone()));
        }
        let Some(last) = parts.iter().rposition(|part| !matches!(part.kind, PatternKind::Wildcard)) else {
            return vec![];
        };
        let mut targets = Vec::new();
        for part in &parts[..=last] {
            let repr = self.repr(part.ty);
            targets.push(self.program.temporary(repr));
        }
        self.emit(Statement::Let { targets: targets.clone(), value: projection(value) });
        targets.into_iter().map(Operand::Local).collect_vec()
    }

    fn test_alternatives(
        &mut self,
        pattern: &Pattern,
        alternatives: &[Pattern],
        value: &Operand,
        attempt: &Attempt,
        bindings: &mut Bindings,
    ) -> Flow<()> {
        let chosen = entry_for(attempt.choices, pattern).map(|choice| {
            self.emit(Statement::assign(choice.was_reached, Operand::bool(true)));
            self.copy(choice.alternative)
        });
        let results = self.declare_bindings(pattern);
        self.labelled(&mut |this, matched| {
            for (index, alternative) in (0..).zip(alternatives) {
                this.labelled(&mut |this, next| {
                    let attempt = Attempt { mismatch: &Statement::Break(next), ..*attempt };
                    if let Some(chosen) = &chosen {
                        let is_chosen = this.equals(chosen.clone(), Literal::Int(index));
                        this.require(is_chosen, attempt.mismatch);
                    }
                    this.try_alternative(alternative, value, &attempt, &results, matched)
                })?;
            }
            this.leave(attempt.mismatch.clone())
        })?;
        bindings.push_all(results.into_iter().map(|(variable, local)| (variable, local.into())));
        Ok(())
    }
}
