//! Advice is true: following it gives a program that is accepted, and that does what was meant.
//!
//! Each program in `../messages/habits` has one habit from Rust or from the paper, and the snapshot beside it shows the
//! advice. Each line `//+ old ~> new` is an edit that follows the advice, and `//=` gives the result after the edits.

use std::fs;
use std::path::Path;

use fsubm_harness::cases::{self, Case, Ending, Outcome};

use crate::fsubm;

#[test]
fn each_habit_gets_one_error_and_its_advice_works() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/messages/habits");
    let read =
        |path: &Path| cases::parse(&path.file_name().unwrap().to_string_lossy(), &fs::read_to_string(path).unwrap());
    let habits: Vec<Case> = cases::files(&folder, "fsm").iter().flat_map(|path| read(path)).collect();
    assert!(habits.len() > 100, "only {} habits were found", habits.len());
    let failures: String =
        habits.iter().filter_map(|habit| check(habit).err().map(|why| format!("{}: {why}\n", habit.name))).collect();
    assert!(failures.is_empty(), "{failures}");
}

fn check(habit: &Case) -> Result<(), String> {
    let (comments, code): (Vec<&str>, Vec<&str>) = habit.source.lines().partition(|line| line.starts_with("//"));
    let mut program = code.join("\n");
    let errors = fsubm(&["check", "-e", &program]).errors;
    if errors.matches("error[").count() != 1 || !errors.contains("help: ") {
        return Err(format!("expected one error, with help\n{errors}"));
    }

    for edit in comments.iter().filter_map(|line| line.strip_prefix("//+ ")) {
        let (old, new) = edit.split_once(" ~>").ok_or("an edit has no `~>`")?;
        if !program.contains(old) {
            return Err(format!("there is no `{old}` to replace"));
        }
        program = program.replacen(old, new.trim_start(), 1);
    }
    let run = fsubm(&["run", "-e", &program]);
    let Outcome::Ran { ending: Ending::Value(result), .. } = &habit.expected else { return Err("no result".into()) };
    if (&*run.errors, run.output.trim_end()) != ("", result) {
        return Err(format!("expected `{result}` from\n{program}\n{}{}", run.output, run.errors));
    }
    Ok(())
}
