//! The subtyping algorithm. `docs/calculus.md` argues that it agrees with the paper's rules.
//!
//! `S <: T` holds when each component of `T` has one below it among those that `S` exposes. [`Types::premises`] is the
//! table that says when one component is below another.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Component, Type, TypeData, Types, Var};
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
    /// The type that must be below.
    pub below: Type,
    /// The type that must be above.
    pub above: Type,
    /// Where the two stand in their components.
    pub position: Position,
    /// Whether `below` comes from the upper component.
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
    /// An array's element.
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
    below: Type,
    above: Type,
    marks: Marks,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Marks {
    Respected,
    Ignored,
}

#[derive(Default)]
pub(super) struct Memory {
    /// Answers that rest on no assumption.
    settled: FxHashMap<Question, bool>,
    unknown: FxHashSet<Question>,
    /// The variable that opens two quantifiers. It is newer than both, so it stays fresh for them.
    openers: FxHashMap<(Type, Type), Var>,
}

impl Types {
    /// Whether `below <: above`.
    pub fn subtype(&self, below: Type, above: Type) -> Verdict {
        self.decide(Question { below, above, marks: Marks::Respected })
    }

    /// Whether `below <: above` is known to hold.
    pub fn is_subtype(&self, below: Type, above: Type) -> bool {
        self.subtype(below, above) == Verdict::Yes
    }

    /// Whether `below <: above` would hold if `readonly` were written nowhere.
    pub fn is_subtype_but_for_readonly(&self, below: Type, above: Type) -> bool {
        self.decide(Question { below, above, marks: Marks::Ignored }) == Verdict::Yes
    }

    /// Whether `ty` is a read-only type, so that sealing a value does not change its type.
    pub fn is_readonly(&self, ty: Type) -> bool {
        self.is_subtype(self.readonly(ty), ty)
    }

    /// What must hold for `d` to be below `c`, which has the same head. `None` if nothing would do.
    pub fn premises(&self, d: Component, c: Component) -> Option<Vec<Premise>> {
        use TypeData::*;
        let covariant = |position, below, above| Premise { below, above, position, reversed: false, invariant: false };
        let contravariant = |position, above, below| Premise { reversed: true, ..covariant(position, below, above) };
        // The contents of a cell: invariant if it can be written, else below `viewed`.
        let cell = |position: Position, a, b, viewed| match c.readonly {
            true => vec![covariant(position, a, viewed)],
            false => [covariant(position.clone(), a, b), contravariant(position, a, b)]
                .map(|premise| Premise { invariant: true, ..premise })
                .into(),
        };
        let element = |position, a, b| cell(position, a, b, self.readonly(b));

        Some(match (self.data(d.base), self.data(c.base)) {
            (Enum(id, _), Enum(..)) => {
                let variants = self.enumeration(id).variants.iter().enumerate();
                let payloads = variants.flat_map(|(index, variant)| {
                    let parts = self.payload(d, index).into_iter().zip(self.payload(c, index));
                    parts.map(|(a, b)| covariant(Position::Payload(variant.name.clone()), a, b))
                });
                payloads.collect()
            }
            _ if d.readonly && !c.readonly => return None,
            (Var(_), Var(_)) | (Scalar(_), Scalar(_)) => Vec::new(),
            (Field(label, a), Field(_, b)) => cell(Position::Field(label), a, b, b),
            (Array(a), Array(b)) => element(Position::Element, a, b),
            (Map(a_key, a), Map(b_key, b)) => {
                [element(Position::Key, a_key, b_key), element(Position::Value, a, b)].concat()
            }
            (Tuple(a), Tuple(b)) if a.len() == b.len() => {
                (0..a.len()).map(|i| covariant(Position::Part(i), a[i], b[i])).collect()
            }
            (Function(a, a_result), Function(b, b_result)) if a.len() == b.len() => {
                let parameters = (0..a.len()).map(|i| contravariant(Position::Parameter(i), a[i], b[i]));
                parameters.chain([covariant(Position::Result, a_result, b_result)]).collect()
            }
            (ForAll { bound: a_bound, body: a, .. }, ForAll { name, bound: b_bound, body: b }) => {
                let fresh = || self.fresh_variable(name, b_bound);
                let opener = *self.subtyping.borrow_mut().openers.entry((d.ty, c.ty)).or_insert_with(fresh);
                let [a, b] = [a, b].map(|body| self.open(body, self.var(opener)));
                vec![contravariant(Position::Bound, a_bound, b_bound), covariant(Position::Body(opener), a, b)]
            }
            _ => return None,
        })
    }

    /// How many different questions have used up their budget.
    pub fn unknown_verdicts(&self) -> usize {
        self.subtyping.borrow().unknown.len()
    }

    fn decide(&self, question: Question) -> Verdict {
        if question.below == question.above {
            return Verdict::Yes;
        }
        if self.subtyping.borrow().unknown.contains(&question) {
            return Verdict::Unknown;
        }
        let mut search = Search::new(self, question.marks);
        let holds = search.holds(question.below, question.above);
        let mut memory = self.subtyping.borrow_mut();
        if holds {
            memory.settled.extend(search.trail.into_iter().map(|assumption| (assumption, true)));
            Verdict::Yes
        } else if search.cut_short {
            memory.unknown.insert(question);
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
    assumed: FxHashSet<Question>,
    /// `assumed` in order, so that a failure can withdraw all that came after it.
    trail: Vec<Question>,
    steps: usize,
    depth: usize,
    /// Whether some branch was abandoned, after which a failure proves nothing.
    cut_short: bool,
}

impl<'a> Search<'a> {
    fn new(types: &'a Types, marks: Marks) -> Self {
        Search { types, marks, assumed: FxHashSet::default(), trail: Vec::new(), steps: 0, depth: 0, cut_short: false }
    }

    fn holds(&mut self, below: Type, above: Type) -> bool {
        let question = Question { below, above, marks: self.marks };
        if below == above || self.assumed.contains(&question) {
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
        let coinductive = self.types.summary(below).may_recurse || self.types.summary(above).may_recurse;
        let trail_before = self.trail.len();
        if coinductive {
            self.assumed.insert(question);
            self.trail.push(question);
        }
        self.depth += 1;
        let holds = self.each_component_has_one_below(below, above);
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

    fn each_component_has_one_below(&mut self, below: Type, above: Type) -> bool {
        let (offered, wanted) = (self.types.exposed(below), self.types.components(above));
        self.steps += 1 + offered.iter().len() / 8;
        if offered.bottom().is_some() || wanted.bottom() == Some(Type::ERROR) {
            return true;
        }
        wanted.iter().all(|(head, c)| {
            let candidates = offered.with_head(head);
            self.steps += 1 + candidates.len() / 8;
            let anonymous = self.types.anonymous(c.ty);
            candidates.iter().any(|d| self.types.anonymous(d.ty) == anonymous)
                || candidates.into_iter().any(|d| self.component_is_below(d, c))
        })
    }

    fn component_is_below(&mut self, d: Component, c: Component) -> bool {
        self.steps += 1;
        if self.steps > limits::SUBTYPING_STEPS {
            self.cut_short = true;
            return false;
        }
        let [d, c] = [d, c].map(|component| match self.marks {
            Marks::Respected => component,
            Marks::Ignored => Component { ty: component.base, readonly: false, ..component },
        });
        self.types.premises(d, c).is_some_and(|premises| premises.iter().all(|p| self.holds(p.below, p.above)))
    }
}
