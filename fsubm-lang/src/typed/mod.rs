//! What the checker hands to the back ends: a small core language with a type and a span on each node.
//!
//! What a back end may rely on, once the checker has reported nothing:
//!
//! - From a body, each [`ExprId`] is reached once and each [`LocalId`] is bound once. The tables also hold nodes from
//!   attempts that the checker gave up, so walk from the bodies and never over a table.
//! - Subsumption is implicit. A child's type is a subtype of the type that its parent needs, and may be `Never`.
//! - Types do not say what is sealed. Generic and `polyread` code meets sealed and unsealed values alike.
//! - In a `polyread` function the nodes have the types of the mutable reading. A node or variable whose two types
//!   differ in more than `readonly` has the type `Top`, though its value suits the operation that takes it.
//! - Children are evaluated in the order of their fields.
//! - Visibility has been checked, so a field is known by its plain name, be it private or not.
//! - Methods and functions in blocks are ordinary [`Function`]s, and a method call is a [`ExprKind::CallFunction`].

mod expr;
mod item;
mod reference;
mod walk;

pub use expr::*;
pub use item::*;
pub use reference::*;

use crate::collections::HashMap;
use crate::hygiene::SyntaxContext;
use crate::name::{Ident, Name};
use crate::span::{RustCode, Span};
use crate::table::{Table, ids};
pub use crate::types::{ModuleId, ModuleIdentity, VariantId};
use crate::types::{Type, Types};

ids! {
    /// Names an [`Expr`].
    ExprId;
    /// Names a [`Local`].
    LocalId;
    /// Names a [`Function`].
    FunctionId;
    /// Names a [`Constant`].
    ConstantId;

    /// Names a loop, for the jumps inside it.
    LoopId;
}

/// A snippet or a module, with the declarations of all that it imports.
#[derive(Default)]
pub struct Program {
    /// Every type, and the declarations of the named ones.
    pub types: Types,
    /// The imported modules, then the code that was checked.
    pub modules: Table<ModuleId, Module>,
    /// The functions of all modules.
    pub functions: Table<FunctionId, Function>,
    /// The constants of all modules. Their uses have become literals.
    pub constants: Table<ConstantId, Constant>,
    /// The nodes of all bodies.
    pub exprs: Table<ExprId, Expr>,
    /// The variables of all bodies.
    pub locals: Table<LocalId, Local>,
    /// What a snippet runs. A module has none.
    pub main: Option<Main>,
    /// The uses of names in the code that was checked, in source order. Imported modules have none.
    /// Like `variables` and `receivers`, it is filled only for an editor.
    pub references: Vec<Reference>,
    /// The variable that each binder declares, by the span of its name. Like `references` and `receivers`, it also
    /// covers code with errors.
    pub variables: HashMap<Span, LocalId>,
    /// For each `value.name`, the type of the value, by the span of the name.
    pub receivers: HashMap<Span, Type>,
    /// The uses of other modules' `pub(..)` things. The checker takes them as visible, and rustc must decide.
    pub restricted_uses: Vec<RestrictedUse>,
    /// What each [`ExprKind::CallFunction`] erases. Only the calculus needs it.
    pub callees: HashMap<ExprId, Callee>,
}

/// The parts that a [`ExprKind::CallFunction`] would have as a [`ExprKind::Call`].
#[derive(Clone, Copy, Debug)]
pub struct Callee {
    /// A `Function` node, under an `Instantiate` for each type argument. No body reaches it.
    pub expr: ExprId,
    /// The component of its type that the call uses.
    pub via: Type,
}

/// The statements of a snippet.
#[derive(Clone, Debug)]
pub struct Main {
    /// Its `rust!` expressions in written order, which is the order to evaluate them in before the body.
    pub splices: Vec<Splice>,
    /// The body, whose type is the program's.
    pub body: ExprId,
}

/// A `rust!` expression.
#[derive(Clone, Copy, Debug)]
pub struct Splice {
    /// The Rust expression.
    pub code: RustCode,
    /// The variable that holds its value, and has its type and span.
    pub local: LocalId,
}

/// A variable.
#[derive(Clone, Debug)]
pub struct Local {
    /// Other variables may have the same.
    pub name: Name,
    /// Its type.
    pub ty: Type,
    /// Where it is bound.
    pub span: Span,
    /// The macro expansion that wrote its name.
    pub context: SyntaxContext,
    /// Whether it is declared `mut`.
    pub mutable: bool,
    /// Whether a closure or a type abstraction captures it.
    pub captured: bool,
}

impl Local {
    /// The name of each variable that the checker makes up.
    pub const TEMPORARY: &str = "_";

    pub(crate) fn new(ident: &Ident, ty: Type, mutable: bool) -> Local {
        Local { name: ident.name.clone(), ty, span: ident.span, context: ident.context, mutable, captured: false }
    }

    /// Whether it lives in a cell, so that it and its captures see each other's assignments.
    pub fn is_shared(&self) -> bool {
        self.mutable && self.captured
    }

    /// Its name, where it is bound.
    pub fn ident(&self) -> Ident {
        Ident { name: self.name.clone(), span: self.span, context: self.context }
    }
}
