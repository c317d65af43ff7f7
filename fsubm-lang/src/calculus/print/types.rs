//! The syntax of types.

use super::{Line, Spelled, Tightness};
use crate::calculus::{Base, Hint, Shape, Type};
use crate::name::{Name, unused_name};

impl Line<'_> {
    /// `for<X <: bound> body`
    pub(super) fn binder(&mut self, Hint(written): &Hint, bound: &Type, body: impl FnOnce(&mut Self)) {
        let is_builtin = |name: &Name| ["Top", "Int", "Float", "Bool", "Str"].contains(&&**name);
        let name = unused_name(written, |name| self.scope.contains(name) || is_builtin(name));
        self.put("for<").put(Spelled(&name));
        if *bound.shape() != Shape::Top {
            self.put(" <: ").ty(bound, Tightness::Open);
        }
        self.put("> ").scope.push(name);
        body(self);
        self.scope.pop();
    }

    pub(super) fn ty(&mut self, ty: &Type, needed: Tightness) {
        let enclosed = needed > Tightness::Open;
        match ty.shape() {
            Shape::Top => _ = self.put("Top"),
            Shape::Base(Base::Unit) => _ = self.put("()"),
            Shape::Base(Base::Scalar(scalar)) => _ = self.put(format_args!("{scalar:?}")),
            Shape::Var(variable) => _ = self.put(Spelled(&variable.name)),
            Shape::Bound(index) => {
                let name = self.scope.iter().rev().nth(*index).cloned();
                self.put(Spelled(name.as_deref().unwrap_or("_")));
            }
            Shape::Arrow(parameters, result) => self.level(enclosed, |line| {
                line.put("fn(").list(parameters, ", ", |line, parameter| line.ty(parameter, Tightness::Open));
                line.put(") -> ").ty(result, Tightness::Open);
            }),
            Shape::All(hint, bound, body) => {
                self.level(enclosed, |line| line.binder(hint, bound, |line| line.ty(body, Tightness::Open)));
            }
            Shape::Readonly(inner) => self.put("readonly ").ty(inner, Tightness::Prefix),
            Shape::Record(..) | Shape::And(..) => self.intersection(ty, enclosed),
        }
    }

    /// An intersection that is nested to the left needs no parentheses, and one of distinct fields is one record.
    fn intersection(&mut self, ty: &Type, enclosed: bool) {
        let (mut parts, mut rest) = (Vec::new(), ty);
        while let Shape::And(left, right) = rest.shape() {
            parts.push(right);
            rest = left;
        }
        parts.push(rest);
        parts.reverse();
        let mut labels = rustc_hash::FxHashSet::default();
        let fields = parts.iter().map(|part| match part.shape() {
            Shape::Record(label, field) if labels.insert(label) => Some((label.clone(), field)),
            _ => None,
        });
        match fields.collect::<Option<Vec<_>>>() {
            Some(fields) => self.level(false, |line| line.fields(&fields, |line, ty| line.ty(ty, Tightness::Open))),
            None => {
                self.level(enclosed, |line| _ = line.list(&parts, " & ", |line, ty| line.ty(ty, Tightness::Prefix)))
            }
        }
    }
}
