//! What type variables, aliases, enums, structs and extern types are declared as.
#![allow(missing_docs, reason = "a comment would repeat the field's name")]

use std::fmt;

use super::{EnumId, ModuleId, Type, Var};
use crate::collections::{CollectVec, HashMap};
use crate::name::{Ident, Name};
use crate::span::{RustCode, Span};
use crate::syntax::ast::{Attributes, Trait, TraitName, Visibility};

/// Tells one module from every other, in any crate.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ModuleIdentity(pub Name);

impl Default for ModuleIdentity {
    fn default() -> Self {
        ModuleIdentity("".into())
    }
}

/// Tells an enum, a struct or an extern type from every other, in every invocation and crate that sees it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TypeIdentity {
    /// `None` for a predeclared enum.
    pub module: Option<ModuleIdentity>,
    pub name: Name,
}

/// Different identities give different text.
impl fmt::Display for TypeIdentity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.module {
            Some(ModuleIdentity(module)) => write!(f, "{module}::{}", self.name),
            None => f.write_str(&self.name),
        }
    }
}

/// A type variable.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Other variables may have the same.
    pub name: Name,
    pub bound: Type,
}

/// A `type` item.
#[derive(Clone, Debug)]
pub struct Alias {
    pub name: Name,
    pub module: ModuleId,
    pub parameters: Vec<Var>,
    pub body: Type,
    pub body_span: Span,
    /// The labels that the body spells itself: for `A & readonly {b: B}`, only `b`.
    pub labels: Vec<AliasLabel>,
    /// Where each name first is among those.
    pub label_positions: HashMap<Name, usize>,
}

#[derive(Clone, Debug)]
pub struct AliasLabel {
    pub name: Ident,
    pub attributes: Attributes,
}

/// An `enum` item, or a predeclared enum.
#[derive(Clone, Debug)]
pub struct Enum {
    pub name: Name,
    /// `None` if it is predeclared.
    pub module: Option<ModuleId>,
    pub identity: TypeIdentity,
    pub parameters: Vec<Var>,
    /// In written order.
    pub variants: Vec<Variant>,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub name: Name,
    /// Where the name is written.
    pub span: Span,
    pub attributes: Attributes,
    /// The payload, in declared order. Without braces the fields are named `0`, `1` and so on.
    pub fields: Vec<FieldDeclaration>,
    /// Whether it is declared as `Name { .. }`. There may be no field in the braces.
    pub has_braces: bool,
}

/// A variant, by its position in its enum.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct VariantId {
    pub owner: EnumId,
    pub index: usize,
}

/// A `struct` item.
#[derive(Clone, Debug)]
pub struct Struct {
    pub name: Name,
    pub module: ModuleId,
    pub identity: TypeIdentity,
    /// Each is used by some field.
    pub parameters: Vec<Var>,
    /// In written order, with distinct names.
    pub fields: Vec<FieldDeclaration>,
    /// With `#[derive(Debug)]` every field prints. Otherwise only the plain `pub` ones do.
    pub derives_debug: bool,
}

/// A field of a struct or of a variant.
#[derive(Clone, Debug)]
pub struct FieldDeclaration {
    pub name: Ident,
    pub attributes: Attributes,
    /// A variant's fields are all public.
    pub visibility: Visibility,
    /// It may mention the parameters of the declaration.
    pub ty: Type,
    pub type_span: Span,
}

/// An `extern type` item.
#[derive(Clone, Debug)]
pub struct ExternType {
    pub name: Name,
    pub module: ModuleId,
    pub identity: TypeIdentity,
    /// As listed after the `:`.
    pub traits: Vec<TraitName>,
    /// The right side. An imported declaration need not have it.
    pub rust_type: Option<RustCode>,
}

impl Variant {
    /// The types of its fields, as declared.
    pub fn payload(&self) -> Vec<Type> {
        self.fields.iter().map(|field| field.ty).collect_vec()
    }
}

impl Struct {
    pub fn field(&self, label: &str) -> Option<&FieldDeclaration> {
        self.fields.iter().find(|field| *field.name.name == *label)
    }

    /// Whether `{:?}` and pictures show `field`.
    pub fn prints(&self, field: &FieldDeclaration) -> bool {
        self.derives_debug || field.is_public()
    }
}

impl ExternType {
    /// Whether `wanted` is listed. `Eq` implies `PartialEq`.
    pub fn has(&self, wanted: Trait) -> bool {
        self.traits.iter().any(|listed| listed.kind == wanted || (listed.kind, wanted) == (Trait::Eq, Trait::PartialEq))
    }
}

impl FieldDeclaration {
    /// Whether it is plain `pub`, which makes it a field of the record that the struct is a subtype of.
    pub fn is_public(&self) -> bool {
        self.visibility == Visibility::Public
    }
}

impl EnumId {
    /// `enum Option<T> { None, Some(T) }`
    pub const OPTION: EnumId = EnumId(0);
    /// `enum Result<T, E> { Ok(T), Err(E) }`
    pub const RESULT: EnumId = EnumId(1);
    /// `enum Ordering { Less, Equal, Greater }`
    pub const ORDERING: EnumId = EnumId(2);

    pub fn is_predeclared(self) -> bool {
        matches!(self, EnumId::OPTION | EnumId::RESULT | EnumId::ORDERING)
    }
}

impl VariantId {
    pub const NONE: VariantId = VariantId { owner: EnumId::OPTION, index: 0 };
    pub const SOME: VariantId = VariantId { owner: EnumId::OPTION, index: 1 };
    pub const OK: VariantId = VariantId { owner: EnumId::RESULT, index: 0 };
    pub const ERR: VariantId = VariantId { owner: EnumId::RESULT, index: 1 };
}
