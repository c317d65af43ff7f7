//! The validator refuses what the rules do not give. Without this, its acceptance would mean nothing.

use fsubm_lang::calculus::{Binding, Derivation, Judgement, Rule, Term, TermForm, Type, TypeForm, Variable, validate};
use fsubm_lang::types::{self, Scalar, Types};

use crate::programs;

/// Calls `spoil` on the node at `index`, in the order of [`Derivation::nodes`].
fn spoil_at(derivation: &mut Derivation, index: usize, spoil: fn(&mut Derivation) -> bool) -> bool {
    let mut pending = vec![derivation];
    for _ in 0..index {
        let next = pending.pop().unwrap();
        pending.extend(next.premises.iter_mut().rev());
    }
    spoil(pending.pop().unwrap())
}

/// A type that no program here mentions.
fn foreign() -> Type {
    TypeForm::Record("foreign".into(), TypeForm::Top.into()).into()
}

#[test]
fn any_damage_to_a_step_is_found() {
    let damages: [fn(&mut Derivation) -> bool; 5] = [
        |node| node.premises.pop().is_some(),
        |node| {
            node.premises.push(node.clone());
            true
        },
        |node| {
            node.assumes.push(Binding::Term("foreign".into(), foreign()));
            true
        },
        |node| match &mut node.judgement {
            Judgement::Subtype(_, ty) | Judgement::Typing(_, ty) => std::mem::replace(ty, foreign()) != foreign(),
            Judgement::Store(_) => false,
        },
        |node| {
            match &mut node.judgement {
                Judgement::Subtype(sub, _) => *sub = foreign(),
                Judgement::Typing(term, _) => *term = TermForm::Var("foreign".into()).into(),
                Judgement::Store(store) => store.clear(),
            }
            true
        },
    ];
    for program in programs::written_and_random(3) {
        let sound = program.validated(&program.term);
        for (index, node) in sound.nodes().enumerate().skip(1) {
            for (kind, damage) in damages.into_iter().enumerate() {
                let mut damaged = sound.clone();
                let is_damaged = spoil_at(&mut damaged, index, damage);
                assert!(!is_damaged || validate(&damaged, &[]).is_err(), "damage {kind} to {}", node.judgement);
            }
        }
    }
}

fn step(rule: Rule, judgement: Judgement, premises: &[&Derivation]) -> Derivation {
    Derivation { rule, assumes: Vec::new(), judgement, premises: premises.iter().copied().cloned().collect() }
}

fn field(ty: &Type) -> Type {
    TypeForm::Record("f".into(), ty.clone()).into()
}

#[test]
fn no_rule_gives_an_unsound_subtyping_from_sound_premises() {
    let (int, top) = (Type::from(Scalar::Int), Type::from(TypeForm::Top));
    let subtype = |s: &Type, t: &Type| Judgement::Subtype(s.clone(), t.clone());
    let arrow = |s: &Type| Type::from(TypeForm::Arrow(vec![s.clone()], int.clone()));
    let mut sound = vec![step(Rule::Top, subtype(&int, &top), &[])];
    sound.extend([&int, &top, &field(&int), &field(&int).readonly()].map(|ty| step(Rule::Refl, subtype(ty, ty), &[])));
    let unsound = [
        subtype(&field(&int), &field(&top)),
        subtype(&field(&int).readonly(), &field(&int)),
        subtype(&field(&top).readonly(), &field(&int).readonly()),
        subtype(&arrow(&int), &arrow(&top)),
        subtype(&top, &int.readonly()),
    ];
    let pairs = sound.iter().flat_map(|p| sound.iter().map(move |q| vec![p, q]));
    for premises in pairs.chain(sound.iter().map(|p| vec![p])).chain([vec![]]) {
        for (judgement, rule) in
            unsound.iter().flat_map(|judgement| Rule::EVERY.iter().map(move |rule| (judgement, rule)))
        {
            assert!(validate(&step(*rule, judgement.clone(), &premises), &[]).is_err(), "{rule}: {judgement}");
        }
    }
}

#[test]
fn no_rule_writes_through_a_view_or_reads_a_mutable_field_from_it() {
    let (cell, x) = (field(&Scalar::Int.into()), |name: &str| Term::from(TermForm::Var(name.into())));
    let gamma = vec![Binding::Term("view".into(), field(&cell).readonly()), Binding::Term("new".into(), cell.clone())];
    let view = step(Rule::Var, Judgement::Typing(x("view"), field(&cell).readonly()), &[]);
    let new = step(Rule::Var, Judgement::Typing(x("new"), cell.clone()), &[]);
    let rules_for = |form: TermForm, ty: Type, premises: &[&Derivation]| {
        let judgement = Judgement::Typing(form.into(), ty);
        let by = |rule| Derivation { assumes: gamma.clone(), ..step(rule, judgement.clone(), premises) };
        Rule::EVERY.iter().copied().filter(|rule| validate(&by(*rule), &[]).is_ok()).collect::<Vec<_>>()
    };
    assert_eq!(rules_for(TermForm::Read(x("view"), "f".into()), cell.readonly(), &[&view]), [Rule::ReadonlyRecordElim]);
    assert_eq!(rules_for(TermForm::Read(x("view"), "f".into()), cell.clone(), &[&view]), []);
    assert_eq!(rules_for(TermForm::Write(x("view"), "f".into(), x("new")), cell.clone(), &[&view, &new]), []);
    assert_eq!(rules_for(TermForm::Seal(x("new")), cell, &[&new]), []);
}

#[test]
fn the_variable_of_rule_all_must_be_fresh() {
    let x = Variable { id: Types::default().fresh_variable("X".into(), types::Type::TOP), name: "X".into() };
    let (top, free) = (Type::from(TypeForm::Top), Type::from(TypeForm::Var(x.clone())));
    let all = |body: Type| Type::from(TypeForm::All(fsubm_lang::calculus::BinderName("Y".into()), top.clone(), body));
    let same = |ty: &Type| step(Rule::Refl, Judgement::Subtype(ty.clone(), ty.clone()), &[]);
    let bodies = Derivation { assumes: vec![Binding::Type(x, top.clone())], ..same(&free) };
    let to_identity =
        |sub| step(Rule::All, Judgement::Subtype(sub, all(TypeForm::Bound(0).into())), &[&same(&top), &bodies]);
    assert!(validate(&to_identity(all(TypeForm::Bound(0).into())), &[]).is_ok());
    assert!(validate(&to_identity(all(free.clone())), &[]).is_err());
}
