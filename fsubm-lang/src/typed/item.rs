//! Modules and what they declare.
#![allow(missing_docs, reason = "a comment would repeat the field's name")]

use std::sync::Arc;

use super::{ConstantId, ExprId, FunctionId, LocalId, ModuleId, ModuleIdentity};
use crate::collections::{CollectVec, PushAll};
use crate::name::{Ident, Name};
use crate::operator::Literal;
use crate::span::{RustCode, Span};
pub use crate::syntax::ast::{Attributes, Forwarded, Import, Imports, ReceiverKind as Receiver, Visibility};
use crate::types::{AliasId, EnumId, ExternId, Head, StructId, Type, Var};

/// The items of one module or snippet.
#[derive(Clone, Debug)]
pub struct Module {
    pub identity: ModuleIdentity,
    /// Its own items, in written order.
    pub items: Vec<Item>,
    /// What its `pub use` items offer to its own importers.
    pub reexports: Vec<Item>,
    /// Its `impl` blocks, in written order.
    pub impls: Vec<Impl>,
    /// The functions and constants that stand in its blocks.
    pub block_items: Vec<Item>,
    /// Its `use` items, in written order.
    pub uses: Vec<Use>,
}

impl Module {
    /// Its own items, and then those of its `impl` blocks.
    pub fn items_and_members(&self) -> Vec<&Item> {
        let mut items = self.items.iter().collect_vec();
        for block in &self.impls {
            items.push_all(&block.items);
        }
        items
    }
}

/// A `use` item.
#[derive(Clone, Debug)]
pub struct Use {
    pub attributes: Attributes,
    pub visibility: Visibility,
    /// The Rust path of the module.
    pub path: RustCode,
    pub imports: Imports,
}

/// An `impl` block. It stands in the module that declares its owner.
#[derive(Clone, Debug)]
pub struct Impl {
    pub attributes: Attributes,
    /// A struct, an enum or an extern type.
    pub owner: Definition,
    /// Where the owner is named.
    pub span: Span,
    /// Its functions and constants. Over all blocks of one owner, the names are distinct.
    pub items: Vec<Item>,
}

/// A declaration.
#[derive(Clone, Debug)]
pub struct Item {
    pub name: Ident,
    pub attributes: Attributes,
    pub visibility: Visibility,
    /// The names of its own type parameters, as written.
    pub type_parameters: Vec<Ident>,
    pub definition: Definition,
}

/// What the name of an item stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Definition {
    /// `type`
    Alias(AliasId),
    /// `enum`
    Enum(EnumId),
    /// `struct`
    Struct(StructId),
    /// `extern type`
    Extern(ExternId),
    /// `const`
    Constant(ConstantId),
    /// `fn` or `extern fn`
    Function(FunctionId),
}

impl Definition {
    /// The declaration that gives types with this head their name.
    pub fn of(head: &Head) -> Option<Definition> {
        use Head::*;
        match *head {
            Struct(id) => Some(Definition::Struct(id)),
            Enum(id) => Some(Definition::Enum(id)),
            Extern(id) => Some(Definition::Extern(id)),
            Bottom | Unit | Scalar(_) | Var(_) | Field(_) | Function | ForAll | Tuple | Array | Map | Set => None,
        }
    }
}

/// A `const` item, evaluated.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Its type as declared.
    pub ty: Type,
    pub value: Literal,
}

/// A `fn` item.
#[derive(Clone, Debug)]
pub struct Function {
    pub name: Ident,
    /// Unique among the functions of its module, and the same for its importers. It is a Rust identifier unless it is a
    /// keyword. For a function at the top level it is the name.
    pub symbol: Name,
    pub module: ModuleId,
    /// `Some` in an `impl`.
    pub member: Option<Member>,
    /// Its type as a value. With `polyread` that is the intersection of both readings.
    pub ty: Type,
    /// The signature that the body is typed at. With `polyread` that is the mutable reading.
    pub signature: Signature,
    /// If the signature has `polyread`, a copy with [`TypeData::Polyread`](crate::types::TypeData) in those places.
    pub polyread: Option<Signature>,
    pub body: Body,
    /// For the calculus: a `polyread` function's body in the read-only reading, without its captures. `None` if some
    /// node of `body` lost its type to `Top`.
    pub readonly_body: Option<Body>,
}

/// What a function in an `impl` has besides.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    /// A struct, an enum or an extern type.
    pub owner: Definition,
    /// How many of the first [`Signature::variables`] are the `impl`'s. They are the owner's arguments, in order.
    pub impl_variables: usize,
    /// With a receiver, the first of [`Signature::parameters`] is `self`.
    pub receiver: Option<Receiver>,
}

/// What a function takes and gives.
#[derive(Clone, Debug)]
pub struct Signature {
    /// Its type parameters, which the other types mention.
    pub variables: Vec<Var>,
    pub parameters: Arc<[Parameter]>,
    pub result: Type,
    /// Where the result's type is written, or else the function's name.
    pub result_span: Span,
}

/// A parameter as callers see it.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// Its name, unless it is some other pattern.
    pub name: Option<Name>,
    pub ty: Type,
    /// Where the type is written.
    pub span: Span,
}

/// What a function does.
#[derive(Clone, Debug)]
pub enum Body {
    /// It runs code of the language.
    Code {
        /// A variable for each parameter.
        parameters: Vec<LocalId>,
        expr: ExprId,
    },
    /// It calls Rust.
    Extern(RustCode),
    /// It belongs to an imported module, which has compiled it.
    Imported,
}
