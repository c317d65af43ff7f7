//! Types as static data, which the derive writes.
//!
//! The field of `struct Stack<T> { items: Array<readonly T> }` is `Apply(Array, &[Readonly(&Parameter(0))])`.

use std::hash::{Hash, Hasher};
use std::{mem, ptr};

use super::extern_type::Extern;
use crate::runtime::{Shape, Variant};

/// A type, as a declaration writes it.
pub enum Schema {
    /// A parameter of the declaration, by its position.
    Parameter(usize),
    /// `readonly T`
    Readonly(&'static Schema),
    /// A constructor with its type arguments, if it takes any.
    Apply(Constructor, &'static [Schema]),
}

/// The outermost form of a type that can be saved. A declaration is a `static`, and its address is its identity.
#[derive(Clone, Copy)]
#[allow(missing_docs, reason = "they are the language's")]
pub enum Constructor {
    Never,
    Unit,
    Int,
    Float,
    Bool,
    Str,
    Option,
    Tuple,
    Array,
    Map,
    Set,
    Struct(&'static Struct),
    Enum(&'static Enum),
    Extern(&'static Extern),
}

/// A `struct` item.
#[allow(missing_docs, reason = "a comment would repeat the field's name")]
pub struct Struct {
    pub name: &'static str,
    pub shape: &'static Shape,
    /// Its fields in written order, which is the order that they are saved in.
    pub labels: &'static [&'static str],
    pub types: &'static [Schema],
}

/// An `enum` item.
#[allow(missing_docs, reason = "a comment would repeat the field's name")]
pub struct Enum {
    pub name: &'static str,
    pub cases: &'static [Case],
    /// Whether it holds nothing mutable except through its parameters, so that `readonly E<T>` is `E<readonly T>`.
    pub is_transparent: bool,
}

/// A variant, with the types of its payload.
#[allow(missing_docs, reason = "a comment would repeat the field's name")]
pub struct Case {
    pub variant: &'static Variant,
    pub types: &'static [Schema],
}

static RESULT: Enum = Enum {
    name: "Result",
    cases: &[
        Case { variant: Variant::OK, types: &[Schema::Parameter(0)] },
        Case { variant: Variant::ERR, types: &[Schema::Parameter(1)] },
    ],
    is_transparent: true,
};

static ORDERING: Enum = Enum {
    name: "Ordering",
    cases: &[
        Case { variant: Variant::LESS, types: &[] },
        Case { variant: Variant::EQUAL, types: &[] },
        Case { variant: Variant::GREATER, types: &[] },
    ],
    is_transparent: true,
};

impl Constructor {
    /// `Result`
    pub const RESULT: Self = Self::Enum(&RESULT);
    /// `Ordering`
    pub const ORDERING: Self = Self::Enum(&ORDERING);

    /// What a row of such a type is called in a file.
    #[inline]
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Never => "Never",
            Self::Unit => "()",
            Self::Int => "Int",
            Self::Float => "Float",
            Self::Bool => "Bool",
            Self::Str => "Str",
            Self::Option => "Option",
            Self::Tuple => "Tuple",
            Self::Array => "Array",
            Self::Map => "Map",
            Self::Set => "Set",
            Self::Struct(declared) => declared.name,
            Self::Enum(declared) => declared.name,
            Self::Extern(declared) => declared.name,
        }
    }

    #[inline]
    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Never | Self::Unit | Self::Int | Self::Float | Self::Bool => Kind::Scalar,
            Self::Str | Self::Extern(_) => Kind::Leaf,
            Self::Option | Self::Tuple | Self::Enum(_) => Kind::Compound,
            Self::Array | Self::Map | Self::Set | Self::Struct(_) => Kind::Mutable,
        }
    }

    /// Whether JSON's `null` is one of its values. Inside a `Some` it is then wrapped in a list, to differ from `None`.
    #[inline]
    pub(super) fn may_be_null(self) -> bool {
        matches!(self, Self::Option | Self::Unit)
    }

    fn identity(self) -> (mem::Discriminant<Self>, *const ()) {
        let declaration = match self {
            Self::Struct(declared) => ptr::from_ref(declared).cast(),
            Self::Enum(declared) => ptr::from_ref(declared).cast(),
            Self::Extern(declared) => ptr::from_ref(declared).cast(),
            Self::Never | Self::Unit | Self::Int | Self::Float | Self::Bool | Self::Str => ptr::null(),
            Self::Option | Self::Tuple | Self::Array | Self::Map | Self::Set => ptr::null(),
        };
        (mem::discriminant(&self), declaration)
    }
}

/// How the values of a type behave in a graph.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Scalar,
    /// Immutable and without parts, but perhaps large.
    Leaf,
    /// Immutable, with parts.
    Compound,
    /// It has an identity, and can close a cycle.
    Mutable,
}

impl PartialEq for Constructor {
    fn eq(&self, other: &Self) -> bool {
        self.identity() == other.identity()
    }
}

impl Eq for Constructor {}

impl Hash for Constructor {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.identity().hash(hasher);
    }
}
