//! The paper's typing rules, each under its name.
//!
//! Rule var is in `path`, sub in `expr`, and record-update in `write`. Rule app chooses among components in `infer`.

use super::Checker;
use super::alternatives::{Alternatives, Projection};
use super::context::{Expect, Returns};
use super::error::{Declared, ErrorKind};
use super::infer::Operand;
use super::items::CheckedBody;
use crate::collections::{CollectVec, HashSet};
use crate::name::{Ident, Name};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Closure, ExprId, ExprKind, FieldValue};
use crate::types::{Head, Scalar, Type, TypeData, Verdict};

/// What the surroundings of a closure say about its signature.
#[derive(Default)]
struct Hints {
    parameters: Option<Vec<Type>>,
    result: Option<Type>,
}

impl Checker<'_> {
    /// ```text
    ///      x: S ⊢ t : T
    /// -----------------------
    /// |x: S| t : fn(S) -> T
    /// ```
    pub(super) fn abs(&mut self, closure: &ast::Closure, expect: Expect, span: Span) -> ExprId {
        let hints = self.hints(closure.parameters.len(), expect);
        let parameter_type = |(index, parameter): (usize, &ast::Parameter)| match (&parameter.ty, &hints.parameters) {
            (Some(written), _) => self.written_type(written),
            (None, Some(hinted)) => hinted[index],
            (None, None) => {
                self.report(parameter.pattern.span, ErrorKind::UntypedParameter);
                Type::ERROR
            }
        };
        let parameter_types = closure.parameters.iter().enumerate().map(parameter_type).collect_vec();
        let result = closure.result.as_ref().map(|written| self.written_type(written)).or(hints.result);

        self.later.enter_closure(&parameter_types, result);
        let CheckedBody { parameters, body } =
            self.function_body(&closure.parameters, &parameter_types, result, &closure.body);
        self.later.leave_closure();
        let result = result.unwrap_or(self.type_of(body));
        let closure = Closure { parameters, result, body, captures: Vec::new() };
        let closure = self.node(ExprKind::Closure(closure), self.types.function(parameter_types, result), span);
        if hints.result.is_some_and(|expected| self.types.head(expected) == Some(Head::Scalar(Scalar::Bool))) {
            self.lint_notes.predicates.insert(closure);
        }
        closure
    }

    fn hints(&self, arity: usize, expect: Expect) -> Hints {
        let types = self.types;
        if let Expect::Taking(tuple) = expect
            && let TypeData::Tuple(parts) = types.data(tuple)
            && parts.len() == arity
        {
            return Hints { parameters: Some(parts.to_vec()), result: None };
        }
        let (mut rows, mut results) = (Vec::new(), Vec::new());
        let functions = self.wanted(expect, &Head::Function);
        for function in &functions {
            if let TypeData::Function(parameters, result) = types.data(function.base)
                && parameters.len() == arity
            {
                rows.push(parameters);
                results.push(result);
            }
        }
        if rows.is_empty() {
            // If the closure cannot fit, that is the error, and not the lack of annotations.
            let is_lost = !functions.is_empty() || self.rules_out(expect, |head| *head == Head::Function);
            let lost = Hints { parameters: Some(vec![Type::ERROR; arity]), result: Some(Type::ERROR) };
            return if is_lost { lost } else { Hints::default() };
        }
        let column = |index: usize| rows.iter().map(|row| row[index]).collect_vec();
        let parameters = (0..arity).map(|index| types.join(&column(index)).unwrap_or(Type::TOP)).collect_vec();
        results.dedup();
        Hints { parameters: Some(parameters), result: Some(types.intersection(results)) }
    }

    /// ```text
    ///           X <: S ⊢ t : T
    /// -------------------------------
    /// for<X <: S> t : for<X <: S> T
    /// ```
    pub(super) fn t_abs(&mut self, binder: &ast::Binder, body: &ast::Expr, expect: Expect, span: Span) -> Alternatives {
        let types = self.types;
        self.in_frame(Returns::FromTypeAbstraction, |this| {
            let variable = this.bind_type_variable(binder);
            let (mut asked, mut is_tighter) = (Vec::new(), false);
            for quantifier in this.wanted(expect, &Head::ForAll) {
                if let TypeData::ForAll { bound, body, .. } = types.data(quantifier.base) {
                    asked.push(types.open(body, types.var(variable)));
                    is_tighter |= !types.is_subtype(types.bound(variable), bound);
                }
            }
            let is_hopeless = this.rules_out(expect, |head| *head == Head::ForAll);
            let mut typed = this.operand(body, this.expect_part(asked, is_hopeless));
            // Rule all compares the bodies under the expected bound, so a body may fit only after it is abstracted.
            if is_tighter && !typed.succeeded() {
                typed = Some(this.operand(body, Expect::Nothing)).filter(|free| free.succeeded()).unwrap_or(typed);
            }
            this.commit(typed).map(|body| {
                let ty = types.for_all(variable, this.type_of(body));
                this.node(ExprKind::TypeAbstraction { variable, body, captures: Vec::new() }, ty, span)
            })
        })
    }

    /// ```text
    /// t : fn(S) -> T    s : S
    /// -----------------------
    ///        t(s) : T
    /// ```
    pub(super) fn app(
        &mut self,
        callee: &ast::Expr,
        arguments: &[ast::Expr],
        expect: Expect,
        span: Span,
    ) -> Alternatives {
        let ast::ExprKind::Instantiate { target, arguments: written } = &callee.kind else {
            let callee = self.infer(callee, Expect::Nothing);
            return self.call(&callee, arguments, expect, span);
        };
        if let Some(variant) = self.bare_variant_at(target, written, callee.span) {
            return self.call(&variant.into(), arguments, expect, span);
        }
        let target = self.infer(target, Expect::Nothing);
        if let Some(function) = self.member_with_open_owner(&target) {
            let operands = arguments.iter().map(Operand::from).collect_vec();
            return self.call_member(function, target.first, written, operands, expect, span);
        }
        let instance = written.iter().fold(target, |target, argument| self.instantiate(target, argument, callee.span));
        self.call(&instance, arguments, expect, span)
    }

    /// ```text
    /// t : for<X <: S> T    U <: S
    /// ---------------------------
    ///     t::<U> : T[X := U]
    /// ```
    pub(super) fn t_app(&mut self, target: &ast::Expr, arguments: &[ast::Type], span: Span) -> Alternatives {
        if let Some(variant) = self.bare_variant_at(target, arguments, span) {
            return variant.into();
        }
        let target = self.infer(target, Expect::Nothing);
        if let Some(function) = self.member_with_open_owner(&target) {
            return self
                .refuse(span, ErrorKind::UntypedOwner(self.program.functions[function].name.name.clone()))
                .into();
        }
        arguments.iter().fold(target, |target, argument| self.instantiate(target, argument, span))
    }

    pub(super) fn instantiate(&mut self, target: Alternatives, written: &ast::Type, span: Span) -> Alternatives {
        let argument = self.written_type(written);
        self.instantiate_at(target, argument, written.span, span)
    }

    pub(super) fn instantiate_at(
        &mut self,
        target: Alternatives,
        argument: Type,
        written: Span,
        span: Span,
    ) -> Alternatives {
        if self.bottom(target.first).is_some() {
            return target;
        }
        let mut refusal = (self.span_of(target.first), ErrorKind::NotGeneric(self.type_of(target.first)));
        let mut instances = Vec::new();
        for Projection { expr, component } in self.projections(&target, &Head::ForAll) {
            let TypeData::ForAll { name, bound, body } = self.types.data(component.base) else { continue };
            match self.types.subtype(argument, bound) {
                Verdict::Yes => {
                    let instance = ExprKind::Instantiate { target: expr, argument, via: component.ty };
                    instances.push(self.node(instance, self.types.open(body, argument), span));
                }
                Verdict::No => refusal = (written, ErrorKind::Bound { name, argument, bound, inferred: false }),
                Verdict::Unknown => refusal = (written, ErrorKind::Undecided { sub: argument, sup: bound }),
            }
        }
        self.alternatives(instances).unwrap_or_else(|| self.refuse(refusal.0, refusal.1).into())
    }

    /// ```text
    ///      t : T, for each field
    /// -------------------------------
    /// {f: t, ..} : {f: T} & ..
    /// ```
    pub(super) fn record_intro(&mut self, fields: &[ast::Labelled<ast::Expr>], expect: Expect, span: Span) -> ExprId {
        let labels: HashSet<&Name> = fields.iter().map(|field| &field.label.name).collect();
        let is_hopeless = self.rules_out(expect, |head| matches!(head, Head::Field(label) if labels.contains(label)));
        let mut values = Vec::new();
        for (field, is_new) in fields.iter().zip(self.first_of_each(fields.iter().map(|f| &f.label), Declared::Field)) {
            let label = field.label.name.clone();
            let (cell, asked) = self.asked_of_cell(self.wanted(expect, &Head::Field(label.clone())));
            let value = self.check_or_infer(&field.value, self.expect_part(asked, is_hopeless)).first;
            if is_new {
                values.push(FieldValue { label, ty: cell.unwrap_or(self.type_of(value)), value });
            }
        }
        let ty = self.types.record(values.iter().map(|field| (field.label.clone(), field.ty)));
        self.node(ExprKind::Record(values), ty, span)
    }

    /// ```text
    /// t : {f: T}      t : readonly {f: T}
    /// ----------      -------------------
    ///  t.f : T         t.f : readonly T
    /// ```
    /// Rules record-elim and readonly-record-elim.
    pub(super) fn record_elim(&mut self, record: &ast::Expr, label: &Ident, span: Span) -> Alternatives {
        let record = self.receiver(record, label);
        self.read_field(&record, label, span).unwrap_or_else(|| self.unknown_field(record.first, label, false).into())
    }

    /// `None`, with nothing reported, if there is no such field.
    pub(super) fn read_field(&mut self, record: &Alternatives, label: &Ident, span: Span) -> Option<Alternatives> {
        if self.bottom(record.first).is_some() {
            return Some(record.clone());
        }
        let mut reads = Vec::new();
        for Projection { expr, component } in self.field_projections(record, label) {
            let ty = self.types.read(component);
            reads.push(self.node(
                ExprKind::Field { record: expr, label: label.name.clone(), via: component.ty },
                ty,
                span,
            ));
        }
        self.alternatives(reads)
    }

    /// ```text
    ///        t : T
    /// -------------------
    /// seal t : readonly T
    /// ```
    pub(super) fn seal(&mut self, inner: &ast::Expr, expect: Expect, span: Span) -> Alternatives {
        // Whatever is asked of `seal t` is asked of `t` too, since `T <: readonly T`.
        self.infer(inner, expect)
            .map(|inner| self.node(ExprKind::Seal(inner), self.types.readonly(self.type_of(inner)), span))
    }

    /// Rule sub, asked for by name.
    pub(super) fn ascribe(&mut self, value: &ast::Expr, written: &ast::Type, span: Span) -> ExprId {
        let ty = self.written_type(written);
        let value = match self.lasting_errors.contains_key(&written.span)
            && [Type::INT, Type::FLOAT, Type::STR].contains(&ty)
        {
            true => self.rust_cast(value, ty, written.span),
            false => self.check(value, ty),
        };
        self.node(ExprKind::Ascribe(value), ty, span)
    }
}
