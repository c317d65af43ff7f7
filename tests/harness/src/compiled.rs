//! Puts many programs through the macros at the cost of one crate.

use std::process::Command;

use crate::cases::{Case, Diagnostic, Ending, Outcome};
use crate::scratch::{Message, Report, Scratch};

/// The lines of a program's file that come before its own text.
const PREAMBLE_LINES: usize = 2;

/// What the driver prints between a program's output and its ending, and after that.
const SEPARATOR: char = '\u{1e}';

/// What becomes of each case under `fsubm!` or `lambda_m!`, in a scratch crate called `name`.
///
/// Those that should be accepted are built together and run. The others are only checked, in a second crate.
pub fn outcomes(name: &str, cases: &[Case]) -> Vec<Outcome> {
    let mut batch = Batch { cases, outcomes: vec![None; cases.len()], warnings: vec![Vec::new(); cases.len()] };
    let rejected: Vec<usize> = (0..cases.len()).filter(|index| !cases[*index].is_accepted()).collect();
    if !rejected.is_empty() {
        batch.compile(&format!("{name}-rejected"), &rejected, "check");
    }
    // A build that fails settles the programs at fault, and the next goes without them.
    loop {
        let open: Vec<usize> = (0..cases.len()).filter(|index| batch.outcomes[*index].is_none()).collect();
        if open.is_empty() {
            return batch.outcomes.into_iter().flatten().collect();
        }
        let report = batch.compile(name, &open, "build");
        if report.success {
            batch.run(&report, &open);
        }
    }
}

struct Batch<'a> {
    cases: &'a [Case],
    outcomes: Vec<Option<Outcome>>,
    /// Our warnings about each case, from its latest build.
    warnings: Vec<Vec<Diagnostic>>,
}

impl Batch<'_> {
    /// Compiles some of the cases, and settles those that get an error, or a warning that is not ours.
    fn compile(&mut self, name: &str, chosen: &[usize], subcommand: &str) -> Report {
        let scratch = chosen.iter().fold(Scratch::new(name).file("src/main.rs", &driver(chosen)), |scratch, index| {
            scratch.file(&format!("src/case{index}.rs"), &module(&self.cases[*index]))
        });
        let report = scratch.cargo(&[subcommand]);
        let mut placed = 0;
        for index in chosen {
            let file = format!("case{index}.rs");
            let messages: Vec<&Message> =
                report.messages.iter().filter(|message| message.file.ends_with(&file)).collect();
            placed += messages.len();
            let ours = |is_error: bool| -> Option<Vec<Diagnostic>> {
                messages
                    .iter()
                    .filter(|message| message.is_error == is_error)
                    .map(|message| diagnostic(message))
                    .collect()
            };
            match (ours(true), ours(false)) {
                (Some(errors), Some(warnings)) if errors.is_empty() => self.warnings[*index] = warnings,
                (Some(errors), Some(_)) => self.outcomes[*index] = Some(Outcome::Rejected(errors)),
                _ => {
                    let rendered = messages.iter().map(|message| message.rendered.as_str()).collect();
                    self.outcomes[*index] = Some(Outcome::Fault(rendered));
                }
            }
        }
        let explained = chosen.iter().any(|index| self.outcomes[*index].is_some());
        assert!(explained || report.success && report.messages.len() == placed, "{}", report.rendered());
        report
    }

    /// Runs the cases that were built. If one ends the process, those after it stay open.
    fn run(&mut self, report: &Report, built: &[usize]) {
        let output = Command::new(&report.executables[0]).output().expect("the program starts");
        let stdout = String::from_utf8_lossy(&output.stdout);
        let mut parts = stdout.split(SEPARATOR);
        for index in built {
            let (Some(printed), Some(ending)) = (parts.next(), parts.next()) else {
                let stderr = String::from_utf8_lossy(&output.stderr);
                self.outcomes[*index] = Some(Outcome::Fault(format!("{}: {stderr}", output.status)));
                return;
            };
            self.outcomes[*index].get_or_insert_with(|| ran(printed, ending, *index, &self.warnings[*index]));
        }
    }
}

fn ran(printed: &str, ending: &str, index: usize, warnings: &[Diagnostic]) -> Outcome {
    let ending = match ending.split_once(' ') {
        Some(("value", value)) => Ending::Value(value.into()),
        Some(("stuck", why)) => Ending::Stuck(why.split([':', ' ']).next().unwrap_or(why).into()),
        Some(("panic", rest)) if rest.lines().next().is_some_and(|file| file.ends_with(&format!("case{index}.rs"))) => {
            Ending::panic(rest.split_once('\n').map_or("", |(_, message)| message))
        }
        _ => return Outcome::Fault(format!("not at the program's own line: {ending}")),
    };
    Outcome::Ran { output: printed.into(), ending, warnings: warnings.to_vec() }
}

/// `None` unless the message is one of ours, whose first line ends in a code.
fn diagnostic(message: &Message) -> Option<Diagnostic> {
    let (_, code) = message.text.lines().next()?.strip_suffix(']')?.rsplit_once(" [")?;
    Some(Diagnostic { line: message.line.saturating_sub(PREAMBLE_LINES), code: code.into() })
}

fn module(case: &Case) -> String {
    let (invocation, ending) = if case.untyped {
        ("lambda_m", r#"result.map_or_else(|why| format!("stuck {why}"), |value| format!("value {value:?}"))"#)
    } else {
        ("fsubm", r#"format!("value {result:?}")"#)
    };
    // The closure keeps a result of type `Never` from making the line after it unreachable.
    format!(
        "pub fn run() -> String {{\n    crate::finish(|| fsubm::{invocation}! {{\n{}\n    }}, |result| {ending})\n}}\n",
        case.source
    )
}

fn driver(chosen: &[usize]) -> String {
    let modules: String = chosen.iter().map(|index| format!("mod case{index};\n")).collect();
    let runs: String = chosen.iter().map(|index| format!("case{index}::run, ")).collect();
    format!(
        r#"{modules}
fn finish<T>(program: fn() -> T, describe: fn(T) -> String) -> String {{
    describe(program())
}}

fn main() {{
    std::panic::set_hook(Box::new(|panic| {{
        let payload = panic.payload();
        let message = payload.downcast_ref::<String>().map(|text| &**text).or(payload.downcast_ref::<&str>().copied());
        print!("{SEPARATOR}panic {{}}\n{{}}{SEPARATOR}", panic.location().unwrap().file(), message.unwrap());
    }}));
    let runs: &[fn() -> String] = &[{runs}];
    for run in runs {{
        if let Ok(ending) = std::panic::catch_unwind(run) {{
            print!("{SEPARATOR}{{ending}}{SEPARATOR}");
        }}
        std::io::Write::flush(&mut std::io::stdout()).unwrap();
    }}
}}
"#
    )
}
