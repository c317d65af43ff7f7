//! The expressions that compute a value.

use super::control::Exit;
use super::tables::unboxed;
use super::{Crest, Flow, Lowering};
use crate::builtins::Builtin;
use crate::collections::CollectVec;
use crate::format::{Count, Format, Piece};
use crate::mir::{Operand, PlaceKind, Repr, Rvalue, ShapeId, Statement, Stream};
use crate::span::Span;
use crate::typed::{ExprId, ExprKind, FieldValue, Operation, VariantId};
use crate::types::{Scalar, Type};

/// A literal with more entries than this is filled one at a time, so that they are not all variables at once.
const ENTRIES_AT_ONCE: usize = 32;

/// The same for the pieces of `a + b + ..` on strings.
const PIECES_AT_ONCE: usize = 16;

impl Lowering<'_> {
    pub(super) fn expr(&mut self, id: ExprId) -> Flow {
        let (value, ty) = (self.evaluate(id)?, self.node(id).ty);
        match self.inhabited_repr(ty) {
            None => self.leave(Statement::Unreachable),
            Some(repr) if self.is_crested(ty) => Ok(self.compute(repr, Rvalue::Seal(value))),
            Some(_) => Ok(value),
        }
    }

    pub(super) fn exprs(&mut self, ids: &[ExprId]) -> Flow<Vec<Operand>> {
        let mut values = Vec::with_capacity(ids.len());
        for &id in ids {
            values.push(self.expr(id)?);
        }
        Ok(values)
    }

    pub(super) fn is_crested(&self, ty: Type) -> bool {
        // In a `polyread` function, `Top` also stands for two types that differ, and either may allow a write.
        self.crest == Crest::On && !(self.function.is_polyread && ty == Type::TOP) && self.source.types.is_readonly(ty)
    }

    fn evaluate(&mut self, id: ExprId) -> Flow {
        let node = self.node(id);
        let (repr, span, unit) = (self.repr(node.ty), node.span, |()| Operand::UNIT);
        let value = match &node.kind {
            ExprKind::Literal(literal) => return Ok(Operand::Constant(literal.clone())),
            ExprKind::Local(local) => return Ok(self.read_variable(*local, span)),
            ExprKind::Ascribe(value) => return self.expr(*value),
            ExprKind::Discard(value) => return self.discard(*value).map(unit),
            ExprKind::Assign { place, value } => return self.replace(node, place, *value),
            ExprKind::Update { place, scalar, operation } => {
                return self.update(place, *scalar, *operation, span).map(unit);
            }
            ExprKind::Block { .. } | ExprKind::If { .. } | ExprKind::Match { .. } | ExprKind::Logic { .. } => {
                return self.joined(id, repr);
            }
            ExprKind::Loop { id, body } => return self.endless_loop(*id, *body, repr),
            ExprKind::For { id, over, pattern, body } => return self.for_loop(*id, over, pattern, *body).map(unit),
            ExprKind::Break(id, value) => return self.break_loop(*id, *value).map(unit),
            ExprKind::Continue(id) => return self.continue_loop(*id).map(unit),
            ExprKind::Return(value) => return self.expr_into(*value, Exit::Return.into()).map(unit),
            ExprKind::Unreachable => return self.leave(Statement::Unreachable),
            ExprKind::Panic(message) => {
                let message = self.format(message)?;
                return self.leave(Statement::Panic { message, span });
            }
            ExprKind::Field { record, label, .. } => {
                let value = self.expr(*record)?;
                let field = self.field_of(value, self.node(*record).ty, label);
                return Ok(self.load(field, node.ty, span));
            }
            ExprKind::CallBuiltin { builtin: Builtin::ArrayIndex, arguments, name_span } => {
                let element = PlaceKind::Element { array: self.expr(arguments[0])?, index: self.expr(arguments[1])? };
                return Ok(self.load(element, node.ty, *name_span));
            }
            ExprKind::Arithmetic { scalar, first, rest } => {
                let first = self.expr(*first)?;
                return self.arithmetic(*scalar, first, rest);
            }
            &ExprKind::Equal { operator, left, right } => return self.equality(operator, [left, right], span),
            &ExprKind::CallBuiltin {
                builtin: builtin @ (Builtin::OptionUnwrap | Builtin::OptionExpect),
                ref arguments,
                name_span,
            } => self.unwrap(builtin, arguments, name_span)?,
            ExprKind::Repeat { count, element } => return self.repeat(*count, *element, span),
            ExprKind::Array(elements) if elements.len() > ENTRIES_AT_ONCE => return self.long_array(elements),

            ExprKind::Array(elements) => Rvalue::Array(self.exprs(elements)?),
            ExprKind::Function(function) => self.function_value(*function, span),
            ExprKind::Closure(closure) => {
                let result = self.repr(closure.result);
                self.closure(&closure.parameters, &closure.captures, result, closure.body)
            }
            ExprKind::TypeAbstraction { body, captures, .. } => self.closure(&[], captures, Repr::Value, *body),
            ExprKind::Call { callee, arguments, .. } => {
                Rvalue::CallValue { callee: self.expr(*callee)?, arguments: self.exprs(arguments)?, span }
            }
            ExprKind::Instantiate { target, .. } => {
                Rvalue::CallValue { callee: self.expr(*target)?, arguments: Vec::new(), span }
            }
            ExprKind::CallFunction { function, arguments } => {
                Rvalue::Call { function: *function, arguments: self.exprs(arguments)?, span }
            }
            ExprKind::CallBuiltin { builtin, arguments, name_span } => {
                Rvalue::CallBuiltin { builtin: *builtin, arguments: self.exprs(arguments)?, span: *name_span }
            }
            ExprKind::Record(fields) => {
                let shape = self.record_shape(fields.iter().map(|field| field.label.clone()).collect_vec());
                self.record(shape, fields)?
            }
            ExprKind::Struct { id, fields } => {
                let shape = self.struct_shape(*id);
                self.record(shape, fields)?
            }
            ExprKind::Seal(value) => Rvalue::Seal(self.expr(*value)?),
            ExprKind::Tuple(parts) => Rvalue::Tuple(self.exprs(parts)?),
            ExprKind::Part { tuple, index } => Rvalue::Part { whole: self.expr(*tuple)?, index: *index },
            ExprKind::Variant { variant: VariantId::NONE, .. } => Rvalue::None,
            ExprKind::Variant { variant: VariantId::SOME, payload } => Rvalue::Some(self.expr(payload[0])?),
            ExprKind::Variant { variant, payload } => {
                Rvalue::Variant { payload: self.exprs(payload)?, variant: self.variant(*variant) }
            }
            &ExprKind::Unary { operator, scalar, operand } => {
                let scalar = unboxed(scalar).expect("no unary operator takes a string");
                Rvalue::Unary { operator, scalar, operand: self.expr(operand)?, span }
            }
            &ExprKind::Compare { operator, scalar, left, right } => {
                Rvalue::Compare { operator, scalar: unboxed(scalar), left: self.expr(left)?, right: self.expr(right)? }
            }
            ExprKind::Format(text) => Rvalue::Format { text: self.format(text)?, span },
            ExprKind::Print(text) => Rvalue::Print { stream: Stream::Stdout, text: self.format(text)?, span },
            ExprKind::Eprint(text) => Rvalue::Print { stream: Stream::Stderr, text: self.format(text)?, span },
        };
        Ok(self.compute(repr, value))
    }

    /// As a projection, which can borrow from the `Option`. The method itself is called only to panic.
    fn unwrap(&mut self, builtin: Builtin, arguments: &[ExprId], span: Span) -> Flow<Rvalue> {
        let arguments = self.exprs(arguments)?;
        let is_some = self.compute(Repr::BOOL, Rvalue::IsSome(arguments[0].clone()));
        self.when(is_some, false, &mut |this| {
            this.compute(Repr::unit(), Rvalue::CallBuiltin { builtin, arguments: arguments.clone(), span });
            this.leave(Statement::Unreachable)
        });
        Ok(Rvalue::Payload(arguments[0].clone()))
    }

    /// Applies the operations to `total`, from the left.
    pub(super) fn arithmetic(&mut self, scalar: Scalar, mut total: Operand, rest: &[Operation]) -> Flow {
        let Some(scalar) = unboxed(scalar) else { return self.concatenation(total, rest) };
        for &Operation { operator, span, right } in rest {
            let right = self.expr(right)?;
            total =
                self.compute(Repr::Scalar(scalar), Rvalue::Arithmetic { operator, scalar, left: total, right, span });
        }
        Ok(total)
    }

    fn concatenation(&mut self, mut text: Operand, rest: &[Operation]) -> Flow {
        for operations in rest.chunks(PIECES_AT_ONCE) {
            let mut pieces = vec![text];
            for operation in operations {
                pieces.push(self.expr(operation.right)?);
            }
            text = self.compute(Repr::Value, Rvalue::Concat { pieces, span: operations[0].span });
        }
        Ok(text)
    }

    fn long_array(&mut self, elements: &[ExprId]) -> Flow {
        let (count, span) = (Operand::int(elements.len() as i64), self.node(elements[0]).span);
        let array = self.compute(Repr::Value, Rvalue::Reserve { count, span });
        for &element in elements {
            self.push(&array, element)?;
        }
        Ok(array)
    }

    /// Evaluates the fields in written order, and stores them in the shape's.
    fn record(&mut self, shape: ShapeId, fields: &[FieldValue]) -> Flow<Rvalue> {
        let slots = fields.iter().map(|field| self.program.shapes[shape].slot(&field.label)).collect_vec();
        let values = fields.iter().map(|field| field.value).collect_vec();
        if fields.len() > ENTRIES_AT_ONCE {
            return Ok(Rvalue::RecordFromArray { shape, slots, array: self.long_array(&values)? });
        }
        let mut fields = vec![Operand::UNIT; fields.len()];
        for (slot, value) in slots.into_iter().zip(values) {
            fields[slot] = self.expr(value)?;
        }
        Ok(Rvalue::Record { shape, fields })
    }

    fn format(&mut self, format: &Format<ExprId>) -> Flow<Format<Operand>> {
        let mut arguments = self.exprs(&format.arguments)?;
        for piece in &format.pieces {
            let Piece::Hole { spec, .. } = piece else { continue };
            // A hole takes its value in any representation, but a width or a precision only unboxed.
            for count in [spec.width, spec.precision] {
                if let Some(Count::Argument(index)) = count {
                    arguments[index] = self.compute(Repr::INT, Rvalue::Use(arguments[index].take()));
                }
            }
        }
        Ok(Format { pieces: format.pieces.clone(), arguments })
    }
}
