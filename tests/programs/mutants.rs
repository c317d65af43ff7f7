//! The cases with tokens deleted, swapped, repeated and replaced.
//!
//! `FSUBM_MUTANTS=100` tries a hundred times as many, and `FSUBM_SEED` chooses other ones.

use std::collections::HashSet;

use fsubm_harness::cases::{self, Case, Outcome, assert_outcomes};
use fsubm_harness::compiled;
use fsubm_harness::mutation::Tokens;

use crate::command::Run;
use crate::setting;

const PLAIN: Run = Run { crest: false, max_steps: Some(50_000) };

/// Mutants without end or repetition, of each of `parents` in turn. Each is named by its text, and expects what the
/// interpreter does with it.
fn mutants(parents: Vec<Case>) -> impl Iterator<Item = Case> {
    let parents: Vec<(Tokens, bool)> =
        parents.iter().map(|case| (Tokens::new(&case.source).expect("a case has tokens"), case.untyped)).collect();
    let mut seen = HashSet::new();
    (setting("FSUBM_SEED", 0) << 32..).filter_map(move |seed| {
        let (tokens, untyped) = &parents[seed % parents.len()];
        let source = tokens.mutant(seed as u64);
        let case = Case { untyped: *untyped, ..Case::new(&source, &source) };
        seen.insert(source).then(|| Some(Case { expected: PLAIN.bounded(&case)?, ..case })).flatten()
    })
}

/// The typed cases, with only every `nth` of the many random terms.
fn parents(nth: usize) -> Vec<Case> {
    let typed = cases::all().into_iter().filter(|case| !case.untyped).enumerate();
    typed.filter(|(index, case)| !case.generated || index % nth == 0).map(|(_, case)| case).collect()
}

#[test]
fn each_is_rejected_at_a_line_or_runs_without_getting_stuck() {
    let count = 1_500 * setting("FSUBM_MUTANTS", 1);
    let mut faults = Vec::new();
    let mut accepted = Vec::new();
    for mutant in mutants(parents(8)).take(count) {
        let lines = 1..=mutant.source.lines().count();
        match &mutant.expected {
            Outcome::Ran { .. } => accepted.push(mutant),
            Outcome::Rejected(errors) if errors.iter().all(|error| lines.contains(&error.line)) => {}
            fault => faults.push(format!("{}\n{fault:?}\n\n", mutant.source)),
        }
    }
    println!("{} of {count} mutants are accepted", accepted.len());
    assert!(faults.is_empty(), "{} faults:\n{}", faults.len(), faults.concat());
    assert!(accepted.len() * 20 > count, "too few mutants get past the checker");
    assert_outcomes(&accepted, accepted.iter().map(|mutant| Run { crest: true, ..PLAIN }.outcome(mutant)));
}

#[test]
fn accepted_ones_compile_without_a_warning_and_agree_with_the_interpreter() {
    let scale = setting("FSUBM_MUTANTS", 1);
    // In a usual run, the long programs would take most of the time to build, for one small change each.
    let parents = parents(40).into_iter().filter(|case| scale > 1 || case.source.len() < 1_000).collect();
    let accepted: Vec<Case> = mutants(parents).filter(Case::is_accepted).take(300 * scale).collect();
    assert_outcomes(&accepted, compiled::outcomes("mutants", &accepted));
}
