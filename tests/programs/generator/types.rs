//! The types that random programs use.

use std::fmt;

use super::Generator;

#[derive(Clone, PartialEq)]
pub(super) enum Type {
    Int,
    Float,
    Bool,
    Str,
    Unit,
    Top,
    Pair(Box<Type>, Box<Type>),
    Option(Box<Type>),
    Enum(Box<Type>),
    Record(Box<Type>),
    Array(Box<Type>),
    Map(Box<Type>),
    Function(Box<Type>, Box<Type>),
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Type::Int => write!(f, "Int"),
            Type::Float => write!(f, "Float"),
            Type::Bool => write!(f, "Bool"),
            Type::Str => write!(f, "Str"),
            Type::Unit => write!(f, "()"),
            Type::Top => write!(f, "Top"),
            Type::Pair(a, b) => write!(f, "({a}, {b})"),
            Type::Option(a) => write!(f, "Option<{a}>"),
            Type::Enum(a) => write!(f, "E<{a}>"),
            Type::Record(a) => write!(f, "{{a: {a}, n: Int}}"),
            Type::Array(a) => write!(f, "Array<{a}>"),
            Type::Map(a) => write!(f, "Map<Int, {a}>"),
            Type::Function(a, b) => write!(f, "(fn({a}) -> {b})"),
        }
    }
}

impl Generator {
    pub(super) fn fresh_type(&mut self, depth: usize) -> Type {
        let choice = if depth == 0 { self.rng.usize(..7) } else { self.rng.usize(3..17) };
        let mut inner = || Box::new(self.fresh_type(depth - 1));
        match choice {
            0 => Type::Int,
            1 => Type::Float,
            2 => Type::Bool,
            3 => Type::Unit,
            4 => Type::Top,
            5 | 6 => Type::Str,
            7 | 8 => Type::Pair(inner(), inner()),
            9 | 10 => Type::Option(inner()),
            11 => Type::Enum(inner()),
            12 | 13 => Type::Record(inner()),
            14 => Type::Array(inner()),
            15 => Type::Map(inner()),
            _ => Type::Function(inner(), inner()),
        }
    }

    pub(super) fn some_type(&mut self) -> Type {
        self.favourites[self.rng.usize(..self.favourites.len())].clone()
    }
}
