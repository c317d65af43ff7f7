//! Evaluates `const` items.

use std::cmp::Ordering;

use crate::check::Checker;
use crate::check::report::{Budget, Mistake, Problem};
use crate::ir::{Constant, ConstantId, ExprId, ExprKind};
use crate::limits;
use crate::operator::{Arithmetic, Comparison, Equality, Literal, Logic, Unary};
use crate::span::Span;
use crate::syntax::ast;

impl Checker<'_> {
    pub(super) fn define_constant(&mut self, id: ConstantId, ty: &ast::Type, value: &ast::Expr) {
        self.enter_item();
        self.evaluating = Some(id);
        let ty = self.written_type(ty);
        let attempt = self.attempt(|this| this.check(value, ty));
        self.evaluating = None;

        let is_typed = attempt.succeeded();
        let value = self.commit(attempt);
        match self.evaluate(value) {
            Ok(value) if is_typed => self.program.constants[id] = Constant { ty, value },
            Err(Some(mistake)) if is_typed => self.mistakes.push(mistake),
            _ => {}
        }
    }

    /// The value of `expr`, or why it has none, unless that was already reported.
    fn evaluate(&self, expr: ExprId) -> Result<Literal, Option<Mistake>> {
        let span = self.span_of(expr);
        Ok(match self.program.exprs[expr].kind {
            _ if self.types.has_error(self.type_of(expr)) => return Err(None),
            ExprKind::Literal(ref literal) => literal.clone(),
            ExprKind::Ascribe(value) => self.evaluate(value)?,
            ExprKind::Unary { operator, operand, .. } => match (operator, self.evaluate(operand)?) {
                (Unary::Negate, Literal::Int(n)) => Literal::Int(n.checked_neg().ok_or(overflow(span))?),
                (Unary::Negate, Literal::Float(x)) => Literal::Float(-x),
                (Unary::Not, Literal::Int(n)) => Literal::Int(!n),
                (_, other) => Literal::Bool(other == Literal::Bool(false)),
            },
            ExprKind::Arithmetic { first, ref rest, .. } => {
                rest.iter().try_fold(self.evaluate(first)?, |left, next| {
                    match apply(next.operator, left, self.evaluate(next.right)?).ok_or(overflow(next.span))? {
                        Literal::Str(text) if text.len() > limits::CONSTANT_BYTES => {
                            Err(Some(Mistake::new(next.span, Problem::Limit(Budget::ConstantSize))))
                        }
                        value => Ok(value),
                    }
                })?
            }
            ExprKind::Compare { operator, left, right, .. } => {
                Literal::Bool(order(self.evaluate(left)?, self.evaluate(right)?).is_some_and(|order| match operator {
                    Comparison::Less => order.is_lt(),
                    Comparison::LessOrEqual => order.is_le(),
                    Comparison::Greater => order.is_gt(),
                    Comparison::GreaterOrEqual => order.is_ge(),
                }))
            }
            ExprKind::Equal { operator, left, right } => {
                Literal::Bool((self.evaluate(left)? == self.evaluate(right)?) == (operator == Equality::Equal))
            }
            ExprKind::Logic { operator, ref operands } => {
                let decisive = Literal::Bool(operator == Logic::Or);
                let mut values = operands.iter().map(|operand| self.evaluate(*operand));
                let stop = values.find(|value| !value.as_ref().is_ok_and(|value| *value != decisive));
                stop.unwrap_or(Ok(Literal::Bool(operator == Logic::And)))?
            }
            _ => return Err(Some(Mistake::new(span, Problem::NotConstant))),
        })
    }
}

fn overflow(span: Span) -> Option<Mistake> {
    Some(Mistake::new(span, Problem::ConstantPanics))
}

/// `None` where the operation would panic.
fn apply(operator: Arithmetic, left: Literal, right: Literal) -> Option<Literal> {
    use Arithmetic::*;
    Some(match (left, right) {
        (Literal::Int(a), Literal::Int(b)) => Literal::Int(match operator {
            Add => a.checked_add(b)?,
            Subtract => a.checked_sub(b)?,
            Multiply => a.checked_mul(b)?,
            Divide => a.checked_div(b)?,
            Remainder => a.checked_rem(b)?,
            BitAnd => a & b,
            BitOr => a | b,
            BitXor => a ^ b,
            ShiftLeft => a.checked_shl(b.try_into().ok()?)?,
            ShiftRight => a.checked_shr(b.try_into().ok()?)?,
        }),
        (Literal::Float(a), Literal::Float(b)) => Literal::Float(match operator {
            Add => a + b,
            Subtract => a - b,
            Multiply => a * b,
            Divide => a / b,
            _ => a % b,
        }),
        (Literal::Bool(a), Literal::Bool(b)) => Literal::Bool(match operator {
            BitAnd => a & b,
            BitOr => a | b,
            _ => a ^ b,
        }),
        (Literal::Str(a), Literal::Str(b)) => Literal::Str([a, b].concat().into()),
        _ => return None,
    })
}

fn order(left: Literal, right: Literal) -> Option<Ordering> {
    match (left, right) {
        (Literal::Int(a), Literal::Int(b)) => a.partial_cmp(&b),
        (Literal::Float(a), Literal::Float(b)) => a.partial_cmp(&b),
        (Literal::Str(a), Literal::Str(b)) => a.partial_cmp(&b),
        _ => None,
    }
}
