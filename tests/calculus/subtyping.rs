//! Properties of subtyping and normal forms, on random types with quantifiers.

use fsubm_lang::calculus::{self, Deriver, Rule, TypeForm, TypeLowering, validate};
use fsubm_lang::span::Span;
use fsubm_lang::types::{Type, Verdict};

use crate::random_types::{Direction, RandomTypes};
use crate::{assert_share, seeds};

/// Runs `test` on random types, under two variables with random bounds. Gives how many there were.
fn for_random_types(usual: u64, mut test: impl FnMut(&mut RandomTypes, Type)) -> usize {
    for seed in seeds(usual) {
        let mut random = RandomTypes::new(seed);
        for _ in 0..2 {
            let bound = random.ty(2);
            random.declare(bound);
        }
        let ty = random.ty(3);
        test(&mut random, ty);
    }
    seeds(usual).count()
}

impl RandomTypes {
    fn tree(&self, ty: Type) -> calculus::Type {
        TypeLowering::new(&self.types).lower(ty, Span::default()).unwrap()
    }

    #[track_caller]
    fn assert_subtype(&self, sub: Type, sup: Type) {
        assert_eq!(self.types.subtype(sub, sup), Verdict::Yes, "{} <: {}", self.tree(sub), self.tree(sup));
    }

    #[track_caller]
    fn validated(&self, sub: Type, sup: Type) -> calculus::Derivation {
        let mut deriver = Deriver::new(&self.types);
        self.variables.iter().for_each(|variable| deriver.assume(*variable, self.tree(self.types.bound(*variable))));
        let derivation = deriver.subtyping(&self.tree(sub), &self.tree(sup)).unwrap_or_else(|why| panic!("{why}"));
        validate(&derivation, &[]).unwrap_or_else(|why| panic!("{why}"));
        derivation
    }
}

#[test]
fn a_type_is_a_subtype_of_itself_and_its_view() {
    for_random_types(1000, |random, ty| {
        random.assert_subtype(ty, ty);
        random.assert_subtype(ty, random.readonly(ty));
        // Interning makes the first trivial. This one must compare every part.
        let other_spelling = random.moved(ty, Direction::Across);
        random.assert_subtype(ty, other_spelling);
        random.assert_subtype(other_spelling, ty);
    });
}

#[test]
fn the_algorithm_accepts_what_the_rules_derive() {
    for_random_types(1000, |random, ty| {
        let [sub, sup] =
            [Direction::Down, Direction::Up].map(|direction| (0..2).fold(ty, |ty, _| random.moved(ty, direction)));
        random.assert_subtype(sub, ty);
        random.assert_subtype(ty, sup);
        random.assert_subtype(sub, sup);
    });
}

#[test]
fn what_the_algorithm_accepts_the_rules_derive() {
    let (mut accepted, mut quantified) = (0, 0);
    let all = for_random_types(1500, |random, ty| {
        let other = random.moved(ty, Direction::Astray);
        for (sub, sup) in [(ty, other), (other, ty)] {
            if random.types.is_subtype(sub, sup) {
                accepted += 1;
                quantified += usize::from(random.validated(sub, sup).nodes().any(|node| node.rule == Rule::All));
            }
        }
    });
    assert_share("accepted", accepted, 2 * all, 30);
    assert_share("refused", 2 * all - accepted, 2 * all, 25);
    assert_share("derivations with the rule all", quantified, accepted, 5);
}

#[test]
fn subtyping_is_transitive() {
    let mut chains = 0;
    let all = for_random_types(3000, |random, middle| {
        let [sub, sup] = [(); 2].map(|()| random.moved(middle, Direction::Astray));
        if sub != middle
            && middle != sup
            && random.types.is_subtype(sub, middle)
            && random.types.is_subtype(middle, sup)
        {
            chains += 1;
            random.assert_subtype(sub, sup);
        }
    });
    assert_share("chains of three different types", chains, all, 10);
}

/// The grammar of the paper's figure 3.
fn is_normal(ty: &calculus::Type) -> bool {
    match ty.form() {
        TypeForm::Readonly(inner) => {
            matches!(inner.form(), TypeForm::Record(..) | TypeForm::Var(_) | TypeForm::Bound(_)) && is_normal(inner)
        }
        form => form.parts().into_iter().all(is_normal),
    }
}

/// Lemmas 4.2 and 4.3.
#[test]
fn nf_is_normal_idempotent_and_equivalent() {
    let mut changed = 0;
    let all = for_random_types(1000, |random, ty| {
        let tree = random.tree(ty);
        let normal = tree.nf();
        assert!(is_normal(&normal) && normal.nf() == normal, "nf({tree}) = {normal}");
        assert_eq!(is_normal(&tree), normal == tree, "{tree}");
        changed += usize::from(normal != tree);
        let normal = normal.intern(&random.types);
        for (sub, sup) in [(ty, normal), (normal, ty)] {
            random.assert_subtype(sub, sup);
            random.validated(sub, sup);
        }
    });
    assert_share("types that nf changes", changed, all, 25);
}

/// Lemmas 4.4 and 4.6, of pairs that the rules derive. A read-only component gives only `S′ <: T′`.
#[test]
fn a_subtype_of_a_record_has_a_variable_or_that_field() {
    for_random_types(1000, |random, field| {
        let record = random.types.record([("a".into(), field)]);
        for (sup, is_view) in [(record, false), (random.readonly(record), true)] {
            let sub = (0..2).fold(sup, |ty, _| random.moved(ty, Direction::Down));
            let is_subtype_of_field = |ty: &calculus::Type| random.types.is_subtype(ty.intern(&random.types), field);
            let is_supertype_of_field = |ty: &calculus::Type| random.types.is_subtype(field, ty.intern(&random.types));
            let explains = |component: &&calculus::Type| {
                let (base, is_marked) = match component.form() {
                    TypeForm::Readonly(base) => (base.form(), true),
                    base => (base, false),
                };
                (is_view || !is_marked)
                    && match base {
                        TypeForm::Record(label, ty) => {
                            &**label == "a" && is_subtype_of_field(ty) && (is_view || is_supertype_of_field(ty))
                        }
                        base => matches!(base, TypeForm::Var(_)),
                    }
            };
            let normal = random.tree(sub).nf();
            assert!(normal.components().iter().any(explains), "{normal} <: {}", random.tree(sup));
        }
    });
}
