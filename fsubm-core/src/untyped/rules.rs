//! What the expansion of `lambda_m!` and the λM interpreter call. Internal: any release may change it.

use std::panic::Location;

use super::Stuck;
pub use super::stuck::explain;
use crate::runtime::{Fault, Kind};
pub use crate::runtime::{Label, Shape, Value};

/// What an expression of λM gives.
pub type Outcome = Result<Value, Stuck>;

/// What a program gives to Rust.
pub fn finished(outcome: Outcome) -> Result<super::Value, Stuck> {
    outcome.map(super::Value)
}

/// What a function gives to its caller. The runtime's functions cannot fail, so a [`Stuck`] leaves as a foreign value,
/// which λM has no other use for, and [`Rules::call`] unwraps it.
#[inline]
pub fn returned(outcome: Outcome) -> Value {
    outcome.unwrap_or_else(|stuck| Value::foreign(Box::new(stuck)))
}

/// A literal.
#[inline]
pub fn scalar(literal: impl Into<Value>) -> Value {
    literal.into()
}

/// The operations that can be stuck. They are methods since only a method call can take its place from the program.
#[derive(Clone, Copy, Debug)]
pub struct Rules;

macro_rules! operators {
    ($($operator:ident = $symbol:literal),*) => {
        /// An operator that evaluates both its operands.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operator {
            $(#[doc = concat!("`", $symbol, "`")] $operator,)*
        }

        impl Operator {
            /// The operator that is written so.
            pub fn from_symbol(symbol: &str) -> Option<Self> {
                match symbol {
                    $($symbol => Some(Self::$operator),)*
                    _ => None,
                }
            }

            fn symbol(self) -> &'static str {
                match self {
                    $(Self::$operator => $symbol,)*
                }
            }
        }
    };
}

operators! {
    Add = "+", Subtract = "-", Multiply = "*", Divide = "/", Remainder = "%",
    BitAnd = "&", BitOr = "|", BitXor = "^", ShiftLeft = "<<", ShiftRight = ">>",
    Less = "<", LessOrEqual = "<=", Greater = ">", GreaterOrEqual = ">=", Equal = "==", NotEqual = "!="
}

impl Rules {
    /// `record.label`
    #[track_caller]
    pub fn read(self, record: &Value, label: &str) -> Outcome {
        let location = Location::caller();
        record.try_get(label).map_err(|fault| at_field(fault, label, location))
    }

    /// `record.label = value`
    #[track_caller]
    pub fn write(self, record: &Value, label: &str, value: Value) -> Outcome {
        let location = Location::caller();
        record.try_set(label, value).map_err(|fault| at_field(fault, label, location))
    }

    /// `callee(arguments)`
    #[track_caller]
    pub fn call(self, callee: &Value, arguments: &[Value]) -> Outcome {
        let location = Location::caller();
        let result = callee.try_call(arguments).map_err(|_| match callee.arity() {
            Some(expected) => Stuck::Arity { expected, found: arguments.len(), location },
            None => Stuck::NotAFunction { location },
        })?;
        result.as_foreign::<Stuck>().cloned().map_or(Ok(result), Err)
    }

    /// An operand of `operator`, which is `if`, `&&` or `||`.
    #[inline]
    #[track_caller]
    pub fn truth(self, operator: &'static str, operand: &Value) -> Result<bool, Stuck> {
        defined(operator, operand.as_bool())
    }

    /// `-operand`
    #[track_caller]
    pub fn negate(self, operand: &Value) -> Outcome {
        let integer = operand.as_int().and_then(i64::checked_neg).map(Value::from);
        defined("-", integer.or_else(|| Some((-operand.as_float()?).into())))
    }

    /// `!operand`
    #[track_caller]
    pub fn invert(self, operand: &Value) -> Outcome {
        let integer = operand.as_int().map(|bits| Value::from(!bits));
        defined("!", integer.or_else(|| Some((!operand.as_bool()?).into())))
    }

    /// `left operator right`
    #[inline]
    #[track_caller]
    pub fn operate(self, left: &Value, operator: Operator, right: &Value) -> Outcome {
        use Operator::*;
        let result = match (left.kind(), operator, right.kind()) {
            (Kind::Function, ..) | (.., Kind::Function) => None,
            (_, Equal | NotEqual, _) => Some((left.equals(right) == (operator == Equal)).into()),
            (Kind::Int, _, Kind::Int) => integers(left.int(), operator, right.int()),
            (Kind::Float, _, Kind::Float) => floats(left.float(), operator, right.float()),
            (Kind::Bool, BitAnd, Kind::Bool) => Some((left.bool() & right.bool()).into()),
            (Kind::Bool, BitOr, Kind::Bool) => Some((left.bool() | right.bool()).into()),
            (Kind::Bool, BitXor, Kind::Bool) => Some((left.bool() ^ right.bool()).into()),
            (Kind::Str, Add, Kind::Str) => Some(left.text().plus(right.str())),
            (Kind::Str, _, Kind::Str) => order(left.str(), operator, right.str()),
            _ => None,
        };
        defined(operator.symbol(), result)
    }
}

#[inline]
fn integers(a: i64, operator: Operator, b: i64) -> Option<Value> {
    let result = match operator {
        Operator::Add => a.checked_add(b)?,
        Operator::Subtract => a.checked_sub(b)?,
        Operator::Multiply => a.checked_mul(b)?,
        Operator::Divide => a.checked_div(b)?,
        Operator::Remainder => a.checked_rem(b)?,
        Operator::BitAnd => a & b,
        Operator::BitOr => a | b,
        Operator::BitXor => a ^ b,
        Operator::ShiftLeft => a.checked_shl(b.try_into().ok()?)?,
        Operator::ShiftRight => a.checked_shr(b.try_into().ok()?)?,
        _ => return order(a, operator, b),
    };
    Some(result.into())
}

#[inline]
fn floats(a: f64, operator: Operator, b: f64) -> Option<Value> {
    let result = match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide => a / b,
        Operator::Remainder => a % b,
        _ => return order(a, operator, b),
    };
    Some(result.into())
}

#[inline]
fn order<T: PartialOrd>(a: T, operator: Operator, b: T) -> Option<Value> {
    let holds = match operator {
        Operator::Less => a < b,
        Operator::LessOrEqual => a <= b,
        Operator::Greater => a > b,
        Operator::GreaterOrEqual => a >= b,
        _ => return None,
    };
    Some(holds.into())
}

#[inline]
#[track_caller]
fn defined<T>(operator: &'static str, result: Option<T>) -> Result<T, Stuck> {
    result.ok_or(Stuck::BadOperand { operator, location: Location::caller() })
}

fn at_field(fault: Fault, label: &str, location: &'static Location<'static>) -> Stuck {
    let field = label.into();
    match fault {
        Fault::SealedWrite => Stuck::SealedWrite { field, location },
        Fault::NoField => Stuck::NoField { field, location },
        _ => Stuck::NotARecord { field, location },
    }
}
