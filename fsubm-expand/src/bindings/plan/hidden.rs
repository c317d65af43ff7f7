//! The types that cross although they have no public name: records written in place, and private structs and enums.
//!
//! Each gets a handle that Rust code can use but cannot name. rustc's errors and rustdoc still show a name, so it is a
//! readable one: the struct's or enum's own, or `RecordXY` for `{x: Int, y: Int}`.

use std::ops::Index;

use fsubm_lang::collections::{HashMap, HashSet};
use fsubm_lang::name::Name;
use fsubm_lang::table::{Id, Table};
use fsubm_lang::typed::ModuleId;
use fsubm_lang::types::{Head, Type, Types, Var};

use super::rust_type::HiddenId;
use super::shape::has_polyread;

/// How many of a record's labels go into the name of its handle.
const LABELS_IN_A_NAME: usize = 3;

pub(crate) struct Hidden {
    pub(super) ty: Type,
    /// The module that declares its handle.
    pub(crate) module: ModuleId,
    /// No other Rust type of that module has it.
    pub(crate) name: Name,
    pub(super) variables: Vec<Var>,
    pub(super) has_polyread: bool,
}

#[derive(Default)]
pub(crate) struct HiddenTypes {
    table: Table<HiddenId, Hidden>,
    by_type: HashMap<(ModuleId, Type), HiddenId>,
    taken_names: HashSet<(ModuleId, Name)>,
    /// The last number that was put after each name.
    suffixes: HashMap<(ModuleId, Name), usize>,
}

impl HiddenTypes {
    pub(super) fn count(&self) -> usize {
        self.table.next_id().index()
    }

    pub(super) fn find(&self, module: ModuleId, ty: Type) -> Option<HiddenId> {
        self.by_type.get(&(module, ty)).copied()
    }

    pub(super) fn reserve_name(&mut self, module: ModuleId, name: Name) {
        self.taken_names.insert((module, name));
    }

    pub(super) fn add(&mut self, types: &Types, module: ModuleId, ty: Type) -> HiddenId {
        let wanted = readable_name(types, ty);
        let mut name = wanted.clone();
        while !self.taken_names.insert((module, name.clone())) {
            let suffix = self.suffixes.entry((module, wanted.clone())).or_insert(1);
            *suffix += 1;
            name = format!("{wanted}{suffix}").as_str().into();
        }
        let (variables, has_polyread) = (types.variables_in(ty), has_polyread(types, ty));
        let id = self.table.push(Hidden { ty, module, name, variables, has_polyread });
        self.by_type.insert((module, ty), id);
        id
    }
}

impl Index<HiddenId> for HiddenTypes {
    type Output = Hidden;

    fn index(&self, id: HiddenId) -> &Hidden {
        &self.table[id]
    }
}

fn readable_name(types: &Types, ty: Type) -> Name {
    let head = types.head(ty);
    if let Some(Head::Struct(id)) = head {
        return types.structure(id).name.clone();
    } else if let Some(Head::Enum(id)) = head {
        return types.enumeration(id).name.clone();
    }
    let mut name = String::from("Record");
    for word in types.components(ty).labels().take(LABELS_IN_A_NAME).flat_map(|label| label.split('_')) {
        let mut letters = word.chars();
        name.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        name.extend(letters);
    }
    name.as_str().into()
}
