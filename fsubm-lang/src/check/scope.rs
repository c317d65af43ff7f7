//! What is in scope: variables, type variables, and the places that a jump can reach.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Checker;
use super::report::Origin;
use crate::hygiene::SyntaxContext;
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
    /// The same for each name and macro expansion.
    hygienic: FxHashMap<(Name, SyntaxContext), usize>,
    /// The positions of the variables that were looked up, for remembered operands.
    pub(super) uses: Vec<usize>,
    pub(super) type_variables: Vec<TypeBinding>,
    pub(super) frame: Frame,
    /// What `polyread` means here, if it may stand here.
    pub(super) reading: Option<Reading>,
    pub(super) in_item: bool,
}

struct Binding {
    ident: Ident,
    local: LocalId,
    shadowed: Option<usize>,
    shadowed_hygienic: Option<usize>,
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
    pub(super) label: Option<Ident>,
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
    /// The position of the variable that `ident` names.
    ///
    /// As in Rust, one that the same macro expansion bound comes first, and then an item. Rust would stop there, or go
    /// on to the variables around the macro's definition. Tokens do not say which those are, so any variable will do.
    fn position(&self, ident: &Ident, is_item: bool) -> Option<usize> {
        self.hygienic.get(&ident.hygienic()).or(self.visible.get(&ident.name).filter(|_| !is_item)).copied()
    }

    pub(super) fn lookup_type(&self, name: &Name) -> Option<Var> {
        self.type_variables.iter().rev().find(|binding| binding.name == *name).map(|binding| binding.variable)
    }

    pub(super) fn variable_names(&self) -> impl Iterator<Item = &Name> {
        self.variables.iter().rev().map(|binding| &binding.ident.name)
    }

    pub(super) fn variable_at(&self, position: usize) -> Option<LocalId> {
        self.variables.get(position).map(|binding| binding.local)
    }

    pub(super) fn depth(&self) -> usize {
        self.variables.len()
    }

    fn truncate(&mut self, depth: usize) {
        fn restore<K: Hash + Eq>(map: &mut FxHashMap<K, usize>, key: K, shadowed: Option<usize>) {
            match shadowed {
                Some(position) => map.insert(key, position),
                None => map.remove(&key),
            };
        }
        for Binding { ident, shadowed, shadowed_hygienic, .. } in self.variables.drain(depth..).rev() {
            restore(&mut self.hygienic, ident.hygienic(), shadowed_hygienic);
            restore(&mut self.visible, ident.name, shadowed);
        }
    }
}

impl Checker<'_> {
    pub(super) fn variable(&mut self, ident: &Ident) -> Option<LocalId> {
        let position = self.scope.position(ident, self.find_item_value(&ident.name).is_some())?;
        self.scope.uses.push(position);
        self.scope.variable_at(position)
    }

    pub(super) fn is_variable(&self, ident: &Ident) -> bool {
        self.scope.position(ident, self.find_item_value(&ident.name).is_some()).is_some()
    }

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
        let shadowed_hygienic = self.scope.hygienic.insert(ident.hygienic(), self.scope.depth());
        self.scope.variables.push(Binding { ident: ident.clone(), local, shadowed, shadowed_hygienic });
        local
    }

    pub(super) fn local_at(&mut self, &Ident { ref name, span, context }: &Ident, ty: Type, mutable: bool) -> LocalId {
        let declare =
            || self.program.locals.push(Local { name: name.clone(), ty, span, context, mutable, captured: false });
        *self.sites.locals.entry((span, ty)).or_insert_with(declare)
    }

    /// A variable that no name reaches, for taking sugar apart.
    pub(super) fn temporary(&mut self, ty: Type, span: Span) -> LocalId {
        self.program.locals.push(Local {
            name: "_".into(),
            ty,
            span,
            context: SyntaxContext::default(),
            mutable: false,
            captured: false,
        })
    }

    pub(super) fn bind_type_variable(&mut self, binder: &ast::Binder) -> Var {
        let bound = binder.bound.as_ref().map_or(Type::TOP, |bound| self.written_type(bound));
        let Ident { name, span, .. } = binder.name.clone();
        let declare = || self.types.fresh_variable(name.clone(), bound);
        let variable = *self.sites.type_variables.entry((span, bound)).or_insert_with(declare);
        self.scope.type_variables.push(TypeBinding { name, variable });
        variable
    }
}
