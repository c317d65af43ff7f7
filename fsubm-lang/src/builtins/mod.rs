//! The built-in methods and functions. Each is one row of the table, which the checker and both back ends read, and
//! one function in `fsubm-core`.
//!
//! ```text
//! Array<T> in array {
//!     ArrayMap = map, "map<U>(self, change: fn(@T) -> U) -> Array<U>",
//!         (Borrowed, Fn(Borrowed) -> Owned) -> Owned, allocates;
//! }
//! ```
//!
//! This row declares [`Builtin::ArrayMap`], which `runtime::array::map` implements. Then come its [`Signature`] in the
//! language, the [`Passing`] of each argument and of the result, and its effects: `writes`, `allocates`, or neither.

mod signature;
mod table;
#[cfg(test)]
mod tests;

pub use signature::{Bound, Constraint, Form, Signature, Term};
use std::sync::LazyLock;

use crate::collections::CollectVec;
use crate::operator::Literal;
use crate::types::{EnumId, Head, Scalar};

/// The Rust type in which the runtime takes an argument or gives a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Passing {
    /// `()`
    Unit,
    /// `i64`
    Int,
    /// `f64`
    Float,
    /// `bool`
    Bool,
    /// `&str`
    Text,
    /// `Value`
    Owned,
    /// `&Value`
    Borrowed,
    /// A Rust closure.
    Callback {
        /// Each is `Owned` or `Borrowed`.
        parameters: &'static [Passing],
        /// `Unit`, `Bool` or `Owned`.
        result: &'static Passing,
    },
}

struct Row {
    receiver: Receiver,
    path: [&'static str; 2],
    signature: &'static str,
    parameters: &'static [Passing],
    result: Passing,
    effects: Effects,
}

struct Effects {
    writes: bool,
    allocates: bool,
}

impl Effects {
    const NONE: Effects = Effects { writes: false, allocates: false };
}

macro_rules! passing {
    (Fn($($parameter:ident),*) -> $result:ident) => {
        Passing::Callback { parameters: &[$(Passing::$parameter),*], result: &Passing::$result }
    };
    ($plain:ident) => {
        Passing::$plain
    };
}

macro_rules! declare {
    ($($receiver:ident $(<$($variable:ident),*>)? in $module:ident {$(
        $builtin:ident = $function:ident, $signature:literal,
        ($($parameter:ident $(($($inner:ident),*) -> $gives:ident)?),*) -> $result:ident $(, $effect:ident)*;
    )*})*) => {
        /// The types that have built-in methods.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Receiver {
            $(#[doc = concat!("`", stringify!($receiver), "`")] $receiver,)*
        }

        /// An operation that the runtime provides.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Builtin {
            $($(#[doc = concat!("`", $signature, "`")] $builtin,)*)*
        }

        impl Receiver {
            /// In the order of the table.
            pub const ALL: &[Receiver] = &[$(Receiver::$receiver),*];

            /// The name of the type.
            pub fn name(self) -> &'static str {
                match self {
                    $(Receiver::$receiver => stringify!($receiver),)*
                }
            }

            /// What signatures call its type parameters.
            pub fn type_parameters(self) -> &'static [&'static str] {
                match self {
                    $(Receiver::$receiver => &[$($(stringify!($variable)),*)?],)*
                }
            }
        }

        impl Builtin {
            /// In the order of the table.
            pub const ALL: &[Builtin] = &[$($(Builtin::$builtin,)*)*];
        }

        static ROWS: &[Row] = &[$($(Row {
            receiver: Receiver::$receiver,
            path: [stringify!($module), stringify!($function)],
            signature: $signature,
            parameters: &[$(passing!($parameter $(($($inner),*) -> $gives)?)),*],
            result: Passing::$result,
            effects: Effects { $($effect: true,)* ..Effects::NONE },
        },)*)*];
    };
}

crate::with_builtins!(declare);

impl Builtin {
    fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// The type that it belongs to.
    pub fn receiver(self) -> Receiver {
        self.row().receiver
    }

    /// Its type in the language.
    pub fn signature(self) -> &'static Signature {
        static SIGNATURES: LazyLock<Vec<Signature>> =
            LazyLock::new(|| ROWS.iter().map(|row| Signature::parse(row.signature)).collect_vec());
        &SIGNATURES[self as usize]
    }

    /// The name that programs call it by.
    pub fn name(self) -> &'static str {
        self.signature().name
    }

    /// The module and the name of its implementation, within the runtime.
    pub fn path(self) -> [&'static str; 2] {
        self.row().path
    }

    /// How the implementation takes each argument. A receiver is the first.
    pub fn parameters(self) -> &'static [Passing] {
        self.row().parameters
    }

    /// How the implementation gives its result: as `Unit`, a scalar or `Owned`.
    pub fn result(self) -> Passing {
        self.row().result
    }

    /// Whether it changes its receiver.
    pub fn writes(self) -> bool {
        self.row().effects.writes
    }

    /// Whether it may make an object, apart from what a callback does.
    pub fn allocates(self) -> bool {
        self.row().effects.allocates
    }
}

impl Receiver {
    /// The methods that a component with this head has, if any.
    pub fn of(head: &Head) -> Option<Receiver> {
        Some(match head {
            Head::Scalar(Scalar::Int) => Receiver::Int,
            Head::Scalar(Scalar::Float) => Receiver::Float,
            Head::Scalar(Scalar::Bool) => Receiver::Bool,
            Head::Scalar(Scalar::Str) => Receiver::Str,
            Head::Array => Receiver::Array,
            Head::Map => Receiver::Map,
            Head::Enum(EnumId::OPTION) => Receiver::Option,
            Head::Enum(EnumId::RESULT) => Receiver::Result,
            Head::Enum(EnumId::ORDERING) => Receiver::Ordering,
            Head::Set => Receiver::Set,
            Head::Bottom
            | Head::Unit
            | Head::Extern(_)
            | Head::Var(_)
            | Head::Field(_)
            | Head::Struct(_)
            | Head::Function
            | Head::ForAll
            | Head::Tuple
            | Head::Enum(_) => return None,
        })
    }

    /// What `value.name(..)` can call.
    pub fn methods(self) -> &'static [Builtin] {
        static METHODS: LazyLock<Vec<Vec<Builtin>>> = LazyLock::new(|| {
            Receiver::ALL.iter().map(|receiver| receiver.members(Form::Method).collect_vec()).collect_vec()
        });
        &METHODS[self as usize]
    }

    /// What `Type::name(..)` can call.
    pub fn functions(self) -> impl Iterator<Item = Builtin> {
        self.members(Form::Function)
    }

    /// What `Type::NAME` can stand for. Each has the type itself.
    pub fn constants(self) -> Vec<(&'static str, Literal)> {
        use Receiver::*;
        match self {
            Int => vec![("MAX", Literal::Int(i64::MAX)), ("MIN", Literal::Int(i64::MIN))],
            Float => vec![
                ("INFINITY", Literal::Float(f64::INFINITY)),
                ("NEG_INFINITY", Literal::Float(f64::NEG_INFINITY)),
                ("NAN", Literal::Float(f64::NAN)),
                ("EPSILON", Literal::Float(f64::EPSILON)),
                ("PI", Literal::Float(std::f64::consts::PI)),
            ],
            Bool | Str | Array | Map | Set | Option | Result | Ordering => Vec::new(),
        }
    }

    fn members(self, form: Form) -> impl Iterator<Item = Builtin> {
        let is_member = move |builtin: &Builtin| builtin.receiver() == self && builtin.signature().form == form;
        Builtin::ALL.iter().copied().filter(is_member)
    }
}
