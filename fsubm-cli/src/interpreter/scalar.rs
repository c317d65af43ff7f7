//! Literals and operators.

use fsubm_core::runtime::Value;
use fsubm_core::runtime::operators::{self, Operator, Undefined};
use fsubm_lang::operator::{Literal, Unary};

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

pub(super) fn operator(symbol: &str) -> Operator {
    Operator::from_symbol(symbol).unwrap_or_else(|| stuck(symbol))
}

pub(super) fn unary(operator: Unary, operand: &Value) -> Value {
    defined(match operator {
        Unary::Negate => operators::negate(operand),
        Unary::Not => operators::not(operand),
    })
}

pub(super) fn binary(left: &Value, operator: Operator, right: &Value) -> Value {
    defined(operators::binary(left, operator, right))
}

fn defined(result: Result<Value, Undefined>) -> Value {
    result.unwrap_or_else(|why| match why {
        Undefined::Result(message) => panic!("{message}"),
        Undefined::Operands => stuck(why),
    })
}
