//! Where names are used, and what they name.

use super::{Definition, LocalId, ModuleId, VariantId};
use crate::name::Ident;
use crate::span::{RustCode, Span};
use crate::types::{AliasId, StructId, Var};

/// One use of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference {
    /// The name's token. For a name in a format string it is the whole string.
    pub span: Span,
    /// What it names.
    pub target: Target,
    /// The name's token in the declaration, which may be in an imported module's signatures.
    pub declaration: Span,
}

/// Something that a program declares under a name. Predeclared names and the fields of unnamed records are not.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// A variable.
    Local(LocalId),
    /// A type variable.
    TypeVariable(Var),
    /// An item, a method or an associated constant.
    Item(Definition),
    /// A variant of a declared enum.
    Variant(VariantId),
    /// A field of a struct, by its position in [`Struct::fields`](crate::types::Struct::fields).
    StructField(StructId, usize),
    /// A named field of a variant, by its position in [`Variant::fields`](crate::types::Variant::fields).
    VariantField(VariantId, usize),
    /// A field of a record, by its position in [`Alias::labels`](crate::types::Alias::labels).
    AliasField(AliasId, usize),
}

/// A use of an item, a field or a method that another module declares or re-exports as `pub(..)`.
///
/// An import by name has none, since it becomes a Rust `use`, which rustc checks anyway.
#[derive(Clone, Debug)]
pub struct RestrictedUse {
    /// The name where it is used.
    pub name: Ident,
    /// The module that `visibility` is written in.
    pub module: ModuleId,
    /// All the tokens of `pub(..)`.
    pub visibility: RustCode,
}
