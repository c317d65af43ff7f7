//! The names of a module's items and imports.

use std::collections::{BTreeMap, btree_map};

use crate::check::report::{Declared, ErrorKind, TypeError, closest};
use crate::name::{Ident, Name};
use crate::syntax::ast;
use crate::typed::{Definition, Item, Module, Visibility};
use crate::types::EnumId;

/// As in Rust, a type and a value may share a name.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::check) enum Space {
    Types,
    Values,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::check) enum Entry {
    Defined(Definition),
    /// Two `*` imports offer it.
    Ambiguous,
    /// Its import was reported.
    Broken,
}

#[derive(Default)]
pub(in crate::check) struct Namespace {
    /// Declared here or imported by name, for each space.
    explicit: [BTreeMap<Name, Entry>; 2],
    /// Imported by `*`, which gives way to the others.
    globbed: [BTreeMap<Name, Entry>; 2],
}

impl Entry {
    pub(in crate::check) fn definition(self) -> Option<Definition> {
        if let Entry::Defined(definition) = self { Some(definition) } else { None }
    }
}

impl Space {
    fn of(definition: Definition) -> Space {
        match definition {
            Definition::Alias(_) | Definition::Enum(_) | Definition::Struct(_) | Definition::Extern(_) => Space::Types,
            Definition::Constant(_) | Definition::Function(_) => Space::Values,
        }
    }
}

impl Namespace {
    pub(in crate::check) fn get(&self, space: Space, name: &Name) -> Option<Entry> {
        self.explicit[space as usize].get(name).or_else(|| self.globbed[space as usize].get(name)).copied()
    }

    pub(in crate::check) fn names(&self, space: Space) -> impl Iterator<Item = &str> {
        self.entries(space).map(|(name, _)| &**name)
    }

    pub(in crate::check) fn enums(&self) -> impl Iterator<Item = EnumId> {
        self.entries(Space::Types).filter_map(|(_, entry)| match entry {
            Entry::Defined(Definition::Enum(id)) => Some(*id),
            _ => None,
        })
    }

    fn entries(&self, space: Space) -> impl Iterator<Item = (&Name, &Entry)> {
        self.explicit[space as usize].iter().chain(&self.globbed[space as usize])
    }

    pub(super) fn define(&mut self, ident: &Ident, definition: Definition, errors: &mut Vec<TypeError>) {
        match self.explicit[Space::of(definition) as usize].entry(ident.name.clone()) {
            btree_map::Entry::Vacant(free) => _ = free.insert(Entry::Defined(definition)),
            btree_map::Entry::Occupied(_) => {
                errors.push(TypeError::new(
                    ident.span,
                    ErrorKind::Duplicate { name: ident.name.clone(), what: Declared::Item },
                ));
            }
        }
    }

    /// Whether the name of `item` stands for it, and was not shadowed.
    pub(super) fn means(&self, item: &Item) -> bool {
        self.get(Space::of(item.definition), &item.name.name) == Some(Entry::Defined(item.definition))
    }

    /// Gives what it has imported, under the names that it has here. Without a `source`, the caller has reported the
    /// path.
    pub(super) fn import(
        &mut self,
        import: &ast::Use,
        source: Option<&Module>,
        errors: &mut Vec<TypeError>,
    ) -> Vec<Item> {
        let items: Vec<&Item> = source.iter().flat_map(|source| source.items.iter().chain(&source.reexports)).collect();
        let exported = || items.iter().copied().filter(|item| item.visibility != Visibility::Private);
        let ast::Imports::Named(names) = &import.imports else {
            exported().for_each(|item| {
                self.offer(&item.name.name, Entry::Defined(item.definition), Space::of(item.definition))
            });
            return exported().cloned().collect();
        };
        let mut imported = Vec::new();
        for ast::Import { name, rename } in names {
            let local = rename.as_ref().unwrap_or(name);
            let found: Vec<&Item> = exported().filter(|item| item.name.name == name.name).collect();
            for item in &found {
                self.define(local, item.definition, errors);
                imported.push(Item { name: local.clone(), ..Item::clone(item) });
            }
            if !found.is_empty() {
                continue;
            }
            [Space::Types, Space::Values].into_iter().for_each(|space| self.offer(&local.name, Entry::Broken, space));
            if source.is_some() {
                let is_private = items.iter().any(|item| item.name.name == name.name);
                let suggestion = closest(&name.name, exported().map(|item| &*item.name.name));
                errors.push(TypeError::new(
                    name.span,
                    ErrorKind::UnknownImport { name: name.name.clone(), is_private, suggestion },
                ));
            }
        }
        imported
    }

    fn offer(&mut self, name: &Name, entry: Entry, space: Space) {
        let known = self.globbed[space as usize].entry(name.clone()).or_insert(entry);
        if *known != entry {
            *known = Entry::Ambiguous;
        }
    }
}
