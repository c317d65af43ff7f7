//! Runs a case through the command.

use fsubm_harness::cases::{Case, Diagnostic, Ending, Outcome};

/// How the runtime's panics begin when it is asked for something that the checker should have refused.
const STUCK: [&str; 3] = ["fsubm ", "expected ", "cannot write through"];

#[derive(Clone, Copy, Default)]
pub(crate) struct Run {
    pub crest: bool,
    pub max_steps: Option<u64>,
}

impl Run {
    /// What becomes of `case`, unless it runs out of steps or prints without end.
    pub(crate) fn bounded(self, case: &Case) -> Option<Outcome> {
        let mut arguments = vec!["run", "--message-format", "short", "-"];
        arguments.extend(if case.untyped { Some("--untyped") } else { self.crest.then_some("--crest") });
        let run = std::panic::catch_unwind(|| fsubm_cli::capture(&arguments, case.source.as_bytes(), self.max_steps));
        let Ok(run) = run else { return Some(Outcome::Fault("the command panicked".into())) };
        let (errors, warnings, rest) = diagnostics(&run.errors);
        let (printed, panic) = match rest.split_once("the program panicked at <stdin>:") {
            Some((printed, panic)) => (printed, panic.split_once('\n').map(|(_, message)| message)),
            None => (rest, None),
        };
        let is_quiet = printed.is_empty() || case.source.contains("eprint");
        let ran = |output: &str, ending| Outcome::Ran { output: output.into(), ending, warnings };
        Some(match (run.status, panic, run.output.strip_prefix("stuck ")) {
            (0, None, _) if errors.is_empty() && is_quiet => ran(&run.output, Ending::Value("()".into())),
            (1, _, Some(why)) => ran("", Ending::Stuck(why.split([':', ' ', '\n']).next().unwrap_or(why).into())),
            (1, ..) if !errors.is_empty() && rest.is_empty() && run.output.is_empty() => Outcome::Rejected(errors),
            (2, ..) if rest.contains("error: cannot write the output") => return None,
            (101, Some("the program ran out of steps\n"), _) => return None,
            (101, Some(message), _) if is_quiet && !is_stuck(message, case) => {
                ran(&run.output, Ending::panic(message.strip_suffix('\n').unwrap_or(message)))
            }
            _ => Outcome::Fault(format!("{run:?}")),
        })
    }

    pub(crate) fn outcome(self, case: &Case) -> Outcome {
        self.bounded(case).unwrap_or_else(|| Outcome::Fault("it does not end".into()))
    }
}

/// Whether a panic has the runtime's words for being stuck, and they are not the program's own.
fn is_stuck(message: &str, case: &Case) -> bool {
    let opening: Vec<&str> = message.split_whitespace().take(2).collect();
    STUCK.iter().any(|words| message.starts_with(words)) && !case.source.contains(&format!("\"{}", opening.join(" ")))
}

/// Splits standard error into the errors and the warnings at its start, and the text after them.
fn diagnostics(mut text: &str) -> (Vec<Diagnostic>, Vec<Diagnostic>, &str) {
    let (mut errors, mut warnings) = (Vec::new(), Vec::new());
    while let Some((line, rest)) = text.split_once('\n') {
        match diagnostic(line) {
            Some(("error", error)) => errors.push(error),
            Some(("warning", warning)) => warnings.push(warning),
            _ => break,
        }
        text = rest;
    }
    (errors, warnings, text)
}

/// Reads `<stdin>:LINE:COLUMN: severity[code]: message` or `<stdin>:LINE:COLUMN: severity: message [code]`.
fn diagnostic(line: &str) -> Option<(&str, Diagnostic)> {
    let (place, rest) = line.strip_prefix("<stdin>:")?.split_once(": ")?;
    let (heading, message) = rest.split_once(": ")?;
    let (severity, code) = heading.split_once('[').or_else(|| Some((heading, message.rsplit_once('[')?.1)))?;
    Some((severity, Diagnostic { line: place.split_once(':')?.0.parse().ok()?, code: code.strip_suffix(']')?.into() }))
}
