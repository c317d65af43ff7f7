//! Choosing among types: the common type of several branches, and the most precise of several candidates.

use super::{Component, Head, Type, Types};
use crate::collections::{HashMap, HashSet};
use crate::limits;

impl Types {
    /// A common supertype. It tries each of `types`, then a join of the parts if all are tuples or the same enum, then
    /// each made `readonly`. An empty list gives `Never`.
    pub fn join(&self, types: &[Type]) -> Option<Type> {
        Join { types: self, done: HashMap::default() }.all(types.to_vec(), 0)
    }

    /// The component to take where one is needed: the first minimal one with this head.
    pub(crate) fn least_component(&self, ty: Type, head: &Head) -> Option<Component> {
        self.minimal(self.exposed(ty).with_head(head), |component| component.ty).first().copied()
    }

    /// The items whose types have no strict subtype among the others. Of equivalent items the first stays.
    pub(crate) fn minimal<T: Copy>(&self, items: Vec<T>, type_of: impl Fn(T) -> Type) -> Vec<T> {
        if items.len() < 2 {
            return items;
        }
        let is_subtype = |a, b| self.is_subtype(type_of(a), type_of(b));
        let mut kept = Vec::new();
        for item in items {
            if !kept.iter().any(|earlier| is_subtype(*earlier, item)) {
                kept.retain(|earlier| !is_subtype(item, *earlier));
                kept.push(item);
            }
        }
        kept
    }
}

struct Join<'a> {
    types: &'a Types,
    /// A join under way counts as failed, which ends the descent into recursive types.
    done: HashMap<Vec<Type>, Option<Type>>,
}

impl Join<'_> {
    fn all(&mut self, mut list: Vec<Type>, depth: usize) -> Option<Type> {
        let mut seen = HashSet::default();
        list.retain(|ty| self.types.exposed(*ty).bottom() != Some(Type::NEVER) && seen.insert(*ty));
        match *list {
            [] => return Some(Type::NEVER),
            [only] => return Some(only),
            _ if list.iter().any(|ty| self.types.has_error(*ty)) => return Some(Type::ERROR),
            // The checker is about to stop with an error, and each level would use up another budget.
            _ if self.types.unknown_verdicts() >= limits::EXHAUSTED_BUDGETS => return Some(Type::ERROR),
            _ if depth > limits::SUBTYPING_DEPTH || self.done.len() > limits::COMPONENTS => return None,
            _ => {}
        }
        if let Some(&known) = self.done.get(&list) {
            return known;
        }
        self.done.insert(list.clone(), None);
        let views = list.iter().map(|ty| self.types.readonly(*ty));
        let join = self
            .first_supertype(&list, list.iter().copied())
            .or_else(|| self.part_by_part(&list, depth))
            .or_else(|| self.first_supertype(&list, views));
        self.done.insert(list, join);
        join
    }

    fn first_supertype(&self, list: &[Type], mut candidates: impl Iterator<Item = Type>) -> Option<Type> {
        candidates.find(|candidate| list.iter().all(|ty| self.types.is_subtype(*ty, *candidate)))
    }

    fn part_by_part(&mut self, list: &[Type], depth: usize) -> Option<Type> {
        let types = self.types;
        let first = types.exposed(list[0]);
        let (head, shape) = first.iter().find(|(head, _)| matches!(head, Head::Tuple | Head::Enum(_)))?;
        let parts_of = |ty: &Type| Some(types.parts(*types.exposed(*ty).with_head(head).first()?));
        let rows: Vec<_> = list.iter().map(parts_of).collect::<Option<_>>()?;
        let mut columns = Vec::new();
        for index in 0..rows[0].len() {
            let column = rows.iter().map(|row| row.get(index).copied()).collect::<Option<_>>()?;
            columns.push(self.all(column, depth + 1)?);
        }
        let mut columns = columns.into_iter();
        if columns.as_slice().contains(&Type::ERROR) {
            return Some(Type::ERROR);
        }
        let joined = types.intern(types.data(shape.base).map(|part, _| columns.next().unwrap_or(part)));
        // An enum need not be covariant in its arguments, so the outcome is only a candidate.
        self.first_supertype(list, [joined, types.readonly(joined)].into_iter())
    }
}
