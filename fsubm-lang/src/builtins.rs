//! The table of built-in methods. Their types are in the checker, and their code is in `fsubm-core`.

use crate::types::{EnumId, Head, Scalar};

macro_rules! builtins {
    (
        $($receiver:ident {
            $($reader:ident = $reader_name:literal),* $(| $($writer:ident = $writer_name:literal),*)?
        })*
        ; { $($(#[$doc:meta])* $other:ident = $other_name:literal),* }
    ) => {
        /// The types that have methods.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Receiver {
            $(#[doc = concat!("`", stringify!($receiver), "`")] $receiver,)*
        }

        /// An operation that the runtime provides.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Builtin {
            $(
                $(#[doc = concat!("`", stringify!($receiver), "::", $reader_name, "`")] $reader,)*
                $($(#[doc = concat!("`", stringify!($receiver), "::", $writer_name, "`")] $writer,)*)?
            )*
            $($(#[$doc])* $other,)*
        }

        impl Receiver {
            /// Its methods.
            pub fn methods(self) -> &'static [Builtin] {
                match self {
                    $(Receiver::$receiver => &[$(Builtin::$reader,)* $($(Builtin::$writer,)*)?],)*
                }
            }
        }

        impl Builtin {
            /// The name that programs call it by.
            pub fn name(self) -> &'static str {
                match self {
                    $($(Builtin::$reader => $reader_name,)* $($(Builtin::$writer => $writer_name,)*)?)*
                    $(Builtin::$other => $other_name,)*
                }
            }

            /// Whether it changes its receiver.
            pub fn writes(self) -> bool {
                matches!(self, $($($(| Builtin::$writer)*)?)*)
            }
        }
    };
}

// The methods after a `|` write. The operations after the `;` are no methods.
builtins! {
    Int {
        IntAbs = "abs", IntMin = "min", IntMax = "max", IntPow = "pow", IntRemEuclid = "rem_euclid",
        IntWrappingAdd = "wrapping_add", IntWrappingSub = "wrapping_sub", IntWrappingMul = "wrapping_mul",
        IntCmp = "cmp", IntToFloat = "to_float", IntToString = "to_string"
    }
    Float {
        FloatAbs = "abs", FloatMin = "min", FloatMax = "max", FloatPowf = "powf", FloatSqrt = "sqrt",
        FloatFloor = "floor", FloatCeil = "ceil", FloatRound = "round", FloatSin = "sin", FloatCos = "cos",
        FloatExp = "exp", FloatLn = "ln", FloatTotalCmp = "total_cmp", FloatToInt = "to_int",
        FloatToString = "to_string"
    }
    Bool { BoolToString = "to_string" }
    Str {
        StrLen = "len", StrIsEmpty = "is_empty", StrContains = "contains", StrStartsWith = "starts_with",
        StrEndsWith = "ends_with", StrTrim = "trim", StrReplace = "replace", StrRepeat = "repeat",
        StrToLowercase = "to_lowercase", StrToUppercase = "to_uppercase", StrCmp = "cmp", StrFind = "find",
        StrSlice = "slice", StrSplit = "split", StrChars = "chars", StrBytes = "bytes",
        StrCodePoints = "code_points", StrParseInt = "parse_int", StrParseFloat = "parse_float"
    }
    Array {
        ArrayLen = "len", ArrayIsEmpty = "is_empty", ArrayGet = "get", ArrayFirst = "first", ArrayLast = "last",
        ArrayContains = "contains", ArrayJoin = "join", ArrayCopy = "copy", ArraySlice = "slice",
        ArrayFilter = "filter", ArrayEnumerate = "enumerate", ArrayMap = "map", ArrayFold = "fold",
        ArrayFind = "find", ArrayPosition = "position", ArrayAny = "any", ArrayAll = "all"
        | ArrayPush = "push", ArrayPop = "pop", ArrayInsert = "insert", ArrayRemove = "remove", ArraySwap = "swap",
        ArrayClear = "clear", ArrayReverse = "reverse", ArrayRetain = "retain", ArraySortBy = "sort_by",
        ArrayExtend = "extend"
    }
    Map {
        MapLen = "len", MapIsEmpty = "is_empty", MapGet = "get", MapContainsKey = "contains_key", MapKeys = "keys",
        MapValues = "values", MapCopy = "copy"
        | MapInsert = "insert", MapRemove = "remove", MapClear = "clear"
    }
    Option {
        OptionIsSome = "is_some", OptionIsNone = "is_none", OptionUnwrap = "unwrap", OptionExpect = "expect",
        OptionUnwrapOr = "unwrap_or", OptionUnwrapOrElse = "unwrap_or_else", OptionOr = "or", OptionMap = "map",
        OptionAndThen = "and_then", OptionOkOr = "ok_or"
    }
    Result {
        ResultIsOk = "is_ok", ResultIsErr = "is_err", ResultUnwrap = "unwrap", ResultExpect = "expect",
        ResultUnwrapOr = "unwrap_or", ResultOk = "ok", ResultMap = "map", ResultMapErr = "map_err",
        ResultAndThen = "and_then"
    }
    Ordering { OrderingThen = "then", OrderingReverse = "reverse" }
    ; {
        /// `array[index]`
        ArrayIndex = "[]",
        /// `map[key]`
        MapIndex = "[]",
        /// `Map::new()`
        MapNew = "new",
        /// `Str::from_code_point(code)`
        StrFromCodePoint = "from_code_point"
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
            _ => return None,
        })
    }
}
