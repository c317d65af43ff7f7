//! Chooses among the components that a call could use.

use super::Operand;
use super::propose::Proposal;
use crate::check::expr::Expect;
use crate::check::report::Problem;
use crate::check::{Attempt, Checker};
use crate::ir::ExprId;
use crate::limits;
use crate::span::Span;
use crate::types::{Type, TypeData, TypeList, Types, Var, Verdict};

/// One function that a call could apply, under any quantifiers that it would instantiate first.
#[derive(Clone)]
pub(in crate::check) struct Candidate {
    /// The callee, or the receiver.
    pub(super) subject: ExprId,
    /// A variable for each quantifier, which the types below mention.
    pub(super) unknowns: Vec<Var>,
    quantifiers: Vec<Type>,
    via: Type,
    /// What the subject must be below, where the signature generalises over it.
    pub(super) receiver: Option<Type>,
    pub(super) parameters: TypeList,
    pub(super) result: Type,
}

/// A candidate at its type arguments, with its operands.
pub(in crate::check) struct Application {
    pub(in crate::check) subject: ExprId,
    pub(super) instantiations: Vec<Instantiation>,
    /// The component that applies.
    pub(in crate::check) via: Type,
    pub(super) parameters: TypeList,
    pub(in crate::check) arguments: Vec<ExprId>,
    pub(super) result: Type,
}

pub(super) struct Instantiation {
    pub(super) via: Type,
    pub(super) argument: Type,
    pub(super) result: Type,
}

impl Candidate {
    pub(in crate::check) fn plain(subject: ExprId, via: Type, parameters: impl Into<TypeList>, result: Type) -> Self {
        let parameters = parameters.into();
        Candidate { subject, unknowns: Vec::new(), quantifiers: Vec::new(), via, receiver: None, parameters, result }
    }

    /// The functions among the components of `ty`, also under quantifiers, in written order.
    pub(super) fn all(types: &Types, subject: ExprId, ty: Type) -> Vec<Candidate> {
        let mut found = Vec::new();
        Candidate::plain(subject, ty, [], ty).collect(types, ty, &mut found, &mut 0);
        found
    }

    /// Gives the first parameter to the subject.
    pub(super) fn into_method(self) -> Candidate {
        Candidate { receiver: Some(self.parameters[0]), parameters: self.parameters[1..].into(), ..self }
    }

    fn collect(&self, types: &Types, ty: Type, found: &mut Vec<Candidate>, opened: &mut usize) {
        for (_, component) in types.exposed(ty).iter() {
            match types.data(component.base) {
                TypeData::Function(parameters, result) => {
                    found.push(Candidate { via: component.ty, parameters, result, ..self.clone() });
                }
                // `type A = for<X> A` has quantifiers without end, and no function.
                TypeData::ForAll { name, bound, body } if *opened < limits::NESTING => {
                    *opened += 1;
                    let (unknown, mut inner) = (types.fresh_variable(name, bound), self.clone());
                    inner.unknowns.push(unknown);
                    inner.quantifiers.push(component.ty);
                    inner.collect(types, types.open(body, types.var(unknown)), found, opened);
                }
                _ => {}
            }
        }
    }
}

