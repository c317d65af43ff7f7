//! Tuples, array literals and indexing.

use super::Checker;
use super::alternatives::{Alternatives, Projection};
use super::context::Expect;
use super::error::{ErrorKind, Joined};
use super::infer::Candidate;
use crate::builtins::Builtin;
use crate::collections::CollectVec;
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind};
use crate::types::{Component, Head, Trait, Type, TypeData};

impl Checker<'_> {
    pub(super) fn tuple(&mut self, parts: &[ast::Expr], expect: Expect, span: Span) -> ExprId {
        let rows = self.wanted(expect, &Head::Tuple).into_iter().map(|tuple| self.types.parts(tuple)).collect_vec();
        let is_hopeless =
            rows.iter().any(|row| row.len() != parts.len()) || self.rules_out(expect, |head| *head == Head::Tuple);
        let part = |(index, part)| {
            let asked = rows.iter().filter(|row| row.len() == parts.len()).map(|row| row[index]).collect_vec();
            self.check_or_infer(part, self.expect_part(asked, is_hopeless)).first
        };
        let parts = parts.iter().enumerate().map(part).collect_vec();
        let ty = self.types.tuple(parts.iter().map(|part| self.type_of(*part)).collect_vec());
        self.node(ExprKind::Tuple(parts), ty, span)
    }

    pub(super) fn part(&mut self, tuple: &ast::Expr, index: usize, index_span: Span, span: Span) -> Alternatives {
        let tuple = self.infer(tuple, Expect::Nothing);
        if self.bottom(tuple.first).is_some() {
            return tuple;
        }
        let mut reads = Vec::new();
        for Projection { expr, component } in self.projections(&tuple, &Head::Tuple) {
            if let Some(&ty) = self.types.parts(component).get(index) {
                reads.push(self.node(ExprKind::Part { tuple: expr, index }, ty, span));
            }
        }
        self.alternatives(reads).unwrap_or_else(|| {
            let label = Ident::new(index.to_string().as_str(), index_span);
            self.unknown_field(tuple.first, &label, false).into()
        })
    }

    pub(super) fn array(&mut self, elements: &[ast::Expr], expect: Expect, span: Span) -> ExprId {
        let (elements, ty) = self.elements(elements, expect, span);
        self.node(ExprKind::Array(elements), ty, span)
    }

    pub(super) fn repeat(&mut self, element: &ast::Expr, count: &ast::Expr, expect: Expect, span: Span) -> ExprId {
        let (elements, ty) = self.elements(std::slice::from_ref(element), expect, span);
        let count = self.check(count, Type::INT);
        self.node(ExprKind::Repeat { count, element: elements[0] }, ty, span)
    }

    /// The elements of a literal, and the type of the array.
    fn elements(&mut self, elements: &[ast::Expr], expect: Expect, span: Span) -> (Vec<ExprId>, Type) {
        let (cell, mut asked) = self.asked_of_cell(self.wanted(expect, &Head::Array));
        asked.iter_mut().for_each(|ty| *ty = self.types.readonly_if(cell.is_none(), *ty));
        let each = self.expect_part(asked, self.rules_out(expect, |head| *head == Head::Array));
        let elements = elements.iter().map(|element| self.sibling(element, each)).collect_vec();
        let own = || self.types.join(&elements.iter().map(|element| self.type_of(*element)).collect_vec());
        let element = match each {
            Expect::ANYTHING => own().filter(|_| !elements.is_empty()).unwrap_or(Type::ERROR),
            Expect::Type(ty) => ty,
            _ if !elements.is_empty() => self.join(&elements, Joined::Elements),
            _ => {
                self.report(span, ErrorKind::UntypedArray);
                Type::ERROR
            }
        };
        (elements, self.types.array(element))
    }

    /// What components of an expected type ask of a new cell: the type that it must have, if one of them is mutable,
    /// and the types that its value must have.
    pub(super) fn asked_of_cell(&self, components: Vec<Component>) -> (Option<Type>, Vec<Type>) {
        match components.iter().find(|component| !component.readonly).map(|cell| self.types.content(*cell)) {
            Some(exact) => (Some(exact), vec![exact]),
            None => (None, components.into_iter().map(|view| self.types.content(view)).collect_vec()),
        }
    }

    pub(super) fn index(&mut self, collection: &ast::Expr, index: &ast::Expr, span: Span) -> Alternatives {
        let types = self.types;
        let collection = self.infer(collection, Expect::Nothing);
        let projections =
            [self.projections(&collection, &Head::Array), self.projections(&collection, &Head::Map)].concat();
        if projections.is_empty() || self.bottom(collection.first).is_some() {
            // In `id[Int]`, the paper's type application, the index is no expression.
            let is_generic = !self.projections(&collection, &Head::ForAll).is_empty();
            return self.cannot_use(collection.first, ErrorKind::NotIndexable, (!is_generic).then_some(index)).into();
        }
        if let Some(map) =
            projections.first().filter(|first| matches!(types.data(first.component.base), TypeData::Map(..)))
        {
            self.require_trait(types.parts(map.component)[0], Trait::Hash, index.span);
        }
        let candidates = projections.iter().map(|&Projection { expr, component }| {
            let key =
                if let TypeData::Map(key, _) = types.data(component.base) { types.readonly(key) } else { Type::INT };
            Candidate::plain(expr, component.base, [key], types.read(component))
        });
        let applications = self.resolve(candidates.collect_vec(), &[index.into()], Expect::Nothing, span);
        self.build(applications, span, |_, read| {
            let is_map = matches!(types.data(read.via), TypeData::Map(..));
            let builtin = if is_map { Builtin::MapIndex } else { Builtin::ArrayIndex };
            ExprKind::CallBuiltin { builtin, arguments: vec![read.subject, read.arguments[0]], name_span: index.span }
        })
    }

    /// Reports that `subject` cannot be used with these operands, unless it is `Never` or has had its error.
    pub(super) fn cannot_use<'e>(
        &mut self,
        subject: ExprId,
        kind: impl FnOnce(Type) -> ErrorKind,
        operands: impl IntoIterator<Item = &'e ast::Expr>,
    ) -> ExprId {
        self.check_for_errors(operands);
        match self.bottom(subject) {
            Some(_) => subject,
            None => self.refuse(self.span_of(subject), kind(self.type_of(subject))),
        }
    }
}
