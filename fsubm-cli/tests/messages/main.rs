//! Pins the words of errors and warnings.
//!
//! Each `.fsm` file in this folder holds programs, each after a line `//# name`. The `.snap` file beside it shows every
//! program with what `fsubm check` says about it. `FSUBM_SNAPSHOTS=overwrite` rewrites those, and `FSUBM_CASES=text`
//! limits the run to the files whose name contains `text`.

use std::path::Path;
use std::{env, fs};

use fsubm_harness::cases::{self, Case};

#[test]
fn messages_read_as_pinned() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/messages");
    let overwrite = env::var("FSUBM_SNAPSHOTS").is_ok_and(|value| value == "overwrite");
    let mut differences = String::new();
    for path in cases::files(&folder, "fsm") {
        let name = path.strip_prefix(&folder).expect("found there").display().to_string();
        if !cases::is_selected(&name) {
            continue;
        }
        let programs = cases::parse(&name, &fs::read_to_string(&path).expect("the programs are readable"));
        let found: Vec<String> = programs.iter().map(entry).collect();
        let (snapshot, text) = (path.with_extension("snap"), found.join("\n"));
        let pinned = fs::read_to_string(&snapshot).unwrap_or_default();
        if overwrite {
            fs::write(&snapshot, text).expect("the snapshot is writable");
        } else if text != pinned {
            differences += &format!("{} is out of date\n", snapshot.display());
            differences.extend(found.into_iter().filter(|entry| !pinned.contains(entry)));
        }
    }
    assert!(differences.is_empty(), "{differences}\nif these are right, run again with FSUBM_SNAPSHOTS=overwrite");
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
