//! The hints for scalars, for the predeclared enums, and for any type.

use super::Recovery::*;
use super::{Hint, hint};
use crate::builtins::Builtin::*;

/// Of traits that any type may have.
#[rustfmt::skip]
pub(super) const ANY: &[Hint] = &[
    hint("clone to_owned", Omit,
        "leave it out: no value needs cloning. A record or a struct stays shared, so build a second one from its \
         fields"),
    hint("borrow borrow_mut as_ref as_mut as_deref as_deref_mut deref deref_mut", Omit,
        "leave it out: there are no borrows"),
    hint("into try_into", Unknown,
        "no conversion is implied: leave it out, or write one such as `to_float()` or `Some(..)`"),
    hint("to_string", Typed("fn() -> Str"), "write `format!(\"{:?}\", value)`"),
    hint("eq ne", Typed("fn(_) -> Bool"),
        "write `==` or `!=`. They compare records, structs and collections by identity"),
    hint("cmp", Typed("fn(_) -> Ordering"), "compare the parts, as in `a.0.cmp(b.0).then(a.1.cmp(b.1))`"),
    hint("unwrap expect", Omit, "leave it out: this is no `Option` or `Result`"),
];

/// Of `i64`.
#[rustfmt::skip]
pub(super) const INT: &[Hint] = &[
    hint("partial_cmp", Typed("fn(Int) -> Option<Ordering>"),
        "write `cmp(other)`, which gives an `Ordering` and no `Option`"),
    hint("unsigned_abs", Call(IntAbs), "write `abs()`"),
    hint("abs_diff", Typed("fn(Int) -> Int"), "write `(a - b).abs()`"),
    hint("div_ceil", Typed("fn(Int) -> Int"), "for a positive divisor, write `-(-a).div_euclid(divisor)`"),
    hint("is_positive is_negative", Typed("fn() -> Bool"), "write `n > 0` or `n < 0`"),
    hint("checked_neg", Typed("fn() -> Option<Int>"), "write `0.checked_sub(n)`"),
    hint("checked_rem", Typed("fn(Int) -> Option<Int>"), "write `a.checked_div(b).map(|_| a % b)`"),
    hint("sqrt powf powi ln", Unknown, "`Float` has it: write `to_float()` first"),
];

/// Of `f64`.
#[rustfmt::skip]
pub(super) const FLOAT: &[Hint] = &[
    hint("cmp", Call(FloatTotalCmp), "write `total_cmp(other)`"),
    hint("partial_cmp", Typed("fn(Float) -> Option<Ordering>"),
        "write `total_cmp(other)`, which gives an `Ordering` and no `Option`. It orders NaN too, and `-0.0` \
         before `0.0`"),
    hint("pow", Typed("fn(_) -> Float"), "write `powi` for an `Int` exponent, and `powf` for a `Float`"),
    hint("fract", Typed("fn() -> Float"), "write `x - x.trunc()`"),
    hint("recip", Typed("fn() -> Float"), "write `1.0 / x`"),
    hint("log", Typed("fn(Float) -> Float"), "write `x.ln() / base.ln()`"),
    hint("atan", Typed("fn() -> Float"), "write `atan2(1.0)`"),
    hint("to_radians", Typed("fn() -> Float"), "write `x * (Float::PI / 180.0)`"),
    hint("to_degrees", Typed("fn() -> Float"), "write `x * (180.0 / Float::PI)`"),
    hint("is_infinite", Typed("fn() -> Bool"), "write `x.abs() == Float::INFINITY`"),
    hint("signum", Typed("fn() -> Float"),
        "write `if x < 0.0 { -1.0 } else { 1.0 }`, which gives `1.0` for NaN and `-0.0` too"),
];

/// Of `bool`.
#[rustfmt::skip]
pub(super) const BOOL: &[Hint] = &[
    hint("then then_some", Typed("fn(_) -> Option<_>"), "write `if condition { Some(value) } else { None }`"),
    hint("cmp", Typed("fn(Bool) -> Ordering"), "compare numbers, such as `if flag { 1 } else { 0 }`"),
];

/// `parse` into an integer.
#[rustfmt::skip]
pub(super) const PARSE_INT: &[Hint] = &[
    hint("parse", Call(StrParseInt), "write `parse_int()`, which gives an `Option`"),
];

/// `parse` into a float.
#[rustfmt::skip]
pub(super) const PARSE_FLOAT: &[Hint] = &[
    hint("parse", Call(StrParseFloat), "write `parse_float()`, which gives an `Option`"),
];

