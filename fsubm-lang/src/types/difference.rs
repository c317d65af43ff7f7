//! Finds the part that keeps one type from being a subtype of another.

use super::{Component, Head, Premise, Type, Types, Verdict};
use crate::collections::HashSet;
use crate::name::Name;

/// Where a subtyping question fails.
#[derive(Clone, Debug)]
pub struct Difference {
    /// The failing premises that lead there, outermost first.
    pub path: Vec<Premise>,
    /// The innermost type that is not a subtype of its partner.
    pub sub: Type,
    /// Its partner.
    pub sup: Type,
    /// The component of `sup` that `sub` does not provide.
    pub component: Component,
    /// Why not.
    pub reason: Reason,
}

/// Why a component is not provided.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The subtype is a record without this field.
    MissingField(Name),
    /// The subtype has it, but read-only.
    Readonly,
    /// The two are of different kinds.
    Unrelated,
}

impl Types {
    /// Why `sub <: sup` fails, if it does.
    pub fn difference(&self, sub: Type, sup: Type) -> Option<Difference> {
        let mut difference = self.find_difference(sub, sup, &mut HashSet::default())?;
        difference.path.reverse();
        Some(difference)
    }

    fn find_difference(&self, sub: Type, sup: Type, seen: &mut HashSet<(Type, Type)>) -> Option<Difference> {
        // A recursive type also fails where it meets itself, which explains nothing.
        if self.subtype(sub, sup) != Verdict::No || !seen.insert((sub, sup)) {
            return None;
        }
        let (offered, wanted) = (self.exposed(sub), self.components(sup));
        let mut failing = wanted.iter().filter(|(_, component)| !self.is_subtype(sub, component.ty));
        failing.find_map(|(head, component)| {
            let here = |reason| Some(Difference { path: Vec::new(), sub, sup, component, reason });
            let candidates = offered.with_head(head);
            let Some(premises) = candidates.iter().find_map(|d| self.premises(*d, component)) else {
                return here(match head {
                    _ if candidates.iter().any(|d| d.readonly) => Reason::Readonly,
                    Head::Field(label) if matches!(self.head(sub), Some(Head::Field(_) | Head::Struct(_))) => {
                        Reason::MissingField(label.clone())
                    }
                    _ => Reason::Unrelated,
                });
            };
            premises.into_iter().find_map(|premise| {
                let mut difference = self.find_difference(premise.sub, premise.sup, seen)?;
                difference.path.push(premise);
                Some(difference)
            })
        })
    }
}
