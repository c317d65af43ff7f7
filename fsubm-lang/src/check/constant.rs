//! Evaluates the typed tree of a `const` item.

use super::error::{Budget, ErrorKind, ItemError, TypeError};
use crate::operator::{Equality, Literal, Logic};
use crate::span::Span;
use crate::typed::{ExprId, ExprKind, Operation, Program};
use crate::types::Types;
use crate::{limits, operate};

/// A value, or why there is none. The reason is `None` if it was already reported.
type Evaluated = Result<Literal, Option<TypeError>>;

pub(super) struct Evaluator<'a> {
    pub(super) types: &'a Types,
    pub(super) program: &'a Program,
}

impl Evaluator<'_> {
    pub(super) fn evaluate(&self, expr: ExprId) -> Evaluated {
        use ExprKind::*;
        let node = &self.program.exprs[expr];
        if self.types.has_error(node.ty) {
            return Err(None);
        }
        let truth = |value| Ok(self::Literal::Bool(value));
        match node.kind {
            Literal(ref literal) => Ok(literal.clone()),
            Ascribe(value) => self.evaluate(value),
            Unary { operator, operand, .. } => {
                operate::unary(operator, &self.evaluate(operand)?).map_err(|_| panics(node.span))
            }
            Arithmetic { first, ref rest, .. } => {
                rest.iter().try_fold(self.evaluate(first)?, |left, next| self.arithmetic(&left, next))
            }
            Compare { operator, left, right, .. } => {
                truth(operate::compare(&self.evaluate(left)?, operator, &self.evaluate(right)?) == Ok(true))
            }
            Equal { operator, left, right } => {
                truth((self.evaluate(left)? == self.evaluate(right)?) == (operator == Equality::Equal))
            }
            Logic { operator, ref operands } => self.logic(operator, operands),
            Local(_)
            | Function(_)
            | Closure(_)
            | TypeAbstraction { .. }
            | Call { .. }
            | CallFunction { .. }
            | CallBuiltin { .. }
            | Instantiate { .. }
            | Record(_)
            | Struct { .. }
            | Field { .. }
            | Assign { .. }
            | Update { .. }
            | Seal(_)
            | Discard(_)
            | Tuple(_)
            | Part { .. }
            | Variant { .. }
            | Array(_)
            | Repeat { .. }
            | Block { .. }
            | If { .. }
            | Match { .. }
            | Loop { .. }
            | For { .. }
            | Break(..)
            | Continue(_)
            | Return(_)
            | Format(_)
            | Print(_)
            | Eprint(_)
            | Panic(_)
            | Unreachable => Err(Some(TypeError::new(node.span, ItemError::NotConstant))),
        }
    }

    fn arithmetic(&self, left: &Literal, next: &Operation) -> Evaluated {
        match operate::arithmetic(left, next.operator, &self.evaluate(next.right)?).map_err(|_| panics(next.span))? {
            Literal::Str(text) if text.len() > limits::CONSTANT_BYTES => {
                Err(Some(TypeError::new(next.span, ErrorKind::Limit(Budget::ConstantSize))))
            }
            value => Ok(value),
        }
    }

    fn logic(&self, operator: Logic, operands: &[ExprId]) -> Evaluated {
        let decisive = Literal::Bool(operator == Logic::Or);
        let mut result = Literal::Bool(operator == Logic::And);
        for operand in operands {
            match self.evaluate(*operand) {
                // An operand that would not run cannot panic, but it must still be a constant.
                Ok(_) | Err(Some(TypeError { kind: ErrorKind::Item(ItemError::ConstantPanics), .. }))
                    if result == decisive => {}
                value => result = value?,
            }
        }
        Ok(result)
    }
}

fn panics(span: Span) -> Option<TypeError> {
    Some(TypeError::new(span, ItemError::ConstantPanics))
}
