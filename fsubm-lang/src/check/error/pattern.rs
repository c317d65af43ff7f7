//! Errors in patterns.

use crate::name::Name;
use crate::typed::VariantId;
use crate::types::Type;

#[derive(Clone)]
pub(in crate::check) enum PatternError {
    Mismatch { pattern: Type, matched: Type },
    AlternativesDisagree(Name),
    NotInEveryAlternative(Name),
    BareVariant(VariantId),
    NotAVariant(Name),
    PayloadArity { variant: VariantId, found: usize },
    EmptyRange,
    NotACharacter,
    NonExhaustive { place: Refutable, missing: Case },
}

/// A place where patterns must cover every value.
#[derive(Clone, Copy)]
pub(in crate::check) enum Refutable {
    Match,
    Let,
    For,
    Parameter,
}

/// Values that no pattern matches.
#[derive(Clone)]
pub(in crate::check) enum Case {
    Any,
    Bool(bool),
    Int(i64),
    Tuple(Vec<Case>),
    Variant(VariantId, Vec<Case>),
    /// A record or a struct of this type, with some of its fields.
    Record(Type, Vec<(Name, Case)>),
}
