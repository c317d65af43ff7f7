//! Checks a derivation against the declarative rules, one arm for each.
//!
//! It searches for nothing, reads no [`Cast`](super::Cast), and shares nothing with the checker or its subtyping
//! algorithm. So a derivation that passes shows that they were right about that program. A step that matches no arm is
//! refused.

use std::fmt;

use super::{Binding, Derivation, Judgement, Rule, Term, TermForm, Type, TypeForm, Variable};
use crate::name::Name;
use crate::operator::{Arithmetic, Operator, Unary};
use crate::types::Scalar;

/// A step that is no instance of its rule.
#[derive(Clone, Debug)]
pub struct Invalid {
    /// The rule that it names.
    pub rule: Rule,
    /// Its conclusion.
    pub judgement: Judgement,
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the rule {} does not give `{}`", self.rule, self.judgement)
    }
}

/// Checks every step of `derivation`, under the store typing Σ.
pub fn validate(derivation: &Derivation, store_typing: &[Type]) -> Result<(), Invalid> {
    Scope { gamma: Vec::new(), sigma: store_typing }.validate(derivation)
}

struct Scope<'a> {
    gamma: Vec<&'a Binding>,
    sigma: &'a [Type],
}

impl<'a> Scope<'a> {
    fn validate(&mut self, derivation: &'a Derivation) -> Result<(), Invalid> {
        let Derivation { rule, assumes, judgement, premises } = derivation;
        let outer = self.gamma.len();
        self.gamma.extend(assumes);
        // Each rule that adds to Γ does so in its last premise, and checks what it adds.
        let binds = matches!(rule, Rule::All | Rule::Abs | Rule::TAbs | Rule::Let);
        let follows = premises.iter().rev().skip(binds.into()).all(|premise| premise.assumes.is_empty())
            && match judgement {
                Judgement::Subtype(sub, sup) => self.subtyping(*rule, sub, sup, premises),
                Judgement::Typing(term, ty) => self.typing(*rule, term, ty, premises),
                Judgement::Store(store) => {
                    *rule == Rule::Store && store.len() == self.sigma.len() && all_have(premises, store, self.sigma)
                }
            };
        if !follows {
            return Err(Invalid { rule: *rule, judgement: judgement.clone() });
        }
        premises.iter().try_for_each(|premise| self.validate(premise))?;
        self.gamma.truncate(outer);
        Ok(())
    }

    /// Whether `rule` gives `s <: t`.
    fn subtyping(&self, rule: Rule, s: &Type, t: &Type, premises: &[Derivation]) -> bool {
        use TypeForm::*;
        match (rule, s.form(), t.form(), premises) {
            (Rule::Refl, _, _, []) => s == t,
            (Rule::Trans, _, _, [p, q]) => {
                matches!(&p.judgement, Judgement::Subtype(_, middle) if shows(p, s, middle) && shows(q, middle, t))
            }
            (Rule::TVar, Var(x), _, []) => self.gamma.contains(&&Binding::Type(x.clone(), t.clone())),
            (Rule::Top, _, Top, []) => true,
            (Rule::Arrow, Arrow(s1, s2), Arrow(t1, t2), [ps @ .., q]) => {
                (s1.len(), t1.len()) == (ps.len(), ps.len())
                    && (0..ps.len()).all(|i| shows(&ps[i], &t1[i], &s1[i]))
                    && shows(q, s2, t2)
            }
            (Rule::All, All(_, s1, s2), All(_, t1, t2), [p, q]) => {
                shows(p, t1, s1)
                    && self
                        .fresh(q, t1, |x| s.mentions(x) || t.mentions(x))
                        .is_some_and(|x| shows(q, &s2.open(&x), &t2.open(&x)))
            }
            (Rule::Record, Record(f, a), Record(g, b), [p, q]) => f == g && shows(p, a, b) && shows(q, b, a),
            (Rule::ReadonlyRecord, Readonly(s), Readonly(t), [p]) => {
                matches!((s.form(), t.form()), (Record(f, a), Record(g, b)) if f == g && shows(p, a, b))
            }
            (Rule::InterLeft, And(left, _), _, []) => left == t,
            (Rule::InterRight, And(_, right), _, []) => right == t,
            (Rule::Inter, _, And(t1, t2), [p, q]) => shows(p, s, t1) && shows(q, s, t2),
            (Rule::Readonly, Readonly(s), Readonly(t), [p]) => shows(p, s, t),
            (Rule::Mutable, _, Readonly(t), [p]) => shows(p, s, t),
            (Rule::Denormalize, _, _, [p]) => shows(p, &s.nf(), &t.nf()),
            _ => false,
        }
    }

