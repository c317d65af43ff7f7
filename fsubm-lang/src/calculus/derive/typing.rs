//! Typing derivations: one rule for each form of term, and `sub` at each cast.

use super::{Derived, Deriver, Failure};
use crate::calculus::{Binding, Derivation, Judgement, Machine, Rule, Term, TermForm, Type, TypeForm};
use crate::operator::Operator;
use crate::types::Scalar;

impl Deriver<'_> {
    /// Extends Σ to the cells that `machine` has made since the last call, and derives `Γ | Σ ⊢ σ`.
    pub fn store(&mut self, machine: &Machine) -> Result<Derivation, Failure> {
        self.root(|this| {
            for value in machine.initial_store().iter().skip(this.sigma.len()) {
                let cell = this.infer(value)?.ty().clone();
                this.sigma.push(cell);
            }
            let cells = this.check_all(&machine.store, &this.sigma.clone())?;
            this.conclude(Rule::Store, Judgement::Store(machine.store.clone()), cells)
        })
    }

    pub(super) fn infer(&mut self, term: &Term) -> Derived {
        let (rule, ty, premises) = self.last_rule(term)?;
        let own = self.conclude(rule, Judgement::Typing(term.clone(), ty), premises)?;
        term.casts().iter().try_fold(own, |derived, cast| self.subsume(term, derived, &cast.ty))
    }

    fn check(&mut self, term: &Term, ty: &Type) -> Derived {
        let derived = self.infer(term)?;
        self.subsume(term, derived, ty)
    }

    fn check_all(&mut self, terms: &[Term], types: &[Type]) -> Result<Vec<Derivation>, Failure> {
        terms.iter().zip(types).map(|(term, ty)| self.check(term, ty)).collect()
    }

    fn subsume(&mut self, term: &Term, derived: Derivation, ty: &Type) -> Derived {
        if derived.ty() == ty {
            // No rule is needed, but the type should print as the alias that the program wrote.
            let judgement = ty.alias().map(|_| Judgement::Typing(term.clone(), ty.clone()));
            return Ok(Derivation { judgement: judgement.unwrap_or(derived.judgement), ..derived });
        }
        let premise = self.subtyping_premise(derived.ty(), ty)?;
        self.conclude(
            Rule::Sub,
            Judgement::Typing(term.clone(), ty.clone()),
            [derived].into_iter().chain(premise).collect(),
        )
    }

    fn subtyping_premise(&mut self, sub: &Type, sup: &Type) -> Result<Option<Derivation>, Failure> {
        self.shows_subtyping.then(|| self.subtype(sub, sup)).transpose()
    }

    /// The rule for the form of `term`, with the type that it gives and its premises.
    fn last_rule(&mut self, term: &Term) -> Result<(Rule, Type, Vec<Derivation>), Failure> {
        let untypable = || Failure::Untypable(term.clone());
        Ok(match term.form() {
            TermForm::Var(name) => {
                let ty = self.gamma.iter().rev().find_map(|binding| match binding {
                    Binding::Term(own, ty) if own == name => Some(ty.clone()),
                    Binding::Term(..) | Binding::Type(..) => None,
                });
                (Rule::Var, ty.ok_or_else(untypable)?, Vec::new())
            }
            TermForm::Abs(parameters, body) => {
                let types: Vec<_> =
                    parameters.iter().map(|x| x.ty.clone()).collect::<Option<_>>().ok_or_else(untypable)?;
                let named = parameters.iter().filter_map(|x| Some(Binding::Term(x.name.clone()?, x.ty.clone()?)));
                let body = self.under(named.collect(), |this| this.infer(body))?;
                (Rule::Abs, TypeForm::Arrow(types, body.ty().clone()).into(), vec![body])
            }
            TermForm::TypeAbs(name, bound, body) => {
                self.spend(body.size() / 16)?;
                let x = self.fresh(name, bound);
                let body = body.open(&TypeForm::Var(x.clone()).into());
                let body = self.under(vec![Binding::Type(x.clone(), bound.clone())], |this| this.infer(&body))?;
                (Rule::TAbs, TypeForm::All(name.clone(), bound.clone(), body.ty().close(&x, 0)).into(), vec![body])
            }
            TermForm::App(callee, arguments) => {
                let callee = self.infer(callee)?;
                let TypeForm::Arrow(parameters, result) = callee.ty().form().clone() else { return Err(untypable()) };
                (Rule::App, result, [callee].into_iter().chain(self.check_all(arguments, &parameters)?).collect())
            }
            TermForm::TypeApp(target, argument) => {
                let target = self.infer(target)?;
                let TypeForm::All(_, bound, body) = target.ty().form().clone() else { return Err(untypable()) };
                (
                    Rule::TApp,
                    body.open(argument),
                    [target].into_iter().chain(self.subtyping_premise(argument, &bound)?).collect(),
                )
            }
            TermForm::Record(fields) => {
                let values: Vec<_> = fields.iter().map(|(_, value)| self.infer(value)).collect::<Result<_, _>>()?;
                let ty =
                    Type::record(fields.iter().zip(&values).map(|((label, _), value)| (label, value.ty().clone())));
                (Rule::RecordIntro, ty, values)
            }
            TermForm::Read(record, _) => {
                let record = self.infer(record)?;
                if let TypeForm::Readonly(viewed) = record.ty().form() {
                    (Rule::ReadonlyRecordElim, field_of(viewed).ok_or_else(untypable)?.readonly(), vec![record])
                } else {
                    (Rule::RecordElim, field_of(record.ty()).ok_or_else(untypable)?, vec![record])
                }
            }
            TermForm::Write(record, _, value) => {
                let record = self.infer(record)?;
                let field = field_of(record.ty()).ok_or_else(untypable)?;
                let value = self.check(value, &field)?;
                (Rule::RecordUpdate, field, vec![record, value])
            }
            TermForm::Seal(inner) => {
                let inner = self.infer(inner)?;
                (Rule::Seal, inner.ty().readonly(), vec![inner])
            }
            TermForm::RuntimeRecord(cells) => {
                let fields = cells.iter().map(|(label, location)| Some((label, self.sigma.get(location.0)?.clone())));
                (
                    Rule::RuntimeRecord,
                    Type::record(fields.collect::<Option<Vec<_>>>().ok_or_else(untypable)?),
                    Vec::new(),
                )
            }
            TermForm::Let(name, value, body) => {
                let value = self.infer(value)?;
                let assumes = name.iter().map(|name| Binding::Term(name.clone(), value.ty().clone())).collect();
                let body = self.under(assumes, |this| this.infer(body))?;
                (Rule::Let, body.ty().clone(), vec![value, body])
            }
            TermForm::Literal(literal) => (Rule::Literal, Type::of(literal), Vec::new()),
            TermForm::Unary(_, operand) => {
                let operand = self.infer(operand)?;
                (Rule::Operator, operand.ty().clone(), vec![operand])
            }
            TermForm::Binary(left, operator, right) => {
                let (left, right) = (self.infer(left)?, self.infer(right)?);
                let ty = if let Operator::Arithmetic(_) = operator { left.ty().clone() } else { Scalar::Bool.into() };
                (Rule::Operator, ty, vec![left, right])
            }
            TermForm::If(condition, yes, no) => {
                let (condition, yes) = (self.check(condition, &Scalar::Bool.into())?, self.infer(yes)?);
                let no = self.check(no, yes.ty())?;
                (Rule::If, yes.ty().clone(), vec![condition, yes, no])
            }
        })
    }
}

/// `T`, of `{f: T}`.
fn field_of(ty: &Type) -> Option<Type> {
    if let TypeForm::Record(_, field) = ty.form() { Some(field.clone()) } else { None }
}
