//! Random programs of the whole language, on which the interpreter and compiled code must agree.
//!
//! `FSUBM_PROGRAMS=500` tries that many, and `FSUBM_SEED` chooses other ones.

use fsubm_harness::cases::{Case, Ending, Outcome, assert_outcomes};
use fsubm_harness::compiled;

use crate::command::Run;
use crate::{generator, setting};

#[test]
fn compiled_code_agrees_with_the_interpreter() {
    let (count, first_seed) = (setting("FSUBM_PROGRAMS", 24), setting("FSUBM_SEED", 0) << 32);
    let run = Run { crest: false, max_steps: Some(20_000) };
    let mut cases = Vec::new();
    for seed in first_seed..first_seed + count {
        let source = generator::program(seed as u64);
        let case = Case::new(&source, &source);
        match run.bounded(&case) {
            Some(expected @ Outcome::Ran { ending: Ending::Value(_), .. }) => cases.push(Case { expected, ..case }),
            // A closure that is stored where it can find itself may recurse without end.
            Some(Outcome::Ran { .. }) | None => {}
            Some(refused) => panic!("{source}\n{refused:?}"),
        }
    }
    assert!(cases.len() * 4 > count * 3, "only {} of {count} programs end", cases.len());
    assert_outcomes(&cases, cases.iter().map(|case| Run { crest: true, ..run }.outcome(case)));
    assert_outcomes(&cases, compiled::outcomes("random", &cases));
}
