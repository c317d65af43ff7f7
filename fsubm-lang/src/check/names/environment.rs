//! The names that all modules so far have declared.

use super::namespace::Namespace;
use crate::collections::{HashMap, HashSet};
use crate::name::Name;
use crate::span::Span;
use crate::table::Table;
use crate::typed::{Definition, ModuleId, Visibility};

#[derive(Default)]
pub(in crate::check) struct Environment {
    pub(in crate::check) namespaces: Table<ModuleId, Namespace>,
    /// For each struct, enum and extern type, the items of all its `impl` blocks.
    pub(in crate::check) members: HashMap<Definition, HashMap<Name, Member>>,
    /// Where the name of each item and member is declared.
    pub(in crate::check) declarations: HashMap<Definition, Span>,
    /// The members of `impl` blocks that were refused. Using one is no further error.
    pub(in crate::check) broken_members: HashSet<Name>,
    /// The [symbols](crate::typed::Function::symbol) that the latest module has given out.
    pub(in crate::check) symbols: HashSet<Name>,
}

/// A function or a constant in an `impl`.
#[derive(Clone, Copy)]
pub(in crate::check) struct Member {
    pub(in crate::check) definition: Definition,
    pub(in crate::check) module: ModuleId,
    pub(in crate::check) visibility: Visibility,
    pub(in crate::check) span: Span,
}

impl Environment {
    pub(in crate::check) fn member(&self, owner: Definition, name: &Name) -> Option<Member> {
        self.members.get(&owner)?.get(name).copied()
    }

    pub(in crate::check) fn members_of(&self, owner: Definition) -> impl Iterator<Item = (&Name, &Member)> {
        self.members.get(&owner).map_or([].iter(), HashMap::iter).map(|(name, member)| (name, member))
    }

    pub(super) fn declaration(&self, definition: Definition) -> Option<Span> {
        self.declarations.get(&definition).copied()
    }
}
