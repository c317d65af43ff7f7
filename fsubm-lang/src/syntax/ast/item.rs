//! Programs, modules and items.

use super::{Allowed, Attributes, Binder, Expr, Field, Parameter, TraitName, Type, Visibility};
use crate::collections::CollectVec;
use crate::name::Ident;
use crate::span::{RustCode, Span};

/// A snippet or a file: its items, and the block that is left without them.
#[derive(Clone, Debug)]
pub struct Program {
    pub items: Vec<Item>,
    pub body: Expr,
    pub allowed: Allowed,
}

/// `pub mod name { items }`
#[derive(Clone, Debug)]
pub struct Module {
    pub attributes: Attributes,
    pub visibility: Visibility,
    pub name: Ident,
    pub items: Vec<Item>,
    pub allowed: Allowed,
    /// From its first attribute to its closing brace.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub attributes: Attributes,
    pub visibility: Visibility,
    pub kind: ItemKind,
    /// From the first keyword after the visibility to the end.
    pub span: Span,
    /// With its attributes and its visibility.
    pub outer_span: Span,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    /// `type Name<X> = body;`
    Alias {
        name: Ident,
        parameters: Vec<Binder>,
        body: Type,
    },
    /// `enum Name<X> { variants }`
    Enum {
        name: Ident,
        parameters: Vec<Binder>,
        variants: Vec<Variant>,
    },
    /// `struct Name<X> { fields }`, or `struct Name;` with none.
    Struct {
        name: Ident,
        parameters: Vec<Binder>,
        fields: Vec<Field>,
    },
    /// `extern type Name: Eq + Hash = rust;`
    ExternType {
        name: Ident,
        /// As written, from `PartialEq`, `Eq`, `Hash`, `Display`, `Serialize` and `Deserialize`.
        traits: Vec<TraitName>,
        /// `None` in the signatures that one invocation hands to another, or after an error.
        rust: Option<RustCode>,
    },
    Impl(Impl),
    /// `const NAME: ty = value;`
    Const {
        name: Ident,
        ty: Type,
        value: Expr,
    },
    Function(Function),
    Use(Use),
    /// An item that the parser has reported, such as a `trait` or `use std::path::PathBuf;`. Each name stands for a
    /// type and a value about which nothing more is said, with any type arguments and any `Name::member`.
    Error {
        names: Vec<Ident>,
    },
}

/// `impl<binders> owner { items }`
#[derive(Clone, Debug)]
pub struct Impl {
    pub binders: Vec<Binder>,
    pub owner: Type,
    /// Only `Function`, `Const` and `Error`.
    pub items: Vec<Item>,
}

#[derive(Clone, Debug)]
pub struct Variant {
    pub attributes: Attributes,
    pub name: Ident,
    pub payload: Payload,
}

#[derive(Clone, Debug)]
pub enum Payload {
    /// `Name(A, B)`, or `Name` with none.
    Positional(Vec<PositionalField>),
    /// `Name { a: A, b: B }`. The fields have no visibility of their own.
    Named(Vec<Field>),
}

#[derive(Clone, Debug)]
pub struct PositionalField {
    pub attributes: Attributes,
    pub ty: Type,
}

impl Payload {
    /// In declared order.
    pub fn types(&self) -> Vec<&Type> {
        match self {
            Payload::Positional(fields) => fields.iter().map(|field| &field.ty).collect_vec(),
            Payload::Named(fields) => fields.iter().map(|field| &field.ty).collect_vec(),
        }
    }
}

/// `fn name<binders>(parameters) -> result body`
#[derive(Clone, Debug)]
pub struct Function {
    pub name: Ident,
    pub binders: Vec<Binder>,
    /// Only in an `impl`.
    pub receiver: Option<Receiver>,
    /// Those after the receiver. Each has a type.
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    pub body: FunctionBody,
}

#[derive(Clone, Debug)]
pub struct Receiver {
    pub kind: ReceiverKind,
    /// The word `self`, which the body uses as a variable.
    pub name: Ident,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ReceiverKind {
    /// `self`
    Mutable,
    /// `readonly self`
    Readonly,
    /// `polyread self`
    Polyread,
}

#[derive(Clone, Debug)]
pub enum FunctionBody {
    /// A block or a record.
    Code(Expr),
    /// `extern fn .. = rust;`
    Extern(RustCode),
    /// `;`, in the signatures that one invocation hands to another.
    Omitted,
}

/// `use path::{names};`
#[derive(Clone, Debug)]
pub struct Use {
    /// The Rust path of the module.
    pub path: RustCode,
    pub imports: Imports,
}

#[derive(Clone, Debug)]
pub enum Imports {
    /// `*`
    All,
    Named(Vec<Import>),
}

/// `name`, or `name as rename`
#[derive(Clone, Debug)]
pub struct Import {
    pub name: Ident,
    pub rename: Option<Ident>,
}
