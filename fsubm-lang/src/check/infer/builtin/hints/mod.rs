//! Advice for the methods of Rust's types that the language lacks.
//!
//! Following a hint must give what the Rust call gives, or the hint must say how it differs.

mod collections;
mod values;

use crate::builtins::{Builtin, Receiver};

pub(super) struct Hint {
    /// Rust's methods, with spaces between them.
    names: &'static str,
    pub(super) recovery: Recovery,
    pub(super) advice: &'static str,
}

/// How checking goes on after the error.
#[derive(Clone, Copy)]
pub(super) enum Recovery {
    /// As if the call were left out.
    Omit,
    /// As if this method had been called.
    Call(Builtin),
    /// As if a function of this type had been called, in the syntax of signatures. `_` fits any type.
    Typed(&'static str),
    /// As if a map had Rust's `entry`.
    Entry,
    /// With a result that fits any type.
    Unknown,
}

const fn hint(names: &'static str, recovery: Recovery, advice: &'static str) -> Hint {
    Hint { names, recovery, advice }
}

/// The hint for the method `name` of a built-in type, or of any other. `target` is the type that the call should make.
pub(super) fn find(owner: Option<Receiver>, name: &str, target: Option<Receiver>) -> Option<&'static Hint> {
    use Receiver::*;
    let by_target = match (owner, target) {
        (Some(Array), Some(Str)) => collections::INTO_STR,
        (Some(Array), Some(Set)) => collections::INTO_SET,
        (Some(Array), Some(Map)) => collections::INTO_MAP,
        (Some(Array), Some(Option | Result)) => collections::INTO_OTHERS,
        (Some(Map), Some(Map)) | (Some(Set), Some(Set)) => collections::INTO_ITSELF,
        (Some(Str), Some(Int)) => values::PARSE_INT,
        (Some(Str), Some(Float)) => values::PARSE_FLOAT,
        _ => &[],
    };
    let mut hints = by_target.iter().chain(owner.map_or(&[][..], of_type)).chain(values::ANY);
    hints.find(|hint| hint.names.split(' ').any(|known| known == name))
}

fn of_type(owner: Receiver) -> &'static [Hint] {
    match owner {
        Receiver::Int => values::INT,
        Receiver::Float => values::FLOAT,
        Receiver::Bool => values::BOOL,
        Receiver::Str => values::STR,
        Receiver::Array => collections::ARRAY,
        Receiver::Map => collections::MAP,
        Receiver::Set => collections::SET,
        Receiver::Option => values::OPTION,
        Receiver::Result => values::RESULT,
        Receiver::Ordering => values::ORDERING,
    }
}

/// The built-in type that has this name, here or in Rust.
pub(super) fn counterpart(name: &str) -> Option<Receiver> {
    Some(match name {
        "i8" | "i16" | "i32" | "i64" | "isize" | "u8" | "u16" | "u32" | "u64" | "usize" => Receiver::Int,
        "f32" | "f64" => Receiver::Float,
        "String" => Receiver::Str,
        "HashMap" | "BTreeMap" => Receiver::Map,
        "HashSet" | "BTreeSet" => Receiver::Set,
        _ => *Receiver::ALL.iter().find(|receiver| receiver.name() == name)?,
    })
}

/// The code that makes an array of what Rust's `iter()` visits, and the type of that array.
pub(super) fn as_array(owner: Receiver) -> Option<(&'static str, &'static str)> {
    use Receiver::*;
    match owner {
        Map => Some(("map.keys().zip(map.values())", "Array<(@K, @V)>")),
        Set => Some(("set.to_array()", "Array<@T>")),
        Int | Float | Bool | Str | Array | Option | Result | Ordering => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_hint_is_hidden_by_a_method_or_by_another_hint() {
        for &owner in Receiver::ALL {
            let mut seen: Vec<&str> = owner.methods().iter().map(|method| method.name()).collect();
            for name in of_type(owner).iter().flat_map(|hint| hint.names.split(' ')) {
                assert!(!seen.contains(&name), "{owner:?}::{name}");
                seen.push(name);
            }
        }
    }
}
