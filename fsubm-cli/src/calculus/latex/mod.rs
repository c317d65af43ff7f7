//! The page of a LaTeX document, in the paper's notation.

mod math;
mod tree;

use std::io::{self, Write};

use fsubm_lang::calculus::{Alias, Notation, Printer, Reduction};

use super::layout;
use super::outline::Outline;
use super::page::{Page, Phrase};

/// The layout only estimates widths, so `\Fit` shrinks whatever turns out wider than the page.
const PREAMBLE: &str = r"\documentclass{article}
\usepackage[landscape,margin=1cm]{geometry}
\usepackage{graphicx}
\usepackage{bussproofs}
\pagestyle{empty}
\frenchspacing
\raggedright
\newcommand{\sub}{\mathrel{{<}{:}}}
\newcommand{\K}[1]{\mathsf{#1}}
\newcommand{\J}[1]{\footnotesize$\begin{array}[b]{@{}l@{}}#1\end{array}$}
\newcommand{\R}[1]{\RightLabel{\scriptsize\textsc{#1}}}
\newcommand{\D}[1]{$\mathcal{D}_{#1}$}
\newcommand{\Fit}[1]{\sbox0{#1}\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\usebox0\fi}
\newcommand{\Lines}[1]{$\begin{array}[t]{@{}l@{}}#1\end{array}$}
\newcommand{\Equation}[1]{\Fit{\Lines{#1}}\par\smallskip}
\newcommand{\State}[2]{\Fit{\makebox[4.2cm][r]{#1\quad}\Lines{#2}}\par\medskip}
\newcommand{\By}[1]{\textsc{#1}\quad$\longrightarrow$}
\renewenvironment{prooftree}{\center}{\Fit{\DisplayProof}\endcenter}
\begin{document}
";

/// The characters in one line of an equation or a state.
const LINE_WIDTH: usize = 120;

/// The most that the declaration of an alias takes.
const ALIAS_BYTES: usize = 1_000;

pub(super) struct Latex<W>(W);

impl<W: Write> Latex<W> {
    pub(super) fn begin(mut output: W) -> io::Result<Self> {
        writeln!(output, "{PREAMBLE}")?;
        Ok(Latex(output))
    }

    fn display(&mut self, formula: &str) -> io::Result<()> {
        writeln!(self.0, r"\Equation{{{}}}", math::lines(&layout::wrap(formula, LINE_WIDTH, LINE_WIDTH)))
    }
}

impl<W: Write> Page for Latex<W> {
    fn notation(&self) -> Notation {
        Notation::Paper
    }

    fn aliases(&mut self, aliases: &[Alias]) -> io::Result<()> {
        let printer = Printer::within(ALIAS_BYTES, Notation::Paper).with_aliases(aliases);
        aliases.iter().try_for_each(|alias| self.display(&printer.alias(alias)))?;
        if aliases.is_empty() { Ok(()) } else { self.gap() }
    }

    fn equation(&mut self, name: &str, formula: &str) -> io::Result<()> {
        self.display(&format!("{name} = {formula}"))
    }

    fn sentence(&mut self, level: usize, phrases: &[Phrase]) -> io::Result<()> {
        let phrases = phrases.iter().map(|phrase| match phrase {
            Phrase::Words(words) => math::prose(words),
            Phrase::Formula(formula) => format!("${}$", math::formula(formula)),
        });
        writeln!(self.0, r"\hspace*{{{}em}}{}\par", 2 * level, phrases.collect::<String>())
    }

    fn gap(&mut self) -> io::Result<()> {
        writeln!(self.0, r"\bigskip")
    }

    fn derivation(&mut self, outline: Outline) -> io::Result<()> {
        tree::write(&mut self.0, outline)
    }

    fn state(&mut self, rule: Option<Reduction>, term: &str, store: &str) -> io::Result<()> {
        let (whole, apart) = (format!("⟨{term}, {store}⟩"), [format!("⟨{term},"), format!("{store}⟩")]);
        let lines = match whole.chars().count() {
            ..=LINE_WIDTH => vec![&*whole],
            _ => apart.iter().flat_map(|part| layout::wrap(part, LINE_WIDTH, LINE_WIDTH)).collect(),
        };
        let rule = rule.map(|rule| format!(r"\By{{{rule}}}")).unwrap_or_default();
        writeln!(self.0, r"\State{{{rule}}}{{{}}}", math::lines(&lines))
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        writeln!(self.0, "\n\\end{{document}}")?;
        self.0.flush()
    }
}
