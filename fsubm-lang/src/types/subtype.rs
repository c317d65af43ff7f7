//! The subtyping algorithm. `proofs/` proves its core right for the types of the paper, and `tests/calculus/proved.rs`
//! holds this code to that.
//!
//! `S <: T` holds when each component of `T` has a subtype among those that `S` exposes. [`Types::premises`] is the
//! table that says when one component is a subtype of another.

use super::{Component, Type, TypeData, Types, Var};
use crate::collections::{CollectVec, HashMap, HashSet};
use crate::limits;
use crate::name::Name;

/// The answer to a subtyping question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It holds.
    Yes,
    /// It does not hold.
    No,
    /// The budget ran out. Full F<: is undecidable, so some questions have no other answer.
    Unknown,
}

/// A question that a rule leaves.
#[derive(Clone, Debug)]
pub struct Premise {
    /// The left side of `<:`.
    pub sub: Type,
    /// The right side.
    pub sup: Type,
    /// Where the two stand in their components.
    pub position: Position,
    /// Whether `sub` comes from the supertype, as a function's parameter does.
    pub reversed: bool,
    /// Whether the rule also asks the converse.
    pub invariant: bool,
}

/// A place inside a component.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Position {
    /// The type of this field.
    Field(Name),
    /// A function's parameter, from 0.
    Parameter(usize),
    /// A function's result.
    Result,
    /// A quantifier's bound.
    Bound,
    /// A quantifier's body, opened at this variable.
    Body(Var),
    /// A tuple's part, from 0.
    Part(usize),
    /// An element of an array or a set.
    Element,
    /// A map's key.
    Key,
    /// A map's value.
    Value,
    /// The payload of this variant.
    Payload(Name),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Question {
    sub: Type,
    sup: Type,
    marks: Marks,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Marks {
    Respected,
    Ignored,
}

#[derive(Default)]
pub(super) struct Cache {
    /// Answers that rest on no assumption.
    settled: HashMap<Question, bool>,
    unknown: HashSet<Question>,
    /// For each pair of quantifiers, the fresh variable at which their bodies are compared. Reusing it lets a recursive
    /// type meet the same question again.
    openers: HashMap<(Type, Type), Var>,
}

impl Types {
    /// Whether `sub <: sup`.
    pub fn subtype(&self, sub: Type, sup: Type) -> Verdict {
        self.decide(Question { sub, sup, marks: Marks::Respected })
    }

    /// Whether `sub <: sup` is known to hold.
    pub fn is_subtype(&self, sub: Type, sup: Type) -> bool {
        self.subtype(sub, sup) == Verdict::Yes
    }

    /// Whether `sub <: sup` would hold if `readonly` were written nowhere.
    pub fn is_subtype_but_for_readonly(&self, sub: Type, sup: Type) -> bool {
        self.decide(Question { sub, sup, marks: Marks::Ignored }) == Verdict::Yes
    }

    /// Whether `ty` is a read-only type, so that sealing a value does not change its type.
    pub fn is_readonly(&self, ty: Type) -> bool {
        self.is_subtype(self.readonly(ty), ty)
    }

    /// What must hold for `d` to be a subtype of `c`, which has the same head. `None` if nothing would do.
    pub fn premises(&self, d: Component, c: Component) -> Option<Vec<Premise>> {
        use TypeData::*;
        let covariant = |position, sub, sup| Premise { sub, sup, position, reversed: false, invariant: false };
        let contravariant = |position, sup, sub| Premise { reversed: true, ..covariant(position, sub, sup) };
        // The contents of a cell: invariant if it can be written, else a subtype of `viewed`.
        let cell = |position: Position, a, b, viewed| match c.readonly {
            true => vec![covariant(position, a, viewed)],
            false => [covariant(position.clone(), a, b), contravariant(position, a, b)]
                .map(|premise| Premise { invariant: true, ..premise })
                .into(),
        };
        let field = |label, a, b| cell(Position::Field(label), a, b, b);
        let element = |position, a, b| cell(position, a, b, self.readonly(b));
        let (a, b) = (self.parts(d), self.parts(c));

        Some(match self.data(c.base) {
            Enum(id, _) => {
                let mut premises = Vec::new();
                for (index, variant) in self.enumeration(id).variants.iter().enumerate() {
                    for (&a, &b) in self.payload(d, index).iter().zip(&self.payload(c, index)) {
                        premises.push(covariant(Position::Payload(variant.name.clone()), a, b));
                    }
                }
                premises
            }
            _ if (d.readonly && !c.readonly) || a.len() != b.len() => return None,
            Var(_) | Scalar(_) | Extern(_) => Vec::new(),
            Field(label, _) => field(label, a[0], b[0]),
            // The rule for fields, once for each label that this component stands for.
            Struct(id, _) => {
                let mut premises = Vec::new();
                for own in self.structure(id).fields.iter().filter(|own| !own.is_public()) {
                    let (a, b) = (self.field_type(id, &a, own), self.field_type(id, &b, own));
                    premises.append(&mut field(own.name.name.clone(), a, b));
                }
                premises
            }
            Array(_) | Set(_) => element(Position::Element, a[0], b[0]),
            Map(..) => [element(Position::Key, a[0], b[0]), element(Position::Value, a[1], b[1])].concat(),
            Tuple(_) => (0..a.len()).map(|i| covariant(Position::Part(i), a[i], b[i])).collect_vec(),
            Function(parameters, _) => {
                let arity = parameters.len();
                let parameters = (0..arity).map(|i| contravariant(Position::Parameter(i), a[i], b[i]));
                parameters.chain([covariant(Position::Result, a[arity], b[arity])]).collect_vec()
            }
            ForAll { name, bound: b_bound, body: b } => {
                let ForAll { bound: a_bound, body: a, .. } = self.data(d.base) else { return None };
                let fresh = || self.fresh_variable(name, b_bound);
                let opener = *self.subtyping.borrow_mut().openers.entry((d.ty, c.ty)).or_insert_with(fresh);
                let [a, b] = [a, b].map(|body| self.open(body, self.var(opener)));
                vec![contravariant(Position::Bound, a_bound, b_bound), covariant(Position::Body(opener), a, b)]
            }
            Never | Error => return None,
            Top | Bound(_) | Record(_) | Intersection(_) | Readonly(_) | Polyread(_) | Alias(..) => {
                unreachable!("a component is normalised")
            }
        })
    }

    /// How many different questions have used up their budget.
    pub fn unknown_verdicts(&self) -> usize {
        self.subtyping.borrow().unknown.len()
    }

    fn decide(&self, question: Question) -> Verdict {
        if question.sub == question.sup {
            return Verdict::Yes;
        }
        if self.subtyping.borrow().unknown.contains(&question) {
            return Verdict::Unknown;
        }
        let mut search = Search::new(self, question.marks);
        let holds = search.holds(question.sub, question.sup);
        let mut cache = self.subtyping.borrow_mut();
        if holds {
            cache.settled.extend(search.trail.into_iter().map(|assumption| (assumption, true)));
            Verdict::Yes
        } else if search.cut_short {
            cache.unknown.insert(question);
            Verdict::Unknown
        } else {
            Verdict::No
        }
    }
}

/// The work on one outermost question.
struct Search<'a> {
    types: &'a Types,
    marks: Marks,
    /// Questions about recursive types that are open, or were answered by assuming open ones.
    assumed: HashSet<Question>,
    /// `assumed` in order, so that a failure can withdraw all that came after it.
    trail: Vec<Question>,
    steps: usize,
    depth: usize,
    /// Whether some branch was abandoned, after which a failure proves nothing.
    cut_short: bool,
}

