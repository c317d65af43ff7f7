//! Errors and warnings as a terminal shows them.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};
use fsubm_lang::diagnostic::{DiagnosticCode, NoteKind};

use crate::file::File;

/// A diagnostic whose spans have become places in files.
pub(crate) struct Report<'a> {
    pub code: DiagnosticCode,
    pub place: Place<'a>,
    pub message: String,
    pub remarks: Vec<Remark<'a>>,
}

pub(crate) struct Remark<'a> {
    pub kind: NoteKind,
    pub place: Option<Place<'a>>,
    pub text: String,
}

pub(crate) struct Place<'a> {
    pub file: &'a File,
    pub bytes: Range<usize>,
}

/// `FILE:LINE:COLUMN`
impl fmt::Display for Place<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Place { file, bytes } = self;
        write!(f, "{}:{}:{}", file.name, file.line(bytes.start), file.column(bytes.start))
    }
}

impl<'a> Place<'a> {
    fn snippet(&self) -> Snippet<'a, Annotation<'a>> {
        let Place { file, bytes } = self;
        let lines = file.lines_around(bytes);
        let underline = AnnotationKind::Primary.span(bytes.start - lines.start..bytes.end - lines.start);
        Snippet::source(&file.text[lines]).path(&file.name).line_start(file.line(bytes.start)).annotation(underline)
    }
}

impl Report<'_> {
    pub(crate) fn short(&self) -> String {
        let severity = match self.code {
            DiagnosticCode::Error(_) => "error",
            DiagnosticCode::Warning(_) => "warning",
        };
        format!("{}: {severity}[{}]: {}", self.place, self.code, self.message)
    }

    /// The short form, and a line for each piece of help.
    pub(crate) fn without_excerpts(&self) -> String {
        let help = self.remarks.iter().filter(|remark| remark.kind == NoteKind::Help);
        help.fold(self.short(), |text, remark| format!("{text}\n  = help: {}", remark.text))
    }

    /// The message, the underlined source and the remarks, as rustc lays them out.
    pub(crate) fn human(&self, colored: bool) -> String {
        let level = |remark: &Remark<'_>| if remark.kind == NoteKind::Help { Level::HELP } else { Level::NOTE };
        let severity = match self.code {
            DiagnosticCode::Error(_) => Level::ERROR,
            DiagnosticCode::Warning(_) => Level::WARNING,
        };
        let title = severity.primary_title(&self.message).id(self.code.to_string());
        let mut groups = Vec::new();
        let mut group = Group::with_title(title).element(self.place.snippet());
        for remark in &self.remarks {
            group = match &remark.place {
                None => group.element(level(remark).message(&remark.text)),
                Some(place) => {
                    groups.push(group);
                    level(remark).secondary_title(&remark.text).element(place.snippet())
                }
            };
        }
        groups.push(group);
        let renderer = if colored { Renderer::styled() } else { Renderer::plain() };
        renderer.term_width(100).render(&groups) + "\n"
    }
}
