//! Every file of `tests/cases`, through every back end.

use fsubm_harness::cases::{self, Case, Ending, Outcome, assert_outcomes};
use fsubm_harness::compiled;

use crate::command::Run;

#[test]
fn through_the_command() {
    let cases = cases::selected();
    assert_outcomes(&cases, cases.iter().map(|case| Run::default().outcome(case)));
}

#[test]
fn crested() {
    let cases = cases::selected();
    assert_outcomes(&cases, cases.iter().map(|case| Run { crest: true, max_steps: None }.outcome(case)));
}

#[test]
fn through_the_macro() {
    let cases: Vec<Case> = cases::selected().into_iter().map(with_panic_message).collect();
    assert_outcomes(&cases, compiled::outcomes("cases", &cases));
}

/// Where a case marks a panic but no message, expects the command's, so that the back ends must agree on it.
fn with_panic_message(case: Case) -> Case {
    let Outcome::Ran { ending: Ending::Panic, .. } = case.expected else { return case };
    let found = Run::default().outcome(&case);
    if case.allows(&found) { Case { expected: found, ..case } } else { case }
}
