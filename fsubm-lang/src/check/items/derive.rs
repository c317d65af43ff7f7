//! Whether an enum has the traits that it derives, and holds only what `#[fsubm(owned)]` allows.

use crate::check::error::{ItemError, TypeError};
use crate::collections::{HashSet, PushAll};
use crate::limits;
use crate::span::Span;
use crate::typed::{Attributes, Definition, Program};
use crate::types::{EnumId, Head, Scalar, Trait, Type, Types};

pub(super) fn errors(types: &Types, program: &Program, id: EnumId, attributes: &Attributes) -> Vec<TypeError> {
    let mut errors = Vec::new();
    for derived in &attributes.derives {
        let requirement = match derived.kind {
            Trait::Copy => Requirement::Copy,
            Trait::PartialEq | Trait::Eq | Trait::Hash => Requirement::Compared(derived.kind),
            // Every enum has the first two, and rustc checks the others.
            Trait::Debug
            | Trait::Clone
            | Trait::Display
            | Trait::PartialOrd
            | Trait::Ord
            | Trait::Serialize
            | Trait::Deserialize => continue,
        };
        if let Some(Violation { holds, .. }) = (Search { types, program, requirement }).violation(id) {
            errors.push(TypeError::new(derived.span, ItemError::CannotDerive { wanted: derived.kind, because: holds }));
        }
    }
    if let Some(span) = attributes.owned
        && let Some(Violation { field, holds }) =
            (Search { types, program, requirement: Requirement::Owned }).violation(id)
    {
        errors.push(TypeError::new(field.unwrap_or(span), ItemError::NotOwned(holds)));
    }
    errors
}

#[derive(Clone, Copy, PartialEq)]
enum Requirement {
    /// `PartialEq`, `Eq` or `Hash`.
    Compared(Trait),
    Copy,
    Owned,
}

struct Violation {
    /// The written type of the field at fault.
    field: Option<Span>,
    /// `None` if the fault is the enum's type parameters or its recursion.
    holds: Option<Type>,
}

struct Search<'a> {
    types: &'a Types,
    program: &'a Program,
    requirement: Requirement,
}

impl Search<'_> {
    fn violation(&self, id: EnumId) -> Option<Violation> {
        let types = self.types;
        let is_flat = !matches!(self.requirement, Requirement::Compared(_));
        if is_flat && !types.enumeration(id).parameters.is_empty() {
            return Some(Violation { field: None, holds: None });
        }
        let mut seen = HashSet::default();
        for field in types.enumeration(id).variants.iter().flat_map(|variant| &variant.fields) {
            let violation = |holds| Some(Violation { field: Some(field.type_span), holds });
            let mut pending = vec![field.ty];
            while let Some(ty) = pending.pop().filter(|_| seen.len() < limits::COMPONENTS) {
                let (Some(head), Some(component)) = (types.head(ty), types.principal(ty)) else {
                    // A parameter is left to the impl's bounds. `Top` could be anything.
                    if types.newest_variable(ty).is_some() {
                        continue;
                    }
                    return violation(Some(ty));
                };
                if is_flat && head == Head::Enum(id) {
                    return violation(None);
                } else if !self.allows(&head) {
                    return violation(Some(ty));
                } else if seen.insert(component.base) {
                    let inside =
                        types.unfolded_parts(&types.data(component.base)).filter(|_| matches!(head, Head::Enum(_)));
                    pending.push_all(inside.into_iter().flatten());
                    if head == Head::Tuple {
                        pending.extend(&*types.parts(component));
                    }
                }
            }
        }
        None
    }

    /// Whether a value with this head will do, provided that the parts of a tuple or a variant do.
    fn allows(&self, head: &Head) -> bool {
        use Requirement::*;
        match (head, self.requirement) {
            (Head::Bottom | Head::Unit | Head::Tuple | Head::Var(_) | Head::Scalar(Scalar::Int | Scalar::Bool), _) => {
                true
            }
            (Head::Scalar(Scalar::Float), requirement) => !matches!(requirement, Compared(Trait::Eq | Trait::Hash)),
            (Head::Scalar(Scalar::Str), requirement) => requirement != Copy,
            (Head::Extern(id), Compared(wanted)) => self.types.extern_type(*id).has(wanted),
            (Head::Extern(_), requirement) => requirement == Owned,
            (Head::Enum(_), Compared(_)) => true,
            (Head::Enum(id), Copy) => id.is_predeclared() || self.types.enumeration(*id).parameters.is_empty(),
            (Head::Enum(id), Owned) => *id == EnumId::OPTION || self.is_owned(*id),
            (Head::Field(_) | Head::Struct(_) | Head::Array | Head::Map | Head::Set, requirement) => {
                matches!(requirement, Compared(_))
            }
            (Head::Function | Head::ForAll, _) => false,
        }
    }

    fn is_owned(&self, id: EnumId) -> bool {
        let mut items =
            self.types.enumeration(id).module.into_iter().flat_map(|module| &self.program.modules[module].items);
        items.any(|item| item.definition == Definition::Enum(id) && item.attributes.owned.is_some())
    }
}
