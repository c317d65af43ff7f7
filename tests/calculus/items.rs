//! Aliases and `fn` items keep their meaning when they are translated into the calculus.

use fsubm_harness::cases::{self, Case};
use fsubm_harness::mutation::Tokens;

use crate::agreement::{as_the_machine_has_it, interpreted};
use crate::programs::Accepted;
use crate::{assert_share, seals, seeds};

/// The handwritten cases that have such items and keep to the calculus.
fn sources() -> Vec<String> {
    let sources = cases::all().into_iter().filter(|case| case.is_accepted() && !case.generated).map(|case| case.source);
    sources
        .filter(|source| (source.contains("fn ") || source.contains("type ")) && Accepted::check(source).is_ok())
        .collect()
}

/// Each has a derivation, crests to a program, and gives on the machine what the interpreter gives.
fn assert_translated(programs: &[Accepted]) {
    programs.iter().for_each(seals::assert_crest_reads_back);
    let on_the_machine = |program: &Accepted| as_the_machine_has_it(&program.source, &program.term, false);
    let cases: Vec<Case> = programs.iter().filter_map(on_the_machine).collect();
    cases::assert_outcomes(&cases, cases.iter().map(|case| interpreted(case, None)));
}

#[test]
fn the_cases_with_items_are_translated() {
    let programs: Vec<_> = sources().iter().map(|source| Accepted::new(source)).collect();
    assert!(programs.len() >= 25, "only {} cases", programs.len());
    assert_translated(&programs);
}

#[test]
fn so_are_their_mutants() {
    let parents: Vec<_> = sources().iter().map(|source| Tokens::new(source).unwrap()).collect();
    let mutants = seeds(1_500).map(|seed| parents[seed as usize % parents.len()].mutant(seed));
    let lexed = mutants.filter(|source| Tokens::new(source).is_some());
    let programs: Vec<_> = lexed.filter_map(|source| Accepted::check(&source).ok()).collect();
    assert_share("mutants that are accepted", programs.len(), seeds(1_500).count(), 3);
    assert_translated(&programs);
}