impl<'a> Search<'a> {
    fn new(types: &'a Types, marks: Marks) -> Self {
        Search { types, marks, assumed: HashSet::default(), trail: Vec::new(), steps: 0, depth: 0, cut_short: false }
    }

    fn holds(&mut self, sub: Type, sup: Type) -> bool {
        let question = Question { sub, sup, marks: self.marks };
        if sub == sup || self.assumed.contains(&question) {
            return true;
        }
        if let Some(&answer) = self.types.subtyping.borrow().settled.get(&question) {
            return answer;
        }
        if self.steps > limits::SUBTYPING_STEPS || self.depth > limits::SUBTYPING_DEPTH {
            self.cut_short = true;
            return false;
        }

        // Only declarations compare coinductively. The paper's own types need a finite derivation.
        let coinductive = self.types.summary(sub).may_recurse || self.types.summary(sup).may_recurse;
        let trail_before = self.trail.len();
        if coinductive {
            self.assumed.insert(question);
            self.trail.push(question);
        }
        self.depth += 1;
        let holds = self.each_component_has_a_subtype(sub, sup);
        self.depth -= 1;

        if !holds {
            self.trail.drain(trail_before..).for_each(|assumption| _ = self.assumed.remove(&assumption));
        }
        // Assumptions only make more questions hold, so a failure stands without them.
        if (holds && !coinductive) || (!holds && !self.cut_short) {
            self.types.subtyping.borrow_mut().settled.insert(question, holds);
        }
        holds
    }

    fn each_component_has_a_subtype(&mut self, sub: Type, sup: Type) -> bool {
        let (offered, wanted) = (self.types.exposed(sub), self.types.components(sup));
        self.steps += 1 + offered.iter().len() / 8;
        if offered.bottom().is_some() || wanted.bottom() == Some(Type::ERROR) {
            return true;
        }
        wanted.iter().all(|(head, c)| {
            let candidates = offered.with_head(head);
            self.steps += 1 + candidates.len() / 8;
            let anonymous = self.types.anonymous(c.ty);
            candidates.iter().any(|d| self.types.anonymous(d.ty) == anonymous)
                || candidates.into_iter().any(|d| self.is_subcomponent(d, c))
        })
    }

    fn is_subcomponent(&mut self, d: Component, c: Component) -> bool {
        self.steps += 1;
        if self.steps > limits::SUBTYPING_STEPS {
            self.cut_short = true;
            return false;
        }
        let [d, c] = [d, c].map(|component| match self.marks {
            Marks::Respected => component,
            Marks::Ignored => Component { ty: component.base, readonly: false, ..component },
        });
        self.types.premises(d, c).is_some_and(|premises| premises.iter().all(|p| self.holds(p.sub, p.sup)))
    }
}
