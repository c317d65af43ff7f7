//! Types in fsubm's syntax.

use super::line::{Line, Precedence, Spelled, conjuncts};
use crate::calculus::{BinderName, Type, TypeForm};

impl Line<'_> {
    /// `for<X <: bound> body`
    pub(super) fn binder(&mut self, written: &BinderName, bound: &Type, body: impl FnOnce(&mut Self)) {
        let name = self.binder_name(written);
        self.put("for<").put(Spelled(&name));
        if *bound.form() != TypeForm::Top {
            self.put(" <: ").ty(bound, Precedence::Open);
        }
        self.put("> ").under_binder(name, body);
    }

    pub(super) fn ty(&mut self, ty: &Type, needed: Precedence) {
        if let Some(alias) = ty.alias() {
            return self.alias(alias, ["<", ">"], |line, argument| line.ty(argument, Precedence::Open));
        }
        let enclosed = needed > Precedence::Open;
        match ty.form() {
            TypeForm::Top => _ = self.put("Top"),
            TypeForm::Unit => _ = self.put("()"),
            TypeForm::Scalar(scalar) => _ = self.put(format_args!("{scalar:?}")),
            TypeForm::Var(variable) => _ = self.put(Spelled(&variable.name)),
            TypeForm::Bound(index) => self.bound_variable(*index),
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
        let parts = conjuncts(ty);
        let mut labels = std::collections::HashSet::new();
        let fields = parts.iter().map(|part| {
            let (TypeForm::Record(label, field), None) = (part.form(), part.alias()) else { return None };
            labels.insert(label).then(|| (label.clone(), field))
        });
        match fields.collect::<Option<Vec<_>>>() {
            Some(fields) => self.level(false, |line| line.fields(&fields, |line, ty| line.ty(ty, Precedence::Open))),
            None => {
                self.level(enclosed, |line| _ = line.list(&parts, " & ", |line, ty| line.ty(ty, Precedence::Prefix)))
            }
        }
    }
}
