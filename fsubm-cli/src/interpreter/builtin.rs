//! Hands each built-in to the runtime, as its row in the table says.

use fsubm_core::runtime::{self, Value};
use fsubm_lang::builtins::Builtin;

use super::scalar;

/// Calls `builtin`. A method's receiver is its first argument.
pub(super) fn call(builtin: Builtin, arguments: &[Value]) -> Value {
    implementation(builtin)(&mut Arguments(arguments))
}

/// The arguments that are yet to be passed.
struct Arguments<'a>(&'a [Value]);

impl<'a> Arguments<'a> {
    fn take(&mut self) -> &'a Value {
        self.0.split_off_first().expect("the checker has counted the arguments")
    }
}

/// `$value`, a `&Value`, as the Rust type that a `Passing` stands for.
macro_rules! pass {
    ($value:expr, Unit) => { _ = $value };
    ($value:expr, Int) => { scalar::int($value) };
    ($value:expr, Float) => { scalar::float($value) };
    ($value:expr, Bool) => { scalar::bool($value) };
    ($value:expr, Text) => { $value.str() };
    ($value:expr, Owned) => { Value::clone($value) };
    ($value:expr, Borrowed) => { $value };
    ($value:expr, Fn($($parameter:ident),*) -> $result:ident) => {{
        let function = $value;
        callback!(function, [$($parameter)*] [], $result)
    }};
}

/// A Rust closure that calls `$function`. Each step names one parameter, and hygiene keeps the names apart.
macro_rules! callback {
    ($function:ident, [$next:ident $($rest:ident)*] [$($named:ident)*], $result:ident) => {
        callback!($function, [$($rest)*] [$($named)* parameter], $result)
    };
    ($function:ident, [] [$($named:ident)*], $result:ident) => {
        |$($named),*| pass!(&$function.call(&[$($named.to_owned()),*]), $result)
    };
}

macro_rules! dispatch {
    ($($receiver:ident $(<$($variable:ident),*>)? in $module:ident {$(
        $builtin:ident = $function:ident, $signature:literal,
        ($($parameter:ident $(($($inner:ident),*) -> $gives:ident)?),*) -> $result:ident $(, $effect:ident)*;
    )*})*) => {
        /// A function for each row, and not an arm, keeps the stack frames small when callbacks recurse.
        fn implementation(builtin: Builtin) -> fn(&mut Arguments<'_>) -> Value {
            match builtin {
                $($(Builtin::$builtin => |_arguments| {
                    runtime::$module::$function($(pass!(_arguments.take(), $parameter $(($($inner),*) -> $gives)?)),*)
                        .into()
                },)*)*
            }
        }
    };
}

fsubm_lang::with_builtins!(dispatch);
