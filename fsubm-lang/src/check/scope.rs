//! What is in scope: variables, type variables, and the places that a jump can reach.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::report::Origin;
use crate::name::{Ident, Name};
use crate::span::Span;
use crate::syntax::ast;
use crate::table::Id;
use crate::typed::{Local, LocalId, LoopId};
use crate::types::{Type, Var};

#[derive(Default)]
pub(super) struct Scope {
    variables: Vec<Binding>,
    /// The position in `variables` of the innermost one of each name.
    visible: FxHashMap<Name, usize>,
    /// The positions of the variables that were looked up, for remembered operands.
    pub(super) uses: Vec<usize>,
    pub(super) type_variables: Vec<TypeBinding>,
    pub(super) frame: Frame,
    /// What `polyread` means here, if it may stand here.
    pub(super) reading: Option<Reading>,
    pub(super) in_item: bool,
}

struct Binding {
    name: Name,
    local: LocalId,
    shadowed: Option<usize>,
}

pub(super) struct TypeBinding {
    pub(super) name: Name,
    pub(super) variable: Var,
}

/// The innermost body, which no jump leaves.
#[derive(Default)]
pub(super) struct Frame {
    pub(super) result: Returns,
    pub(super) loops: Vec<LoopScope>,
    /// Whether a loop encloses the body.
    pub(super) hides_a_loop: bool,
}

/// What a `return` would give its value to.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Returns {
    #[default]
    FromSnippet,
    FromTypeAbstraction,
    ToUnknownType,
    To(Type),
}

pub(super) struct LoopScope {
    pub(super) id: LoopId,
    pub(super) label: Option<Name>,
}

/// What `polyread T` is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    Mutable,
    Readonly,
    /// Neither: it stays in the type, for the Rust boundary.
    Marked,
}

/// What each binder in the source has declared.
///
/// A binder that is checked again at the same type declares the same thing. That lets an operand's remembered IR stand
/// in another attempt at the code around it.
#[derive(Default)]
pub(super) struct Sites {
    locals: FxHashMap<(Span, Type), LocalId>,
    type_variables: FxHashMap<(Span, Type), Var>,
    loops: FxHashMap<Span, LoopId>,
    pub(super) broken_loops: FxHashSet<LoopId>,
}

impl Sites {
    pub(super) fn loop_at(&mut self, span: Span) -> LoopId {
        let next = LoopId::from_index(self.loops.len());
        *self.loops.entry(span).or_insert(next)
    }
}

impl Scope {
    pub(super) fn lookup(&mut self, name: &Name) -> Option<LocalId> {
        let position = *self.visible.get(name)?;
        self.uses.push(position);
        Some(self.variables[position].local)
    }

    pub(super) fn has_variable(&self, name: &Name) -> bool {
        self.visible.contains_key(name)
    }

    pub(super) fn lookup_type(&self, name: &Name) -> Option<Var> {
        self.type_variables.iter().rev().find(|binding| binding.name == *name).map(|binding| binding.variable)
    }

    pub(super) fn variable_names(&self) -> impl Iterator<Item = &Name> {
        self.variables.iter().rev().map(|binding| &binding.name)
    }

    pub(super) fn variable_at(&self, position: usize) -> Option<LocalId> {
        self.variables.get(position).map(|binding| binding.local)
    }

    pub(super) fn depth(&self) -> usize {
        self.variables.len()
    }

    fn truncate(&mut self, depth: usize) {
        for Binding { name, shadowed, .. } in self.variables.drain(depth..).rev() {
            match shadowed {
                Some(position) => self.visible.insert(name, position),
                None => self.visible.remove(&name),
            };
        }
    }
}

impl Checker<'_> {
    /// Runs `work`, then forgets the variables and type variables that it bound.
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (depth, type_depth) = (self.scope.depth(), self.scope.type_variables.len());
        let value = work(self);
        self.scope.truncate(depth);
        self.scope.type_variables.truncate(type_depth);
        value
    }

    /// Runs `work` as the body of a function, a closure or a type abstraction.
    pub(super) fn in_frame<T>(&mut self, result: Returns, work: impl FnOnce(&mut Self) -> T) -> T {
        let hides_a_loop = self.scope.frame.hides_a_loop || !self.scope.frame.loops.is_empty();
        let outer = std::mem::replace(&mut self.scope.frame, Frame { result, loops: Vec::new(), hides_a_loop });
        let value = self.scoped(work);
        self.scope.frame = outer;
        value
    }

    pub(super) fn bind_variable(&mut self, ident: &Ident, ty: Type, mutable: bool, origin: Origin) -> LocalId {
        let local = self.local_at(ident, ty, mutable);
        self.origins.insert(local, origin);
        let shadowed = self.scope.visible.insert(ident.name.clone(), self.scope.depth());
        self.scope.variables.push(Binding { name: ident.name.clone(), local, shadowed });
        local
    }

    pub(super) fn local_at(&mut self, &Ident { ref name, span }: &Ident, ty: Type, mutable: bool) -> LocalId {
        let declare = || self.program.locals.push(Local { name: name.clone(), ty, span, mutable, captured: false });
        *self.sites.locals.entry((span, ty)).or_insert_with(declare)
    }

    /// A variable that no name reaches, for taking sugar apart.
    pub(super) fn temporary(&mut self, ty: Type, span: Span) -> LocalId {
        self.program.locals.push(Local { name: "_".into(), ty, span, mutable: false, captured: false })
    }

    pub(super) fn bind_type_variable(&mut self, binder: &ast::Binder) -> Var {
        let bound = binder.bound.as_ref().map_or(Type::TOP, |bound| self.written_type(bound));
        let Ident { name, span } = binder.name.clone();
        let declare = || self.types.fresh_variable(name.clone(), bound);
        let variable = *self.sites.type_variables.entry((span, bound)).or_insert_with(declare);
        self.scope.type_variables.push(TypeBinding { name, variable });
        variable
    }
}
