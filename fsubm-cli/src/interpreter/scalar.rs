//! Literals and operators.

use fsubm_core::runtime::{Int, Value};
use fsubm_lang::operator::{Arithmetic, Comparison, Literal, Unary};
use fsubm_lang::types::Scalar;

use super::stuck;

pub(super) fn literal(literal: &Literal) -> Value {
    match literal {
        Literal::Unit => Value::UNIT,
        Literal::Int(int) => (*int).into(),
        Literal::Float(float) => (*float).into(),
        Literal::Bool(bool) => (*bool).into(),
        Literal::Str(text) => (&**text).into(),
    }
}

// Compiled code trusts the types. The interpreter looks, so that the tests notice a checker that lets too much through.

pub(super) fn int(value: &Value) -> i64 {
    value.as_int().unwrap_or_else(|| stuck(value.kind()))
}

pub(super) fn float(value: &Value) -> f64 {
    value.as_float().unwrap_or_else(|| stuck(value.kind()))
}

pub(super) fn bool(value: &Value) -> bool {
    value.as_bool().unwrap_or_else(|| stuck(value.kind()))
}

pub(super) fn unary(operator: Unary, scalar: Scalar, operand: &Value) -> Value {
    match (operator, scalar) {
        (Unary::Negate, Scalar::Float) => (-float(operand)).into(),
        (Unary::Negate, _) => Int(int(operand)).negated().into(),
        (Unary::Not, Scalar::Bool) => (!bool(operand)).into(),
        (Unary::Not, _) => (!int(operand)).into(),
    }
}

pub(super) fn arithmetic(operator: Arithmetic, scalar: Scalar, left: &Value, right: &Value) -> Value {
    match scalar {
        Scalar::Int => on_ints(operator, Int(int(left)), int(right)).into(),
        Scalar::Float => on_floats(operator, float(left), float(right)).into(),
        Scalar::Bool => (on_ints(operator, Int(bool(left).into()), bool(right).into()) != 0).into(),
        Scalar::Str => left.text().plus(right.str()),
    }
}

fn on_ints(operator: Arithmetic, left: Int, right: i64) -> i64 {
    match operator {
        Arithmetic::Add => left.plus(right),
        Arithmetic::Subtract => left.minus(right),
        Arithmetic::Multiply => left.times(right),
        Arithmetic::Divide => left.divided_by(right),
        Arithmetic::Remainder => left.remainder(right),
        Arithmetic::BitAnd => left.0 & right,
        Arithmetic::BitOr => left.0 | right,
        Arithmetic::BitXor => left.0 ^ right,
        Arithmetic::ShiftLeft => left.shifted_left(right),
        Arithmetic::ShiftRight => left.shifted_right(right),
    }
}

fn on_floats(operator: Arithmetic, left: f64, right: f64) -> f64 {
    match operator {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply => left * right,
        Arithmetic::Divide => left / right,
        Arithmetic::Remainder => left % right,
        _ => stuck(operator),
    }
}

pub(super) fn compare(operator: Comparison, scalar: Scalar, left: &Value, right: &Value) -> bool {
    let ordering = match scalar {
        Scalar::Int => Some(int(left).cmp(&int(right))),
        Scalar::Float => float(left).partial_cmp(&float(right)),
        Scalar::Bool => Some(bool(left).cmp(&bool(right))),
        Scalar::Str => Some(left.text().compare(right.str())),
    };
    ordering.is_some_and(|ordering| match operator {
        Comparison::Less => ordering.is_lt(),
        Comparison::LessOrEqual => ordering.is_le(),
        Comparison::Greater => ordering.is_gt(),
        Comparison::GreaterOrEqual => ordering.is_ge(),
    })
}
