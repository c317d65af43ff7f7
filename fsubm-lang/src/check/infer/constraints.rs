//! What the types at a call say about its unknown type arguments, and the arguments that follow.

use crate::collections::{CollectVec, HashSet, SortBy};
use crate::limits;
use crate::types::{Component, Head, Type, TypeData, Types, Var};

/// The evidence so far. A *formal* is a type that mentions unknowns, and a *known* type mentions none.
pub(super) struct Constraints<'a> {
    types: &'a Types,
    unknowns: &'a [Var],
    evidence: Vec<Evidence>,
    seen: HashSet<Relation>,
}

/// What is known about one unknown, the most telling first.
#[derive(Clone, Default)]
struct Evidence {
    exact: Option<Type>,
    expected_exactly: Option<Type>,
    /// A type that must be equivalent to `readonly X`.
    exactly_viewed: Option<Type>,
    lower: Vec<Type>,
    /// Types that must be subtypes of `readonly X`.
    viewed: Vec<Type>,
    /// Upper bounds from the expected result.
    expected: Vec<Type>,
    upper: Vec<Type>,
    /// The error type, if it met one; else `Never`, if it met that.
    bottom: Option<Type>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Relation {
    known: Type,
    formal: Type,
    known_is_subtype: bool,
    invariant: bool,
    from_expected: bool,
}

impl<'a> Constraints<'a> {
    pub(super) fn new(types: &'a Types, unknowns: &'a [Var]) -> Self {
        Constraints { types, unknowns, evidence: vec![Evidence::default(); unknowns.len()], seen: HashSet::default() }
    }

    /// The argument for the unknown at `index` is written.
    pub(super) fn fix(&mut self, index: usize, ty: Type) {
        self.evidence[index].exact = Some(ty);
    }

    /// An operand of type `known` meets the parameter `formal`.
    pub(super) fn argument(&mut self, known: Type, formal: Type) {
        self.relate(Relation { known, formal, known_is_subtype: true, invariant: false, from_expected: false }, 0);
    }

    /// A closure's annotation `known` meets the parameter `formal` of the function that is asked for.
    pub(super) fn annotation(&mut self, known: Type, formal: Type) {
        self.relate(Relation { known, formal, known_is_subtype: false, invariant: false, from_expected: false }, 0);
    }

    /// The result `formal` meets the expected type `known`.
    pub(super) fn expected(&mut self, known: Type, formal: Type) {
        self.relate(Relation { known, formal, known_is_subtype: false, invariant: false, from_expected: true }, 0);
    }

    /// Passes what each unknown has become on to the unknowns in its bound.
    pub(super) fn follow_bounds(&mut self) {
        for index in (0..self.unknowns.len()).rev() {
            if let Some(solution) = self.solution(index) {
                self.argument(solution, self.types.bound(self.unknowns[index]));
            }
        }
    }

    /// The unknowns are newer than every variable in scope, so the newest variable of `ty` tells.
    pub(super) fn has_unknowns(&self, ty: Type) -> bool {
        self.types.newest_variable(ty) >= self.unknowns.first().copied()
    }

    /// The positions of the unknowns in `formal`.
    pub(super) fn unknowns_in(&self, formal: Type) -> Vec<usize> {
        self.types.variables_in(formal).iter().filter_map(|variable| self.position(*variable)).collect_vec()
    }

    /// Whether no later operand could change the unknowns in `formal`. An ordinary operand outweighs the expected type,
    /// but a literal does not.
    pub(super) fn is_settled(&self, formal: Type, for_literal: bool) -> bool {
        let is_settled = |e: &Evidence| e.exact.is_some() || (for_literal && e.expected_exactly.is_some());
        self.unknowns_in(formal).into_iter().all(|index| is_settled(&self.evidence[index]))
    }

    /// Whether operands have said something about each unknown in `formal`.
    pub(super) fn has_lower_bounds(&self, formal: Type) -> bool {
        let has = |e: &Evidence| e.exact.or(e.exactly_viewed).is_some() || !e.lower.is_empty() || !e.viewed.is_empty();
        self.unknowns_in(formal).into_iter().all(|index| has(&self.evidence[index]))
    }

    /// The argument that the evidence speaks for, if there is any.
    pub(super) fn solution(&self, index: usize) -> Option<Type> {
        let evidence = &self.evidence[index];
        let join = |list: &[Type]| list.first().map(|first| self.types.join(list).unwrap_or(*first));
        (evidence.exact.or(evidence.expected_exactly))
            .or_else(|| {
                let (viewed, lower) = (evidence.exactly_viewed?, join(&evidence.lower));
                let has_that_view = |lower: &Type| self.types.is_subtype(viewed, self.types.readonly(*lower));
                Some(lower.filter(has_that_view).unwrap_or_else(|| self.within_bound(viewed, index)))
            })
            .or_else(|| join(&evidence.lower))
            .or_else(|| join(&evidence.viewed).map(|viewed| self.within_bound(viewed, index)))
            .or_else(|| self.greatest_lower_bound(&[&*evidence.expected, &evidence.upper].concat(), index))
            .or(evidence.bottom)
    }

