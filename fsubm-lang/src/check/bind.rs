//! Bringing variables and type variables into scope.

use super::Checker;
use super::context::{Frame, Origin, Returns};
use super::error::{Declared, NameError};
use crate::collections::HashSet;
use crate::name::Ident;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind, Local, LocalId, Pattern, PatternKind, Statement};
use crate::types::{Type, Var};

impl Checker<'_> {
    /// Runs `work`, then forgets the names that it bound.
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.names.scope.mark();
        let value = work(self);
        self.names.scope.cut_back(mark);
        value
    }

    /// Runs `work` as the body of a function, a closure or a type abstraction.
    pub(super) fn in_frame<T>(&mut self, result: Returns, work: impl FnOnce(&mut Self) -> T) -> T {
        let hides_a_loop = self.frame.hides_a_loop || !self.frame.loops.is_empty();
        let outer = std::mem::replace(&mut self.frame, Frame { result, loops: Vec::new(), hides_a_loop });
        let value = self.scoped(work);
        self.frame = outer;
        value
    }

    pub(super) fn bind_variable(&mut self, ident: &Ident, ty: Type, mutable: bool, origin: Origin) -> LocalId {
        let local = self.local_at(ident, ty, mutable);
        self.origins.insert(local, origin);
        self.names.scope.bind_variable(ident, local);
        self.names.uses.record_variable(ident.span, local);
        local
    }

    pub(super) fn local_at(&mut self, ident: &Ident, ty: Type, mutable: bool) -> LocalId {
        let declare = || self.program.locals.push(Local::new(ident, ty, mutable));
        *self.sites.locals.entry((ident.span, ty)).or_insert_with(declare)
    }

    /// A variable that no name reaches, for taking sugar apart.
    pub(super) fn temporary(&mut self, ty: Type, span: Span) -> LocalId {
        self.program.locals.push(Local::new(&Ident::new(Local::TEMPORARY, span), ty, false))
    }

    /// `let temporary = value;`
    pub(super) fn let_temporary(&mut self, value: ExprId) -> (LocalId, Statement) {
        let ty = self.type_of(value);
        let local = self.temporary(ty, self.span_of(value));
        (local, Statement::Let { pattern: Pattern { kind: PatternKind::Bind(local), ty }, value, otherwise: None })
    }

    pub(super) fn read_local(&mut self, local: LocalId, span: Span) -> ExprId {
        self.node(ExprKind::Local(local), self.program.locals[local].ty, span)
    }

    pub(super) fn bind_type_variable(&mut self, binder: &ast::Binder) -> Var {
        let bound = binder.bound.as_ref().map_or(Type::TOP, |bound| self.written_type(bound));
        let declare = || self.types.fresh_variable(binder.name.name.clone(), bound);
        let variable = *self.sites.type_variables.entry((binder.name.span, bound)).or_insert_with(declare);
        self.names.scope.bind_type_variable(&binder.name, variable);
        variable
    }

    /// For each name, whether it is the first of its spelling. The others are reported.
    pub(super) fn first_of_each<'n>(&mut self, names: impl Iterator<Item = &'n Ident>, what: Declared) -> Vec<bool> {
        let (mut seen, mut are_new) = (HashSet::default(), Vec::new());
        for ident in names {
            // As in Rust, only variables are told apart by the macro expansion that wrote them.
            let is_new = seen.insert((&ident.name, (what == Declared::Variable).then_some(ident.context)));
            if !is_new {
                self.report(ident.span, NameError::Duplicate { name: ident.name.clone(), what });
            }
            are_new.push(is_new);
        }
        are_new
    }
}
