//! A derivation as text, and as a tree for the terminal.

use std::collections::VecDeque;
use std::io::{self, Write};

use fsubm_lang::calculus::{Derivation, Printer, Rule};

use super::layout;

/// Levels of one tree in the terminal. Whatever is deeper goes into a tree of its own.
const DEEPEST: usize = 10;

pub(super) struct Outline {
    pub rule: Rule,
    /// The judgement, after what it adds to Γ.
    pub text: String,
    pub premises: Vec<Outline>,
}

impl Outline {
    pub(super) fn new(derivation: &Derivation, printer: &Printer) -> Outline {
        let printer = printer.under(&derivation.assumes);
        let assumed: Vec<_> = derivation.assumes.iter().map(|binding| printer.binding(binding)).collect();
        let turnstile = if assumed.is_empty() { "" } else { " ⊢ " };
        Outline {
            rule: derivation.rule,
            text: format!("{}{turnstile}{}", assumed.join(", "), printer.judgement(&derivation.judgement)),
            premises: derivation.premises.iter().map(|premise| Outline::new(premise, &printer)).collect(),
        }
    }

    /// Writes the conclusion first, and under each step its premises.
    pub(super) fn write(self, output: &mut impl Write) -> io::Result<()> {
        let mut parts = Parts::default();
        self.write_under(output, "", "", 0, &mut parts)?;
        while let Some((number, part)) = parts.next() {
            writeln!(output, "\nD{number}:")?;
            part.write_under(output, "", "", 0, &mut parts)?;
        }
        Ok(())
    }

    fn write_under(
        self,
        output: &mut impl Write,
        head: &str,
        margin: &str,
        depth: usize,
        parts: &mut Parts<Outline>,
    ) -> io::Result<()> {
        if depth == DEEPEST && !self.premises.is_empty() {
            return writeln!(output, "{head}see D{}", parts.put_off(self));
        }
        let stem = if self.premises.is_empty() { " " } else { "│" };
        layout::write_wrapped(output, &format!("{head}[{}] ", self.rule), &format!("{margin}{stem}     "), &self.text)?;
        let count = self.premises.len();
        self.premises.into_iter().zip(1..).try_for_each(|(premise, position)| {
            let (branch, stem) = if position == count { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            premise.write_under(output, &format!("{margin}{branch}"), &format!("{margin}{stem}"), depth + 1, parts)
        })
    }
}

/// The parts of a derivation that did not fit where they are used, numbered from 1.
pub(super) struct Parts<T> {
    waiting: VecDeque<T>,
    written: usize,
}

impl<T> Default for Parts<T> {
    fn default() -> Self {
        Parts { waiting: VecDeque::new(), written: 0 }
    }
}

impl<T> Parts<T> {
    /// Keeps `part` for later, and gives its number.
    pub(super) fn put_off(&mut self, part: T) -> usize {
        self.waiting.push_back(part);
        self.written + self.waiting.len()
    }

    pub(super) fn next(&mut self) -> Option<(usize, T)> {
        let part = self.waiting.pop_front()?;
        self.written += 1;
        Some((self.written, part))
    }
}
