//! The syntax of types.

use super::{Line, Precedence, Spelled};
use crate::calculus::{Base, BinderName, Type, TypeForm};
use crate::name::{Name, unused_name};

impl Line<'_> {
    /// `for<X <: bound> body`
    pub(super) fn binder(&mut self, BinderName(written): &BinderName, bound: &Type, body: impl FnOnce(&mut Self)) {
        let is_builtin = |name: &Name| ["Top", "Int", "Float", "Bool", "Str"].contains(&&**name);
        let name = unused_name(written, |name| self.scope.contains(name) || is_builtin(name));
        self.put("for<").put(Spelled(&name));
        if *bound.form() != TypeForm::Top {
            self.put(" <: ").ty(bound, Precedence::Open);
        }
        self.put("> ").scope.push(name);
        body(self);
        self.scope.pop();
    }

    pub(super) fn ty(&mut self, ty: &Type, needed: Precedence) {
        let enclosed = needed > Precedence::Open;
        match ty.form() {
            TypeForm::Top => _ = self.put("Top"),
            TypeForm::Base(Base::Unit) => _ = self.put("()"),
            TypeForm::Base(Base::Scalar(scalar)) => _ = self.put(format_args!("{scalar:?}")),
            TypeForm::Var(variable) => _ = self.put(Spelled(&variable.name)),
            TypeForm::Bound(index) => {
                let name = self.scope.iter().rev().nth(*index).cloned();
                self.put(Spelled(name.as_deref().unwrap_or("_")));
            }
            TypeForm::Arrow(parameters, result) => self.level(enclosed, |line| {
                line.put("fn(").list(parameters, ", ", |line, parameter| line.ty(parameter, Precedence::Open));
                line.put(") -> ").ty(result, Precedence::Open);
            }),
            TypeForm::All(name, bound, body) => {
                self.level(enclosed, |line| line.binder(name, bound, |line| line.ty(body, Precedence::Open)));
            }
            TypeForm::Readonly(inner) => self.put("readonly ").ty(inner, Precedence::Prefix),
            TypeForm::Record(..) | TypeForm::And(..) => self.intersection(ty, enclosed),
        }
    }

    /// An intersection that is nested to the left needs no parentheses, and one of distinct fields is one record.
    fn intersection(&mut self, ty: &Type, enclosed: bool) {
        let (mut parts, mut rest) = (Vec::new(), ty);
        while let TypeForm::And(left, right) = rest.form() {
            parts.push(right);
            rest = left;
        }
        parts.push(rest);
        parts.reverse();
        let mut labels = rustc_hash::FxHashSet::default();
        let fields = parts.iter().map(|part| match part.form() {
            TypeForm::Record(label, field) if labels.insert(label) => Some((label.clone(), field)),
            _ => None,
        });
        match fields.collect::<Option<Vec<_>>>() {
            Some(fields) => self.level(false, |line| line.fields(&fields, |line, ty| line.ty(ty, Precedence::Open))),
            None => {
                self.level(enclosed, |line| _ = line.list(&parts, " & ", |line, ty| line.ty(ty, Precedence::Prefix)))
            }
        }
    }
}