    /// The argument that the expected type alone speaks for.
    pub(super) fn expected_solution(&self, index: usize) -> Option<Type> {
        self.evidence[index]
            .expected_exactly
            .or_else(|| self.greatest_lower_bound(&self.evidence[index].expected, index))
    }

    /// Whether some arguments might make `known` a subtype of `formal`.
    pub(super) fn could_fit(&self, known: Type, formal: Type) -> bool {
        self.types.is_subtype(known, self.blurred(formal))
    }

    /// `formal` with a type that fits everything for each unknown.
    fn blurred(&self, formal: Type) -> Type {
        self.types.substitute(formal, self.unknowns, &vec![Type::ERROR; self.unknowns.len()])
    }

    /// The greatest common subtype of `uppers` and the declared bound, unless there are no `uppers`.
    fn greatest_lower_bound(&self, uppers: &[Type], index: usize) -> Option<Type> {
        uppers.first()?;
        let declared = Some(self.types.bound(self.unknowns[index])).filter(|bound| !self.has_unknowns(*bound));
        let bounds = uppers.iter().copied().chain(declared).collect_vec();
        let least = bounds.iter().find(|least| bounds.iter().all(|other| self.types.is_subtype(**least, *other)));
        Some(least.copied().unwrap_or_else(|| self.types.intersection(bounds)))
    }

    /// If `readonly Cell` must be a subtype of `readonly X`, then `X` can be either `readonly Cell` or `Cell`. This
    /// gives the former, unless the bounds of `X` rule it out.
    fn within_bound(&self, viewed: Type, index: usize) -> Type {
        let types = self.types;
        let mut bounds = self.evidence[index].upper.iter().copied().chain([types.bound(self.unknowns[index])]);
        if bounds.all(|bound| self.could_fit(viewed, bound)) {
            viewed
        } else if let TypeData::Readonly(inner) = types.data(viewed) {
            inner
        } else {
            types.intersection(types.components(viewed).iter().map(|(_, c)| c.base).collect_vec())
        }
    }

    fn position(&self, variable: Var) -> Option<usize> {
        self.unknowns.binary_search(&variable).ok()
    }

    /// Follows the subtyping rules from `relation` down to the unknowns.
    fn relate(&mut self, relation: Relation, depth: usize) {
        let (types, Relation { known, formal, .. }) = (self.types, relation);
        let is_spent = depth > limits::SUBTYPING_DEPTH || self.seen.len() > limits::COMPONENTS;
        if !self.has_unknowns(formal) || is_spent || !self.seen.insert(relation) {
            return;
        }
        let offered = if relation.known_is_subtype { types.exposed(known) } else { types.components(known) };
        if offered.bottom() == Some(Type::ERROR) {
            return self
                .unknowns_in(formal)
                .into_iter()
                .for_each(|index| self.evidence[index].bottom = Some(Type::ERROR));
        }
        for (head, own) in types.components(formal).iter() {
            if let Head::Var(variable) = head {
                self.position(*variable).into_iter().for_each(|index| self.record(index, own.readonly, relation));
                continue;
            }
            let mut others = offered.with_head(head);
            if others.len() > 1 && relation.known_is_subtype {
                others.order_by(|other| !self.could_fit(other.ty, own.ty));
            }
            let premises = others.into_iter().find_map(|other| {
                let (d, c) = if relation.known_is_subtype { (other, own) } else { (own, other) };
                // A read-only operand for a mutable parameter still says what was meant, which makes a better error.
                types.premises(d, c).or_else(|| types.premises(Component { ty: d.base, readonly: false, ..d }, c))
            });
            for premise in premises.into_iter().flatten().filter(|premise| !(premise.invariant && premise.reversed)) {
                let known_is_subtype = relation.known_is_subtype != premise.reversed;
                let (known, formal) =
                    if known_is_subtype { (premise.sub, premise.sup) } else { (premise.sup, premise.sub) };
                let invariant = relation.invariant || premise.invariant;
                self.relate(Relation { known, formal, known_is_subtype, invariant, ..relation }, depth + 1);
            }
        }
    }

    fn record(&mut self, index: usize, under_readonly: bool, relation: Relation) {
        let known = relation.known;
        // A variable that opened two quantifiers must not escape them.
        if self.has_unknowns(known) {
            return;
        }
        let evidence = &mut self.evidence[index];
        match relation {
            Relation { invariant: true, from_expected: true, .. } if under_readonly => {
                _ = evidence.exactly_viewed.get_or_insert(known)
            }
            Relation { invariant: true, .. } if under_readonly => evidence.exactly_viewed = Some(known),
            Relation { invariant: true, from_expected: true, .. } => _ = evidence.expected_exactly.get_or_insert(known),
            Relation { invariant: true, .. } => _ = evidence.exact.get_or_insert(known),
            Relation { known_is_subtype: true, .. } if known == Type::NEVER => _ = evidence.bottom.get_or_insert(known),
            Relation { known_is_subtype: true, .. } if under_readonly => evidence.viewed.push(known),
            Relation { known_is_subtype: true, .. } => evidence.lower.push(known),
            Relation { from_expected: true, .. } => evidence.expected.push(known),
            Relation { .. } => evidence.upper.push(known),
        }
    }
}
