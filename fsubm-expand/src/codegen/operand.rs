//! The names of values that have been computed.

use proc_macro2::{Punct, Spacing, TokenStream};
use quote::{ToTokens, TokenStreamExt};

use super::internal;
use super::layout::{Layout, Unboxed};

/// A Rust variable. They are numbered as they are made, so a number tells whether one belongs to a block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Variable(pub(super) usize);

impl ToTokens for Variable {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(internal(&format!("__fsubm_{}", self.0)));
    }
}

/// The label of a Rust block or loop.
#[derive(Clone, Copy)]
pub(super) struct Label(pub(super) Variable);

impl ToTokens for Label {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.append(Punct::new('\'', Spacing::Joint));
        self.0.to_tokens(tokens);
    }
}

/// A value. Naming it has no effect and costs nothing.
#[derive(Clone)]
pub(super) enum Operand {
    Unit,
    /// A literal, or a variable that is never assigned to.
    Scalar(Unboxed, TokenStream),
    /// A `Value` that the one who gets this may move.
    Owned(Variable),
    Lent(Loan),
    /// A tuple that has not been built.
    Tuple(Vec<Operand>),
}

/// A value that some variable keeps alive.
#[derive(Clone, Copy)]
pub(super) struct Loan {
    /// A `Ref`, or the owning `Value` itself.
    pub(super) variable: Variable,
    pub(super) is_ref: bool,
    /// It cannot leave the block of this variable.
    pub(super) owner: Variable,
    /// On other paths, an older variable is the owner.
    pub(super) has_other_owners: bool,
    /// The owner may be assigned to, and the loan must not outlast that.
    pub(super) volatile: bool,
}

impl Loan {
    /// Of the whole of a `Value`.
    pub(super) fn of(variable: Variable) -> Loan {
        Loan { variable, is_ref: false, owner: variable, has_other_owners: false, volatile: false }
    }

    /// Of something that this keeps alive, in the `Ref` called `variable`.
    pub(super) fn through(self, variable: Variable) -> Loan {
        Loan { variable, is_ref: true, ..self }
    }
}

impl ToTokens for Loan {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.variable.to_tokens(tokens);
    }
}

impl Operand {
    /// The same value for any number of uses.
    pub(super) fn shared(self) -> Operand {
        match self {
            Operand::Owned(variable) => Operand::Lent(Loan::of(variable)),
            Operand::Tuple(parts) => Operand::Tuple(parts.into_iter().map(Operand::shared).collect()),
            other => other,
        }
    }

    /// The layout that it has now.
    pub(super) fn layout(&self) -> Layout {
        match self {
            Operand::Unit => Layout::Unit,
            Operand::Scalar(unboxed, _) => Layout::Scalar(*unboxed),
            Operand::Owned(_) => Layout::Owned,
            Operand::Lent(_) => Layout::Lent,
            Operand::Tuple(parts) => Layout::Tuple(parts.iter().map(Operand::layout).collect()),
        }
    }

    /// How many parts it has, nested ones included.
    pub(super) fn size(&self) -> usize {
        match self {
            Operand::Tuple(parts) => parts.iter().map(|part| 1 + part.size()).sum(),
            _ => 0,
        }
    }
}
