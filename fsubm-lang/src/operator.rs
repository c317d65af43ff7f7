//! Literals and operators, which the surface tree and the later forms share.

use std::sync::Arc;

/// A value that is known before the program runs.
#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    /// `()`
    Unit,
    /// `1`, or `-1`.
    Int(i64),
    /// `1.5`. A constant may be infinite or NaN.
    Float(f64),
    /// `true`
    Bool(bool),
    /// `"text"`
    Str(Arc<str>),
}

macro_rules! operators {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $symbol:literal),* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name {
            $(#[doc = concat!("`", $symbol, "`")] $variant,)*
        }

        impl $name {
            /// How it is written, here and in Rust.
            pub fn symbol(self) -> &'static str {
                match self {
                    $($name::$variant => $symbol,)*
                }
            }
        }
    };
}

operators! {
    /// An operator before one scalar.
    Unary { Negate = "-", Not = "!" }
}

operators! {
    /// An operator that takes two scalars of one type and gives a third.
    Arithmetic {
        Add = "+", Subtract = "-", Multiply = "*", Divide = "/", Remainder = "%",
        BitAnd = "&", BitOr = "|", BitXor = "^", ShiftLeft = "<<", ShiftRight = ">>"
    }
}

operators! {
    /// An operator that orders two scalars of one type.
    Comparison { Less = "<", LessOrEqual = "<=", Greater = ">", GreaterOrEqual = ">=" }
}

operators! {
    /// An operator that compares any two values.
    Equality { Equal = "==", NotEqual = "!=" }
}

operators! {
    /// An operator that evaluates its right operand only if it must.
    Logic { And = "&&", Or = "||" }
}

/// Any operator between two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `+`
    Arithmetic(Arithmetic),
    /// `<`
    Comparison(Comparison),
    /// `==`
    Equality(Equality),
    /// `&&`
    Logic(Logic),
}

impl Operator {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        match self {
            Operator::Arithmetic(operator) => operator.symbol(),
            Operator::Comparison(operator) => operator.symbol(),
            Operator::Equality(operator) => operator.symbol(),
            Operator::Logic(operator) => operator.symbol(),
        }
    }
}
