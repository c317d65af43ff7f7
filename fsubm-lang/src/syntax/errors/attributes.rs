//! Errors in attributes.

use super::{SyntaxError, error, fixed, shortened};
use crate::diagnostic::ErrorCode;
use crate::syntax::ast::Trait;

pub(in crate::syntax) const INNER_ATTRIBUTE: SyntaxError = fixed(
    "`#![..]` stands only at the start of a file, a module or a block",
    "write `#[..]` before what it applies to",
);
pub(in crate::syntax) const UNKNOWN_PREDICATE: SyntaxError =
    fixed("only rustc can tell whether this condition holds", "`cfg` and `cfg_attr` work inside `fsubm!`");
pub(in crate::syntax) const MISPLACED_CFG: SyntaxError = fixed(
    "`cfg` cannot stand here",
    "put it on an item, a field, a variant or a match arm; for a statement, call a `fn` that has two versions",
);
pub(in crate::syntax) const MISPLACED_DERIVE: SyntaxError =
    fixed("only a struct or an enum takes `derive`", "remove it: `==` and `{:?}` need no derive");
pub(in crate::syntax) const MISPLACED_OWNED: SyntaxError =
    fixed("only a `pub` enum can be owned", "remove it, or write it on a `pub enum`, whose Rust type it changes");
pub(in crate::syntax) const UNKNOWN_OPTION: SyntaxError =
    fixed("`fsubm` has no such option", "the only one is `#[fsubm(owned)]`, on a `pub` enum");

pub(in crate::syntax) fn malformed_attribute(name: &str) -> SyntaxError {
    error(format!("`{name}` takes a list in parentheses")).help(match name {
        "allow" => "write `#[allow(unused_must_use)]`",
        "cfg" => "write `#[cfg(test)]`",
        "cfg_attr" => "write `#[cfg_attr(test, derive(Debug))]`",
        "derive" => "write `#[derive(Debug)]`",
        _ => "write `#[fsubm(owned)]`",
    })
}

pub(in crate::syntax) fn needs_rust_item(name: &str) -> SyntaxError {
    error(format!("`{name}` cannot stand here")).help("put it on an item, a field or a variant")
}

/// What lets an enum carry the attributes and derives of other crates.
const MAKE_IT_OWNED: &str =
    "write `#[fsubm(owned)]` on a `pub` enum that holds no struct or collection, and it goes onto the Rust enum";

pub(in crate::syntax) fn unknown_attribute(name: &str, in_enum: bool) -> SyntaxError {
    error(format!("there is no attribute `{}` here", shortened(name))).help(match name {
        "inline" | "cold" => "remove it: the compiler decides what to inline",
        "track_caller" => "remove it: a panic is located where it happens",
        "test" | "bench" | "should_panic" | "ignore" => "write the test in Rust, and call a `pub fn` from it",
        "warn" | "deny" | "forbid" | "expect" => "remove it: a warning is on unless `#[allow(..)]` names it",
        "rustfmt::skip" => "remove it: rustfmt leaves the inside of `fsubm! { .. }` alone",
        "default" => "remove it, and write `fn new() -> Self` in an `impl`",
        _ if in_enum => MAKE_IT_OWNED,
        "repr" => "remove it: the layout of a value is not fixed",
        "non_exhaustive" => "remove it: a private field keeps other modules from building a struct",
        "serde" => "saving takes no options: each field is saved under its own name",
        _ => {
            "the attributes are `cfg`, `cfg_attr`, `doc`, `deprecated`, `must_use`, `allow`, `derive` and \
             `fsubm(owned)`"
        }
    })
}

pub(in crate::syntax) fn struct_derive(name: &str, known: Option<Trait>) -> SyntaxError {
    use Trait::*;
    error(format!("a struct cannot derive `{}`", shortened(name))).help(match known {
        Some(Clone | Copy | PartialEq | Eq | Hash) => {
            "a struct is shared and compared by identity, and needs no derive for that; an enum or a tuple is a value"
        }
        Some(PartialOrd | Ord) => "a struct has no order: sort with `sort_by_key` or `sort_by`",
        None if name == "Default" => "write `fn new() -> Self` in an `impl`",
        Some(Debug | Display | Serialize | Deserialize) | None => {
            "a struct derives only `Debug`, `Serialize` and `Deserialize`"
        }
    })
}

pub(in crate::syntax) fn enum_derive(name: &str) -> SyntaxError {
    error(format!("this enum cannot derive `{}`", shortened(name))).help(match name {
        "Default" => "write `fn new() -> Self` in an `impl`",
        _ => MAKE_IT_OWNED,
    })
}

pub(in crate::syntax) fn private_order(derived: Trait) -> SyntaxError {
    error(format!("only a `pub` enum can derive `{derived:?}`"))
        .help("it orders the Rust enum alone; here, compare a number that a `match` gives for each variant")
}

pub(in crate::syntax) fn derived_twice(derived: Trait) -> SyntaxError {
    error(format!("`{derived:?}` is derived twice")).code(ErrorCode::Duplicate)
}