    /// Whether `rule` gives `term : ty`.
    fn typing(&self, rule: Rule, term: &Term, ty: &Type, premises: &[Derivation]) -> bool {
        let field = |label: &Name, ty: &Type| Type::record([(label, ty.clone())]);
        match (rule, term.form(), ty.form(), premises) {
            (Rule::Var, TermForm::Var(x), _, []) => self.variable(x) == Some(ty),
            (Rule::Abs, TermForm::Abs(parameters, body), TypeForm::Arrow(s, t), [p]) => {
                let named =
                    parameters.iter().zip(s).filter_map(|(x, s)| Some(Binding::Term(x.name.clone()?, s.clone())));
                parameters.iter().map(|x| x.ty.as_ref()).eq(s.iter().map(Some))
                    && p.assumes == named.collect::<Vec<_>>()
                    && has(p, body, t)
            }
            (Rule::TAbs, TermForm::TypeAbs(_, bound, body), TypeForm::All(_, s, t), [p]) => {
                let occurs = |x: &Variable| ty.mentions(x) || body.has_type_that(&|ty| ty.mentions(x));
                bound == s && self.fresh(p, s, occurs).is_some_and(|x| has(p, &body.open(&x), &t.open(&x)))
            }
            (Rule::App, TermForm::App(callee, arguments), _, [p, qs @ ..]) => {
                matches!(form_of(p, callee), Some(TypeForm::Arrow(s, t)) if all_have(qs, arguments, s) && t == ty)
            }
            (Rule::TApp, TermForm::TypeApp(target, argument), _, [p, q]) => {
                matches!(form_of(p, target), Some(TypeForm::All(_, s, t)) if shows(q, argument, s) && t.open(argument) == *ty)
            }
            (Rule::RecordIntro, TermForm::Record(fields), _, ps) if ps.len() == fields.len() => {
                record_of(fields.iter().zip(ps).map(|((label, value), p)| (label, type_of(p, value))))
                    == Some(ty.clone())
            }
            (Rule::RecordElim, TermForm::Read(s, x), _, [p]) => has(p, s, &field(x, ty)),
            (Rule::RecordUpdate, TermForm::Write(s, x, t), _, [p, q]) => has(p, s, &field(x, ty)) && has(q, t, ty),
            (Rule::Sub, _, _, [p, q]) => type_of(p, term).is_some_and(|s| shows(q, s, ty)),
            (Rule::Seal, TermForm::Seal(s), TypeForm::Readonly(inner), [p]) => has(p, s, inner),
            (Rule::ReadonlyRecordElim, TermForm::Read(s, x), TypeForm::Readonly(inner), [p]) => {
                has(p, s, &field(x, inner).readonly())
            }
            (Rule::RuntimeRecord, TermForm::RuntimeRecord(cells), _, []) => {
                record_of(cells.iter().map(|(label, location)| (label, self.sigma.get(location.0)))) == Some(ty.clone())
            }
            (Rule::Let, TermForm::Let(x, value, body), _, [p, q]) => type_of(p, value).is_some_and(|s| {
                q.assumes == Vec::from_iter(x.clone().map(|x| Binding::Term(x, s.clone()))) && has(q, body, ty)
            }),
            (Rule::Literal, TermForm::Literal(literal), _, []) => Type::of(literal) == *ty,
            (Rule::Operator, TermForm::Unary(operator, operand), _, [p]) => {
                let other = if *operator == Unary::Negate { Scalar::Float } else { Scalar::Bool };
                is_one_of(ty, &[Scalar::Int, other]) && has(p, operand, ty)
            }
            (Rule::Operator, TermForm::Binary(left, operator, right), _, [p, q]) => {
                type_of(p, left).zip(type_of(q, right)).is_some_and(|(s, t)| operates(s, *operator, t, ty))
            }
            (Rule::If, TermForm::If(condition, yes, no), _, [p, q, r]) => {
                has(p, condition, &Scalar::Bool.into()) && has(q, yes, ty) && has(r, no, ty)
            }
            _ => false,
        }
    }

