//! Errors in calls of macros, and in their format strings.

use super::{SyntaxError, error, fixed, shortened};
use crate::diagnostic::ErrorCode;

pub(in crate::syntax) const UNCLOSED_HOLE: SyntaxError =
    fixed("a `{` in this format string is never closed", "write `{{` for the character");
pub(in crate::syntax) const LONE_CLOSE: SyntaxError =
    fixed("a `}` in this format string closes nothing", "write `}}` for the character");

pub(in crate::syntax) fn unknown_macro(name: &str) -> SyntaxError {
    error(format!("there is no macro `{}!`", shortened(name))).help(match name {
        "vec" => "write an array as `[a, b]` or `[element; count]`",
        "debug_assert" | "debug_assert_eq" | "debug_assert_ne" => "leave out `debug_`: it then checks in every build",
        "unimplemented" => "write `todo!`",
        "dbg" => "write `eprintln!(\"{:?}\", value)`, and then use the value",
        "write" | "writeln" | "concat" => "build the string with `format!` or `+`",
        _ => {
            "the macros are `println!`, `print!`, `eprintln!`, `eprint!`, `format!`, `panic!`, `unreachable!`, \
             `todo!`, `assert!`, `assert_eq!`, `assert_ne!`, `matches!` and `rust!`"
        }
    })
}

pub(in crate::syntax) fn hole_name(inside: &str) -> SyntaxError {
    error(format!("`{{{}}}` is not a plain name", shortened(inside)))
        .help("write `{}` and pass the value as an argument, or `{{` and `}}` for the characters")
}

pub(in crate::syntax) fn hole_spec(inside: &str) -> SyntaxError {
    error(format!("`{{{}}}` has an unknown format specification", shortened(inside)))
        .help("it goes fill, alignment, `+`, `#`, `0`, width, `.precision`, and one of `? x? X? x X o b e E`")
}

pub(in crate::syntax) fn large_count() -> SyntaxError {
    error(format!("a width or precision is at most {}", u16::MAX))
}

pub(in crate::syntax) fn missing_argument(given: usize) -> SyntaxError {
    error(format!("this format string needs more arguments than the {given} given")).code(ErrorCode::Arity)
}

pub(in crate::syntax) fn unused_argument() -> SyntaxError {
    error("the format string does not use this argument").help("add a `{}` for it").code(ErrorCode::Arity)
}

pub(in crate::syntax) fn argument_named_twice() -> SyntaxError {
    error("two arguments have this name").code(ErrorCode::Duplicate)
}

pub(in crate::syntax) fn positional_after_named() -> SyntaxError {
    error("an argument without a name cannot follow a named one")
}
