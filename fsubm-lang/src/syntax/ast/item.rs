//! Programs, modules and items.

use super::{Binder, Expr, Parameter, Type};
use crate::name::Ident;
use crate::span::{RustCode, Span};

/// A snippet or a file: its items, and the block that is left without them.
#[derive(Clone, Debug)]
pub struct Program {
    pub items: Vec<Item>,
    pub body: Expr,
}

/// `pub mod name { items }`
#[derive(Clone, Debug)]
pub struct Module {
    pub docs: Vec<String>,
    pub visibility: Visibility,
    pub name: Ident,
    pub items: Vec<Item>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Visibility {
    Private,
    /// `pub`
    Public,
    /// `pub(crate)` and its kin, with all their tokens.
    Restricted(RustCode),
}

#[derive(Clone, Debug)]
pub struct Item {
    /// The lines of its doc comment.
    pub docs: Vec<String>,
    pub visibility: Visibility,
    pub kind: ItemKind,
    /// From the first keyword to the end.
    pub span: Span,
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
    /// `const NAME: ty = value;`
    Const {
        name: Ident,
        ty: Type,
        value: Expr,
    },
    Function(Function),
    Use(Use),
}

/// `Name(payload)`
#[derive(Clone, Debug)]
pub struct Variant {
    pub docs: Vec<String>,
    pub name: Ident,
    pub payload: Vec<Type>,
}

/// `fn name<binders>(parameters) -> result body`
#[derive(Clone, Debug)]
pub struct Function {
    pub name: Ident,
    pub binders: Vec<Binder>,
    /// Each has a type.
    pub parameters: Vec<Parameter>,
    pub result: Option<Type>,
    pub body: FunctionBody,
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