/// Of `str`, `String` and `char`.
#[rustfmt::skip]
pub(super) const STR: &[Hint] = &[
    hint("as_str clone to_owned into into_owned", Omit,
        "leave it out: there is one type of string, and it is immutable"),
    hint("parse", Typed("fn() -> Option<_>"), "write `parse_int()` or `parse_float()`, which give an `Option`"),
    hint("push push_str", Typed("fn(Str)"), "strings are immutable: write `text += more`"),
    hint("clear truncate insert insert_str remove pop retain drain", Unknown,
        "strings are immutable: assign a new one, made with `slice(start, end)` and `+`"),
    hint("as_bytes into_bytes", Call(StrBytes), "write `bytes()`, which makes an array"),
    hint("len_utf8", Call(StrLen), "write `len()`"),
    hint("char_indices", Typed("fn() -> Array<(Int, Str)>"),
        "`chars().enumerate()` counts characters. For byte offsets, add up the `len()` of each"),
    hint("get", Unknown, "write `slice(start, end)`, which panics where `get` gives `None`"),
    hint("rev reverse", Typed("fn() -> Str"), "write `chars().rev().join(\"\")`, which gives a new string"),
    hint("split_at", Typed("fn(Int) -> (Str, Str)"), "write `(text.slice(0, at), text.slice(at, text.len()))`"),
    hint("splitn", Typed("fn(Int, Str) -> Array<Str>"),
        "for two parts, write `split_once(separator)`, which gives an `Option` of a pair"),
    hint("rsplit", Call(StrSplit), "write `split(separator).rev()`. It differs only where separators overlap"),
    hint("rsplit_once", Call(StrSplitOnce),
        "write `text.rfind(part).map(|at| (text.slice(0, at), text.slice(at + part.len(), text.len())))`"),
    hint("split_ascii_whitespace", Call(StrSplitWhitespace),
        "write `split_whitespace()`, which splits at the spaces of Unicode too"),
    hint("matches", Call(StrSplit), "to count them, write `split(part).len() - 1`"),
    hint("replacen", Typed("fn(Str, Str, Int) -> Str"),
        "to replace the first, write `text.split_once(from).map_or(text, |(before, after)| before + to + after)`"),
    hint("trim_matches trim_start_matches trim_end_matches", Typed("fn(_) -> Str"),
        "write `while let Some(rest) = text.strip_prefix(part) { text = rest; }`, and `strip_suffix` for the end"),
    hint("to_ascii_lowercase", Call(StrToLowercase), "write `to_lowercase()`, which changes letters outside ASCII too"),
    hint("to_ascii_uppercase", Call(StrToUppercase), "write `to_uppercase()`, which changes letters outside ASCII too"),
    hint("eq_ignore_ascii_case", Call(StrContains),
        "write `a.to_lowercase() == b.to_lowercase()`, which ignores case outside ASCII too"),
    hint("is_ascii", Typed("fn() -> Bool"), "write `bytes().all(|byte| byte < 128)`"),
    hint("is_ascii_alphabetic is_ascii_alphanumeric is_ascii_whitespace is_ascii_uppercase is_ascii_lowercase",
        Typed("fn() -> Bool"),
        "leave `ascii_` out of the name. The test then accepts such characters outside ASCII too"),
    hint("is_numeric is_digit", Unknown, "for the digits 0 to 9, write `is_ascii_digit()`"),
    hint("to_digit", Typed("fn(Int) -> Option<Int>"), "for base 10, write `parse_int()`"),
    hint("partial_cmp", Typed("fn(Str) -> Option<Ordering>"),
        "write `cmp(other)`, which gives an `Ordering` and no `Option`"),
];

/// Of `Option`, and of the `Result` that Rust gives where the language gives an `Option`.
#[rustfmt::skip]
pub(super) const OPTION: &[Hint] = &[
    hint("cloned copied", Omit, "leave it out: the payload needs no cloning. A record or an array in it stays shared"),
    hint("ok", Omit, "leave it out: this is an `Option` already"),
    hint("is_ok", Call(OptionIsSome), "this is an `Option`: write `is_some()`"),
    hint("is_err", Call(OptionIsNone), "this is an `Option`: write `is_none()`"),
    hint("map_err", Typed("fn(_) -> Result<T, _>"), "this is an `Option`: write `ok_or(error)`"),
    hint("iter into_iter", Typed("fn() -> Array<T>"), "write `if let Some(x) = option { .. }`"),
    hint("unwrap_or_default", Call(OptionUnwrap), "write the default out, as in `unwrap_or(0)`"),
    hint("map_or_else", Typed("fn(_, fn(T) -> _) -> _"), "write `map(change).unwrap_or_else(default)`"),
    hint("is_none_or", Call(OptionIsSomeAnd), "write `map_or(true, passes)`"),
    hint("contains", Typed("fn(readonly T) -> Bool"), "write `option == Some(value)`"),
    hint("and", Typed("fn(_) -> Option<_>"), "write `and_then(|_| other)`, which evaluates `other` only for a `Some`"),
    hint("zip", Typed("fn(_) -> Option<(T, _)>"), "write `first.and_then(|a| second.map(|b| (a, b)))`"),
    hint("replace", Unknown, "write `place = Some(value)`, which gives the old value"),
    hint("get_or_insert get_or_insert_with", Unknown,
        "write `if place.is_none() { place = Some(value); }` and then `place.unwrap()`"),
    hint("xor transpose inspect", Unknown, "write a `match`"),
];

/// Of `Result`.
#[rustfmt::skip]
pub(super) const RESULT: &[Hint] = &[
    hint("cloned copied", Omit, "leave it out: the payload needs no cloning. A record or an array in it stays shared"),
    hint("unwrap_or_default", Call(ResultUnwrap), "write the default out, as in `unwrap_or(0)`"),
    hint("unwrap_err", Typed("fn() -> E"), "write `err().unwrap()`"),
    hint("expect_err", Typed("fn(Str) -> E"), "write `err().expect(message)`"),
    hint("is_err_and", Typed("fn(fn(E) -> Bool) -> Bool"), "write `err().is_some_and(passes)`"),
    hint("map_or", Typed("fn(_, fn(T) -> _) -> _"), "write `map(change).unwrap_or(default)`"),
    hint("map_or_else", Typed("fn(fn(E) -> _, fn(T) -> _) -> _"), "write `map(change).unwrap_or_else(default)`"),
    hint("and or or_else transpose inspect inspect_err", Unknown, "write a `match`"),
];

/// Of `Ordering`.
#[rustfmt::skip]
pub(super) const ORDERING: &[Hint] = &[
    hint("then_with", Typed("fn(fn() -> Ordering) -> Ordering"),
        "write `then(other)`, which evaluates `other` in any case"),
    hint("is_lt is_le is_eq is_ne is_ge is_gt", Typed("fn() -> Bool"),
        "compare with a variant, as in `order == Ordering::Less`"),
];
