//! Matching values against patterns.

use std::ops::RangeInclusive;

use fsubm_core::runtime::{Ref, Value};
use fsubm_lang::typed::{self, PatternKind, VariantId};

use super::function::{Compiler, Variable};
use super::{Flow, Frame, Node, scalar};

pub(super) enum Pattern {
    Wildcard,
    Bind(Variable),
    Equal(Value),
    Range(RangeInclusive<i64>),
    Parts(Constructor, Vec<Pattern>),
    Or(Vec<Pattern>),
}

#[derive(Clone, Copy)]
pub(super) enum Constructor {
    Tuple,
    Variant(VariantId),
}

impl Constructor {
    /// The parts of `value`, if this constructor made it.
    fn parts(self, value: &Value) -> Option<impl Iterator<Item = Ref<'_>>> {
        let made = match self {
            Constructor::Tuple => true,
            Constructor::Variant(VariantId::NONE) => !value.is_some(),
            Constructor::Variant(VariantId::SOME) => value.is_some(),
            Constructor::Variant(variant) => value.variant_index() == variant.index,
        };
        made.then(|| value.borrow().payload().into_iter().chain(value.borrow().parts()))
    }
}

impl Compiler<'_> {
    pub(super) fn pattern(&mut self, pattern: &typed::Pattern) -> Pattern {
        match &pattern.kind {
            PatternKind::Wildcard => Pattern::Wildcard,
            PatternKind::Bind(local) => Pattern::Bind(self.variable(*local)),
            PatternKind::Literal(literal) => Pattern::Equal(scalar::literal(literal)),
            PatternKind::Range { low, high } => Pattern::Range(*low..=*high),
            PatternKind::Tuple(parts) => Pattern::Parts(Constructor::Tuple, self.patterns(parts)),
            PatternKind::Variant { variant, payload } => {
                Pattern::Parts(Constructor::Variant(*variant), self.patterns(payload))
            }
            PatternKind::Or(alternatives) => Pattern::Or(self.patterns(alternatives)),
        }
    }

    fn patterns(&mut self, patterns: &[typed::Pattern]) -> Vec<Pattern> {
        patterns.iter().map(|pattern| self.pattern(pattern)).collect()
    }
}

impl Pattern {
    /// Whether `value` matches. If so, the variables are bound for the first way in which it does.
    pub(super) fn bind(&self, frame: &mut Frame<'_>, value: &Value) -> bool {
        match self {
            Pattern::Wildcard => true,
            Pattern::Bind(variable) => {
                variable.bind(frame, value.clone());
                true
            }
            Pattern::Equal(literal) => literal.equals(value),
            Pattern::Range(range) => range.contains(&scalar::int(value)),
            Pattern::Parts(constructor, patterns) => constructor
                .parts(value)
                .is_some_and(|parts| patterns.iter().zip(parts).all(|(pattern, part)| pattern.bind(frame, &part))),
            Pattern::Or(alternatives) => alternatives.iter().any(|alternative| alternative.bind(frame, value)),
        }
    }

    /// Tries `guard` for each way in which `value` matches, until it holds.
    pub(super) fn bind_if(&self, frame: &mut Frame<'_>, value: &Value, guard: &Node) -> Flow<bool> {
        Ok(self.bind(frame, value) && search(frame, vec![(self, value.clone())], guard)?)
    }
}

/// Matches what is `pending`, the last first, and comes back to each choice between alternatives.
fn search(frame: &mut Frame<'_>, mut pending: Vec<(&Pattern, Value)>, guard: &Node) -> Flow<bool> {
    while let Some((pattern, value)) = pending.pop() {
        match pattern {
            Pattern::Or(alternatives) => {
                for alternative in alternatives {
                    frame.machine.spend(1);
                    let rest = pending.iter().cloned().chain([(alternative, value.clone())]).collect();
                    if search(frame, rest, guard)? {
                        return Ok(true);
                    }
                }
                return Ok(false);
            }
            Pattern::Parts(constructor, patterns) => {
                let Some(parts) = constructor.parts(&value) else { return Ok(false) };
                let first = pending.len();
                pending.extend(patterns.iter().zip(parts.map(Ref::own)));
                pending[first..].reverse();
            }
            _ if pattern.bind(frame, &value) => {}
            _ => return Ok(false),
        }
    }
    Ok(scalar::bool(&guard(frame)?))
}
