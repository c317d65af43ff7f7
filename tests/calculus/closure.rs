//! Compares the algorithm with the paper's subtyping rules on every pair of small types without quantifiers.
//!
//! The rules are applied, all of them to all types, until nothing new follows.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;
use fsubm_lang::calculus::{Type, TypeForm, Variable};
use fsubm_lang::types::{Scalar, Types, Verdict};

/// The bound of `X`, and that of `Y` given `X`.
type Bounds = (fn() -> Type, fn(&Type) -> Type);

const BOUNDS: [Bounds; 6] = [
    (top, |x| x.clone()),
    (|| field("f", &top()), |x| x.readonly()),
    (|| field("f", &top()).readonly(), |x| field("f", x)),
    (|| arrow(&top(), &top()), |x| and(x, &field("f", &x.readonly()))),
    (|| and(&other_field(), &field("f", &top()).readonly()), |x| field("f", x).readonly().readonly()),
    (other_field, |x| arrow(&x.readonly(), x)),
];

#[test]
fn the_algorithm_decides_what_the_rules_derive() {
    assert!(compare(4) >= 100_000);
}

#[test]
#[ignore = "takes over a minute"]
fn also_for_larger_types() {
    assert!(compare(5) >= 10_000_000);
}

/// Compares all types of up to `size` constructors under each of the bounds, and counts the pairs.
fn compare(size: usize) -> usize {
    let (mut pairs, mut related) = (0, 0);
    for (bound_of_x, bound_of_y) in BOUNDS {
        let types = Types::default();
        let declare = |name: &str, bound: Type| {
            let id = types.fresh_variable(name.into(), bound.intern(&types));
            (Type::from(TypeForm::Var(Variable { id, name: name.into() })), bound)
        };
        let x = declare("X", bound_of_x());
        let y = declare("Y", bound_of_y(&x.0));
        let universe = Universe::new(size, &[x.clone(), y.clone()]);
        let derivable = universe.closure(&[x.clone(), y.clone()]);

        let interned: Vec<_> = universe.types.iter().map(|ty| ty.intern(&types)).collect();
        for (s, t) in universe.pairs() {
            let expected = if derivable[s][t] { Verdict::Yes } else { Verdict::No };
            let [sub, sup] = [s, t].map(|index| &universe.types[index]);
            assert_eq!(
                types.subtype(interned[s], interned[t]),
                expected,
                "X <: {}, Y <: {} ⊢ {sub} <: {sup}",
                x.1,
                y.1
            );
            pairs += 1;
            related += usize::from(derivable[s][t]);
        }
    }
    crate::assert_share("pairs that are subtypes", related, pairs, 5);
    crate::assert_share("pairs that are not", pairs - related, pairs, 50);
    pairs
}

/// Types, numbered, that include each other's parts and normal forms.
#[derive(Default)]
struct Universe {
    types: Vec<Type>,
    numbers: HashMap<Type, usize>,
}

impl Universe {
    fn new(size: usize, gamma: &[(Type, Type)]) -> Universe {
        // `{g: Int}` counts as one constructor, which brings records of two fields within reach.
        let atoms = gamma.iter().map(|(variable, _)| variable.clone()).chain([top(), other_field()]).collect();
        let mut by_size: Vec<Vec<Type>> = vec![Vec::new(), atoms];
        for size in 2..=size {
            let mut level: Vec<_> = by_size[size - 1].iter().flat_map(|ty| [ty.readonly(), field("f", ty)]).collect();
            for left_size in 1..size - 1 {
                for left in &by_size[left_size] {
                    level.extend(
                        by_size[size - 1 - left_size].iter().flat_map(|right| [and(left, right), arrow(left, right)]),
                    );
                }
            }
            by_size.push(level);
        }
        let mut universe = Universe::default();
        by_size.iter().flatten().for_each(|ty| universe.add(ty));
        // `trans` may have to pass through the view of a bound.
        gamma.iter().for_each(|(_, bound)| universe.add(&bound.readonly()));
        universe
    }

