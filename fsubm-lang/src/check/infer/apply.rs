//! The attempt to apply one candidate to the operands.

use super::candidate::{Application, Candidate, Instantiation, MethodOn};
use super::operand::Operand;
use super::propose::Proposal;
use crate::check::context::Expect;
use crate::check::error::ErrorKind;
use crate::check::{Attempt, Checker};
use crate::collections::CollectVec;
use crate::span::Span;
use crate::typed::ExprId;
use crate::types::{Head, Scalar, Type, TypeData, TypeList, Verdict};

impl Checker<'_> {
    /// Inferred type arguments go through the same checks as written ones, so soundness does not rest on inference.
    pub(super) fn apply(
        &mut self,
        candidate: &Candidate,
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> Attempt<Application> {
        if candidate.unknowns.is_empty() {
            return self.attempt(|this| this.apply_at(candidate, &[], operands, span));
        }
        let Proposal { arguments, fallback, uninferred } = self.propose(candidate, operands, expect, span);
        let fits = |this: &Self, attempt: &Attempt<Application>| {
            attempt.is_exact()
                && !matches!(expect, Expect::Type(ty) if !this.types.is_subtype(attempt.value.result, ty))
        };
        let mut attempt = self.attempt(|this| this.apply_at(candidate, &arguments, operands, span));
        if let Some(fallback) = fallback.filter(|_| !fits(self, &attempt)) {
            let second = self.attempt(|this| this.apply_at(candidate, &fallback, operands, span));
            if fits(self, &second) {
                attempt = second;
            }
        }
        // A type argument that could not be found is the error only if there is no plainer one.
        if attempt.succeeded() && !uninferred.is_empty() {
            let misfit = self
                .attempt(|this| matches!(expect, Expect::Type(ty) if !this.require(attempt.value.result, ty, span)));
            attempt.errors = if misfit.value { misfit.errors } else { uninferred };
            attempt.value.result = Type::ERROR;
        }
        self.forget_inferred_predicates(candidate, &attempt.value.arguments, expect);
        attempt
    }

    /// In `tasks.map(|t| t.done = true)` the closure is finally checked against `fn(Task) -> Bool`, but only because
    /// `Bool` was inferred from it. That is no reason for the warning `assignment_as_condition`.
    fn forget_inferred_predicates(&mut self, candidate: &Candidate, arguments: &[ExprId], expect: Expect) {
        for (&formal, argument) in candidate.parameters.iter().zip(arguments) {
            let is_asked = match self.types.least_component(formal, &Head::Function) {
                Some(function) => self.types.head(self.types.content(function)) == Some(Head::Scalar(Scalar::Bool)),
                None => matches!(expect, Expect::Type(_)),
            };
            if !is_asked {
                self.lint_notes.predicates.remove(argument);
            }
        }
    }

    fn apply_at(
        &mut self,
        candidate: &Candidate,
        type_arguments: &[Type],
        operands: &[Operand],
        span: Span,
    ) -> Application {
        let types = self.types;
        let instance = |ty| types.substitute(ty, &candidate.unknowns, type_arguments);
        let before = self.errors.len();

        let mut instantiations = Vec::new();
        for (index, (quantifier, &argument)) in candidate.quantifiers.iter().zip(type_arguments).enumerate() {
            let inferred = candidate.written.iter().all(|(position, _)| *position != index);
            let via = instance(*quantifier);
            let TypeData::ForAll { name, bound, body } = types.data(via) else { continue };
            match types.subtype(argument, bound) {
                Verdict::Yes => {}
                Verdict::No => self.report(span, ErrorKind::Bound { name, argument, bound, inferred }),
                Verdict::Unknown => self.report(span, ErrorKind::Undecided { sub: argument, sup: bound }),
            }
            instantiations.push(Instantiation { via, argument, result: types.open(body, argument) });
        }
        if let Some(MethodOn { component, parameter, .. }) = candidate.method {
            self.require(component, instance(parameter), self.span_of(candidate.subject));
        }

        let parameters: TypeList = candidate.parameters.iter().map(|parameter| instance(*parameter)).collect();
        let argument = |(operand, &parameter): (&Operand, &Type)| match *operand {
            Operand::Typed(expr) => self.subsume(&expr.into(), parameter),
            Operand::Written(expr) => {
                let attempt = self.operand(expr, Expect::Type(parameter));
                self.commit(attempt).first
            }
        };
        let arguments = operands.iter().zip(&*parameters).map(argument).collect_vec();
        // After an error, a result that rests on inference may be wrong too.
        let is_doubtful =
            self.is_doubtful_since(before) && candidate.unknowns.iter().any(|u| types.mentions(candidate.result, *u));
        let result = if is_doubtful { Type::ERROR } else { instance(candidate.result) };
        Application {
            subject: candidate.subject,
            builtin: candidate.method.map(|method| method.builtin),
            instantiations,
            via: instance(candidate.via),
            parameters,
            arguments,
            result,
        }
    }
}
