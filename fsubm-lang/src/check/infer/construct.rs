//! `Name { .. }`, which is typed as a call to a function of the written fields.

use super::candidate::{Application, Candidate};
use super::operand::Operand;
use crate::check::Checker;
use crate::check::braces::{Braced, BracedKind, Braces};
use crate::check::context::Expect;
use crate::check::error::ErrorKind;
use crate::collections::{CollectVec, SortBy};
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind, FieldValue, VariantId};
use crate::types::{Type, TypeList};

impl Checker<'_> {
    pub(in crate::check) fn construct(
        &mut self,
        path: &ast::Path,
        type_arguments: &[ast::Type],
        fields: &[ast::Labelled<ast::Expr>],
        expect: Expect,
        span: Span,
    ) -> ExprId {
        self.try_construct(path, type_arguments, fields, expect, span).unwrap_or_else(|| {
            self.check_for_errors(fields.iter().map(|field| &field.value));
            self.placeholder(Type::ERROR, span)
        })
    }

    /// `None` after an error that leaves the fields unseen.
    fn try_construct(
        &mut self,
        path: &ast::Path,
        type_arguments: &[ast::Type],
        fields: &[ast::Labelled<ast::Expr>],
        expect: Expect,
        span: Span,
    ) -> Option<ExprId> {
        let types = self.types;
        let (type_arguments, braced) = (self.written_types(type_arguments), self.braced(path)?);
        if matches!(braced.kind, BracedKind::Variant(id) if !types.variant(id).has_braces && !braced.fields.is_empty())
        {
            self.report(path.name.span, ErrorKind::TakesNoBraces(path.name.name.clone()));
            return None;
        }
        let labels = fields.iter().map(|field| &field.label).collect_vec();
        let listed = self.attempt(|this| this.listed_fields(&braced, &labels, Braces::Literal));
        let (is_complete, positions) = (listed.succeeded(), self.commit(listed));
        if is_complete {
            self.require(self.built_type(&braced), braced.ty, span);
        }
        let cells: TypeList = positions.iter().map(|at| at.map_or(Type::ERROR, |at| braced.fields[at].ty)).collect();
        let signature = types.for_all_of(&braced.parameters, types.function(cells, braced.ty));
        let signature = self.with_type_arguments(&braced.name, signature, &type_arguments)?;

        let candidates = Candidate::all(types, self.placeholder(signature, braced.name.span), signature);
        if candidates.is_empty() {
            return None;
        }
        let operands = fields.iter().map(|field| Operand::from(&field.value)).collect_vec();
        let applications = match braced.kind {
            BracedKind::Variant(_) => self.resolve_variant(candidates, &operands, expect, span),
            BracedKind::Record | BracedKind::Struct(..) => self.resolve(candidates, &operands, expect, span),
        };
        let built = self.build(applications, span, |this, application| match braced.kind {
            BracedKind::Record => ExprKind::Record(field_values(&labels, application)),
            BracedKind::Struct(id, _) => ExprKind::Struct { id, fields: field_values(&labels, application) },
            BracedKind::Variant(variant) => this.in_declared_order(variant, &positions, application, span),
        });
        Some(built.first)
    }

    /// What the literal makes. An alias can ask for more than that, as `Point & {z: Int}` does.
    fn built_type(&self, braced: &Braced) -> Type {
        match braced.kind {
            BracedKind::Record => self.types.record(braced.fields.iter().map(|field| (field.label.clone(), field.ty))),
            BracedKind::Struct(_, ty) => ty,
            BracedKind::Variant(_) => braced.ty,
        }
    }

    /// Fields are evaluated as written, so `E::V { b: f(), a: g() }` becomes `{ let b = f(); let a = g(); E::V(a, b)
    /// }`.
    fn in_declared_order(
        &mut self,
        variant: VariantId,
        positions: &[Option<usize>],
        application: Application,
        span: Span,
    ) -> ExprKind {
        if positions.is_sorted() {
            return ExprKind::Variant { variant, payload: application.arguments };
        }
        let (locals, statements): (Vec<_>, _) =
            application.arguments.iter().map(|value| self.let_temporary(*value)).unzip();
        let mut locals = positions.iter().zip(locals).collect_vec();
        locals.order_by(|(position, _)| **position);
        let payload = locals.into_iter().map(|(_, local)| self.read_local(local, span)).collect_vec();
        ExprKind::Block {
            statements,
            tail: self.node(ExprKind::Variant { variant, payload }, application.result, span),
        }
    }
}

fn field_values(labels: &[&Ident], application: Application) -> Vec<FieldValue> {
    let cells = labels.iter().zip(application.arguments).zip(&*application.parameters);
    cells.map(|((label, value), &ty)| FieldValue { label: label.name.clone(), ty, value }).collect_vec()
}
