//! The page of a terminal.

use std::io::{self, Write};

use fsubm_lang::calculus::{Alias, Notation, Reduction};

use super::layout::{self, write_wrapped};
use super::outline::{Outline, Parts};
use super::page::{Page, Phrase};

/// Levels of one tree. Whatever is deeper goes into a tree of its own.
const DEEPEST: usize = 10;

/// The columns for the name of a reduction rule.
const RULE_WIDTH: usize = 19;

pub(super) struct Terminal<W>(pub W);

impl<W: Write> Page for Terminal<W> {
    fn notation(&self) -> Notation {
        Notation::Fsubm
    }

    fn aliases(&mut self, _: &[Alias]) -> io::Result<()> {
        Ok(())
    }

    fn equation(&mut self, name: &str, formula: &str) -> io::Result<()> {
        let head = format!("{name} = ");
        write_wrapped(&mut self.0, &head, &" ".repeat(head.len()), formula)
    }

    fn sentence(&mut self, level: usize, phrases: &[Phrase]) -> io::Result<()> {
        let text: String = phrases.iter().map(|(Phrase::Words(text) | Phrase::Formula(text))| &**text).collect();
        write_wrapped(&mut self.0, &"  ".repeat(level), &"  ".repeat(level + 2), &text)
    }

    fn gap(&mut self) -> io::Result<()> {
        writeln!(self.0)
    }

    fn derivation(&mut self, outline: Outline) -> io::Result<()> {
        let mut parts = Parts::default();
        self.tree(outline, "", "", 0, &mut parts)?;
        while let Some((number, part)) = parts.next() {
            writeln!(self.0, "\nD{number}:")?;
            self.tree(part, "", "", 0, &mut parts)?;
        }
        Ok(())
    }

    fn state(&mut self, rule: Option<Reduction>, term: &str, store: &str) -> io::Result<()> {
        let rule = rule.map(|rule| rule.to_string()).unwrap_or_default();
        let (head, margin) = (format!("{rule:RULE_WIDTH$}"), " ".repeat(RULE_WIDTH + 1));
        let whole = format!("{head}⟨{term}, {store}⟩");
        if whole.chars().count() <= layout::WIDTH {
            return writeln!(self.0, "{whole}");
        }
        write_wrapped(&mut self.0, &head, &margin, &format!("⟨{term},"))?;
        write_wrapped(&mut self.0, &margin, &format!("{margin} "), &format!("{store}⟩"))
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.0.flush()
    }
}

impl<W: Write> Terminal<W> {
    /// Writes the conclusion after `head`, and under it the premises, each line of which starts with `margin`.
    fn tree(
        &mut self,
        tree: Outline,
        head: &str,
        margin: &str,
        depth: usize,
        parts: &mut Parts<Outline>,
    ) -> io::Result<()> {
        if depth == DEEPEST && !tree.premises.is_empty() {
            return writeln!(self.0, "{head}see D{}", parts.put_off(tree));
        }
        let stem = if tree.premises.is_empty() { " " } else { "│" };
        write_wrapped(&mut self.0, &format!("{head}[{}] ", tree.rule), &format!("{margin}{stem}     "), &tree.text)?;
        let count = tree.premises.len();
        tree.premises.into_iter().zip(1..).try_for_each(|(premise, position)| {
            let (branch, stem) = if position == count { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            self.tree(premise, &format!("{margin}{branch}"), &format!("{margin}{stem}"), depth + 1, parts)
        })
    }
}
