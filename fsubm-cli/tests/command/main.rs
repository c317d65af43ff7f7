//! The command as a user meets it.

mod calculus;
mod files;
mod habits;
#[cfg(unix)]
mod manual;
mod running;
mod syntax;

use fsubm_cli::Captured;

fn fsubm(arguments: &[&str]) -> Captured {
    fsubm_cli::capture(arguments, b"", None)
}

/// What `fsubm run -e source` prints, which must succeed.
#[track_caller]
fn output(source: &str) -> String {
    let run = fsubm(&["run", "-e", source]);
    assert_eq!((run.status, &*run.errors), (0, ""), "{source}");
    run.output
}
