//! Where `subtype`, `derive` and `trace` write: a terminal, or a LaTeX document.

use std::io;

use fsubm_lang::calculus::{Alias, Notation, Reduction};

use super::outline::Outline;

pub(super) trait Page {
    /// The notation that this page expects of every formula.
    fn notation(&self) -> Notation;

    /// Says what the aliases stand for, if the reader does not have the program at hand.
    fn aliases(&mut self, aliases: &[Alias]) -> io::Result<()>;

    /// `name = formula`
    fn equation(&mut self, name: &str, formula: &str) -> io::Result<()>;

    /// A line of prose, indented by `level`.
    fn sentence(&mut self, level: usize, phrases: &[Phrase]) -> io::Result<()>;

    /// A gap between two parts of the output.
    fn gap(&mut self) -> io::Result<()>;

    fn derivation(&mut self, outline: Outline) -> io::Result<()>;

    /// `⟨term, store⟩`, with the rule that led to it unless it is the first state.
    fn state(&mut self, rule: Option<Reduction>, term: &str, store: &str) -> io::Result<()>;

    /// Ends the output and flushes it. That must come before any error is shown.
    fn finish(self: Box<Self>) -> io::Result<()>;
}

/// A part of a sentence.
pub(super) enum Phrase {
    /// A name in it stands between backticks.
    Words(String),
    Formula(String),
}

pub(super) fn words(text: impl Into<String>) -> Phrase {
    Phrase::Words(text.into())
}
