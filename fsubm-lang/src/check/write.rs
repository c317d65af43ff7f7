//! Writes: assignments, compound assignments, `take`, and the one function that allows or refuses them.

use super::Checker;
use super::alternatives::{Alternatives, Projection};
use super::context::Expect;
use super::error::{ErrorKind, Write};
use super::infer::Candidate;
use super::path::Named;
use crate::builtins::Builtin;
use crate::collections::{CollectVec, HashMap};
use crate::name::{Ident, Name};
use crate::operator::Arithmetic;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind, LocalId, Operation, Place, VariantId};
use crate::types::{EnumId, Head, Type};

/// One way to write to a place.
struct Target {
    place: Place,
    ty: Type,
}

impl Checker<'_> {
    /// The projections through which `write` may happen. If there are none, the write is refused at `span`.
    ///
    /// Every write to a record, a struct or a collection asks here, and so does every call of a `self` method.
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
        if let ast::PlaceKind::Variable(ident) = &place.kind {
            self.learn_from_assignment(ident, value);
        }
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
            let mut places = HashMap::default();
            let candidates = targets.into_iter().map(|Target { place, ty }| {
                let subject = self.placeholder(ty, span);
                places.insert(subject, place);
                Candidate::plain(subject, ty, [ty], ty)
            });
            let candidates = candidates.collect_vec();
            let applications = self.resolve(candidates, &[value.into()], Expect::Nothing, span);
            self.build(applications, span, |_, write| ExprKind::Assign {
                place: places[&write.subject].clone(),
                value: write.arguments[0],
            })
        };
        match expect {
            Expect::Type(ty) if self.is_unit(ty) => self.node(ExprKind::Discard(writes.first), Type::UNIT, span).into(),
            Expect::Nothing | Expect::Unused | Expect::Type(_) | Expect::Taking(_) => writes,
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
        if let Some((target, scalar)) = self.first_that_takes(numeric.collect_vec(), Some(right)) {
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

    /// `place.take()`, as `place = None`. The place has been checked as a read, since only its type shows that this is
    /// `Option`'s `take` and not a method or a field of that name.
    pub(super) fn take(&mut self, read: ExprId, name_span: Span, span: Span) -> ExprId {
        let targets = if let ExprKind::Local(local) = self.program.exprs[read].kind {
            vec![self.local_target(local, self.span_of(read))]
        } else if let ExprKind::Field { record, label, via } = self.program.exprs[read].kind.clone() {
            let projections = self.types.principal(via).map(|component| Projection { expr: record, component });
            self.writable_fields(projections.into_iter().collect_vec(), &label, name_span)
        } else if let ExprKind::CallBuiltin { builtin: Builtin::ArrayIndex, arguments, .. } =
            self.program.exprs[read].kind.clone()
        {
            self.writable_elements(self.projections(&arguments[0].into(), &Head::Array), arguments[1], name_span)
        } else {
            self.report(name_span, ErrorKind::TakeFromValue);
            Vec::new()
        };
        let Some(Target { place, ty }) = targets.into_iter().next() else { return read };
        let none = self.types.enum_type(EnumId::OPTION, [Type::NEVER]);
        self.require(none, ty, span);
        let value = self.node(ExprKind::Variant { variant: VariantId::NONE, payload: Vec::new() }, ty, name_span);
        self.node(ExprKind::Assign { place, value }, ty, span)
    }

    pub(super) fn is_unit(&self, ty: Type) -> bool {
        ty == Type::UNIT || (self.types.head(ty) == Some(Head::Unit) && self.types.is_subtype(Type::UNIT, ty))
    }

    /// The ways to write to `place`, of which there is one at least. Otherwise, what stands in for the whole write.
    fn targets(&mut self, place: &ast::Place) -> Result<Vec<Target>, ExprId> {
        let targets = match &place.kind {
            ast::PlaceKind::Variable(ident) => self.variable_target(ident).into_iter().collect_vec(),
            ast::PlaceKind::Field { record, label } => self.field_targets(record, label, place.span)?,
            ast::PlaceKind::Index { collection, index } => self.element_targets(collection, index, place.span)?,
        };
        if targets.is_empty() { Err(self.placeholder(Type::ERROR, place.span)) } else { Ok(targets) }
    }

    fn variable_target(&mut self, ident: &Ident) -> Option<Target> {
        let Named::Local(local) = self.resolve_value(ident)? else {
            self.report(ident.span, ErrorKind::AssignmentToItem(ident.name.clone()));
            return None;
        };
        Some(self.local_target(local, ident.span))
    }

    fn local_target(&mut self, local: LocalId, span: Span) -> Target {
        if !self.program.locals[local].mutable {
            self.report(span, ErrorKind::ImmutableVariable(local));
        }
        Target { place: Place::Local(local), ty: self.type_of_local(local, span) }
    }

    fn field_targets(&mut self, record: &ast::Expr, label: &Ident, span: Span) -> Result<Vec<Target>, ExprId> {
        let record = self.receiver(record, label);
        if self.bottom(record.first).is_some() {
            return Err(record.first);
        }
        let projections = self.field_projections(&record, label);
        if projections.is_empty() {
            return Err(self.unknown_field(record.first, label, false));
        }
        Ok(self.writable_fields(projections, &label.name, span))
    }

    fn writable_fields(&mut self, projections: Vec<Projection>, label: &Name, span: Span) -> Vec<Target> {
        let writable = self.writable(projections, Write::Field(label.clone()), span);
        let target = |Projection { expr, component }| Target {
            place: Place::Field { record: expr, label: label.clone(), via: component.ty },
            ty: self.types.content(component),
        };
        writable.into_iter().map(target).collect_vec()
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
        Ok(self.writable_elements(projections, index, span))
    }

    fn writable_elements(&mut self, projections: Vec<Projection>, index: ExprId, span: Span) -> Vec<Target> {
        let writable = self.writable(projections, Write::Element, span);
        let target = |Projection { expr, component }| Target {
            place: Place::Element { array: expr, index },
            ty: self.types.content(component),
        };
        writable.into_iter().map(target).collect_vec()
    }
}
