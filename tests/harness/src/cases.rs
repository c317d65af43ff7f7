//! Programs with their outcomes marked in comments. `tests/cases/README.md` has the format.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// A program, and what it must do.
#[derive(Clone, Debug)]
pub struct Case {
    /// Its file within `tests/cases`, and its name there.
    pub name: String,
    /// Its text, comments included.
    pub source: String,
    /// Whether it is λM.
    pub untyped: bool,
    /// What it must do.
    pub expected: Outcome,
    /// Whether it is a random term, whose errors are judged less finely.
    pub generated: bool,
}

/// What became of a program.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// The checker accepted it.
    Ran {
        /// What it printed.
        output: String,
        /// How it ended.
        ending: Ending,
        /// The checker's warnings.
        warnings: Vec<Diagnostic>,
    },
    /// The checker refused it, with these errors. Warnings beside them are not compared.
    Rejected(Vec<Diagnostic>),
    /// Something that no program may cause, such as a crash or a warning of rustc's own.
    Fault(String),
}

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// With a result, as `{:?}` prints it.
    Value(String),
    /// With a panic, whatever its message.
    Panic,
    /// With a panic that has this message. A line break in it is written `\n`, as in a case's mark.
    PanicWith(String),
    /// Stuck, for the reason with this name.
    Stuck(String),
}

/// An error or a warning, as far as a case pins it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    /// The line within the program's text, from 1.
    pub line: usize,
    /// An error's code, such as `readonly-write`, or a warning's name.
    pub code: String,
}

impl Ending {
    /// A panic that a back end reported.
    pub fn panic(message: &str) -> Ending {
        Ending::PanicWith(message.replace('\n', "\\n"))
    }
}

impl Outcome {
    /// A run of a program that the checker had nothing to say about.
    pub fn ran(output: impl Into<String>, ending: Ending) -> Outcome {
        Outcome::Ran { output: output.into(), ending, warnings: Vec::new() }
    }

    /// The output with the result after it, as the command prints them, and any other ending.
    fn transcript(&self) -> (String, Option<&Ending>) {
        match self {
            Outcome::Ran { output, ending: Ending::Value(value), .. } if value == "()" => (output.clone(), None),
            Outcome::Ran { output, ending: Ending::Value(value), .. } => (format!("{output}{value}\n"), None),
            Outcome::Ran { output, ending, .. } => (output.clone(), Some(ending)),
            Outcome::Rejected(_) | Outcome::Fault(_) => (String::new(), None),
        }
    }
}

/// Whether this run includes the case called `name`. `FSUBM_CASES=text` limits a run to the names that contain `text`.
pub fn is_selected(name: &str) -> bool {
    env::var("FSUBM_CASES").map_or(true, |text| name.contains(&text))
}

/// Those of [`all`] that [`is_selected`] allows.
pub fn selected() -> Vec<Case> {
    let cases: Vec<Case> = all().into_iter().filter(|case| is_selected(&case.name)).collect();
    assert!(!cases.is_empty(), "FSUBM_CASES matches no case");
    cases
}

/// Every case of every file, and every example in the manual.
pub fn all() -> Vec<Case> {
    all_of(crate::workspace())
}

/// [`all`], of any checkout of this repository.
pub fn all_of(checkout: &Path) -> Vec<Case> {
    let root = checkout.join("tests/cases");
    let name = |path: &Path| path.strip_prefix(&root).expect("found there").to_string_lossy().replace('\\', "/");
    files(&root, "fsm").iter().flat_map(|path| read(&name(path), path)).chain(manual(checkout)).collect()
}

/// The `fsm` blocks of the pages in `docs`.
fn manual(checkout: &Path) -> Vec<Case> {
    let mut cases = Vec::new();
    for path in files(&checkout.join("docs"), "md") {
        let page = fs::read_to_string(&path).expect("the manual is readable");
        let blocks = page.split("```fsm\n").skip(1).filter_map(|rest| rest.split("```").next());
        let name = |index| format!("{}: example {index}", path.file_name().unwrap_or_default().display());
        cases.extend(blocks.zip(1..).map(|(source, index)| Case::new(&name(index), source)));
    }
    cases
}

/// The cases of one file within `tests/cases`, such as `paper.fsm`.
pub fn file(name: &str) -> Vec<Case> {
    read(name, &crate::workspace().join("tests/cases").join(name))
}

fn read(name: &str, path: &Path) -> Vec<Case> {
    parse(name, &fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display())))
}

/// The files below `directory` that have this extension, in order.
pub fn files(directory: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(directory).expect("the cases are readable");
    let mut paths: Vec<PathBuf> = entries.map(|entry| entry.expect("the cases are readable").path()).collect();
    paths.sort();
    let found = paths.into_iter().flat_map(|path| if path.is_dir() { files(&path, extension) } else { vec![path] });
    found.filter(|path| path.extension().is_some_and(|found| found == extension)).collect()
}

