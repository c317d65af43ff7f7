//! Plans `#[derive(Serialize, Deserialize)]`, and the same traits in the list of an extern type.
//!
//! The runtime saves and loads any graph from a description of its types. So each declaration with either trait gets
//! a description, even a private one, and each Rust type that stands for one gets impls that lead to it.

mod error;
mod schema;

use fsubm_lang::collections::{CollectVec, HashMap, HashSet, PushAll};
use fsubm_lang::diagnostic::Diagnostic;
use fsubm_lang::name::Name;
use fsubm_lang::span::Span;
use fsubm_lang::typed::{Definition, Item, Program};
use fsubm_lang::types::{EnumId, ExternId, FieldDeclaration, StructId, Trait, Type, Var};

use self::error::needs_the_feature;
use self::schema::Describer;
pub(crate) use self::schema::{Outermost, Schema};
use super::rust_type::{Constructor, HiddenId, RustType, View};
use super::{Export, Handle, Planner};

#[derive(Default)]
pub(crate) struct Saved {
    pub(crate) descriptions: Vec<Description>,
    pub(crate) impls: Vec<Impls>,
}

/// A declaration that can be saved or loaded.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Declared {
    Struct(StructId),
    Enum(EnumId),
    Extern(ExternId),
}

/// One of the two traits.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) enum Direction {
    Serialize,
    Deserialize,
}

/// A trait, and where it is derived or listed.
#[derive(Clone, Copy)]
pub(crate) struct Derive {
    pub(crate) direction: Direction,
    pub(crate) span: Span,
}

pub(crate) struct Description {
    pub(crate) declared: Declared,
    pub(crate) derives: Vec<Derive>,
    /// The types of each variant's payload. A struct's fields are its only payload.
    pub(crate) payloads: Vec<Vec<Schema>>,
    /// Whether it holds nothing mutable except through its parameters.
    pub(crate) is_transparent: bool,
}

/// The traits of one Rust type.
pub(crate) struct Impls {
    pub(crate) ty: RustType,
    pub(crate) parameters: Vec<Var>,
    pub(crate) schema: Schema,
    pub(crate) derives: Vec<Derive>,
    pub(crate) alone: Alone,
}

/// How a value is saved when serde is given it by itself.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Alone {
    Graph,
    /// As the Rust value of an extern type.
    Wrapper,
    /// By serde's own derive, for this owned enum.
    Derived(EnumId),
}

impl Declared {
    fn of(definition: Definition) -> Option<Declared> {
        match definition {
            Definition::Struct(id) => Some(Declared::Struct(id)),
            Definition::Enum(id) => Some(Declared::Enum(id)),
            Definition::Extern(id) => Some(Declared::Extern(id)),
            Definition::Alias(_) | Definition::Constant(_) | Definition::Function(_) => None,
        }
    }
}

/// The derives of each declaration that has any, imported ones included.
type Derives = HashMap<Declared, Vec<Derive>>;

fn derives_of(program: &Program, item: &Item) -> Option<(Declared, Vec<Derive>)> {
    let declared = Declared::of(item.definition)?;
    let listed = match declared {
        Declared::Extern(id) => &program.types.extern_type(id).traits,
        Declared::Struct(_) | Declared::Enum(_) => &item.attributes.derives,
    };
    let both = [(Trait::Serialize, Direction::Serialize), (Trait::Deserialize, Direction::Deserialize)];
    let derives = both.into_iter().filter_map(|(kind, direction)| {
        listed.iter().find(|name| name.kind == kind).map(|name| Derive { direction, span: name.span })
    });
    Some((declared, derives.collect_vec())).filter(|(_, derives)| !derives.is_empty())
}

