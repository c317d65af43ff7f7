//! Replacing the variables of a type.
//!
//! A binder's variable is an index and a variable in scope is a [`Var`], so no substitution can capture one.

use super::{Type, TypeData, TypeList, Types, Var};
use crate::collections::{HashMap, HashSet};

/// A cache for [`Types::instance`], since the same few declarations are unfolded again and again.
#[derive(Default)]
pub(super) struct Cache {
    instances: HashMap<(Type, TypeList), Type>,
}

impl Types {
    /// `for<variable> body`
    pub fn for_all(&self, variable: Var, body: Type) -> Type {
        let own = self.var(variable);
        let body = self.rewrite(body, |ty, binders| match ty {
            _ if ty == own => Some(self.intern(TypeData::Bound(binders))),
            _ => (self.newest_variable(ty) < Some(variable)).then_some(ty),
        });
        let super::Variable { name, bound } = self.variable(variable);
        self.intern(TypeData::ForAll { name, bound, body })
    }

    /// `for<variables> body`, nested from the left.
    pub fn for_all_of(&self, variables: &[Var], body: Type) -> Type {
        variables.iter().rev().fold(body, |body, variable| self.for_all(*variable, body))
    }

    /// The `body` of a [`TypeData::ForAll`], with `argument` for its variable.
    pub fn open(&self, body: Type, argument: Type) -> Type {
        self.rewrite(body, |ty, binders| match self.summary(ty) {
            summary if summary.loose <= binders => Some(ty),
            summary => (summary.depth == 0).then_some(argument),
        })
    }

    /// `ty` with each of `variables` replaced by the argument in the same position.
    pub fn substitute(&self, ty: Type, variables: &[Var], arguments: &[Type]) -> Type {
        let Some(&oldest) = variables.iter().min() else { return ty };
        self.rewrite(ty, |ty, _| match self.summary(ty) {
            summary if summary.newest_variable < Some(oldest) => Some(ty),
            summary if summary.depth > 0 => None,
            summary => {
                Some(variables.iter().position(|v| Some(*v) == summary.newest_variable).map_or(ty, |i| arguments[i]))
            }
        })
    }

    /// Whether `variable` occurs in `ty`.
    pub fn mentions(&self, ty: Type, variable: Var) -> bool {
        self.newest_variable(ty) >= Some(variable) && self.variables_in(ty).contains(&variable)
    }

    /// The variables that occur in `ty`, each once.
    pub fn variables_in(&self, ty: Type) -> Vec<Var> {
        let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::default(), vec![ty]);
        while let Some(ty) = pending.pop() {
            if self.newest_variable(ty).is_some() && seen.insert(ty) {
                match self.data(ty) {
                    TypeData::Var(variable) => found.push(variable),
                    data => data.for_each_child(&mut |child, _| pending.push(child)),
                }
            }
        }
        found
    }

    /// Whether `part` is written somewhere in `ty`. Declarations are not unfolded.
    pub(crate) fn contains(&self, ty: Type, part: Type) -> bool {
        let (mut seen, mut pending) = (HashSet::default(), vec![ty]);
        while let Some(ty) = pending.pop() {
            if seen.insert(ty) {
                self.data(ty).for_each_child(&mut |child, _| pending.push(child));
            }
        }
        seen.contains(&part)
    }

    /// [`substitute`](Self::substitute), cached, for a part of a declaration. The key can leave `parameters` out, since
    /// no two declarations share a variable.
    pub(super) fn instance(&self, part: Type, parameters: &[Var], arguments: &TypeList) -> Type {
        if self.newest_variable(part).is_none() {
            return part;
        }
        let key = (part, arguments.clone());
        if let Some(&known) = self.substitutions.borrow().instances.get(&key) {
            return known;
        }
        let instance = self.substitute(part, parameters, arguments);
        self.substitutions.borrow_mut().instances.insert(key, instance);
        instance
    }

    /// Rebuilds `ty` from the top. `replace` sees each part with the number of binders around it, and ends the descent
    /// by answering.
    fn rewrite(&self, ty: Type, replace: impl Fn(Type, u32) -> Option<Type>) -> Type {
        Rewrite { types: self, replace: &replace, done: HashMap::default() }.apply(ty, 0)
    }
}

struct Rewrite<'a> {
    types: &'a Types,
    replace: &'a dyn Fn(Type, u32) -> Option<Type>,
    done: HashMap<(Type, u32), Type>,
}

impl Rewrite<'_> {
    fn apply(&mut self, ty: Type, binders: u32) -> Type {
        if let Some(result) = (self.replace)(ty, binders).or_else(|| self.done.get(&(ty, binders)).copied()) {
            return result;
        }
        let data = self.types.data(ty).map(|child, more| self.apply(child, binders + more));
        // Without this, `type A<X> = {f: A<readonly X>}` would unfold to `readonly readonly X`, and so on for ever.
        let result =
            if let TypeData::Readonly(inner) = data { self.types.readonly(inner) } else { self.types.intern(data) };
        self.done.insert((ty, binders), result);
        result
    }
}
