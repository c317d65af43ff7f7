//! Every file of `tests/cases`, through every back end.

use fsubm_harness::cases::{self, Case, assert_outcomes};
use fsubm_harness::compiled;

use crate::command::Run;

#[test]
fn through_the_command() {
    let cases = cases::all();
    assert_outcomes(&cases, cases.iter().map(|case| Run::default().outcome(case)));
}

#[test]
fn crested() {
    let cases: Vec<Case> = cases::all().into_iter().filter(|case| case.is_accepted() && !case.untyped).collect();
    assert_outcomes(&cases, cases.iter().map(|case| Run { crest: true, max_steps: None }.outcome(case)));
}

#[test]
fn through_the_macro() {
    let cases = cases::all();
    assert_outcomes(&cases, compiled::outcomes("cases", &cases));
}
