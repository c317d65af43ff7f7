//! Chooses among the components that a call could use.

use super::candidate::{Application, Candidate};
use super::leaf::is_closure;
use super::operand::Operand;
use crate::check::Checker;
use crate::check::context::Expect;
use crate::check::error::{ErrorKind, TypeError};
use crate::collections::{CollectVec, PushAll};
use crate::span::Span;
use crate::types::Type;

impl Checker<'_> {
    /// Those of `candidates`, which is not empty, that apply. The first fixes the operands' types, so that no
    /// operand is checked anew for each of the rest.
    ///
    /// Without any, the errors are reported, and a lone candidate is given back all the same for its result.
    pub(in crate::check) fn resolve(
        &mut self,
        mut candidates: Vec<Candidate>,
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> Vec<Application> {
        let expected = candidates[0].parameters.len();
        candidates.retain(|candidate| candidate.parameters.len() == operands.len());
        let resolved = self.budgeted(span, |this| match &*candidates {
            [] => {
                this.check_for_errors(operands.iter().filter_map(|operand| operand.written()));
                this.report(span, ErrorKind::Arity { expected, found: operands.len() });
                Vec::new()
            }
            [only] => {
                let attempt = this.apply(only, operands, expect, span);
                vec![this.commit(attempt)]
            }
            several => this.resolve_among(several, operands, expect, span),
        });
        resolved.unwrap_or_default()
    }

    /// [`resolve`](Self::resolve) for a variant. If its arguments fit but for being views, the variant is a view too.
    pub(super) fn resolve_variant(
        &mut self,
        candidates: Vec<Candidate>,
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> Vec<Application> {
        let types = self.types;
        // Both attempts share one cache of operands, or nested variants would take exponential time.
        let resolved = self.budgeted(span, |this| {
            let plain = this.attempt(|this| this.resolve(candidates.clone(), operands, expect, span));
            let is_escape = |error: &TypeError| {
                let ErrorKind::Mismatch { found, expected, .. } = error.kind else { return false };
                types.is_subtype_but_for_readonly(found, expected)
            };
            if !plain.errors.iter().any(is_escape) {
                return this.commit(plain);
            }
            let on_views = candidates.iter().map(|candidate| candidate.on_views(types)).collect_vec();
            let view = this.attempt(|this| this.resolve(on_views, operands, expect, span));
            // Where no view is wanted, the error is best left on the argument that is one.
            let is_wanted =
                |view: &Application| !matches!(expect, Expect::Type(ty) if !types.is_subtype(view.result, ty));
            let is_better = view.errors.len() < plain.errors.len() && view.value.iter().all(is_wanted);
            this.commit(if is_better { view } else { plain })
        });
        resolved.unwrap_or_default()
    }

    fn resolve_among(
        &mut self,
        candidates: &[Candidate],
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> Vec<Application> {
        let mut misfits = Vec::new();
        for (index, candidate) in candidates.iter().enumerate() {
            // Typing a closure for a candidate that is out already would make nested calls exponential.
            misfits.push(self.misfits_apart_from_closures(candidate, operands, expect, span));
            if misfits[index].is_empty()
                && let Some(first) = self.apply(candidate, operands, expect, span).ok()
            {
                let typed = first.arguments.iter().copied().map(Operand::Typed).collect_vec();
                let mut applications = vec![first];
                for later in &candidates[index + 1..] {
                    applications.push_all(self.apply(later, &typed, expect, span).ok());
                }
                return applications;
            }
        }
        let blamed = self.apply(&candidates[most_likely(&misfits)], operands, expect, span);
        // It may apply after all, if what its closures give widens a type argument.
        self.errors.push_all(blamed.errors.iter().cloned());
        blamed.exact().into_iter().collect_vec()
    }

    fn misfits_apart_from_closures(
        &mut self,
        candidate: &Candidate,
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> Vec<TypeError> {
        let anything = Operand::Typed(self.placeholder(Type::ERROR, span));
        let stand_in = |operand: &Operand<'_>| operand.written().is_some_and(is_closure).then_some(anything);
        let others = operands.iter().map(|operand| stand_in(operand).unwrap_or(*operand)).collect_vec();
        let mut errors = self.apply(candidate, &others, expect, span).errors;
        if !errors.is_empty() {
            let written = others.iter().filter_map(|operand| operand.written());
            let closures = written.flat_map(|expr| self.closures_in(expr)).collect_vec();
            errors.retain(|error| !closures.iter().any(|closure| closure.to(error.span) == *closure));
        }
        errors
    }
}

/// The candidate whose errors to report: the first whose operands fit, but for errors that every candidate finds; else
/// one that could not be decided; else the last.
fn most_likely(misfits: &[Vec<TypeError>]) -> usize {
    let is_common = |error: &TypeError| misfits.iter().all(|others| others.iter().any(|other| other.repeats(error)));
    let is_undecided = |error: &TypeError| matches!(error.kind, ErrorKind::Undecided { .. });
    (misfits.iter().position(|own| own.iter().all(is_common)))
        .or_else(|| misfits.iter().position(|own| own.iter().any(is_undecided)))
        .unwrap_or(misfits.len() - 1)
}
