//! Rust's names for types and their constructors.
//!
//! Each is an error, with advice. Checking then goes on as if the advice had been followed, so that one build shows all
//! the errors and no false ones.

use crate::types::{Type, Types};

pub(in crate::check) struct TypeHabit {
    pub(in crate::check) advice: &'static str,
    pub(in crate::check) replacement: Replacement,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::check) enum Replacement {
    Predeclared(&'static str),
    /// `Box<T>` stands for `T`.
    Argument,
    None,
}

pub(in crate::check) fn of_type(name: &str) -> Option<TypeHabit> {
    use Replacement::Predeclared;
    let (advice, replacement) = match name {
        "i64" => ("write `Int`", Predeclared("Int")),
        _ if is_other_integer(name) && name.starts_with('u') => (
            "write `Int`, which is 64 bits wide and signed: `saturating_sub` and `checked_sub` go on below 0",
            Predeclared("Int"),
        ),
        _ if is_other_integer(name) => ("write `Int`, which is 64 bits wide and signed", Predeclared("Int")),
        "f64" => ("write `Float`", Predeclared("Float")),
        "f32" => ("write `Float`, which is 64 bits wide", Predeclared("Float")),
        "bool" => ("write `Bool`", Predeclared("Bool")),
        "String" | "str" => ("write `Str`", Predeclared("Str")),
        "char" => ("write `Str`: a character is a string of one code point", Predeclared("Str")),
        "Vec" => ("write `Array<T>`", Predeclared("Array")),
        "VecDeque" => ("write `Array<T>`, whose front is `insert(0, x)` and `remove(0)`", Predeclared("Array")),
        "HashMap" => ("write `Map<K, V>`", Predeclared("Map")),
        "BTreeMap" => {
            ("write `Map<K, V>`, which keeps insertion order: `sort` or `sort_by` its `keys()`", Predeclared("Map"))
        }
        "HashSet" => ("write `Set<T>`", Predeclared("Set")),
        "BTreeSet" => {
            ("write `Set<T>`, which keeps insertion order: `sort` or `sort_by` its `to_array()`", Predeclared("Set"))
        }
        "Box" | "Rc" | "Arc" | "Weak" | "RefCell" | "Mutex" | "Cell" => {
            ("write the inner type alone: structs are already shared and mutable", Replacement::Argument)
        }
        "Fn" | "FnMut" | "FnOnce" => ("write `fn(A) -> B`, which is also the type of closures", Replacement::None),
        _ => return None,
    };
    Some(TypeHabit { advice, replacement })
}

pub(in crate::check) struct MemberHabit {
    pub(in crate::check) advice: &'static str,
    /// The type that `Owner::name` is then given.
    pub(in crate::check) ty: Type,
}

/// `owner::name`, unless correcting the owner alone is enough, as for `HashMap::new` and `i64::MAX`.
pub(in crate::check) fn of_member(types: &Types, owner: &str, name: &str) -> Option<MemberHabit> {
    let variables = ["T", "V"].map(|name| types.fresh_variable(name.into(), Type::TOP));
    let [t, v] = variables.map(|variable| types.var(variable));
    let generic = |parameters: &[Type], result| types.for_all(variables[0], types.function(parameters, result));
    let meant = match of_type(owner).map(|habit| habit.replacement) {
        Some(Replacement::Predeclared(meant)) => meant,
        Some(Replacement::Argument) => "Box",
        Some(Replacement::None) | None => owner,
    };
    let (advice, ty) = match (meant, name) {
        ("Array", "new") => ("write `[]`", generic(&[], types.array(t))),
        ("Array", "with_capacity") => ("write `[]`", generic(&[Type::INT], types.array(t))),
        ("Set", "with_capacity") => ("write `Set::new()`", generic(&[Type::INT], types.set(t))),
        ("Map", "with_capacity") => {
            ("write `Map::new()`", types.for_all_of(&variables, types.function([Type::INT], types.map(t, v))))
        }
        ("Array", "from") => {
            ("leave it out: an array literal is already an `Array`", generic(&[types.array(t)], types.array(t)))
        }
        ("Set", "from" | "from_iter") => (
            "start from `Set::new()`, and `insert` each element",
            generic(&[types.readonly(types.array(t))], types.set(t)),
        ),
        ("Map", "from" | "from_iter") => {
            let pairs = types.readonly(types.array(types.tuple([t, v])));
            (
                "start from `Map::new()`, and `insert` each entry",
                types.for_all_of(&variables, types.function([pairs], types.map(t, v))),
            )
        }
        ("Str", "new") => ("write `\"\"`", types.function([], Type::STR)),
        ("Str", "with_capacity") => ("write `\"\"`", types.function([Type::INT], Type::STR)),
        ("Str", "from") => {
            ("leave it out: a string literal is already a `Str`", types.function([Type::STR], Type::STR))
        }
        ("Box", "new" | "clone") => ("leave it out: structs are already shared and mutable", generic(&[t], t)),
        ("Box", "ptr_eq") => {
            ("write `a == b`, which compares structs by identity", types.function([Type::TOP; 2], Type::BOOL))
        }
        ("Int", "MIN" | "MAX") if is_other_integer(owner) => {
            ("write the number, or `Int::MIN` or `Int::MAX` if any extreme will do", Type::INT)
        }
        _ => return None,
    };
    Some(MemberHabit { advice, ty })
}

fn is_other_integer(name: &str) -> bool {
    matches!(name, "i8" | "i16" | "i32" | "i128" | "isize" | "u8" | "u16" | "u32" | "u64" | "u128" | "usize")
}
