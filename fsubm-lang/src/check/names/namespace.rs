//! The names of a module's items and imports.

use crate::check::error::{Declared, NameError, TypeError};
use crate::collections::{CollectVec, HashMap, HashSet, PushAll};
use crate::name::{Ident, Name, closest};
use crate::span::RustCode;
use crate::syntax::ast;
use crate::typed::{Definition, Item, ModuleId, Visibility};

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
    /// Its declaration or its import was reported.
    Broken,
}

/// A `pub(..)` that was written in `module`. Only rustc knows which modules it admits.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::check) struct Restriction {
    pub(super) module: ModuleId,
    pub(super) visibility: RustCode,
}

#[derive(Default)]
pub(in crate::check) struct Namespace {
    /// Declared here or imported by name, for each space.
    explicit: [HashMap<Name, Entry>; 2],
    /// Imported by `*`, which gives way to the others.
    globbed: [HashMap<Name, Globbed>; 2],
    /// Its own items, private ones too, and what its `pub use` items pass on.
    offers: Vec<Offer>,
}

struct Globbed {
    entry: Entry,
    restrictions: Vec<Restriction>,
}

/// An item as an importer finds it.
#[derive(Clone)]
struct Offer {
    item: Item,
    /// The item's own, and those of each `use` that it came through.
    restrictions: Vec<Restriction>,
    is_reexport: bool,
}

impl Entry {
    pub(in crate::check) fn definition(self) -> Option<Definition> {
        if let Entry::Defined(definition) = self { Some(definition) } else { None }
    }
}

impl Restriction {
    pub(super) fn new(module: ModuleId, visibility: Visibility) -> Option<Restriction> {
        if let Visibility::Restricted(visibility) = visibility {
            Some(Restriction { module, visibility })
        } else {
            None
        }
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
        let globbed = || self.globbed[space as usize].get(name).map(|globbed| globbed.entry);
        self.explicit[space as usize].get(name).copied().or_else(globbed)
    }

    pub(in crate::check) fn entries(&self, space: Space) -> impl Iterator<Item = (&Name, Entry)> {
        let explicit = self.explicit[space as usize].iter().map(|(name, entry)| (name, *entry));
        explicit.chain(self.globbed[space as usize].iter().map(|(name, globbed)| (name, globbed.entry)))
    }

    /// What rustc must check about a use of `name`. An import by name becomes a Rust `use`, so it needs nothing more.
    pub(super) fn restrictions(&self, space: Space, name: &Name) -> &[Restriction] {
        match self.globbed[space as usize].get(name) {
            Some(globbed) if !self.explicit[space as usize].contains_key(name) => &globbed.restrictions,
            _ => &[],
        }
    }

    pub(in crate::check) fn declare(&mut self, module: ModuleId, item: &Item, errors: &mut Vec<TypeError>) {
        self.define(&item.name, item.definition, errors);
        let restrictions = Restriction::new(module, item.visibility).into_iter().collect_vec();
        self.offers.push(Offer { item: item.clone(), restrictions, is_reexport: false });
    }

    /// Makes every use of `name` silent, unless something else has that name.
    pub(in crate::check) fn declare_broken(&mut self, name: &Name) {
        [Space::Types, Space::Values].into_iter().for_each(|space| self.glob(space, name, Entry::Broken, &[]));
    }

    /// Brings in what a `use` of `module` asks for. Without a `source`, the caller has reported the path.
    pub(in crate::check) fn import(
        &mut self,
        module: ModuleId,
        visibility: Visibility,
        imports: &ast::Imports,
        source: Option<&Namespace>,
        errors: &mut Vec<TypeError>,
    ) {
        let mut imported = match imports {
            ast::Imports::All => source.map_or(Vec::new(), |source| self.import_all(source)),
            ast::Imports::Named(names) => {
                names.iter().flat_map(|name| self.import_named(name, source, errors)).collect_vec()
            }
        };
        if visibility != Visibility::Private {
            for offer in &mut imported {
                offer.is_reexport = true;
                offer.restrictions.push_all(Restriction::new(module, visibility));
            }
            self.offers.push_all(imported);
        }
    }

