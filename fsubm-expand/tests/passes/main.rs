//! Pins what lowering and each pass make of small programs.
//!
//! Each `.fsm` file here is named for a pass, and the `.snap` file beside it shows its programs as MIR, before and after
//! that pass. `FSUBM_SNAPSHOTS=overwrite` rewrites those.

use std::path::Path;

use fsubm_expand::passes::PASSES;
use fsubm_harness::cases::Case;
use fsubm_harness::snapshots;
use fsubm_lang::mir::{self, Crest};
use fsubm_lang::syntax::{self, Source};
use fsubm_lang::{check, limits};

#[test]
fn each_pass_does_as_pinned() {
    snapshots::assert_pinned(&Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes"), entry);
}

fn entry(case: &Case) -> String {
    let (text, mut program) = (case.source.trim_end(), lower(&repeat_marked_lines(&case.source)));
    let mut entry = format!("===== {}\n{text}\n", case.name);
    let Some(last) = PASSES.iter().position(|pass| case.name.starts_with(pass.name)) else {
        return entry + &format!("----- lowered\n{program}");
    };
    PASSES[..last].iter().for_each(|pass| (pass.run)(&mut program));
    entry += &format!("----- before\n{}", abridged(&program));
    (PASSES[last].run)(&mut program);
    entry + &format!("----- after\n{}", abridged(&program))
}

fn lower(text: &str) -> mir::Program {
    let mut source = Source::default();
    let section = source.add(text.parse().expect("the program lexes"));
    let tokens = source.tokens();
    limits::on_large_stack(|| {
        let parsed = syntax::program(tokens, section);
        let checked = check::program(&parsed.tree, check::Purpose::Compiling);
        assert_eq!([parsed.diagnostics, checked.diagnostics].concat(), []);
        mir::lower(&checked.program, Crest::Off)
    })
}

/// A line that ends in `// x 600` stands for that many.
fn repeat_marked_lines(text: &str) -> String {
    let count = |line: &str| line.rsplit_once("// x ").map_or(1, |(_, count)| count.parse().expect("a count"));
    text.lines().map(|line| format!("{line}\n").repeat(count(line))).collect()
}

/// The program's text, with a count in place of a run of equal lines.
fn abridged(program: &mir::Program) -> String {
    let text = program.to_string();
    let lines: Vec<&str> = text.lines().collect();
    let shown = lines.chunk_by(|one, other| one == other).map(|run| match run {
        [line] => format!("{line}\n"),
        _ => format!("{} // x {}\n", run[0], run.len()),
    });
    shown.collect()
}