impl Planner<'_> {
    pub(super) fn saved(&mut self, exports: &[Export], hidden_handles: &[(HiddenId, Handle)]) -> Saved {
        let (program, mut saved, mut names) = (self.program, Saved::default(), HashSet::<&Name>::new());
        let derives: Derives = program.items().into_iter().filter_map(|item| derives_of(program, item)).collect();
        for item in &program.modules[self.module].items {
            let Some((declared, own)) = derives_of(program, item) else { continue };
            if !cfg!(feature = "serde") {
                self.errors.push(needs_the_feature(own[0]));
            } else if names.insert(&item.name.name) {
                let mut errors = Vec::new();
                let description = self.description(declared, own, &derives, &mut errors);
                if exports.iter().any(|export| export.item.definition == item.definition) {
                    saved.impls.push(self.impls_of_export(item, &description, errors.is_empty()));
                }
                saved.descriptions.push(description);
                self.errors.extend(errors);
            }
        }
        if cfg!(feature = "serde") {
            saved.impls.extend(hidden_handles.iter().filter_map(|(id, _)| self.impls_of_hidden(*id, &derives)));
        }
        saved
    }

    fn parameters_of(&self, declared: Declared) -> &[Var] {
        match declared {
            Declared::Struct(id) => &self.program.types.structure(id).parameters,
            Declared::Enum(id) => &self.program.types.enumeration(id).parameters,
            Declared::Extern(_) => &[],
        }
    }

    fn description(
        &self,
        declared: Declared,
        own: Vec<Derive>,
        derives: &Derives,
        errors: &mut Vec<Diagnostic>,
    ) -> Description {
        let (types, parameters) = (&self.program.types, self.parameters_of(declared));
        let directions = own.iter().map(|derive| derive.direction).collect_vec();
        let describer = Describer { types, derives, parameters, directions: &directions };
        let mut payload = |fields: &[FieldDeclaration]| {
            let schemas = fields.iter().map(|field| {
                describer.describe(field.ty).unwrap_or_else(|reason| {
                    errors.push_all((!types.has_error(field.ty)).then(|| reason.at(field, own[0], types)));
                    Schema::Apply(Outermost::Never, Vec::new())
                })
            });
            schemas.collect_vec()
        };
        let (payloads, is_transparent) = match declared {
            Declared::Struct(id) => (vec![payload(&types.structure(id).fields)], false),
            Declared::Enum(id) => (
                types.enumeration(id).variants.iter().map(|variant| payload(&variant.fields)).collect_vec(),
                types.is_readonly(types.enum_type(id, vec![Type::INT; parameters.len()])),
            ),
            Declared::Extern(_) => (Vec::new(), true),
        };
        Description { declared, derives: own, payloads, is_transparent }
    }

    /// If `is_sound` does not hold, serde's derive is left out, since it would report the same fields again.
    fn impls_of_export(
        &self,
        item: &Item,
        Description { declared, derives, .. }: &Description,
        is_sound: bool,
    ) -> Impls {
        let parameters = self.parameters_of(*declared).to_vec();
        let (constructor, has_access, alone) = match *declared {
            Declared::Struct(id) => (Constructor::Struct(id), true, Alone::Graph),
            Declared::Extern(id) => (Constructor::Extern(id), false, Alone::Wrapper),
            Declared::Enum(id) => {
                let alone = if is_sound && item.attributes.owned.is_some() { Alone::Derived(id) } else { Alone::Graph };
                (Constructor::Enum(id), self.enums.get(id).has_access, alone)
            }
        };
        Impls {
            ty: at_own_parameters(constructor, &parameters, has_access),
            schema: Schema::Apply(
                Outermost::Declared(*declared),
                (0..parameters.len()).map(Schema::Parameter).collect_vec(),
            ),
            derives: derives.clone(),
            parameters,
            alone,
        }
    }

    /// A private struct or enum has one handle for each list of arguments, and those decide whether it has the traits.
    fn impls_of_hidden(&self, id: HiddenId, derives: &Derives) -> Option<Impls> {
        let (types, hidden) = (&self.program.types, &self.translator.hidden[id]);
        // An intersection has the head of one part, and then `describe` refuses it.
        let declared = Declared::of(Definition::of(&types.head(hidden.ty).filter(|_| !hidden.has_polyread)?)?)?;
        let parameters = &hidden.variables;
        let describe = |derive: &Derive| {
            let directions = &[derive.direction];
            Describer { types, derives, parameters, directions }.describe(hidden.ty).ok()
        };
        let mut own = derives.get(&declared)?.clone();
        own.retain(|derive| describe(derive).is_some());
        Some(Impls {
            ty: at_own_parameters(Constructor::Hidden(id), parameters, true),
            schema: describe(own.first()?)?,
            parameters: parameters.clone(),
            derives: own,
            alone: Alone::Graph,
        })
    }
}

fn at_own_parameters(constructor: Constructor, parameters: &[Var], has_access: bool) -> RustType {
    let arguments = parameters.iter().map(|parameter| Constructor::Variable(*parameter).into()).collect_vec();
    RustType { constructor, arguments, view: if has_access { View::Own } else { View::Mutable } }
}
