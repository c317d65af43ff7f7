//! The names that one body has bound so far: variables, type variables, and the items of its blocks.

use std::hash::Hash;
use std::rc::Rc;

use super::namespace::Entry;
use crate::collections::{CollectVec, HashMap};
use crate::hygiene::SyntaxContext;
use crate::name::{Ident, Name};
use crate::span::Span;
use crate::typed::{ConstantId, LocalId};
use crate::types::{Type, Var};

pub(in crate::check) type BlockItems = Rc<HashMap<Name, Entry>>;

#[derive(Default)]
pub(in crate::check) struct Scope {
    /// Outermost first. A *position* is an index into this list.
    variables: Vec<Binding>,
    /// The innermost variable of each name and macro expansion.
    hygienic: HashMap<(Name, SyntaxContext), usize>,
    /// The innermost variable of each name, whichever expansion bound it.
    by_name: HashMap<Name, usize>,
    type_variables: Vec<(Ident, Var)>,
    blocks: Vec<Block>,
    /// The positions of the variables that were looked up, which is what a cached operand depends on.
    pub(in crate::check) used: Vec<usize>,
    pub(in crate::check) self_type: Option<Type>,
    /// The constant whose value is being checked. It sees only the constants before it.
    pub(in crate::check) evaluating: Option<ConstantId>,
    pub(in crate::check) in_item: bool,
}

struct Binding {
    ident: Ident,
    local: LocalId,
    shadowed_hygienic: Option<usize>,
    shadowed_by_name: Option<usize>,
}

struct Block {
    items: BlockItems,
    /// Its items shadow the variables before this position.
    start: usize,
}

/// A point to which a scope can be cut back.
pub(in crate::check) struct Mark {
    variables: usize,
    type_variables: usize,
    blocks: usize,
}

impl Scope {
    pub(in crate::check) fn bind_variable(&mut self, ident: &Ident, local: LocalId) {
        let shadowed_hygienic = self.hygienic.insert(ident.hygienic(), self.variables.len());
        let shadowed_by_name = self.by_name.insert(ident.name.clone(), self.variables.len());
        self.variables.push(Binding { ident: ident.clone(), local, shadowed_hygienic, shadowed_by_name });
    }

    pub(in crate::check) fn bind_type_variable(&mut self, ident: &Ident, variable: Var) {
        self.type_variables.push((ident.clone(), variable));
    }

    pub(in crate::check) fn bind_items(&mut self, items: BlockItems) {
        self.blocks.push(Block { items, start: self.variables.len() });
    }

    pub(in crate::check) fn mark(&self) -> Mark {
        Mark { variables: self.variables.len(), type_variables: self.type_variables.len(), blocks: self.blocks.len() }
    }

    pub(in crate::check) fn cut_back(&mut self, mark: Mark) {
        fn restore<K: Hash + Eq>(map: &mut HashMap<K, usize>, key: K, shadowed: Option<usize>) {
            match shadowed {
                Some(position) => map.insert(key, position),
                None => map.remove(&key),
            };
        }
        for Binding { ident, shadowed_hygienic, shadowed_by_name, .. } in self.variables.drain(mark.variables..).rev() {
            restore(&mut self.hygienic, ident.hygienic(), shadowed_hygienic);
            restore(&mut self.by_name, ident.name, shadowed_by_name);
        }
        self.type_variables.truncate(mark.type_variables);
        self.blocks.truncate(mark.blocks);
    }

    /// How many variables are bound, shadowed ones included.
    pub(in crate::check) fn depth(&self) -> usize {
        self.variables.len()
    }

    pub(in crate::check) fn variable_at(&self, position: usize) -> Option<LocalId> {
        self.variables.get(position).map(|binding| binding.local)
    }

    pub(in crate::check) fn type_variables(&self) -> Vec<Var> {
        self.type_variables.iter().map(|(_, variable)| *variable).collect_vec()
    }

    pub(super) fn position(&self, ident: &Ident) -> Option<usize> {
        self.unless_shadowed(&ident.name, *self.hygienic.get(&ident.hygienic())?)
    }

    pub(super) fn position_by_name(&self, name: &Name) -> Option<usize> {
        self.unless_shadowed(name, *self.by_name.get(name)?)
    }

    /// The variable at `position`, and where it is declared.
    pub(super) fn use_variable(&mut self, position: usize) -> (LocalId, Span) {
        self.used.push(position);
        (self.variables[position].local, self.variables[position].ident.span)
    }

    /// The type variable of this name, and where it is declared.
    pub(super) fn type_variable(&self, name: &Name) -> Option<(Var, Span)> {
        let (ident, variable) = self.type_variables.iter().rev().find(|(ident, _)| ident.name == *name)?;
        Some((*variable, ident.span))
    }

    pub(super) fn item(&self, name: &Name) -> Option<Entry> {
        self.blocks.iter().rev().find_map(|block| block.items.get(name)).copied()
    }

    pub(super) fn variable_names(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().rev().map(|binding| &*binding.ident.name)
    }

    pub(super) fn item_names(&self) -> impl Iterator<Item = &str> {
        self.blocks.iter().rev().flat_map(|block| block.items.keys().map(|name| &**name))
    }

    pub(super) fn type_variable_names(&self) -> impl Iterator<Item = &str> {
        self.type_variables.iter().map(|(ident, _)| &*ident.name)
    }

    fn unless_shadowed(&self, name: &Name, position: usize) -> Option<usize> {
        let shadows = |block: &Block| block.start > position && block.items.contains_key(name);
        (!self.blocks.iter().any(shadows)).then_some(position)
    }
}