    /// Once all items are in: what the `pub use` items pass on, less what is shadowed here.
    pub(in crate::check) fn settle_reexports(&mut self) -> Vec<Item> {
        let mut offers = std::mem::take(&mut self.offers);
        offers.retain(|Offer { item, is_reexport, .. }| {
            !is_reexport
                || self.get(Space::of(item.definition), &item.name.name) == Some(Entry::Defined(item.definition))
        });
        // Of several routes to one item, the least restricted stays.
        let key = |offer: &Offer| (offer.item.name.name.clone(), offer.item.definition);
        let open: HashSet<_> = offers.iter().filter(|offer| offer.restrictions.is_empty()).map(key).collect();
        let mut seen = HashSet::default();
        offers
            .retain(|offer| (offer.restrictions.is_empty() || !open.contains(&key(offer))) && seen.insert(key(offer)));
        self.offers = offers;
        self.offers.iter().filter(|offer| offer.is_reexport).map(|offer| offer.item.clone()).collect_vec()
    }

    fn exports(&self) -> impl Iterator<Item = &Offer> {
        self.offers.iter().filter(|offer| offer.item.visibility != Visibility::Private)
    }

    fn import_all(&mut self, source: &Namespace) -> Vec<Offer> {
        // The source has reported these, and it is not known whether they were meant to be public.
        let broken = source.entries(Space::Types).filter(|(_, entry)| *entry == Entry::Broken);
        broken.for_each(|(name, _)| self.declare_broken(name));
        for Offer { item, restrictions, .. } in source.exports() {
            self.glob(Space::of(item.definition), &item.name.name, Entry::Defined(item.definition), restrictions);
        }
        source.exports().cloned().collect_vec()
    }

    fn import_named(
        &mut self,
        import: &ast::Import,
        source: Option<&Namespace>,
        errors: &mut Vec<TypeError>,
    ) -> Vec<Offer> {
        let (name, local) = (&import.name.name, import.rename.as_ref().unwrap_or(&import.name));
        let found = source.into_iter().flat_map(Namespace::exports).filter(|offer| offer.item.name.name == *name);
        let renamed = |offer: &Offer| Offer {
            item: Item { name: local.clone(), ..offer.item.clone() },
            restrictions: Vec::new(),
            is_reexport: true,
        };
        let found = found.map(renamed).collect_vec();
        found.iter().for_each(|offer| self.define(local, offer.item.definition, errors));
        if !found.is_empty() {
            return found;
        }
        self.declare_broken(&local.name);
        if let Some(source) = source.filter(|source| source.get(Space::Types, name) != Some(Entry::Broken)) {
            let error = if source.offers.iter().any(|offer| offer.item.name.name == *name) {
                NameError::PrivateImport(name.clone())
            } else {
                let suggestion = closest(name, source.exports().map(|offer| &*offer.item.name.name));
                NameError::UnknownImport { name: name.clone(), suggestion }
            };
            errors.push(TypeError::new(import.name.span, error));
        }
        found
    }

    fn define(&mut self, ident: &Ident, definition: Definition, errors: &mut Vec<TypeError>) {
        let explicit = &mut self.explicit[Space::of(definition) as usize];
        if explicit.contains_key(&ident.name) {
            let duplicate = NameError::Duplicate { name: ident.name.clone(), what: Declared::Item };
            errors.push(TypeError::new(ident.span, duplicate));
        } else {
            explicit.insert(ident.name.clone(), Entry::Defined(definition));
        }
    }

    fn glob(&mut self, space: Space, name: &Name, entry: Entry, restrictions: &[Restriction]) {
        let first = || Globbed { entry, restrictions: restrictions.to_vec() };
        let known = self.globbed[space as usize].entry(name.clone()).or_insert_with(first);
        if known.entry == Entry::Broken || entry == Entry::Broken {
            known.entry = Entry::Broken;
        } else if known.entry != entry {
            known.entry = Entry::Ambiguous;
        } else if restrictions.len() < known.restrictions.len() {
            known.restrictions = restrictions.to_vec();
        }
    }
}