impl Checker<'_> {
    /// The candidates that apply, of which there must be one at least. Operands are typed for the first, and a later one
    /// counts only if it takes them at those types.
    ///
    /// If none applies, the mistakes are reported, and a lone candidate is given back all the same for its result.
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
                this.survey(
                    operands.iter().filter_map(|o| if let Operand::Written(expr) = o { Some(*expr) } else { None }),
                );
                this.report(span, Problem::Arity { expected, found: operands.len() });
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

    fn resolve_among(
        &mut self,
        candidates: &[Candidate],
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> Vec<Application> {
        let has_closures = operands.iter().any(|operand| operand.is_closure());
        let mut best_failure = None;
        for (index, candidate) in candidates.iter().enumerate() {
            let is_promising = !has_closures || self.fits_apart_from_closures(candidate, operands, expect, span);
            let is_last_resort = index + 1 == candidates.len() && best_failure.is_none();
            if !is_promising && !is_last_resort {
                continue;
            }
            let attempt = self.apply(candidate, operands, expect, span);
            if attempt.succeeded() {
                let typed: Vec<Operand> = attempt.value.arguments.iter().copied().map(Operand::Typed).collect();
                let later =
                    candidates[index + 1..].iter().filter_map(|later| self.apply(later, &typed, expect, span).ok());
                return [attempt.value].into_iter().chain(later).collect();
            }
            let is_undecided =
                attempt.mistakes.iter().any(|mistake| matches!(mistake.problem, Problem::Undecided { .. }));
            if has_closures || is_last_resort || is_undecided {
                best_failure.get_or_insert(attempt.mistakes);
            }
        }
        self.mistakes.extend(best_failure.unwrap_or_default());
        Vec::new()
    }

    fn fits_apart_from_closures(
        &mut self,
        candidate: &Candidate,
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> bool {
        let anything = Operand::Typed(self.placeholder(Type::ERROR, span));
        let others: Vec<Operand> =
            operands.iter().map(|operand| if operand.is_closure() { anything } else { *operand }).collect();
        self.apply(candidate, &others, expect, span).succeeded()
    }

    /// Inference only proposes type arguments. The call is then checked as if they had been written.
    fn apply(
        &mut self,
        candidate: &Candidate,
        operands: &[Operand],
        expect: Expect,
        span: Span,
    ) -> Attempt<Application> {
        if candidate.unknowns.is_empty() {
            return self.attempt(|this| this.apply_at(candidate, &[], operands, span));
        }
        let Proposal { arguments, fallback, gap } = self.propose(candidate, operands, expect, span);
        let fits = |this: &Self, attempt: &Attempt<Application>| {
            attempt.succeeded()
                && !matches!(expect, Expect::Type(ty) if !this.types.is_subtype(attempt.value.result, ty))
        };
        let mut attempt = self.attempt(|this| this.apply_at(candidate, &arguments, operands, span));
        if let Some(fallback) = fallback.filter(|_| !fits(self, &attempt)) {
            let second = self.attempt(|this| this.apply_at(candidate, &fallback, operands, span));
            if fits(self, &second) {
                attempt = second;
            }
        }
        // A type argument that could not be found is the mistake only if there is no plainer one.
        if attempt.succeeded() && !gap.is_empty() {
            let misfit = self
                .attempt(|this| matches!(expect, Expect::Type(ty) if !this.require(attempt.value.result, ty, span)));
            attempt.mistakes = if misfit.value { misfit.mistakes } else { gap };
            attempt.value.result = Type::ERROR;
        }
        attempt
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
        let before = self.mistakes.len();

        let mut instantiations = Vec::new();
        for (quantifier, &argument) in candidate.quantifiers.iter().zip(type_arguments) {
            let via = instance(*quantifier);
            let TypeData::ForAll { name, bound, body } = types.data(via) else { continue };
            match types.subtype(argument, bound) {
                Verdict::Yes => {}
                Verdict::No => self.report(span, Problem::Bound { name, argument, bound, inferred: true }),
                Verdict::Unknown => self.report(span, Problem::Undecided { below: argument, above: bound }),
            }
            instantiations.push(Instantiation { via, argument, result: types.open(body, argument) });
        }
        if let Some(receiver) = candidate.receiver {
            self.subsume(&candidate.subject.into(), instance(receiver));
        }

        let parameters: TypeList = candidate.parameters.iter().map(|parameter| instance(*parameter)).collect();
        let argument = |(operand, &parameter): (&Operand, &Type)| match *operand {
            Operand::Typed(expr) => self.subsume(&expr.into(), parameter),
            Operand::Written(expr) => {
                let attempt = self.operand(expr, Expect::Type(parameter));
                self.commit(attempt).first
            }
        };
        let arguments = operands.iter().zip(&*parameters).map(argument).collect();
        // After a mistake, a result that rests on inference may be wrong too.
        let is_doubtful =
            self.mistakes.len() > before && candidate.unknowns.iter().any(|u| types.mentions(candidate.result, *u));
        let result = if is_doubtful { Type::ERROR } else { instance(candidate.result) };
        Application {
            subject: candidate.subject,
            instantiations,
            via: instance(candidate.via),
            parameters,
            arguments,
            result,
        }
    }
}
