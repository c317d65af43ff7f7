//! The paper's lemmas and theorems, and the subtyping algorithm's agreement with its rules.
//!
//! Every run draws the same programs. `FSUBM_TEST_SCALE=100` draws a hundred times as many.

mod agreement;
mod closure;
mod items;
mod lambda_m;
mod programs;
mod proved;
mod random_programs;
mod random_types;
mod seals;
mod subtyping;
mod typing;
mod validator;

/// The seeds of a test that takes `usual` of them.
fn seeds(usual: u64) -> std::ops::Range<u64> {
    0..usual * std::env::var("FSUBM_TEST_SCALE").map_or(1, |scale| scale.parse().expect("a whole number"))
}

/// Panics unless `part` is at least `percent` of `whole`, so that a generator cannot decay unnoticed.
#[track_caller]
fn assert_share(what: &str, part: usize, whole: usize, percent: usize) {
    println!("{what}: {part} of {whole}");
    assert!(part * 100 >= whole * percent && whole > 0, "{what}: only {part} of {whole}, under {percent}%");
}
