//! What a release accepted must keep its result. `.ci/released` runs this on a checkout of each release.

use std::env;
use std::path::Path;

use fsubm_harness::cases::{self, Case, Outcome, assert_outcomes};
use fsubm_harness::compiled;

use crate::command::Run;

/// A new warning breaks nothing.
fn without_warnings(outcome: Outcome) -> Outcome {
    match outcome {
        Outcome::Ran { output, ending, .. } => Outcome::ran(output, ending),
        Outcome::Rejected(_) | Outcome::Fault(_) => outcome,
    }
}

#[test]
#[ignore = "it needs the checkout that FSUBM_RELEASED names"]
fn accepted_cases_keep_their_results() {
    let checkout = env::var_os("FSUBM_RELEASED").expect("FSUBM_RELEASED names a checkout");
    let accepted =
        cases::all_of(Path::new(&checkout)).into_iter().filter(|case| matches!(case.expected, Outcome::Ran { .. }));
    let cases: Vec<Case> = accepted.map(|case| Case { expected: without_warnings(case.expected), ..case }).collect();
    assert_outcomes(&cases, cases.iter().map(|case| without_warnings(Run::default().outcome(case))));
    assert_outcomes(&cases, compiled::outcomes("released", &cases).into_iter().map(without_warnings));
}
