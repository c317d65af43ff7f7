//! Writes: assignments, compound assignments, and the one function that allows or refuses them.

use super::Checker;
use super::alternatives::{Alternatives, Projection};
use super::expr::Expect;
use super::infer::Candidate;
use super::report::{ErrorKind, Write};
use crate::name::Ident;
use crate::operator::Arithmetic;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind, Operation, Place};
use crate::types::{Head, Kind, Type};

/// One way to write to a place.
struct Target {
    place: Place,
    ty: Type,
}

impl Checker<'_> {
    /// The projections through which `write` may happen. If there are none, the write is refused at `span`.
    ///
    /// Every write to a record, an array or a map asks here.
    pub(super) fn writable(&mut self, projections: Vec<Projection>, write: Write, span: Span) -> Vec<Projection> {
        let (views, mutable): (Vec<Projection>, _) =
            projections.into_iter().partition(|projection| projection.component.readonly);
        if let ([view, ..], []) = (&*views, &*mutable) {
            self.report(span, ErrorKind::ReadonlyWrite { write, target: view.expr });
        }
        mutable
    }

    /// ```text
    /// s : {f: T}    t : T
    /// -------------------
    ///     s.f = t : T
    /// ```
    /// Rule record-update, and the same for variables and elements.
    pub(super) fn assign(&mut self, place: &ast::Place, value: &ast::Expr, expect: Expect, span: Span) -> Alternatives {
        let targets = match self.targets(place) {
            Ok(targets) => targets,
            Err(stand_in) => {
                self.check_for_errors([value]);
                return stand_in.into();
            }
        };
        let writes = if let [Target { place, ty }] = &*targets {
            let value = self.check(value, *ty);
            self.node(ExprKind::Assign { place: place.clone(), value }, *ty, span).into()
        } else {
            let mut places = Vec::new();
            let candidates = targets.into_iter().map(|Target { place, ty }| {
                let subject = self.placeholder(ty, span);
                places.push((subject, place));
                Candidate::plain(subject, ty, [ty], ty)
            });
            let candidates = candidates.collect();
            let applications = self.resolve(candidates, &[value.into()], Expect::Nothing, span);
            self.build(applications, span, |_, write| {
                let chosen = places.partition_point(|(subject, _)| *subject < write.subject);
                ExprKind::Assign { place: places[chosen].1.clone(), value: write.arguments[0] }
            })
        };
        match expect {
            Expect::Type(ty) if self.is_unit(ty) => self.node(ExprKind::Discard(writes.first), Type::UNIT, span).into(),
            _ => writes,
        }
    }

    /// `place += right`
    pub(super) fn update(&mut self, place: &ast::Place, operation: &ast::Operation<Arithmetic>, span: Span) -> ExprId {
        let &ast::Operation { operator, operator_span, ref right } = operation;
        let targets = match self.targets(place) {
            Ok(targets) => targets,
            Err(stand_in) => {
                self.check_for_errors([right]);
                return stand_in;
            }
        };
        let numeric =
            targets.iter().filter_map(|target| Some((target, self.scalar_among(target.ty, operator.scalars())?)));
        if let Some((target, scalar)) = self.first_that_takes(numeric.collect(), Some(right)) {
            self.require(scalar.into(), target.ty, place.span);
            let operation = Operation { operator, span: operator_span, right: self.check(right, scalar.into()) };
            return self.node(ExprKind::Update { place: target.place.clone(), scalar, operation }, Type::UNIT, span);
        }
        self.check_for_errors([right]);
        let found = targets[0].ty;
        if !self.types.has_error(found) {
            self.report(
                place.span,
                ErrorKind::BadOperand { symbol: operator.symbol(), takes: operator.scalars(), found },
            );
        }
        self.placeholder(Type::UNIT, span)
    }

    pub(super) fn is_unit(&self, ty: Type) -> bool {
        ty == Type::UNIT || (self.types.kind(ty) == Kind::Unit && self.types.is_subtype(Type::UNIT, ty))
    }

    /// The ways to write to `place`, of which there is one at least. Otherwise, what stands in for the whole write.
    fn targets(&mut self, place: &ast::Place) -> Result<Vec<Target>, ExprId> {
        let targets = match &place.kind {
            ast::PlaceKind::Variable(ident) => self.variable_target(ident).into_iter().collect(),
            ast::PlaceKind::Field { record, label } => self.field_targets(record, label, place.span)?,
            ast::PlaceKind::Index { collection, index } => self.element_targets(collection, index, place.span)?,
        };
        if targets.is_empty() { Err(self.placeholder(Type::ERROR, place.span)) } else { Ok(targets) }
    }

    fn variable_target(&mut self, ident: &Ident) -> Option<Target> {
        let Some(local) = self.variable(ident) else {
            if self.item_value(ident).is_some() {
                self.report(ident.span, ErrorKind::AssignmentToItem(ident.name.clone()));
            }
            return None;
        };
        if !self.program.locals[local].mutable {
            self.report(ident.span, ErrorKind::ImmutableVariable(local));
        }
        Some(Target { place: Place::Local(local), ty: self.program.locals[local].ty })
    }

    fn field_targets(&mut self, record: &ast::Expr, label: &Ident, span: Span) -> Result<Vec<Target>, ExprId> {
        let record = self.infer(record, Expect::Nothing);
        if self.bottom(record.first).is_some() {
            return Err(record.first);
        }
        let projections = self.projections(&record, &Head::Field(label.name.clone()));
        if projections.is_empty() {
            return Err(self.unknown_field(record.first, label));
        }
        let writable = self.writable(projections, Write::Field(label.name.clone()), span);
        let target = |Projection { expr, component }| Target {
            place: Place::Field { record: expr, label: label.name.clone(), via: component.ty },
            ty: self.types.content(component),
        };
        Ok(writable.into_iter().map(target).collect())
    }

    fn element_targets(&mut self, array: &ast::Expr, index: &ast::Expr, span: Span) -> Result<Vec<Target>, ExprId> {
        let array = self.infer(array, Expect::Nothing);
        let (projections, maps) = (self.projections(&array, &Head::Array), self.projections(&array, &Head::Map));
        if projections.is_empty() && !maps.is_empty() {
            self.check_for_errors([index]);
            if !self.writable(maps, Write::Entry, span).is_empty() {
                self.report(span, ErrorKind::AssignmentToEntry);
            }
            return Ok(Vec::new());
        }
        if projections.is_empty() || self.bottom(array.first).is_some() {
            return Err(self.cannot_use(array.first, ErrorKind::NotIndexable, [index]));
        }
        let index = self.check(index, Type::INT);
        let writable = self.writable(projections, Write::Element, span);
        let target = |Projection { expr, component }| Target {
            place: Place::Element { array: expr, index },
            ty: self.types.content(component),
        };
        Ok(writable.into_iter().map(target).collect())
    }
}
