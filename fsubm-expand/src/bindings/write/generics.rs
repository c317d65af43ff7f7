//! The names of one Rust item's type parameters.

use fsubm_lang::collections::CollectVec;
use fsubm_lang::types::{Types, Var};
use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::names::Names;

pub(super) struct Generics {
    variables: Vec<Var>,
    /// One for each variable.
    pub(super) types: Vec<Ident>,
    /// What stands for `View::Own`.
    pub(super) access: Ident,
    /// What stands for `View::Polyread`.
    pub(super) polyread: TokenStream,
    /// For the further parameters of an `impl`.
    pub(super) names: Names,
    pub(super) position: Position,
}

/// Where the types are written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Position {
    /// In an item whose parameters have bounds, so that `X::At<M>` resolves.
    Item,
    /// In a type alias, which has no bounds.
    Alias,
    /// In an expression, where rustc infers each `View::Any`.
    Expression,
}

impl Generics {
    /// Type parameters that shadow none of `names`.
    pub(super) fn new(types: &Types, variables: &[Var], mut names: Names) -> Generics {
        let types = variables.iter().map(|variable| names.claim(&types.variable(*variable).name)).collect_vec();
        let (access, polyread) = (names.claim("M"), names.claim("P").into_token_stream());
        Generics { variables: variables.to_vec(), types, access, polyread, names, position: Position::Item }
    }

    pub(super) fn at(self, position: Position) -> Generics {
        Generics { position, ..self }
    }

    pub(super) fn name(&self, variable: Var) -> &Ident {
        let index = self.variables.iter().position(|known| *known == variable);
        &self.types[index.expect("a type mentions only the variables of its item")]
    }

    /// What stands for a `View::Any`.
    pub(super) fn choice(&self, number: usize) -> Ident {
        self.names.clone().claim(&format!("M{}", number + 1))
    }
}
