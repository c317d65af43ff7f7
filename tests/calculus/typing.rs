//! Section 4: accepted programs have derivations, and keep them as they run.

use std::collections::{BTreeSet, HashMap};

use fsubm_harness::cases;
use fsubm_lang::calculus::{
    Derivation, Deriver, Halt, Judgement, Machine, Reduction, Rule, Term, TermForm, TypeForm, validate,
};

use crate::assert_share;
use crate::programs::{self, Accepted, STEPS};

#[test]
fn every_accepted_program_has_a_derivation() {
    let cases = ["calculus.fsm", "calculus-generated.fsm"].into_iter().flat_map(programs::accepted_cases);
    let mut used = BTreeSet::new();
    for program in cases.map(|(program, _)| program).chain(programs::random(300)) {
        used.extend(program.validated(&program.term).nodes().map(|node| node.rule));
    }
    let unused: Vec<_> = Rule::EVERY.iter().filter(|rule| !used.contains(rule)).collect();
    assert_eq!(unused, [&Rule::RuntimeRecord, &Rule::Store]);
}

/// These also have implied type arguments, and whatever else no one thought to write.
#[test]
fn so_do_the_other_cases_and_the_mutants_that_keep_to_the_calculus() {
    let others = cases::all().into_iter().filter(|case| case.is_accepted() && !case.generated).map(|case| case.source);
    let sources: Vec<_> = others.chain(programs::mutants(&["calculus.fsm"], 3_000)).collect();
    let accepted = sources.iter().filter_map(|source| Accepted::check(source).ok());
    let derived = accepted.map(|program| crate::seals::assert_crest_reads_back(&program)).count();
    assert_share("programs with a derivation", derived, sources.len(), 3);
}

#[test]
fn the_random_programs_use_the_whole_calculus() {
    let (mut all, mut counts) = (0, HashMap::<&str, usize>::new());
    let features: &[Feature] = &[
        ("end in a value", 85, |profile| profile.ends_in_a_value),
        ("use a bound", 40, |profile| profile.rules.contains(&Rule::TVar)),
        ("use a bound through `readonly X`", 15, |profile| profile.rules.contains(&Rule::Readonly)),
        ("take an intersection apart", 75, |profile| profile.rules.contains(&Rule::InterLeft)),
        ("reach an intersection", 30, |profile| profile.rules.contains(&Rule::Inter)),
        ("read at a read-only type", 50, |profile| profile.rules.contains(&Rule::ReadonlyRecordElim)),
        ("call a function", 40, |profile| profile.steps.contains(&Reduction::BetaV)),
        ("instantiate", 30, |profile| profile.steps.contains(&Reduction::BetaT)),
        ("write", 60, |profile| profile.steps.contains(&Reduction::WriteField)),
        ("write to a record that has an alias", 30, |profile| profile.writes_to_an_alias),
        ("read through a seal", 25, |profile| profile.steps.contains(&Reduction::SealedField)),
    ];
    for program in programs::random(200) {
        let profile = Profile::of(&program);
        all += 1;
        features.iter().for_each(|(name, _, has)| *counts.entry(name).or_default() += usize::from(has(&profile)));
    }
    features.iter().for_each(|(name, percent, _)| assert_share(name, counts[name], all, *percent));
}

/// Something that programs do, the least percentage that must, and how to tell.
type Feature = (&'static str, usize, fn(&Profile) -> bool);

/// What a program's derivation and run are made of.
struct Profile {
    rules: BTreeSet<Rule>,
    steps: BTreeSet<Reduction>,
    ends_in_a_value: bool,
    writes_to_an_alias: bool,
}

impl Profile {
    fn of(program: &Accepted) -> Profile {
        let mut machine = Machine::new(program.term.clone());
        let (mut steps, mut written) = (BTreeSet::new(), BTreeSet::new());
        for _ in 0..STEPS {
            let before = machine.store.clone();
            let Ok(step) = machine.step() else { break };
            steps.insert(step);
            written.extend((0..before.len()).filter(|cell| before[*cell] != machine.store[*cell]));
        }
        let refers_to = |value: &Term, cell| match value.erase_seals().form() {
            TermForm::RuntimeRecord(cells) => cells.iter().any(|(_, location)| location.0 == cell),
            _ => false,
        };
        Profile {
            rules: program.validated(&program.term).nodes().map(|node| node.rule).collect(),
            steps,
            ends_in_a_value: machine.term.is_value(),
            writes_to_an_alias: written
                .into_iter()
                .any(|cell| machine.store.iter().filter(|value| refers_to(value, cell)).count() > 1),
        }
    }
}

/// Theorems 4.9 and 4.11.
#[test]
fn progress_and_preservation() {
    let mut rules = BTreeSet::new();
    for program in programs::written_and_random(40) {
        rules.extend(run_with_types(&program, &program.term));
    }
    assert_eq!(rules.len(), 14, "every reduction rule is used: {rules:?}");
}

/// Runs `term`, and shows at each step that the store is well typed and the term has the program's type. Gives the
/// rules that it used.
pub(crate) fn run_with_types(program: &Accepted, term: &Term) -> BTreeSet<Reduction> {
    let ty = program.validated(&program.term).ty().clone();
    let (mut machine, mut deriver) = (Machine::new(term.clone()), Deriver::new(&program.types));
    let mut rules = BTreeSet::new();
    for _ in 0..STEPS / 5 {
        let before = deriver.store_typing().to_vec();
        let [store, typing] = [deriver.store(&machine), deriver.typing(&machine.term)].map(|derived| {
            let derivation = derived.unwrap_or_else(|why| panic!("{}\n{why}", program.source));
            validate(&derivation, deriver.store_typing()).unwrap_or_else(|why| panic!("{}\n{why}", program.source));
            derivation
        });
        assert!(deriver.store_typing().starts_with(&before), "Σ only grows");
        assert!(matches!(&store.judgement, Judgement::Store(cells) if *cells == machine.store));
        assert!(matches!(&typing.judgement, Judgement::Typing(subject, own) if *subject == machine.term && *own == ty));
        store.nodes().chain(typing.nodes()).for_each(assert_canonical);
        match machine.step() {
            Ok(rule) => rules.insert(rule),
            Err(Halt::Value | Halt::Undefined(_)) => break,
            Err(halt) => panic!("{}\n{halt:?} at {}", program.source, machine.term),
        };
    }
    rules
}

/// Lemmas 4.5, 4.7, 4.8 and 4.10: what the type of a value says about its form.
fn assert_canonical(derivation: &Derivation) {
    let Judgement::Typing(value, ty) = &derivation.judgement else { return };
    if !value.is_value() {
        return;
    }
    let (record, is_sealed) = if let TermForm::Seal(record) = value.form() { (record, true) } else { (value, false) };
    let has = |form: &TypeForm| match (record.form(), form) {
        (TermForm::RuntimeRecord(cells), TypeForm::Record(wanted, _)) => cells.iter().any(|(label, _)| label == wanted),
        _ => false,
    };
    for component in ty.nf().components() {
        let is_canonical = match component.form() {
            TypeForm::Top => true,
            TypeForm::Readonly(viewed) => has(viewed.form()),
            _ if is_sealed => false,
            TypeForm::Arrow(..) => matches!(value.form(), TermForm::Abs(..)),
            TypeForm::All(..) => matches!(value.form(), TermForm::TypeAbs(..)),
            TypeForm::Unit | TypeForm::Scalar(_) => matches!(value.form(), TermForm::Literal(_)),
            form => has(form),
        };
        assert!(is_canonical, "{value} : {ty}");
    }
}
