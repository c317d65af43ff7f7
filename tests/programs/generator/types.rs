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
    /// The generic `S<X>`, or with a number a struct that is declared for this one type of field.
    Struct(Option<usize>, Box<Type>),
    Array(Box<Type>),
    Map(Box<Type>),
    /// A set of `S<X>`, since not every type can be a key.
    Set(Box<Type>),
    Function(Box<Type>, Box<Type>),
}

/// How a literal or a pattern names the struct with this number.
pub(super) fn struct_name(index: Option<usize>) -> String {
    index.map_or("S".into(), |index| format!("S{index}"))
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
            Type::Struct(None, a) => write!(f, "S<{a}>"),
            Type::Struct(Some(index), _) => write!(f, "S{index}"),
            Type::Set(a) => write!(f, "Set<S<{a}>>"),
            Type::Array(a) => write!(f, "Array<{a}>"),
            Type::Map(a) => write!(f, "Map<Int, {a}>"),
            Type::Function(a, b) => write!(f, "(fn({a}) -> {b})"),
        }
    }
}

impl Generator {
    pub(super) fn fresh_type(&mut self, depth: usize) -> Type {
        let choice = if depth == 0 { self.rng.usize(..7) } else { self.rng.usize(3..21) };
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
            16 => Type::Set(inner()),
            17..20 => {
                let field = inner();
                self.struct_of(&field)
            }
            _ => Type::Function(inner(), inner()),
        }
    }

    /// One of the two structs whose fields `a` and `hidden` have the type `field`.
    pub(super) fn struct_of(&mut self, field: &Type) -> Type {
        let index = self.rng.bool().then(|| {
            self.structs.iter().position(|declared| declared == field).unwrap_or_else(|| {
                self.structs.push(field.clone());
                self.structs.len() - 1
            })
        });
        Type::Struct(index, field.clone().into())
    }

    pub(super) fn some_type(&mut self) -> Type {
        self.favourites[self.rng.usize(..self.favourites.len())].clone()
    }
}
