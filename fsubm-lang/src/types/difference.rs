//! Finds the part that keeps one type from being below another.

use rustc_hash::FxHashSet;

use super::{Component, Head, Premise, Type, Types, Verdict};
use crate::name::Name;

/// Where a subtyping question fails.
#[derive(Clone, Debug)]
pub struct Difference {
    /// The failing premises that lead there, outermost first.
    pub path: Vec<Premise>,
    /// The innermost type that is not below its partner.
    pub below: Type,
    /// Its partner.
    pub above: Type,
    /// The component of `above` that nothing in `below` is below.
    pub component: Component,
    /// Why not.
    pub reason: Reason,
}

/// Why a component has none below it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The lower type is a record without this field.
    MissingField(Name),
    /// The lower type has it, but read-only.
    Readonly,
    /// The two are of different kinds.
    Unrelated,
}

impl Types {
    /// Why `below <: above` fails, if it does.
    pub fn difference(&self, below: Type, above: Type) -> Option<Difference> {
        let mut difference = self.find_difference(below, above, &mut FxHashSet::default())?;
        difference.path.reverse();
        Some(difference)
    }

    fn find_difference(&self, below: Type, above: Type, seen: &mut FxHashSet<(Type, Type)>) -> Option<Difference> {
        // A recursive type also fails where it meets itself, which explains nothing.
        if self.subtype(below, above) != Verdict::No || !seen.insert((below, above)) {
            return None;
        }
        let (offered, wanted) = (self.exposed(below), self.components(above));
        let mut failing = wanted.iter().filter(|(_, component)| !self.is_subtype(below, component.ty));
        failing.find_map(|(head, component)| {
            let here = |reason| Some(Difference { path: Vec::new(), below, above, component, reason });
            let candidates = offered.with_head(head);
            let Some(premises) = candidates.iter().find_map(|d| self.premises(*d, component)) else {
                return here(match head {
                    _ if candidates.iter().any(|d| d.readonly) => Reason::Readonly,
                    Head::Field(label) if offered.labels().next().is_some() => Reason::MissingField(label.clone()),
                    _ => Reason::Unrelated,
                });
            };
            premises.into_iter().find_map(|premise| {
                let mut difference = self.find_difference(premise.below, premise.above, seen)?;
                difference.path.push(premise);
                Some(difference)
            })
        })
    }
}
