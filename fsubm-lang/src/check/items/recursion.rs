//! Refuses the recursive declarations that would unfold without end, so that every other part can trust unfolding.

use crate::check::error::{ItemError, TypeError};
use crate::collections::{HashMap, HashSet, PushAll};
use crate::name::Ident;
use crate::span::Span;
use crate::typed::Definition;
use crate::types::{AliasId, Type, TypeData, TypeList, Types, Var};

/// A use of a declared type.
pub(in crate::check) struct Mention {
    pub(in crate::check) definition: Definition,
    pub(in crate::check) arguments: TypeList,
    pub(in crate::check) span: Span,
}

/// An alias, an enum or a struct, which may be recursive.
pub(super) struct Recursive<'a> {
    pub(super) definition: Definition,
    pub(super) name: &'a Ident,
    pub(super) parameters: Vec<Var>,
    pub(super) mentions: Vec<Mention>,
}

pub(super) fn refuse_endless(declarations: &[Recursive], types: &mut Types, errors: &mut Vec<TypeError>) {
    let by_definition = declarations.iter().map(|declaration| (declaration.definition, declaration)).collect();
    let mut heads = Heads { types, parameters: HashMap::default(), cyclic: HashSet::default() };
    let mut refused = Vec::new();
    for declaration @ &Recursive { definition, name, .. } in declarations {
        if let Definition::Alias(id) = definition
            && heads.is_cyclic(id)
        {
            errors.push(TypeError::new(name.span, ItemError::AliasOfItself(name.name.clone())));
            refused.push(definition);
        } else if let Some(mention) = declaration.mentions.iter().find(|mention| {
            !is_regular(mention, &declaration.parameters, heads.types)
                && reaches(mention.definition, definition, &by_definition)
        }) {
            errors.push(TypeError::new(mention.span, ItemError::GrowingRecursion(name.name.clone())));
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

fn reaches(from: Definition, to: Definition, declarations: &HashMap<Definition, &Recursive>) -> bool {
    let (mut seen, mut pending) = (HashSet::default(), vec![from]);
    while let Some(definition) = pending.pop() {
        if definition == to {
            return true;
        }
        if let Some(declaration) = declarations.get(&definition).filter(|_| seen.insert(definition)) {
            pending.push_all(declaration.mentions.iter().map(|mention| mention.definition));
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
        Definition::Struct(id) => {
            let mut fields = types.structure(id).fields.clone();
            fields.iter_mut().for_each(|field| field.ty = Type::ERROR);
            types.define_struct(id, fields);
        }
        Definition::Extern(_) | Definition::Constant(_) | Definition::Function(_) => {}
    }
}

/// Finds aliases such as `type A = readonly A & B;`, which unfold to themselves without passing a record, a function
/// or the like.
///
/// The *head* of an alias is what it reaches through aliases, `&` and `readonly` alone. Its parameters count too, since
/// with `type Id<X> = X;` the alias `type A = Id<A>;` is such a cycle.
struct Heads<'a> {
    types: &'a Types,
    /// The parameters in the head of each alias, or `None` while that is being found.
    parameters: HashMap<AliasId, Option<Vec<Var>>>,
    /// One alias of each cycle.
    cyclic: HashSet<AliasId>,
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
            use TypeData::*;
            match types.data(ty) {
                Var(variable) => found.push(variable),
                Readonly(inner) => pending.push(inner),
                Intersection(parts) => pending.extend(&*parts),
                Alias(other, arguments) => {
                    let exposed = self.parameters_of(other);
                    let pairs = types.alias(other).parameters.iter().zip(&*arguments);
                    pending.extend(
                        pairs.filter(|(parameter, _)| exposed.contains(parameter)).map(|(_, argument)| argument),
                    );
                }
                Top
                | Never
                | Error
                | Scalar(_)
                | Extern(_)
                | Bound(_)
                | Field(..)
                | Record(_)
                | Function(..)
                | ForAll { .. }
                | Polyread(_)
                | Tuple(_)
                | Array(_)
                | Map(..)
                | Set(_)
                | Struct(..)
                | Enum(..) => {}
            }
        }
        self.parameters.insert(id, Some(found.clone()));
        found
    }
}
