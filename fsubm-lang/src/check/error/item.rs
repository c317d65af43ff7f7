//! Errors in declarations.

use crate::name::Name;
use crate::types::{Trait, Type};

#[derive(Clone)]
pub(in crate::check) enum ItemError {
    StrayPolyread,
    ReadingsDiffer,
    BoundOnDeclaration,
    UnusedParameter(Name),
    AliasOfItself(Name),
    GrowingRecursion(Name),
    /// The type is no struct, enum or extern type of this module.
    ForeignImpl {
        owner: Type,
        is_alias: bool,
    },
    ImplAtArguments {
        owner: Name,
        parameters: Vec<Name>,
    },
    /// `because` is what the enum holds, or `None` for its type parameters or its recursion.
    CannotDerive {
        wanted: Trait,
        because: Option<Type>,
    },
    /// With the same meaning of `None`.
    NotOwned(Option<Type>),
    SpliceInItem,
    NotConstant,
    ConstantPanics,
}
