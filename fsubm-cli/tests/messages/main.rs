//! Pins the words of errors and warnings.
//!
//! Each `.fsm` file in this folder holds programs, each after a line `//# name`. The `.snap` file beside it shows every
//! program with what `fsubm check` says about it. `FSUBM_SNAPSHOTS=overwrite` rewrites those, and `FSUBM_CASES=text`
//! limits the run to the files whose name contains `text`.

use std::path::Path;

use fsubm_harness::cases::Case;
use fsubm_harness::snapshots;

#[test]
fn messages_read_as_pinned() {
    snapshots::assert_pinned(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/messages"), entry);
}

/// A program's part of a snapshot.
fn entry(program: &Case) -> String {
    let source = program.source.trim_end();
    let mut arguments = vec!["check", "-"];
    if program.untyped {
        arguments = vec!["run", "--untyped", "-"];
    }
    let said = fsubm_cli::capture(&arguments, source.as_bytes(), None).errors;
    assert!(!said.is_empty(), "{} gets no message", program.name);
    format!("===== {}\n{source}\n-----\n{}\n", program.name, said.trim_end())
}
