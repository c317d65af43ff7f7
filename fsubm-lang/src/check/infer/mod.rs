//! Calls of functions, variants and record constructors.
//!
//! Every kind of call lists its [`Candidate`]s and hands them to `overload`, which asks `propose` for type arguments.

mod builtin;
mod candidate;
mod constraints;
mod leaf;
mod method;
mod operand;
mod overload;
mod propose;
mod signature;

pub(super) use builtin::BuiltinError;
use candidate::Application;
pub(super) use candidate::Candidate;
pub(super) use operand::{Operand, Operands};

use super::alternatives::Alternatives;
use super::expr::Expect;
use super::report::{Declared, ErrorKind, TypeError};
use super::written_type::Constructor;
use super::{Attempt, Checker};
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Callee, ExprId, ExprKind, FieldValue};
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
        let operands: Vec<Operand> = arguments.iter().map(Operand::from).collect();
        let applications = self.resolve(candidates, &operands, expect, span);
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
        let nodes = applications.into_iter().map(node).collect();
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
        // The caller reports a misfit, as one of the whole function and not of a call that nobody wrote.
        let instances = applications.iter().map(|application| self.with_implied_instantiations(application)).collect();
        let shows_the_misfit = |instance: &Alternatives| !types.is_subtype(self.type_of(instance.first), expected);
        self.alternatives(instances).filter(|instance| errors.is_empty() || shows_the_misfit(instance))
    }

    /// What `function` would do with arguments of these types.
    fn apply_to_types(&mut self, function: &Alternatives, parameters: &[Type], expect: Expect) -> Vec<Application> {
        let span = self.span_of(function.first);
        let operands: Vec<Operand> = parameters.iter().map(|ty| Operand::Typed(self.placeholder(*ty, span))).collect();
        let candidates = self.candidates_of(function);
        if candidates.is_empty() { Vec::new() } else { self.resolve(candidates, &operands, expect, span) }
    }

    fn candidates_of(&self, callee: &Alternatives) -> Vec<Candidate> {
        callee.iter().flat_map(|subject| Candidate::all(self.types, subject, self.type_of(subject))).collect()
    }

    fn with_implied_instantiations(&mut self, application: &Application) -> ExprId {
        application.instantiations.iter().fold(application.subject, |target, step| {
            let instance = ExprKind::Instantiate { target, argument: step.argument, via: step.via };
            self.node(instance, step.result, self.span_of(target))
        })
    }

    /// `signature` at the written type arguments, which have no bounds to meet.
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

    /// `Point { x: 1, y }`, typed as a call to a function of the written fields.
    pub(super) fn construct(
        &mut self,
        name: &Ident,
        type_arguments: &[ast::Type],
        fields: &[ast::Labelled<ast::Expr>],
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let type_arguments = self.written_types(type_arguments);
        let signature = self.constructor_signature(name, fields, span);
        let Some(signature) =
            signature.and_then(|signature| self.with_type_arguments(name, signature, &type_arguments))
        else {
            self.check_for_errors(fields.iter().map(|field| &field.value));
            return self.placeholder(Type::ERROR, span);
        };
        let subject = self.placeholder(signature, name.span);
        let operands: Vec<Operand> = fields.iter().map(|field| Operand::from(&field.value)).collect();
        let applications = self.resolve(Candidate::all(self.types, subject, signature), &operands, expect, span);
        let record = self.build(applications, span, |_, application| {
            let cells = fields.iter().zip(application.arguments).zip(&*application.parameters);
            ExprKind::Record(
                cells.map(|((field, value), &ty)| FieldValue { label: field.label.name.clone(), ty, value }).collect(),
            )
        });
        record.first
    }

    fn constructor_signature(&mut self, name: &Ident, fields: &[ast::Labelled<ast::Expr>], span: Span) -> Option<Type> {
        let types = self.types;
        let found = self.constructor(name)?;
        let not_a_record = |this: &mut Self| this.report(name.span, ErrorKind::NotARecordAlias(name.name.clone()));
        let Constructor::Alias(id) = found else {
            not_a_record(self);
            return None;
        };
        let parameters = &types.alias(id).parameters;
        let owner = types.intern(TypeData::Alias(id, parameters.iter().map(|variable| types.var(*variable)).collect()));
        let components = types.components(owner);
        if components.is_empty() || components.labels().count() < components.iter().len() {
            if components.bottom() != Some(Type::ERROR) {
                not_a_record(self);
            }
            return None;
        }

        let before = self.errors.len();
        self.first_of_each(fields.iter().map(|field| &field.label), Declared::Field);
        let cell = |field: &ast::Labelled<ast::Expr>| {
            let name = field.label.name.clone();
            let (_, asked) = self.asked_of_cell(components.with_head(&Head::Field(name.clone())));
            if asked.is_empty() {
                self.report(field.label.span, ErrorKind::UnknownField { owner, name: name.clone() });
                return (name, Type::ERROR);
            }
            (name, types.intersection(asked))
        };
        let cells: Vec<_> = fields.iter().map(cell).collect();
        let built = types.record(cells.iter().cloned());
        // A misspelt field is one error, though it also leaves one missing.
        if self.errors.len() == before {
            let given = types.labels(built);
            let missing: Vec<_> =
                types.labels(owner).into_iter().filter(|label| given.binary_search(label).is_err()).collect();
            if missing.is_empty() {
                self.require(built, owner, span);
            } else {
                self.report(name.span, ErrorKind::MissingFields { owner: name.name.clone(), missing });
            }
        }
        let cell_types: TypeList = cells.into_iter().map(|(_, ty)| ty).collect();
        Some(types.for_all_of(parameters, types.function(cell_types, owner)))
    }
}
