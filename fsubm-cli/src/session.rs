//! One run of the command: the texts that it has read, and its ways to fail.

use std::fmt::Display;
use std::fs;
use std::io::{self, Read, Write};

use fsubm_lang::diagnostic::{Diagnostic, DiagnosticCode, ErrorCode, Note};
use fsubm_lang::span::Span;
use fsubm_lang::syntax::{Parsed, Section, Source, Tokens};

use crate::arguments::MessageFormat;
use crate::console::{Console, Output};
use crate::file::File;
use crate::input::Input;
use crate::render::{Place, Remark, Report};
use crate::{encoding, pasted};

/// After this many, errors are shown without excerpts: drawing one costs a pass over its lines.
const MOST_EXCERPTS: usize = 100;

/// Why the command does not succeed. All but `Output` have been explained already.
#[derive(Debug)]
pub(crate) enum Failure {
    /// The program is rejected or stuck, or the answer is no.
    Rejected,
    /// A wrong call, or a file that cannot be read.
    Usage,
    Panicked,
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

impl Failure {
    pub(crate) fn status(&self) -> u8 {
        match self {
            Failure::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => 0,
            Failure::Rejected => 1,
            Failure::Usage | Failure::Output(_) => 2,
            Failure::Panicked => 101,
        }
    }
}

pub(crate) struct Session {
    /// Standard output.
    pub output: Output,
    pub max_steps: Option<u64>,
    input: Box<dyn Read + Send>,
    pub errors: Output,
    colored: bool,
    format: MessageFormat,
    source: Source,
    files: Vec<(Section, File)>,
}

impl Session {
    pub(crate) fn new(console: Console, format: MessageFormat) -> Session {
        let Console { input, output, errors, colored, max_steps } = console;
        let (output, errors) = (Output::new(output), Output::new(errors));
        Session { output, max_steps, input, errors, colored, format, source: Source::of_text(), files: Vec::new() }
    }

    /// Ends the run, and gives its exit status.
    pub(crate) fn finish(mut self, result: Result<(), Failure>) -> u8 {
        let flushed = self.output.flush();
        let Err(failure) = result.and(flushed.map_err(Failure::Output)) else { return 0 };
        if let (Failure::Output(error), 1..) = (&failure, failure.status()) {
            self.complain(format_args!("error: cannot write the output: {error}"));
        }
        failure.status()
    }

    /// Reads the program that the command line names.
    pub(crate) fn read(&mut self, input: &Input) -> Result<Section, Failure> {
        let (name, bytes) = match (&input.source, &input.file) {
            (Some(source), _) => return self.add("<source>", source),
            (None, Some(path)) if path.as_os_str() != "-" => (path.display().to_string(), fs::read(path)),
            _ => {
                let mut bytes = Vec::new();
                ("<stdin>".into(), self.input.read_to_end(&mut bytes).map(|_| bytes))
            }
        };
        let bytes = bytes.map_err(|error| {
            let looks_like_code = error.kind() == io::ErrorKind::NotFound && name.contains([' ', '{', '(', '|']);
            let hint = if looks_like_code { "\nhelp: put `-e` before a program's own text" } else { "" };
            self.unreadable(&name, format_args!("{error}{hint}"))
        })?;
        let text = encoding::decode(&bytes).map_err(|why| self.unreadable(&name, why))?;
        self.add(&name, &text)
    }

    fn unreadable(&self, name: &str, why: impl Display) -> Failure {
        self.complain(format_args!("error: cannot read `{name}`: {why}"));
        Failure::Usage
    }

    /// Reads a text, which messages will call `name`.
    pub(crate) fn add(&mut self, name: &str, text: &str) -> Result<Section, Failure> {
        let file = File::new(name, text);
        let tokens = file.tokens().map_err(|reports| {
            self.show(&reports);
            Failure::Rejected
        })?;
        let section = self.source.add(tokens);
        self.source.normalize_names(section, encoding::composed);
        self.files.push((section, file));
        Ok(section)
    }

