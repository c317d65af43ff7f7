//! The operators on scalars. Overflow is an error in every profile.
//!
//! Compiled code knows the types of its operands, and calls [`Int::plus`] and its kin, which panic. The interpreter and
//! λM call [`binary`], [`negate`] and [`not`], which look at the operands and give the error back.

use super::array;
use crate::runtime::{Kind, Value, fail};

/// The left operand of an operator on `Int`.
#[derive(Clone, Copy)]
pub struct Int(pub i64);

/// Why an operator has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    /// It does not take operands of these kinds.
    Operands,
    /// It overflows or divides by zero, and Rust would panic with these words.
    Result(&'static str),
}

macro_rules! operators {
    ($($operator:ident = $symbol:literal),*) => {
        /// An operator that evaluates both its operands.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operator {
            $(#[doc = concat!("`", $symbol, "`")] $operator,)*
        }

        impl Operator {
            /// The operator that is written so.
            #[inline]
            pub fn from_symbol(symbol: &str) -> Option<Self> {
                match symbol {
                    $($symbol => Some(Self::$operator),)*
                    _ => None,
                }
            }

            /// How it is written.
            #[inline]
            pub fn symbol(self) -> &'static str {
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

/// From one line for each operator that can fail, makes both its method of [`Int`] and its arm in `on_ints`.
macro_rules! checked {
    (|$a:ident, $b:ident| $($operator:ident as $method:ident = $result:expr, $message:expr;)*) => {
        impl Int {$(
            #[doc = concat!("[`Operator::", stringify!($operator), "`], or a panic.")]
            #[inline]
            #[track_caller]
            pub fn $method(self, $b: i64) -> i64 {
                let $a = self.0;
                if let Some(result) = $result { result } else { fail::with($message) }
            }
        )*}

        #[inline]
        fn on_ints($a: i64, operator: Operator, $b: i64) -> Result<Value, Undefined> {
            use Operator::*;
            match operator {
                $($operator => $result.map(Value::from_int).ok_or(Undefined::Result($message)),)*
                BitAnd => Ok(($a & $b).into()),
                BitOr => Ok(($a | $b).into()),
                BitXor => Ok(($a ^ $b).into()),
                Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => compare($a, operator, $b),
            }
        }
    };
}

checked! { |a, b|
    Add as plus = a.checked_add(b), "attempt to add with overflow";
    Subtract as minus = a.checked_sub(b), "attempt to subtract with overflow";
    Multiply as times = a.checked_mul(b), "attempt to multiply with overflow";
    Divide as divided_by = a.checked_div(b),
        if b == 0 { "attempt to divide by zero" } else { "attempt to divide with overflow" };
    Remainder as remainder = a.checked_rem(b), match b {
        0 => "attempt to calculate the remainder with a divisor of zero",
        _ => "attempt to calculate the remainder with overflow",
    };
    ShiftLeft as shifted_left = if (b as u64) < 64 { Some(a << b) } else { None },
        "attempt to shift left with overflow";
    ShiftRight as shifted_right = if (b as u64) < 64 { Some(a >> b) } else { None },
        "attempt to shift right with overflow";
}

const NEGATION_OVERFLOWS: &str = "attempt to negate with overflow";

impl Int {
    /// `-self`, or a panic.
    #[inline]
    #[track_caller]
    pub fn negated(self) -> i64 {
        let Some(result) = self.0.checked_neg() else { fail::with(NEGATION_OVERFLOWS) };
        result
    }

    /// Room for the elements of `[element; self]`.
    #[inline]
    #[track_caller]
    pub fn elements(self) -> Vec<Value> {
        let Ok(count) = usize::try_from(self.0) else { fail::with("an array cannot have a negative length") };
        let mut elements = Vec::new();
        array::reserve(&mut elements, count);
        elements
    }
}

/// `-operand`
#[inline]
pub fn negate(operand: &Value) -> Result<Value, Undefined> {
    match operand.kind() {
        Kind::Int => operand.int().checked_neg().map(Value::from_int).ok_or(Undefined::Result(NEGATION_OVERFLOWS)),
        Kind::Float => Ok((-operand.float()).into()),
        _ => Err(Undefined::Operands),
    }
}

/// `!operand`
#[inline]
pub fn not(operand: &Value) -> Result<Value, Undefined> {
    match operand.kind() {
        Kind::Int => Ok((!operand.int()).into()),
        Kind::Bool => Ok((!operand.bool()).into()),
        _ => Err(Undefined::Operands),
    }
}

/// `left operator right`. An equality panics if it meets a function inside an operand.
#[inline]
#[track_caller]
pub fn binary(left: &Value, operator: Operator, right: &Value) -> Result<Value, Undefined> {
    use Operator::*;
    match (left.kind(), operator, right.kind()) {
        (Kind::Function, ..) | (.., Kind::Function) => Err(Undefined::Operands),
        (Kind::Int, _, Kind::Int) => on_ints(left.int(), operator, right.int()),
        (Kind::Float, _, Kind::Float) => on_floats(left.float(), operator, right.float()),
        (_, Equal | NotEqual, _) => Ok((left.equals(right) == (operator == Equal)).into()),
        (Kind::Bool, BitAnd, Kind::Bool) => Ok((left.bool() & right.bool()).into()),
        (Kind::Bool, BitOr, Kind::Bool) => Ok((left.bool() | right.bool()).into()),
        (Kind::Bool, BitXor, Kind::Bool) => Ok((left.bool() ^ right.bool()).into()),
        (Kind::Str, Add, Kind::Str) => Ok(Value::concat(&[left.str(), right.str()])),
        (Kind::Str, _, Kind::Str) => compare(left.str(), operator, right.str()),
        _ => Err(Undefined::Operands),
    }
}

#[inline]
fn on_floats(a: f64, operator: Operator, b: f64) -> Result<Value, Undefined> {
    use Operator::*;
    Ok(Value::from_float(match operator {
        Add => a + b,
        Subtract => a - b,
        Multiply => a * b,
        Divide => a / b,
        Remainder => a % b,
        BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight => return Err(Undefined::Operands),
        Less | LessOrEqual | Greater | GreaterOrEqual | Equal | NotEqual => return compare(a, operator, b),
    }))
}

#[inline]
fn compare<T: PartialOrd>(a: T, operator: Operator, b: T) -> Result<Value, Undefined> {
    use Operator::*;
    Ok(Value::from_bool(match operator {
        Less => a < b,
        LessOrEqual => a <= b,
        Greater => a > b,
        GreaterOrEqual => a >= b,
        Equal => a == b,
        NotEqual => a != b,
        Add | Subtract | Multiply | Divide | Remainder | BitAnd | BitOr | BitXor | ShiftLeft | ShiftRight => {
            return Err(Undefined::Operands);
        }
    }))
}
