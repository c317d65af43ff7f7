//! Runs a case through the command.

use fsubm_harness::cases::{Case, Ending, Error, Outcome};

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
        let panic = run.errors.strip_prefix("the program panicked at <stdin>:").and_then(|rest| rest.split_once('\n'));
        let errors: Option<Vec<Error>> = run.errors.lines().map(error).collect();
        Some(match (run.status, panic, run.output.strip_prefix("stuck "), errors) {
            (0, ..) if run.errors.is_empty() => Outcome::Ran { output: run.output, ending: Ending::Value("()".into()) },
            (1, _, Some(why), _) => {
                let reason = why.split([':', ' ', '\n']).next().unwrap_or(why);
                Outcome::Ran { output: String::new(), ending: Ending::Stuck(reason.into()) }
            }
            (1, _, _, Some(errors)) if !errors.is_empty() && run.output.is_empty() => Outcome::Rejected(errors),
            (2, ..) if run.errors.starts_with("error: cannot write the output") => return None,
            (101, Some((_, "the program ran out of steps\n")), ..) => return None,
            (101, Some((_, message)), ..) if !is_stuck(message, case) => Outcome::Ran {
                output: run.output,
                ending: Ending::panic(message.strip_suffix('\n').unwrap_or(message)),
            },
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

/// Reads `<stdin>:LINE:COLUMN: error[code]: message`.
fn error(line: &str) -> Option<Error> {
    let (place, rest) = line.strip_prefix("<stdin>:")?.split_once(": error[")?;
    Some(Error { line: place.split_once(':')?.0.parse().ok()?, code: rest.split_once("]: ")?.0.into() })
}
