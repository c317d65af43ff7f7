//! Subtyping derivations. The algorithm says which component to choose, and each of its comparisons becomes a few of
//! the paper's rules, as in `alg_to_subtype` of `proofs/Equivalence.v`.

use super::{Derived, Deriver, Failure};
use crate::calculus::{Binding, Derivation, Judgement, Rule, Type, TypeForm, Variable};
use crate::limits;
use crate::types::Verdict;

impl Deriver<'_> {
    /// `s <: t`
    pub(super) fn subtype(&mut self, s: &Type, t: &Type) -> Derived {
        self.spend(s.size().saturating_add(t.size()) / 16)?;
        if self.depth > limits::SUBTYPING_DEPTH {
            return Err(Failure::TooLarge);
        }
        self.depth += 1;
        let derived = match (s.form(), t.form()) {
            _ if s == t => self.by(Rule::Refl, s, t, []),
            (_, TypeForm::Top) => self.by(Rule::Top, s, t, []),
            (_, TypeForm::Readonly(inner)) if inner == s => self.view(s),
            _ => self.by_normal_forms(s, t),
        };
        self.depth -= 1;
        derived
    }

    fn by_normal_forms(&mut self, s: &Type, t: &Type) -> Derived {
        let (normal_s, normal_t) = (s.nf(), t.nf());
        if normal_s == *s && normal_t == *t {
            return self.each_component(s, t);
        }
        let normal = self.each_component(&normal_s, &normal_t)?;
        self.by(Rule::Denormalize, s, t, [normal])
    }

    /// `s <: t`, for normal forms.
    fn each_component(&mut self, s: &Type, t: &Type) -> Derived {
        if s == t {
            return self.by(Rule::Refl, s, t, []);
        }
        if let Some(projection) = self.project(s, t)? {
            return Ok(projection);
        }
        if *t.form() == TypeForm::Top {
            return self.by(Rule::Top, s, t, []);
        }
        if let TypeForm::And(left, right) = t.form() {
            let premises = [self.each_component(s, left)?, self.each_component(s, right)?];
            return self.by(Rule::Inter, s, t, premises);
        }
        let d = self.subtype_component(s, t)?;
        let last = self.component(d, t)?;
        match self.project(s, d)? {
            Some(first) => self.trans(s, first, last),
            None => Ok(last),
        }
    }

    /// The first component of `s` that the algorithm says is a subtype of `c`.
    fn subtype_component<'t>(&mut self, s: &'t Type, c: &Type) -> Result<&'t Type, Failure> {
        let (sup, mut failure) = (c.intern(self.types), Failure::NotSubtype(s.clone(), c.clone()));
        for d in s.components() {
            match self.types.subtype(d.intern(self.types), sup) {
                Verdict::Yes => return Ok(d),
                Verdict::No => {}
                Verdict::Unknown => failure = Failure::TooLarge,
            }
        }
        Err(failure)
    }

    /// `whole <: part`, if `whole` is an intersection with `part` somewhere in it.
    fn project(&mut self, whole: &Type, part: &Type) -> Result<Option<Derivation>, Failure> {
        let TypeForm::And(left, right) = whole.form() else { return Ok(None) };
        self.spend(1)?;
        for (rule, side) in [(Rule::InterLeft, left), (Rule::InterRight, right)] {
            if side == part {
                return self.by(rule, whole, side, []).map(Some);
            }
            if let Some(rest) = self.project(side, part)? {
                let first = self.by(rule, whole, side, [])?;
                return self.trans(whole, first, rest).map(Some);
            }
        }
        Ok(None)
    }

    /// `d <: c`, for two different components.
    fn component(&mut self, d: &Type, c: &Type) -> Derived {
        let no_rule = || Failure::NotSubtype(d.clone(), c.clone());
        match (d.form(), c.form()) {
            (_, TypeForm::Readonly(inner)) if inner == d => self.view(d),
            (TypeForm::Var(x), _) => {
                let bound = self.tvar(x).ok_or_else(no_rule)??;
                self.then_subtype(d, bound, c)
            }
            (TypeForm::Readonly(inner), _) => match (inner.form(), c.form().parts().first().map(|part| part.form())) {
                (TypeForm::Var(x), _) => {
                    let bound = self.tvar(x).ok_or_else(no_rule)??;
                    let viewed = self.by(Rule::Readonly, d, &bound.ty().readonly(), [bound])?;
                    self.then_subtype(d, viewed, c)
                }
                (TypeForm::Record(_, a), Some(TypeForm::Record(_, b))) => {
                    let field = self.subtype(a, b)?;
                    self.by(Rule::ReadonlyRecord, d, c, [field])
                }
                _ => Err(no_rule()),
            },
            (TypeForm::Record(..), TypeForm::Readonly(_)) => {
                let view = self.view(d)?;
                self.then_subtype(d, view, c)
            }
            (TypeForm::Record(_, a), TypeForm::Record(_, b)) => {
                let premises = [self.subtype(a, b)?, self.subtype(b, a)?];
                self.by(Rule::Record, d, c, premises)
            }
            (TypeForm::Arrow(s1, s2), TypeForm::Arrow(t1, t2)) => {
                let pairs = t1.iter().zip(s1).chain([(s2, t2)]);
                let premises: Vec<_> = pairs.map(|(sub, sup)| self.subtype(sub, sup)).collect::<Result<_, _>>()?;
                self.by(Rule::Arrow, d, c, premises)
            }
            (TypeForm::All(_, s1, s2), TypeForm::All(name, t1, t2)) => {
                let bounds = self.subtype(t1, s1)?;
                let variable = self.fresh(name, t1);
                let x = TypeForm::Var(variable.clone()).into();
                let assumes = vec![Binding::Type(variable, t1.clone())];
                let bodies = self.under(assumes, |this| this.subtype(&s2.open(&x), &t2.open(&x)))?;
                self.by(Rule::All, d, c, [bounds, bodies])
            }
            _ => Err(no_rule()),
        }
    }

    /// `x <: its bound`, if it is in Γ.
    fn tvar(&mut self, x: &Variable) -> Option<Derived> {
        let bound = self.gamma.iter().find_map(|binding| match binding {
            Binding::Type(own, bound) if own == x => Some(bound.clone()),
            Binding::Type(..) | Binding::Term(..) => None,
        })?;
        Some(self.by(Rule::TVar, &TypeForm::Var(x.clone()).into(), &bound, []))
    }

    /// `s <: readonly s`
    fn view(&mut self, s: &Type) -> Derived {
        let same = self.by(Rule::Refl, s, s, [])?;
        self.by(Rule::Mutable, s, &s.readonly(), [same])
    }

    /// `s <: t`, given `first`, which shows `s <: m` for some `m` that is a subtype of `t`.
    fn then_subtype(&mut self, s: &Type, first: Derivation, t: &Type) -> Derived {
        if first.ty() == t {
            return Ok(first);
        }
        let rest = self.subtype(first.ty(), t)?;
        self.trans(s, first, rest)
    }

    fn trans(&mut self, s: &Type, first: Derivation, second: Derivation) -> Derived {
        self.by(Rule::Trans, s, &second.ty().clone(), [first, second])
    }

    fn by(&mut self, rule: Rule, s: &Type, t: &Type, premises: impl Into<Vec<Derivation>>) -> Derived {
        self.conclude(rule, Judgement::Subtype(s.clone(), t.clone()), premises.into())
    }
}
