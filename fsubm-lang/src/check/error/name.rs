//! Errors about names: unknown, private or declared twice.

use crate::name::Name;
use crate::types::{EnumId, Type};

#[derive(Clone)]
pub(in crate::check) enum NameError {
    UnknownValue {
        name: Name,
        hint: ValueHint,
        in_item: bool,
    },
    /// `is_outer` if it is a type parameter of an enclosing function.
    UnknownType {
        name: Name,
        suggestion: Option<Name>,
        is_outer: bool,
    },
    /// Of `Owner::name`.
    UnknownMember {
        owner: Name,
        name: Name,
        suggestion: Option<Name>,
        is_record: bool,
    },
    /// Of `value.name`, with or without a call.
    UnknownField {
        owner: Type,
        name: Name,
        is_call: bool,
        hint: Option<MemberHint>,
    },
    UnknownImport {
        name: Name,
        suggestion: Option<Name>,
    },
    UnknownLabel(Name),
    /// Rust's spelling of a type or of `Owner::name`.
    RustHabit {
        owner: Name,
        member: Option<Name>,
        advice: &'static str,
    },
    LaterConstant(Name),
    Ambiguous(Name),

    PrivateImport(Name),
    Private {
        what: Declared,
        owner: Name,
        name: Name,
    },
    /// A literal, or a pattern without `..`, leaves out fields that it could not name.
    PrivateFields {
        owner: Name,
        in_pattern: bool,
    },

    Duplicate {
        name: Name,
        what: Declared,
    },
    /// A member of an `impl` has the name of a field or a variant of its type.
    MemberClash {
        name: Name,
        with: Declared,
    },
}

/// What an unknown value was probably meant to be.
#[derive(Clone)]
pub(in crate::check) enum ValueHint {
    Misspelt(Option<Name>),
    Variant(EnumId),
    Type,
    Struct,
    /// A variable of an enclosing function.
    OuterVariable,
    FieldOfSelf,
    MemberOfSelf,
}

/// What an unknown field or method was probably meant to be.
#[derive(Clone)]
pub(in crate::check) enum MemberHint {
    Misspelt(Name),
    /// A method, without its parentheses.
    Method,
    /// A function outside any `impl`.
    FreeFunction,
    /// A member of this type that takes no `self`.
    WithoutSelf(Name),
    /// The receiver is an `Option` of something that has it.
    InsideOption,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::check) enum Declared {
    Item,
    Field,
    Function,
    Constant,
    Variant,
    Variable,
    TypeParameter,
}
