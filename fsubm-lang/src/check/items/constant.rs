//! Evaluates `const` items.

use crate::check::Checker;
use crate::check::report::{Budget, ErrorKind, TypeError};
use crate::operator::{Equality, Literal, Logic};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Constant, ConstantId, ExprId, ExprKind};
use crate::{limits, operate};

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
            Err(Some(error)) if is_typed => self.errors.push(error),
            _ => {}
        }
    }

    /// The value of `expr`, or why it has none, unless that was already reported.
    fn evaluate(&self, expr: ExprId) -> Result<Literal, Option<TypeError>> {
        let span = self.span_of(expr);
        Ok(match self.program.exprs[expr].kind {
            _ if self.types.has_error(self.type_of(expr)) => return Err(None),
            ExprKind::Literal(ref literal) => literal.clone(),
            ExprKind::Ascribe(value) => self.evaluate(value)?,
            ExprKind::Unary { operator, operand, .. } => {
                operate::unary(operator, &self.evaluate(operand)?).map_err(|_| overflow(span))?
            }
            ExprKind::Arithmetic { first, ref rest, .. } => {
                rest.iter().try_fold(self.evaluate(first)?, |left, next| {
                    match operate::arithmetic(&left, next.operator, &self.evaluate(next.right)?)
                        .map_err(|_| overflow(next.span))?
                    {
                        Literal::Str(text) if text.len() > limits::CONSTANT_BYTES => {
                            Err(Some(TypeError::new(next.span, ErrorKind::Limit(Budget::ConstantSize))))
                        }
                        value => Ok(value),
                    }
                })?
            }
            ExprKind::Compare { operator, left, right, .. } => {
                Literal::Bool(operate::compare(&self.evaluate(left)?, operator, &self.evaluate(right)?) == Ok(true))
            }
            ExprKind::Equal { operator, left, right } => {
                Literal::Bool((self.evaluate(left)? == self.evaluate(right)?) == (operator == Equality::Equal))
            }
            ExprKind::Logic { operator, ref operands } => {
                let decisive = Literal::Bool(operator == Logic::Or);
                let mut result = Literal::Bool(operator == Logic::And);
                for operand in operands {
                    match self.evaluate(*operand) {
                        // An operand that would not run cannot panic, but it must still be a constant.
                        Ok(_) | Err(Some(TypeError { kind: ErrorKind::ConstantPanics, .. })) if result == decisive => {}
                        value => result = value?,
                    }
                }
                result
            }
            _ => return Err(Some(TypeError::new(span, ErrorKind::NotConstant))),
        })
    }
}

fn overflow(span: Span) -> Option<TypeError> {
    Some(TypeError::new(span, ErrorKind::ConstantPanics))
}
