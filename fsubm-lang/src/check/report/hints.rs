//! What the author probably meant: the habits of Rust.

/// Advice for a type of Rust's.
pub(super) fn for_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "i8" | "i16" | "i32" | "i64" | "i128" | "isize" | "u8" | "u16" | "u32" | "u64" | "u128" | "usize" => {
            "write `Int`, which is 64 bits wide and signed"
        }
        "f32" | "f64" => "write `Float`",
        "bool" => "write `Bool`",
        "String" | "str" => "write `Str`",
        "char" => "write `Str`, or `Int` for a code point",
        "Vec" | "VecDeque" => "write `Array<T>`",
        "HashMap" | "BTreeMap" => "write `Map<K, V>`",
        "HashSet" | "BTreeSet" => "write `Map<K, ()>`",
        "Box" | "Rc" | "Arc" | "RefCell" | "Cell" => {
            "write the inner type alone: records are already shared and mutable"
        }
        "Fn" | "FnMut" | "FnOnce" => "write `fn(A) -> B`, which is also the type of closures",
        _ => return None,
    })
}

/// Advice for `Owner::name`.
pub(super) fn for_member(owner: &str, name: &str) -> Option<&'static str> {
    Some(match (owner, name) {
        ("Array", "new" | "with_capacity") => "write `[]`",
        ("Str", "new") => "write `\"\"`",
        ("Str", "from") => "a string literal is already a `Str`",
        (_, "new") => "a record is built by a literal, as in `Point { x: 1, y: 2 }`",
        _ => return None,
    })
}
