//! From the clues of one pass to the types of the holes.

use super::{Clue, Hole, LaterUses, Pass};
use crate::check::error::Untold;
use crate::collections::{CollectVec, HashMap};
use crate::span::Span;
use crate::types::{Type, TypeData, Types, Var};

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Told(Type),
    Failed(Untold),
    /// No use says anything.
    Silent,
    /// The first use that says something needs another hole first, or has an error.
    Blocked,
    /// It is being worked out.
    Open,
}

impl Hole {
    /// The first clue, if it is a complete type and stands no later than `at`.
    pub(super) fn decisive_clue(&self, types: &Types, later: &LaterUses, at: Span) -> Option<(Span, Type)> {
        let Clue { place, ty } = *self.clues.first()?;
        let is_complete = !types.has_error(ty) && later.holes_in(types, ty).is_empty();
        (is_complete && place <= at).then_some((place, ty))
    }
}

impl LaterUses {
    pub(super) fn add_clue(&mut self, types: &Types, variable: Var, at: Span, ty: Type) {
        let says_nothing = types.components(ty).is_empty()
            || types.components(ty).bottom() == Some(Type::NEVER)
            || self.as_hole(types, ty) == Some(variable)
            // Here `Never` may only be what some hole stands for.
            || (self.pass == Some(Pass::Never) && (types.has_error(ty) || types.contains(ty, Type::NEVER)));
        let Some(hole) = self.holes.get_mut(&variable).filter(|_| !says_nothing) else { return };
        // A later attempt at the same use is the one that counts, unless it only follows an error.
        match hole.clues.binary_search_by_key(&at, |clue| clue.place) {
            Ok(_) if types.has_error(ty) => {}
            Ok(earlier) => hole.clues[earlier].ty = ty,
            Err(position) => hole.clues.insert(position, Clue { place: at, ty }),
        }
    }

    /// The hole that `ty` is, with or without `readonly`.
    pub(super) fn as_hole(&self, types: &Types, ty: Type) -> Option<Var> {
        let ty = if let TypeData::Readonly(inner) = types.data(ty) { inner } else { ty };
        let TypeData::Var(variable) = types.data(ty) else { return None };
        self.holes.contains_key(&variable).then_some(variable)
    }

    /// `ty` with what `filling` gives for each of its holes.
    pub(super) fn fill(&self, types: &Types, ty: Type, mut filling: impl FnMut(Var) -> Option<Type>) -> Type {
        let filled = self.holes_in(types, ty).into_iter().filter_map(|hole| Some((hole, filling(hole)?)));
        let (holes, arguments): (Vec<Var>, Vec<Type>) = filled.unzip();
        types.substitute(ty, &holes, &arguments)
    }

    fn holes_in(&self, types: &Types, ty: Type) -> Vec<Var> {
        let mut variables = types.variables_in(ty);
        variables.retain(|variable| self.holes.contains_key(variable));
        variables
    }

    /// Fills the holes that the latest pass has told, and says what the next pass should be.
    pub(super) fn solve(&mut self, types: &Types) -> Pass {
        let (met, mut outcomes) = (std::mem::take(&mut self.met), HashMap::default());
        let outcomes = met.iter().map(|hole| (*hole, self.outcome(types, *hole, &mut outcomes))).collect_vec();
        let any = |wanted: fn(&Hole, Outcome) -> bool| {
            outcomes.iter().any(|(hole, outcome)| wanted(&self.holes[hole], *outcome))
        };

        // Each step is taken only if the ones before it have nothing to offer, since a solved hole can unblock a use.
        let has_progress = any(|_, outcome| matches!(outcome, Outcome::Told(_) | Outcome::Failed(_)));
        let is_after_never = self.pass == Some(Pass::Never);
        let settles_options =
            !has_progress && !is_after_never && any(|hole, outcome| hole.is_optional && outcome == Outcome::Silent);
        let is_stuck = !has_progress && !settles_options;
        let tries_never = is_stuck && !is_after_never && any(|_, outcome| outcome == Outcome::Blocked);
        let gives_up = is_stuck && !tries_never;

        for (variable, outcome) in outcomes {
            let Some(hole) = self.holes.get_mut(&variable) else { continue };
            hole.was_blocked |= outcome == Outcome::Blocked;
            hole.clues.clear();
            hole.solution = match outcome {
                Outcome::Told(ty) => Some(Ok(ty)),
                Outcome::Failed(reason) => Some(Err(reason)),
                Outcome::Silent if settles_options && hole.is_optional => Some(Ok(Type::NEVER)),
                Outcome::Silent | Outcome::Blocked | Outcome::Open => gives_up.then_some(match hole {
                    Hole { is_optional: true, .. } => Ok(Type::NEVER),
                    Hole { was_blocked: true, .. } => Err(Untold::BrokenUse),
                    Hole { .. } => Err(Untold::NoUse),
                }),
            };
        }
        if tries_never { Pass::Never } else { Pass::Opaque }
    }

    fn outcome(&self, types: &Types, variable: Var, known: &mut HashMap<Var, Outcome>) -> Outcome {
        if let Some(outcome) = known.get(&variable) {
            return *outcome;
        }
        known.insert(variable, Outcome::Open);
        let hole = &self.holes[&variable];
        let mut outcomes = hole.clues.iter().map(|clue| self.follow(types, clue.ty, known));
        let outcome = match outcomes.find(|outcome| *outcome != Outcome::Silent).unwrap_or(Outcome::Silent) {
            // Some clue has led back here.
            _ if known[&variable] != Outcome::Open => known[&variable],
            Outcome::Told(ty) if types.variables_in(ty).iter().any(|own| !hole.visible.contains(own)) => {
                Outcome::Failed(Untold::OutOfScope(ty))
            }
            outcome => outcome,
        };
        known.insert(variable, outcome);
        outcome
    }

    /// What one clue tells, once the holes in it are filled.
    fn follow(&self, types: &Types, clue: Type, known: &mut HashMap<Var, Outcome>) -> Outcome {
        let is_bare = self.as_hole(types, clue).is_some();
        let mut obstacle = types.has_error(clue).then_some(Outcome::Blocked);
        let filled = self.fill(types, clue, |hole| {
            let found = match self.outcome(types, hole, known) {
                Outcome::Told(ty) => return Some(ty),
                // After `a = b; b = a;` neither has said anything.
                Outcome::Open | Outcome::Silent if is_bare => Outcome::Silent,
                Outcome::Open => {
                    known.insert(hole, Outcome::Failed(Untold::DependsOnItself));
                    Outcome::Blocked
                }
                Outcome::Failed(_) | Outcome::Silent | Outcome::Blocked => Outcome::Blocked,
            };
            obstacle = Some(found);
            None
        });
        obstacle.unwrap_or(Outcome::Told(filled))
    }
}
