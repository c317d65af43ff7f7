//! Modules and what they declare.

use std::sync::Arc;

use super::{ConstantId, ExprId, FunctionId, LocalId, ModuleId};
use crate::name::{Ident, Name};
use crate::operator::Literal;
use crate::span::{RustCode, Span};
pub use crate::syntax::ast::Visibility;
use crate::types::{AliasId, EnumId, Type, Var};

/// Tells one module from every other, in any crate. The identity of its enums at run time comes from it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ModuleIdentity(pub u64);

/// The items of one module or snippet.
#[derive(Clone, Debug)]
pub struct Module {
    /// What tells it from others.
    pub identity: ModuleIdentity,
    /// Its own items, in written order.
    pub items: Vec<Item>,
    /// What its `pub use` items offer to its own importers.
    pub reexports: Vec<Item>,
}

/// A declaration.
#[derive(Clone, Debug)]
pub struct Item {
    /// Its name.
    pub name: Ident,
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    /// Who may use it.
    pub visibility: Visibility,
    /// What it declares.
    pub definition: Definition,
}

/// What the name of an item stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Definition {
    /// `type`
    Alias(AliasId),
    /// `enum`
    Enum(EnumId),
    /// `const`
    Constant(ConstantId),
    /// `fn` or `extern fn`
    Function(FunctionId),
}

/// A `const` item, evaluated.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Its type as declared.
    pub ty: Type,
    /// Its value.
    pub value: Literal,
}

/// A `fn` item.
#[derive(Clone, Debug)]
pub struct Function {
    /// Its name.
    pub name: Ident,
    /// Where it is declared.
    pub module: ModuleId,
    /// Its type as a value. With `polyread` that is the intersection of both readings.
    pub ty: Type,
    /// The signature that the body is typed at. With `polyread` that is the mutable reading.
    pub signature: Signature,
    /// If the signature has `polyread`, a copy with [`TypeData::Polyread`](crate::types::TypeData) in those places.
    pub polyread: Option<Signature>,
    /// What it does.
    pub body: Body,
}

/// What a function takes and gives.
#[derive(Clone, Debug)]
pub struct Signature {
    /// Its type parameters, which the other types mention.
    pub variables: Vec<Var>,
    /// Its parameters.
    pub parameters: Arc<[Parameter]>,
    /// The type of its result.
    pub result: Type,
    /// Where the result's type is written, or else the function's name.
    pub result_span: Span,
}

/// A parameter as callers see it.
#[derive(Clone, Debug)]
pub struct Parameter {
    /// Its name, unless it is some other pattern.
    pub name: Option<Name>,
    /// Its type.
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
        /// Its body.
        expr: ExprId,
    },
    /// It calls Rust.
    Extern(RustCode),
    /// It belongs to an imported module, which has compiled it.
    Imported,
}