    fn add(&mut self, ty: &Type) {
        if !self.numbers.contains_key(ty) {
            self.numbers.insert(ty.clone(), self.types.len());
            self.types.push(ty.clone());
            ty.form().parts().into_iter().for_each(|part| self.add(part));
            self.add(&ty.nf());
            // Or through the view of a record.
            if let TypeForm::Record(..) = ty.form() {
                self.add(&ty.readonly());
            }
        }
    }

    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let all = 0..self.types.len();
        all.clone().flat_map(move |s| all.clone().map(move |t| (s, t)))
    }

    /// For each type, its supertypes by the rules.
    fn closure(&self, gamma: &[(Type, Type)]) -> Vec<FixedBitSet> {
        let number = |ty: &Type| self.numbers[ty];
        let parts: Vec<Vec<usize>> =
            self.types.iter().map(|ty| ty.form().parts().into_iter().map(number).collect()).collect();
        let forms: Vec<&TypeForm> = self.types.iter().map(Type::form).collect();
        let nf: Vec<usize> = self.types.iter().map(|ty| number(&ty.nf())).collect();
        let bounds: Vec<(usize, usize)> =
            gamma.iter().map(|(variable, bound)| (number(variable), number(bound))).collect();

        let follows = |supertypes: &[FixedBitSet], s: usize, t: usize| {
            let holds = |s: usize, t: usize| supertypes[s].contains(t);
            let (a, b) = (&parts[s][..], &parts[t][..]);
            let by_both_shapes = match (forms[s], forms[t]) {
                (TypeForm::Arrow(..), TypeForm::Arrow(..)) => holds(b[0], a[0]) && holds(a[1], b[1]), // arrow
                (TypeForm::Record(f, _), TypeForm::Record(g, _)) => {
                    f == g && holds(a[0], b[0]) && holds(b[0], a[0]) // record
                }
                (TypeForm::Readonly(_), TypeForm::Readonly(_)) => {
                    holds(a[0], b[0]) // readonly
                        || matches!((forms[a[0]], forms[b[0]]), (TypeForm::Record(f, _), TypeForm::Record(g, _)) if f == g)
                            && holds(parts[a[0]][0], parts[b[0]][0]) // readonly-record
                }
                _ => false,
            };
            let by_lower_shape = match forms[s] {
                TypeForm::Var(_) => bounds.contains(&(s, t)), // tvar
                TypeForm::And(..) => a.contains(&t),          // inter-left, inter-right
                _ => false,
            };
            let by_upper_shape = match forms[t] {
                TypeForm::Top => true,                                 // top
                TypeForm::And(..) => holds(s, b[0]) && holds(s, b[1]), // inter
                TypeForm::Readonly(_) => holds(s, b[0]),               // mutable
                _ => false,
            };
            let by_any_shapes = s == t || holds(nf[s], nf[t]); // refl, denormalize
            by_any_shapes || by_both_shapes || by_lower_shape || by_upper_shape
        };

        let mut supertypes = vec![FixedBitSet::with_capacity(self.types.len()); self.types.len()];
        loop {
            let before = supertypes.clone();
            for (s, t) in self.pairs() {
                if !supertypes[s].contains(t) && follows(&supertypes, s, t) {
                    supertypes[s].insert(t);
                }
            }
            // trans
            for middle in 0..supertypes.len() {
                let beyond = supertypes[middle].clone();
                supertypes.iter_mut().filter(|row| row.contains(middle)).for_each(|row| row.union_with(&beyond));
            }
            if supertypes == before {
                return supertypes;
            }
        }
    }
}

fn top() -> Type {
    TypeForm::Top.into()
}

fn field(label: &str, ty: &Type) -> Type {
    TypeForm::Record(label.into(), ty.clone()).into()
}

fn other_field() -> Type {
    field("g", &Scalar::Int.into())
}

fn and(left: &Type, right: &Type) -> Type {
    TypeForm::And(left.clone(), right.clone()).into()
}

fn arrow(parameter: &Type, result: &Type) -> Type {
    TypeForm::Arrow(vec![parameter.clone()], result.clone()).into()
}