/// The cases in `text`, which are named after `file`.
pub fn parse(file: &str, text: &str) -> Vec<Case> {
    let text = format!("\n{text}");
    if !text.contains("\n//# ") {
        return vec![Case::new(file, &text[1..])];
    }
    let case = |part: &str| {
        let (name, source) = part.split_once('\n').unwrap_or((part, ""));
        Case::new(&format!("{file}: {}", name.trim()), source)
    };
    text.split("\n//# ").skip(1).map(case).collect()
}

impl Case {
    /// Reads the marks in one program.
    pub fn new(name: &str, source: &str) -> Case {
        let marked = |mark: &'static str| {
            let after = move |(index, line): (usize, &str)| {
                let (_, text) = line.split_once(mark)?;
                Some((index + 1, text.strip_prefix(' ').unwrap_or(text).to_owned()))
            };
            source.lines().enumerate().filter_map(after)
        };
        let (mut errors, mut warnings) = (Vec::new(), Vec::new());
        for (line, text) in marked("//~") {
            let (list, codes) =
                text.strip_prefix("warning ").map_or((&mut errors, &*text), |names| (&mut warnings, names));
            list.extend(codes.split_whitespace().map(|code| Diagnostic { line, code: code.into() }));
        }
        let result = marked("//=").next().map_or("()".into(), |(_, text)| text);
        let ending = match result.split_once(' ') {
            Some(("stuck", reason)) => Ending::Stuck(reason.into()),
            Some(("panic", message)) => Ending::PanicWith(message.into()),
            None if result == "panic" => Ending::Panic,
            _ => Ending::Value(result),
        };
        let output = marked("//>").map(|(_, line)| line + "\n").collect();
        Case {
            name: name.into(),
            source: source.into(),
            untyped: marked("//:").any(|(_, mode)| mode == "untyped"),
            expected: if errors.is_empty() {
                Outcome::Ran { output, ending, warnings }
            } else {
                Outcome::Rejected(errors)
            },
            generated: name.starts_with("calculus-generated"),
        }
    }

    /// Whether the checker must accept it.
    pub fn is_accepted(&self) -> bool {
        matches!(self.expected, Outcome::Ran { .. })
    }

    /// Whether `outcome` is the one that is marked.
    pub fn allows(&self, outcome: &Outcome) -> bool {
        match (&self.expected, outcome) {
            (Outcome::Rejected(expected), Outcome::Rejected(found)) => self.coarse(expected) == self.coarse(found),
            (Outcome::Ran { warnings: expected, .. }, Outcome::Ran { warnings: found, .. }) => {
                let runs_alike = match (self.expected.transcript(), outcome.transcript()) {
                    ((expected, Some(Ending::Panic)), (found, Some(Ending::PanicWith(_)))) => expected == found,
                    (expected, found) => expected == found,
                };
                runs_alike && self.coarse(expected) == self.coarse(found)
            }
            _ => false,
        }
    }

    /// The diagnostics in order, without the differences that the format allows.
    fn coarse(&self, diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
        let coarse = |Diagnostic { line, code }: &Diagnostic| match code.as_str() {
            "limit" => Diagnostic { line: 0, code: code.clone() },
            "readonly-escape" if self.generated => Diagnostic { line: *line, code: "type-mismatch".into() },
            _ => Diagnostic { line: *line, code: code.clone() },
        };
        let mut diagnostics: Vec<Diagnostic> = diagnostics.iter().map(coarse).collect();
        diagnostics.sort();
        if self.generated {
            diagnostics.dedup();
        }
        diagnostics
    }
}

/// Panics, with a list of them all, if some outcomes are not the ones that their cases mark.
#[track_caller]
pub fn assert_outcomes(cases: &[Case], outcomes: impl IntoIterator<Item = Outcome>) {
    let outcomes: Vec<Outcome> = outcomes.into_iter().collect();
    assert!(!cases.is_empty() && cases.len() == outcomes.len(), "{} cases, {} outcomes", cases.len(), outcomes.len());
    let describe = |(case, outcome): (&Case, &Outcome)| {
        let found = if let Outcome::Fault(text) = outcome { text.clone() } else { format!("{outcome:?}") };
        format!("{}\n  expected {:?}\n     found {found}\n", case.name, case.expected)
    };
    let wrong: Vec<String> =
        cases.iter().zip(&outcomes).filter(|(case, outcome)| !case.allows(outcome)).map(describe).collect();
    assert!(wrong.is_empty(), "{} of {} cases are wrong:\n{}", wrong.len(), cases.len(), wrong.concat());
}
