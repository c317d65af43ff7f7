//! One function that a call could apply, and the attempt to apply it.

use super::Operand;
use super::propose::Proposal;
use crate::builtins::Builtin;
use crate::check::expr::Expect;
use crate::check::report::ErrorKind;
use crate::check::{Attempt, Checker};
use crate::limits;
use crate::span::Span;
use crate::typed::ExprId;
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
    pub(super) method: Option<MethodOn>,
    pub(super) parameters: TypeList,
    pub(super) result: Type,
}

/// A built-in method on one component of its receiver.
#[derive(Clone, Copy)]
pub(super) struct MethodOn {
    builtin: Builtin,
    pub(super) component: Type,
    /// What the component must be below, where the signature generalises over it.
    pub(super) parameter: Type,
}

/// A candidate at its type arguments, with its operands.
pub(in crate::check) struct Application {
    pub(in crate::check) subject: ExprId,
    pub(super) builtin: Option<Builtin>,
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
        Candidate { subject, unknowns: Vec::new(), quantifiers: Vec::new(), via, method: None, parameters, result }
    }

    /// The functions among the components of `ty`, also under quantifiers, in written order.
    pub(super) fn all(types: &Types, subject: ExprId, ty: Type) -> Vec<Candidate> {
        let mut found = Vec::new();
        Candidate::plain(subject, ty, [], ty).collect(types, ty, &mut found, &mut 0);
        found
    }

    /// Gives the first parameter to this component of the subject.
    pub(super) fn into_method(self, builtin: Builtin, component: Type) -> Candidate {
        let method = Some(MethodOn { builtin, component, parameter: self.parameters[0] });
        Candidate { method, parameters: self.parameters[1..].into(), ..self }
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
    /// Nothing rests on inference being right: its type arguments go through the same checks as written ones.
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
        // A type argument that could not be found is the error only if there is no plainer one.
        if attempt.succeeded() && !gap.is_empty() {
            let misfit = self
                .attempt(|this| matches!(expect, Expect::Type(ty) if !this.require(attempt.value.result, ty, span)));
            attempt.errors = if misfit.value { misfit.errors } else { gap };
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
        let before = self.errors.len();

        let mut instantiations = Vec::new();
        for (quantifier, &argument) in candidate.quantifiers.iter().zip(type_arguments) {
            let via = instance(*quantifier);
            let TypeData::ForAll { name, bound, body } = types.data(via) else { continue };
            match types.subtype(argument, bound) {
                Verdict::Yes => {}
                Verdict::No => self.report(span, ErrorKind::Bound { name, argument, bound, inferred: true }),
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
        let arguments = operands.iter().zip(&*parameters).map(argument).collect();
        // After an error, a result that rests on inference may be wrong too.
        let is_doubtful =
            self.errors.len() > before && candidate.unknowns.iter().any(|u| types.mentions(candidate.result, *u));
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
