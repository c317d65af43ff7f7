//! A derivation as text, ready to be laid out as a tree.

use std::collections::VecDeque;

use fsubm_lang::calculus::{Derivation, Printer, Rule};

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
