//! The kinds of value that a tag tells apart.

/// What a value is, whatever its static type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// `()`.
    Unit,
    /// An `Int`.
    Int,
    /// A `Float`.
    Float,
    /// A `Bool`.
    Bool,
    /// A `Str`.
    Str,
    /// `None` or a `Some`.
    Option,
    /// A value of any other enum.
    Variant,
    /// A tuple with at least one part.
    Tuple,
    /// A record or a struct.
    Record,
    /// An array.
    Array,
    /// A map.
    Map,
    /// A set.
    Set,
    /// A value of an extern type.
    Extern,
    /// A function or a type abstraction.
    Function,
    /// A Rust value that no program can see, such as the Rust closure inside a function.
    Foreign,
}
