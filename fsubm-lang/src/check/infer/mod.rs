//! Calls: choosing among overloads, and inferring type arguments.
//!
//! ```text
//! fn pick<X>(items: Array<X>, keep: fn(X) -> Bool) -> Option<X> { .. }
//! pick([], |n: Int| n > 0)
//! ```
//!
//! 1. The callee's type gives the [`Candidate`]s: one for each function among its components, with an *unknown* for
//!    each quantifier around that function. Here there is one, with the unknown `X`. A type that mentions unknowns,
//!    such as `Array<X>`, is a *formal*.
//! 2. `overload` tries the candidates in order.
//! 3. `propose` looks at the operands: first ordinary ones, then literals, then closures. `[]` says nothing of `X`, and
//!    the closure says that it takes an `Int`. `constraints` turns such evidence into a type argument: `X` is `Int`.
//! 4. `apply` checks the call as if `pick::<Int>([], |n: Int| n > 0)` had been written. So a wrong guess can refuse a
//!    good program, but never accept a bad one.
//!
//! An operand may be checked several times on the way, which `operand` caches. Methods, variants, indexing and
//! `Name { .. }` all make candidates, and go the same way.

mod apply;
mod builtin;
mod candidate;
mod constraints;
mod construct;
mod leaf;
mod method;
mod operand;
mod overload;
mod propose;
mod signature;

use candidate::Application;
pub(super) use candidate::Candidate;
pub(super) use operand::{Operand, Operands};
pub(super) use signature::signature;

use super::alternatives::Alternatives;
use super::context::Expect;
use super::error::{ErrorKind, TypeError};
use super::path::Primitive;
use super::{Attempt, Checker};
use crate::collections::CollectVec;
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Callee, ExprId, ExprKind};
use crate::types::{Head, Type, TypeData, TypeList};

impl Checker<'_> {
    pub(super) fn call(
        &mut self,
        callee: &Alternatives,
        arguments: &[ast::Expr],
        expect: Expect,
        span: Span,
    ) -> Alternatives {
        let candidates = self.candidates_of(callee);
        if candidates.is_empty() || self.bottom(callee.first).is_some() {
            return self.cannot_use(callee.first, ErrorKind::NotCallable, arguments).into();
        }
        let operands = arguments.iter().map(Operand::from).collect_vec();
        let applications = match self.primitives.get(&self.uninstantiated(callee.first)) {
            Some(Primitive::Variant(_)) => self.resolve_variant(candidates, &operands, expect, span),
            Some(Primitive::Builtin(_)) | None => self.resolve(candidates, &operands, expect, span),
        };
        self.build_calls(applications, span)
    }

    /// [`build`](Self::build) for applications whose subject is the callee.
    fn build_calls(&mut self, applications: Vec<Application>, span: Span) -> Alternatives {
        self.build(applications, span, |this, application| {
            let named = this.uninstantiated(application.subject);
            if let Some(primitive) = this.primitives.get(&named) {
                return primitive.applied_to(application.arguments, this.span_of(named));
            }
            let (callee, via) = (this.with_implied_instantiations(&application), application.via);
            let ExprKind::Function(function) = this.program.exprs[named].kind else {
                return ExprKind::Call { callee, arguments: application.arguments, via };
            };
            this.program.callees.insert(this.program.exprs.next_id(), Callee { expr: callee, via });
            ExprKind::CallFunction { function, arguments: application.arguments }
        })
    }

    fn uninstantiated(&self, mut expr: ExprId) -> ExprId {
        while let ExprKind::Instantiate { target, .. } = self.program.exprs[expr].kind {
            expr = target;
        }
        expr
    }

    /// A node for each application. Without any, the error has been reported.
    pub(super) fn build(
        &mut self,
        applications: Vec<Application>,
        span: Span,
        mut kind: impl FnMut(&mut Self, Application) -> ExprKind,
    ) -> Alternatives {
        let node = |application: Application| {
            let (ty, kind) = (application.result, kind(self, application));
            self.node(kind, ty, span)
        };
        let nodes = applications.into_iter().map(node).collect_vec();
        self.alternatives(nodes).unwrap_or_else(|| self.placeholder(Type::ERROR, span).into())
    }

    /// A generic function instantiated to be the plain one that is expected, if it does not fit as it is.
    pub(super) fn specialize_to_fit(&mut self, function: &Alternatives, expected: Type) -> Option<Alternatives> {
        let types = self.types;
        if self.projections(function, &Head::ForAll).is_empty()
            || function.iter().any(|f| types.is_subtype(self.type_of(f), expected))
        {
            return None;
        }
        let wanted = *types.components(expected).with_head(&Head::Function).first()?;
        let TypeData::Function(parameters, result) = types.data(wanted.base) else { return None };
        let Attempt { value: applications, mut errors } =
            self.attempt(|this| this.apply_to_types(function, &parameters, Expect::Type(result)));
        let is_misfit = |error: &TypeError| matches!(error.kind, ErrorKind::Mismatch { .. } | ErrorKind::Arity { .. });
        if let Some(index) = errors.iter().position(|error| !is_misfit(error)) {
            let TypeError { span, kind, .. } = errors.swap_remove(index);
            return Some(self.refuse(span, kind).into());
        }
        // The caller reports a mismatch, for the whole function and not for a call that nobody wrote.
        let instances =
            applications.iter().map(|application| self.with_implied_instantiations(application)).collect_vec();
        let shows_the_misfit = |instance: &Alternatives| !types.is_subtype(self.type_of(instance.first), expected);
        self.alternatives(instances).filter(|instance| errors.is_empty() || shows_the_misfit(instance))
    }

    /// What `function` would do with arguments of these types.
    fn apply_to_types(&mut self, function: &Alternatives, parameters: &[Type], expect: Expect) -> Vec<Application> {
        let span = self.span_of(function.first);
        let operands = parameters.iter().map(|ty| Operand::Typed(self.placeholder(*ty, span))).collect_vec();
        let candidates = self.candidates_of(function);
        if candidates.is_empty() { Vec::new() } else { self.resolve(candidates, &operands, expect, span) }
    }

    fn candidates_of(&self, callee: &Alternatives) -> Vec<Candidate> {
        callee.iter().flat_map(|subject| Candidate::all(self.types, subject, self.type_of(subject))).collect_vec()
    }

    fn with_implied_instantiations(&mut self, application: &Application) -> ExprId {
        application.instantiations.iter().fold(application.subject, |target, step| {
            let instance = ExprKind::Instantiate { target, argument: step.argument, via: step.via };
            self.node(instance, step.result, self.span_of(target))
        })
    }

    /// `signature` at the written type arguments, which need no check, since its quantifiers have no bounds.
    fn with_type_arguments(&mut self, name: &Ident, signature: Type, written: &TypeList) -> Option<Type> {
        let mut instance = signature;
        for (taken, argument) in written.iter().enumerate() {
            let TypeData::ForAll { body, .. } = self.types.data(instance) else {
                self.takes_type_arguments(name, taken, written.len(), name.span);
                return None;
            };
            instance = self.types.open(body, *argument);
        }
        Some(instance)
    }
}
