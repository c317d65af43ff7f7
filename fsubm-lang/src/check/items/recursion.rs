//! Refuses the recursive declarations that would unfold without end, so that every other part can trust unfolding.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::report::{ErrorKind, TypeError};
use crate::name::Ident;
use crate::span::Span;
use crate::typed::Definition;
use crate::types::{AliasId, Type, TypeData, TypeList, Types, Var};

/// A use of an alias or an enum.
pub(in crate::check) struct Mention {
    pub(in crate::check) definition: Definition,
    pub(in crate::check) arguments: TypeList,
    pub(in crate::check) span: Span,
}

/// An alias or an enum.
pub(super) struct Declaration<'a> {
    pub(super) definition: Definition,
    pub(super) name: &'a Ident,
    pub(super) parameters: Vec<Var>,
    pub(super) mentions: Vec<Mention>,
}

pub(super) fn refuse_endless(declarations: &[Declaration], types: &mut Types, errors: &mut Vec<TypeError>) {
    let by_definition = declarations.iter().map(|declaration| (declaration.definition, declaration)).collect();
    let mut heads = Heads { types, parameters: FxHashMap::default(), cyclic: FxHashSet::default() };
    let mut refused = Vec::new();
    for declaration @ &Declaration { definition, name, .. } in declarations {
        if let Definition::Alias(id) = definition
            && heads.is_cyclic(id)
        {
            errors.push(TypeError::new(name.span, ErrorKind::AliasOfItself(name.name.clone())));
            refused.push(definition);
        } else if let Some(mention) = declaration.mentions.iter().find(|mention| {
            !is_regular(mention, &declaration.parameters, heads.types)
                && reaches(mention.definition, definition, &by_definition)
        }) {
            errors.push(TypeError::new(mention.span, ErrorKind::GrowingRecursion(name.name.clone())));
            refused.push(definition);
        }
    }
    refused.into_iter().for_each(|definition| blank_out(definition, types));
}

/// Whether each argument is a parameter, perhaps read-only, or has no variable. Such uses make finitely many types.
fn is_regular(mention: &Mention, parameters: &[Var], types: &Types) -> bool {
    mention.arguments.iter().all(|&(mut argument)| {
        while let TypeData::Readonly(inner) = types.data(argument) {
            argument = inner;
        }
        types.newest_variable(argument).is_none()
            || matches!(types.data(argument), TypeData::Var(variable) if parameters.contains(&variable))
    })
}

fn reaches(from: Definition, to: Definition, declarations: &FxHashMap<Definition, &Declaration>) -> bool {
    let (mut seen, mut pending) = (FxHashSet::default(), vec![from]);
    while let Some(definition) = pending.pop() {
        if definition == to {
            return true;
        }
        if let Some(declaration) = declarations.get(&definition).filter(|_| seen.insert(definition)) {
            pending.extend(declaration.mentions.iter().map(|mention| mention.definition));
        }
    }
    false
}

fn blank_out(definition: Definition, types: &mut Types) {
    match definition {
        Definition::Alias(id) => types.define_alias(id, Type::ERROR),
        Definition::Enum(id) => {
            let mut variants = types.enumeration(id).variants.clone();
            variants.iter_mut().flat_map(|variant| &mut variant.fields).for_each(|field| field.ty = Type::ERROR);
            types.define_enum(id, variants);
        }
        Definition::Struct(_) | Definition::Extern(_) | Definition::Constant(_) | Definition::Function(_) => {}
    }
}

/// What aliases reach through aliases, `&` and `readonly` alone: their heads.
struct Heads<'a> {
    types: &'a Types,
    /// The parameters in the head of each alias, or `None` while that is being found.
    parameters: FxHashMap<AliasId, Option<Vec<Var>>>,
    /// One alias of each cycle.
    cyclic: FxHashSet<AliasId>,
}

impl Heads<'_> {
    fn is_cyclic(&mut self, id: AliasId) -> bool {
        self.parameters_of(id);
        self.cyclic.contains(&id)
    }

    fn parameters_of(&mut self, id: AliasId) -> Vec<Var> {
        match self.parameters.get(&id) {
            Some(Some(known)) => return known.clone(),
            Some(None) => {
                self.cyclic.insert(id);
                return Vec::new();
            }
            None => self.parameters.insert(id, None),
        };
        let (types, mut found) = (self.types, Vec::new());
        let mut pending = vec![types.alias(id).body];
        while let Some(ty) = pending.pop() {
            match types.data(ty) {
                TypeData::Var(variable) => found.push(variable),
                TypeData::Readonly(inner) => pending.push(inner),
                TypeData::Intersection(parts) => pending.extend(&*parts),
                TypeData::Alias(other, arguments) => {
                    let exposed = self.parameters_of(other);
                    let pairs = types.alias(other).parameters.iter().zip(&*arguments);
                    pending.extend(
                        pairs.filter(|(parameter, _)| exposed.contains(parameter)).map(|(_, argument)| argument),
                    );
                }
                _ => {}
            }
        }
        self.parameters.insert(id, Some(found.clone()));
        found
    }
}
