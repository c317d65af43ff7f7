//! Reading and writing fields, elements and variables.

use super::function::Variable;
use super::{Flow, Lowering};
use crate::mir::{Local, Operand, Place, PlaceKind, Rvalue, Statement};
use crate::name::Name;
use crate::span::Span;
use crate::typed::{self, ExprId, LocalId, Operation};
use crate::types::{Scalar, Type};

/// The left of an assignment, with its operands evaluated.
#[derive(Clone)]
enum Target {
    Variable(Local),
    Heap(Place),
}

impl Lowering<'_> {
    pub(super) fn read_variable(&mut self, id: LocalId, span: Span) -> Operand {
        match self.variable(id) {
            Variable::Value(value) => value,
            Variable::Mutable(local) => self.copy(local),
            Variable::Cell(cell) => self.load(PlaceKind::Cell(cell.into()), self.source.locals[id].ty, span),
        }
    }

    /// Reads a place whose content has the type `ty`.
    pub(super) fn load(&mut self, kind: PlaceKind, ty: Type, span: Span) -> Operand {
        let (repr, place) = (self.repr(ty), Place { kind, content: self.content(ty), span });
        self.compute(repr, Rvalue::Load(place))
    }

    /// `record.label`, where `record` has the type `ty`.
    pub(super) fn field_of(&mut self, record: Operand, ty: Type, label: &Name) -> PlaceKind {
        PlaceKind::Field { record, field: self.field(ty, label), slot: None }
    }

    fn find(&mut self, place: &typed::Place, ty: Type, span: Span) -> Flow<Target> {
        let kind = match place {
            typed::Place::Local(id) => match self.variable(*id) {
                Variable::Mutable(local) => return Ok(Target::Variable(local)),
                Variable::Cell(cell) => PlaceKind::Cell(cell.into()),
                Variable::Value(_) => unreachable!("only a mutable variable is assigned to"),
            },
            typed::Place::Field { record, label, .. } => {
                let value = self.expr(*record)?;
                self.field_of(value, self.node(*record).ty, label)
            }
            typed::Place::Element { array, index } => {
                PlaceKind::Element { array: self.expr(*array)?, index: self.expr(*index)? }
            }
        };
        Ok(Target::Heap(Place { kind, content: self.content(ty), span }))
    }

    fn write(&mut self, target: Target, value: Operand) {
        self.emit(match target {
            Target::Variable(local) => Statement::assign(local, value),
            Target::Heap(place) => Statement::Store { place, value },
        });
    }

    /// `place = value`, where the old value is not wanted. The type of `node` is that of the place.
    pub(super) fn assign(&mut self, node: &typed::Expr, place: &typed::Place, value: ExprId) -> Flow<()> {
        let (target, value) = (self.find(place, node.ty, node.span)?, self.expr(value)?);
        self.write(target, value);
        Ok(())
    }

    /// `place = value`, which gives the old value.
    pub(super) fn replace(&mut self, node: &typed::Expr, place: &typed::Place, value: ExprId) -> Flow {
        let content = self.repr(node.ty);
        let (target, value) = (self.find(place, node.ty, node.span)?, self.expr(value)?);
        Ok(match target {
            Target::Heap(place) => self.compute(content, Rvalue::Replace { place, value }),
            Target::Variable(local) => {
                let old = self.copy(local);
                self.write(target, value);
                old
            }
        })
    }

    /// `place += right` and its kin. The place is read before `right` is evaluated.
    pub(super) fn update(
        &mut self,
        place: &typed::Place,
        scalar: Scalar,
        operation: Operation,
        span: Span,
    ) -> Flow<()> {
        let content = self.repr(scalar.into());
        let target = self.find(place, scalar.into(), span)?;
        let old = match target.clone() {
            Target::Variable(local) => self.copy(local),
            Target::Heap(place) => self.compute(content, Rvalue::Load(place)),
        };
        let new = self.arithmetic(scalar, old, &[operation])?;
        self.write(target, new);
        Ok(())
    }
}
