//! The operators on literals, for constants and for the small-step machine.
//!
//! They must agree with `runtime::operators` in `fsubm-core`, on which this crate cannot depend: the macro would then
//! build the runtime a second time.

use std::cmp::Ordering;

use crate::operator::Literal::{Bool, Float, Int, Str};
use crate::operator::{Arithmetic, Comparison, Literal, Unary};

/// Why an operator gives nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Undefined {
    /// It does not take operands of these types.
    Operands,
    /// It overflows or divides by zero, and Rust would panic with these words.
    Result(&'static str),
}

pub(crate) fn unary(operator: Unary, operand: &Literal) -> Result<Literal, Undefined> {
    match (operator, operand) {
        (Unary::Negate, Int(a)) => a.checked_neg().map(Int).ok_or(Undefined::Result("attempt to negate with overflow")),
        (Unary::Negate, Float(a)) => Ok(Float(-a)),
        (Unary::Not, Int(a)) => Ok(Int(!a)),
        (Unary::Not, Bool(a)) => Ok(Bool(!a)),
        _ => Err(Undefined::Operands),
    }
}

pub(crate) fn arithmetic(left: &Literal, operator: Arithmetic, right: &Literal) -> Result<Literal, Undefined> {
    use Arithmetic::*;
    Ok(match (left, operator, right) {
        (Int(a), _, Int(b)) => Int(integer(*a, operator, *b).map_err(Undefined::Result)?),
        (Float(a), Add, Float(b)) => Float(a + b),
        (Float(a), Subtract, Float(b)) => Float(a - b),
        (Float(a), Multiply, Float(b)) => Float(a * b),
        (Float(a), Divide, Float(b)) => Float(a / b),
        (Float(a), Remainder, Float(b)) => Float(a % b),
        (Bool(a), BitAnd, Bool(b)) => Bool(a & b),
        (Bool(a), BitOr, Bool(b)) => Bool(a | b),
        (Bool(a), BitXor, Bool(b)) => Bool(a ^ b),
        (Str(a), Add, Str(b)) => Str(format!("{a}{b}").into()),
        _ => return Err(Undefined::Operands),
    })
}

fn integer(a: i64, operator: Arithmetic, b: i64) -> Result<i64, &'static str> {
    let bits = u32::try_from(b).unwrap_or(u32::MAX);
    match operator {
        Arithmetic::Add => a.checked_add(b).ok_or("attempt to add with overflow"),
        Arithmetic::Subtract => a.checked_sub(b).ok_or("attempt to subtract with overflow"),
        Arithmetic::Multiply => a.checked_mul(b).ok_or("attempt to multiply with overflow"),
        Arithmetic::Divide if b == 0 => Err("attempt to divide by zero"),
        Arithmetic::Divide => a.checked_div(b).ok_or("attempt to divide with overflow"),
        Arithmetic::Remainder if b == 0 => Err("attempt to calculate the remainder with a divisor of zero"),
        Arithmetic::Remainder => a.checked_rem(b).ok_or("attempt to calculate the remainder with overflow"),
        Arithmetic::BitAnd => Ok(a & b),
        Arithmetic::BitOr => Ok(a | b),
        Arithmetic::BitXor => Ok(a ^ b),
        Arithmetic::ShiftLeft => a.checked_shl(bits).ok_or("attempt to shift left with overflow"),
        Arithmetic::ShiftRight => a.checked_shr(bits).ok_or("attempt to shift right with overflow"),
    }
}

pub(crate) fn compare(left: &Literal, operator: Comparison, right: &Literal) -> Result<bool, Undefined> {
    let order = match (left, right) {
        (Int(a), Int(b)) => a.partial_cmp(b),
        (Float(a), Float(b)) => a.partial_cmp(b),
        (Str(a), Str(b)) => a.partial_cmp(b),
        _ => return Err(Undefined::Operands),
    };
    Ok(order.is_some_and(match operator {
        Comparison::Less => Ordering::is_lt,
        Comparison::LessOrEqual => Ordering::is_le,
        Comparison::Greater => Ordering::is_gt,
        Comparison::GreaterOrEqual => Ordering::is_ge,
    }))
}
