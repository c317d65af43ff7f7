//! Items. They come in any order, so all names are declared first, then types defined, then signatures, then bodies.

mod declare;
mod derive;
mod function;
mod nested;
mod readings;
mod recursion;
mod types;

pub(super) use declare::declare;
pub(super) use function::CheckedBody;
pub(super) use recursion::Mention;
pub(super) use types::define_types;

use super::Checker;
use super::constant::Evaluator;
use super::context::Frame;
use super::error::{Declared, ItemError};
use super::names::Scope;
use crate::collections::CollectVec;
use crate::syntax::ast::{self, ItemKind};
use crate::typed::{Constant, ConstantId, Definition};
use crate::types::Var;

/// An item with what it declares.
#[derive(Clone, Copy)]
pub(super) struct Declaration<'u> {
    item: &'u ast::Item,
    definition: Definition,
    /// The `impl` that it stands in.
    within: Option<&'u ast::Impl>,
}

impl Checker<'_> {
    pub(super) fn signatures(&mut self, declarations: &[Declaration]) {
        for &Declaration { item, definition, within } in declarations {
            if let (ItemKind::Function(function), Definition::Function(id)) = (&item.kind, definition) {
                self.define_signature(id, function, within);
            }
        }
        for &Declaration { item, definition, within } in declarations {
            if let (ItemKind::Const { ty, value, .. }, Definition::Constant(id)) = (&item.kind, definition) {
                self.enter_item(within);
                self.define_constant(id, ty, value);
            }
        }
    }

    pub(super) fn bodies(&mut self, declarations: &[Declaration]) {
        for &Declaration { item, definition, within } in declarations {
            if let (ItemKind::Function(function), Definition::Function(id)) = (&item.kind, definition) {
                self.define_body(id, function, within);
            }
        }
    }

    /// Reports what is wrong before the braces of each `impl`.
    pub(super) fn impl_headers(&mut self, items: &[ast::Item]) {
        for item in items {
            let ItemKind::Impl(block) = &item.kind else { continue };
            self.enter_item(None);
            let header = self.attempt(|this| {
                this.first_of_each(block.binders.iter().map(|binder| &binder.name), Declared::TypeParameter);
                block.binders.iter().for_each(|binder| _ = this.bind_type_variable(binder));
                this.written_type(&block.owner)
            });
            let (is_typed, owner) = (header.succeeded(), self.commit(header));
            let namespace = &self.names.environment.namespaces[self.names.module];
            if let Err(error) = declare::impl_owner(block, owner, namespace, self.names.module, self.types)
                && is_typed
                && !self.types.has_error(owner)
            {
                self.report(block.owner.span, error);
            }
        }
    }

    pub(super) fn enter_snippet(&mut self) {
        (self.names.scope, self.frame, self.reading) = (Scope::default(), Frame::default(), None);
    }

    /// Starts the scope of an item, and gives the type parameters of the `impl` around it.
    fn enter_item(&mut self, within: Option<&ast::Impl>) -> Vec<Var> {
        self.enter_snippet();
        self.names.scope.in_item = true;
        let Some(block) = within else { return Vec::new() };
        // `impl_headers` reports the errors, once.
        let header = self.attempt(|this| {
            let variables = block.binders.iter().map(|binder| this.bind_type_variable(binder)).collect_vec();
            this.names.scope.self_type = Some(this.written_type(&block.owner));
            variables
        });
        header.value
    }

    fn define_constant(&mut self, id: ConstantId, ty: &ast::Type, value: &ast::Expr) {
        self.names.scope.evaluating = Some(id);
        let ty = self.written_type(ty);
        let attempt = self.attempt(|this| this.check(value, ty));
        let (is_typed, value) = (attempt.succeeded(), self.commit(attempt));
        match (Evaluator { types: self.types, program: self.program }).evaluate(value) {
            Ok(value) if is_typed => self.program.constants[id] = Constant { ty, value },
            // A habit such as `u32::MAX` has had its error.
            Err(Some(error)) if is_typed && !self.lasting_errors.contains_key(&error.span) => self.errors.push(error),
            _ => {}
        }
    }

    fn refuse_bounds(&mut self, binders: &[ast::Binder]) {
        for bound in binders.iter().filter_map(|binder| binder.bound.as_ref()) {
            self.report(bound.span, ItemError::BoundOnDeclaration);
        }
    }
}