    fn variable(&self, name: &Name) -> Option<&Type> {
        self.gamma.iter().rev().find_map(|binding| match binding {
            Binding::Term(own, ty) if own == name => Some(ty),
            Binding::Term(..) | Binding::Type(..) => None,
        })
    }

    /// `X`, if `premise` assumes just `X <: bound` and `X` is new to Γ, Σ and the conclusion.
    fn fresh(&self, premise: &Derivation, bound: &Type, is_in_conclusion: impl Fn(&Variable) -> bool) -> Option<Type> {
        let [Binding::Type(x, own_bound)] = &*premise.assumes else { return None };
        let is_in_gamma = self.gamma.iter().any(|binding| match binding {
            Binding::Term(_, ty) => ty.mentions(x),
            Binding::Type(other, ty) => other.id == x.id || ty.mentions(x),
        });
        let is_taken = is_in_gamma || self.sigma.iter().any(|ty| ty.mentions(x)) || is_in_conclusion(x);
        (own_bound == bound && !is_taken).then(|| TypeForm::Var(x.clone()).into())
    }
}

/// Whether `operator` takes operands of types `s` and `t` to `result`.
fn operates(s: &Type, operator: Operator, t: &Type, result: &Type) -> bool {
    use Arithmetic::*;
    use Scalar::*;
    let gives_bool = *result == Bool.into();
    let (operands, gives): (&[Scalar], bool) = match operator {
        Operator::Equality(_) => return gives_bool,
        Operator::Logic(_) => (&[Bool], gives_bool),
        Operator::Comparison(_) => (&[Int, Float, Str], gives_bool),
        Operator::Arithmetic(Add) => (&[Int, Float, Str], result == s),
        Operator::Arithmetic(Subtract | Multiply | Divide | Remainder) => (&[Int, Float], result == s),
        Operator::Arithmetic(BitAnd | BitOr | BitXor) => (&[Int, Bool], result == s),
        Operator::Arithmetic(ShiftLeft | ShiftRight) => (&[Int], result == s),
    };
    s == t && is_one_of(s, operands) && gives
}

fn is_one_of(ty: &Type, scalars: &[Scalar]) -> bool {
    scalars.iter().any(|scalar| *ty == (*scalar).into())
}

/// `⋀ {label: type}`, if every label has a type and none comes twice.
fn record_of<'a>(fields: impl Iterator<Item = (&'a Name, Option<&'a Type>)>) -> Option<Type> {
    let mut labels = std::collections::HashSet::new();
    let fields = fields.map(|(label, ty)| Some((label, ty.filter(|_| labels.insert(label))?.clone())));
    Some(Type::record(fields.collect::<Option<Vec<_>>>()?))
}

/// Whether `premise` concludes `s <: t`.
fn shows(premise: &Derivation, s: &Type, t: &Type) -> bool {
    matches!(&premise.judgement, Judgement::Subtype(sub, sup) if sub == s && sup == t)
}

/// `T`, if `premise` concludes `term : T`.
fn type_of<'a>(premise: &'a Derivation, term: &Term) -> Option<&'a Type> {
    match &premise.judgement {
        Judgement::Typing(subject, ty) if subject == term => Some(ty),
        Judgement::Typing(..) | Judgement::Subtype(..) | Judgement::Store(_) => None,
    }
}

fn form_of<'a>(premise: &'a Derivation, term: &Term) -> Option<&'a TypeForm> {
    type_of(premise, term).map(Type::form)
}

fn has(premise: &Derivation, term: &Term, ty: &Type) -> bool {
    type_of(premise, term) == Some(ty)
}

fn all_have(premises: &[Derivation], terms: &[Term], types: &[Type]) -> bool {
    (terms.len(), types.len()) == (premises.len(), premises.len())
        && (0..premises.len()).all(|i| has(&premises[i], &terms[i], &types[i]))
}