    /// The tokens of all that has been read.
    pub(crate) fn tokens(&self) -> &Tokens {
        self.source.tokens()
    }

    /// Shows the diagnostics, and gives the tree unless one of them is an error.
    pub(crate) fn accept<T>(&self, parsed: Parsed<T>) -> Result<T, Failure> {
        if parsed.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(self.reject(parsed.diagnostics));
        }
        self.diagnose(parsed.diagnostics);
        Ok(parsed.tree)
    }

    pub(crate) fn reject(&self, diagnostics: Vec<Diagnostic>) -> Failure {
        self.diagnose(diagnostics);
        Failure::Rejected
    }

    /// Shows errors and warnings, in source order.
    fn diagnose(&self, mut diagnostics: Vec<Diagnostic>) {
        if diagnostics.is_empty() {
            return;
        }
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.first);
        let report = |Diagnostic { code, span, message, notes }| {
            let remark =
                |note: Note| Remark { kind: note.kind, place: note.span.map(|span| self.place(span)), text: note.text };
            Report { code, place: self.place(span), message, remarks: notes.into_iter().map(remark).collect() }
        };
        self.show(&self.blaming_binders(diagnostics.into_iter().map(report).collect()));
    }

    /// A pasted `λx.t` lexes as names, and so fails in some confusing way. This reports its `λ` in place of the errors
    /// on its line.
    fn blaming_binders<'a>(&'a self, mut reports: Vec<Report<'a>>) -> Vec<Report<'a>> {
        let binders = || self.tokens().names().filter(|(name, ..)| pasted::is_binder(name));
        let declared: Vec<_> = binders().filter(|(.., next)| matches!(*next, "=" | "|" | ",")).collect();
        for (name, span, _) in binders().take(MOST_EXCERPTS) {
            let Place { file, bytes } = self.place(span);
            let on_its_line = |report: &Report<'_>| {
                std::ptr::eq(report.place.file, file) && file.line(report.place.bytes.start) == file.line(bytes.start)
            };
            let confused = |report: &Report<'_>| match report.code {
                DiagnosticCode::Error(ErrorCode::UnknownName) => {
                    on_its_line(report) && report.place.bytes.start == bytes.start
                }
                DiagnosticCode::Error(ErrorCode::Syntax) => {
                    on_its_line(report) && report.place.bytes.start >= bytes.start
                }
                _ => false,
            };
            if let (Some(index), Some(letter)) = (reports.iter().position(confused), name.chars().next())
                && declared.iter().all(|(other, ..)| *other != name)
            {
                let later = reports.split_off(index).into_iter().filter(|report| !on_its_line(report));
                reports.extend([file.stray(bytes.start, letter)].into_iter().chain(later));
            }
        }
        reports
    }

    fn show(&self, reports: &[Report<'_>]) {
        for (index, report) in reports.iter().enumerate() {
            self.complain(match self.format {
                MessageFormat::Short => report.short(),
                MessageFormat::Human if index >= MOST_EXCERPTS => report.without_excerpts(),
                MessageFormat::Human => report.human(self.colored),
            });
        }
    }

    /// Where `span` is. It shows as `FILE:LINE:COLUMN`.
    pub(crate) fn place(&self, span: Span) -> Place<'_> {
        let holder = self.files.iter().find(|(section, _)| section.contains(Span::at(span.first)));
        let (section, file) = holder.expect("every span comes from a text that was read");
        let [first, last] = [span.first, span.last].map(|position| self.source.span(position).byte_range());
        let end = if section.contains(span) { last.end.max(first.end) } else { first.end };
        Place { file, bytes: first.start..end }
    }

    /// Writes a line to standard error, after whatever standard output still holds.
    pub(crate) fn complain(&self, message: impl Display) {
        // There is nowhere left to report a stream that cannot be written.
        let _ = self.output.clone().flush();
        let _ = writeln!(self.errors.clone(), "{message}");
    }
}
