//! What the expansion of `lambda_m!` and the λM interpreter call. Internal: any release may change it.

use std::panic::Location;

use super::Stuck;
pub use super::stuck::explain;
pub use crate::runtime::operators::Operator;
use crate::runtime::{Fault, operators};
pub use crate::runtime::{Label, Shape, Value};

/// What an expression of λM gives.
pub type Outcome = Result<Value, Stuck>;

/// What a program gives to Rust.
#[inline]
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

/// The operations that can be stuck. Each records its caller's location, which is a line of the user's program.
#[derive(Clone, Copy, Debug)]
pub struct Rules;

impl Rules {
    /// `record.label`
    #[inline]
    #[track_caller]
    pub fn read(self, record: &Value, label: &str) -> Outcome {
        let location = Location::caller();
        record.try_get(label).map_err(|fault| at_field(fault, label, location))
    }

    /// `record.label = value`
    #[inline]
    #[track_caller]
    pub fn write(self, record: &Value, label: &str, value: Value) -> Outcome {
        let location = Location::caller();
        record.try_set(label, value).map_err(|fault| at_field(fault, label, location))
    }

    /// `callee(arguments)`
    #[inline]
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
    #[inline]
    #[track_caller]
    pub fn negate(self, operand: &Value) -> Outcome {
        defined("-", operators::negate(operand).ok())
    }

    /// `!operand`
    #[inline]
    #[track_caller]
    pub fn invert(self, operand: &Value) -> Outcome {
        defined("!", operators::not(operand).ok())
    }

    /// `left operator right`
    #[inline]
    #[track_caller]
    pub fn operate(self, left: &Value, operator: Operator, right: &Value) -> Outcome {
        defined(operator.symbol(), operators::binary(left, operator, right).ok())
    }
}

#[inline]
#[track_caller]
fn defined<T>(operator: &'static str, result: Option<T>) -> Result<T, Stuck> {
    result.ok_or(Stuck::BadOperand { operator, location: Location::caller() })
}

#[inline]
fn at_field(fault: Fault, label: &str, location: &'static Location<'static>) -> Stuck {
    let field = label.into();
    match fault {
        Fault::SealedWrite => Stuck::SealedWrite { field, location },
        Fault::NoField => Stuck::NoField { field, location },
        _ => Stuck::NotARecord { field, location },
    }
}
