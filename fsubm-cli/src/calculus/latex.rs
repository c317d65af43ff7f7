//! A derivation as a LaTeX document, cut into trees that fit a page.

use std::io::{self, Write};

use fsubm_lang::calculus::Rule;

use super::layout;
use super::outline::{Outline, Parts};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[landscape,margin=1cm]{geometry}
\usepackage{bussproofs}
\pagestyle{empty}
\frenchspacing
\newcommand{\J}[1]{\footnotesize\ttfamily\begin{tabular}[b]{@{}l@{}}#1\end{tabular}}
\newcommand{\R}[1]{\RightLabel{\scriptsize\textsc{#1}}}
\newcommand{\D}[1]{$\mathcal{D}_{#1}$}
\begin{document}";

/// In characters and lines of `\J`. A page has 173 by 58; the rest is for trees that lean.
const PAGE: Size = Size { width: 160, height: 45 };
const JUDGEMENT_WIDTH: usize = 70;
const REFERENCE: Size = Size { width: 6, height: 1 };
const GAP: usize = 5;

/// By the number of premises. bussproofs has none for more.
const INFERENCES: [&str; 5] = ["UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"];

#[derive(Clone, Copy)]
struct Size {
    width: usize,
    height: usize,
}

/// A step, with as much above it as fits a page.
struct Tree {
    rule: Rule,
    lines: Vec<String>,
    premises: Vec<Tree>,
    size: Size,
    /// Whether the step below only refers to it.
    is_apart: bool,
}

pub(super) fn write(output: &mut impl Write, outline: Outline) -> io::Result<()> {
    writeln!(output, "{PREAMBLE}")?;
    let (mut parts, mut next) = (Parts::default(), Some((0, Tree::new(outline))));
    while let Some((number, tree)) = next {
        writeln!(output, "\n\\begin{{prooftree}}")?;
        tree.write(output, &mut parts, (number > 0).then_some(number))?;
        writeln!(output, "\\end{{prooftree}}")?;
        next = parts.next();
    }
    writeln!(output, "\n\\end{{document}}")
}

impl Tree {
    fn new(Outline { rule, text, premises }: Outline) -> Tree {
        let lines = layout::wrap(&text, JUDGEMENT_WIDTH, JUDGEMENT_WIDTH).into_iter().map(String::from).collect();
        let is_apart = premises.len() > INFERENCES.len();
        let premises = premises.into_iter().map(|premise| Tree { is_apart, ..Tree::new(premise) }).collect();
        let mut tree = Tree { rule, lines, premises, size: REFERENCE, is_apart: false };
        loop {
            tree.size = tree.measure();
            let attached = tree.premises.iter_mut().filter(|premise| !premise.is_apart);
            let largest = match tree.size {
                Size { height, .. } if height > PAGE.height => attached.max_by_key(|premise| premise.size.height),
                Size { width, .. } if width > PAGE.width => attached.max_by_key(|premise| premise.size.width),
                _ => None,
            };
            match largest {
                Some(premise) => premise.is_apart = true,
                None => return tree,
            }
        }
    }

    fn measure(&self) -> Size {
        let shown = self.premises.iter().take(INFERENCES.len());
        let above = shown.map(|premise| if premise.is_apart { REFERENCE } else { premise.size });
        let own_width = self.lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        Size {
            width: own_width.max(above.clone().map(|size| size.width + GAP).sum()) + self.rule.to_string().len(),
            height: self.lines.len() + 1 + above.map(|size| size.height).max().unwrap_or(0),
        }
    }

    fn write(self, output: &mut impl Write, parts: &mut Parts<Tree>, number: Option<usize>) -> io::Result<()> {
        let inference = INFERENCES.get(self.premises.len().saturating_sub(1));
        if self.premises.is_empty() {
            writeln!(output, r"\AxiomC{{}}")?;
        } else if inference.is_none() {
            let numbers: Vec<_> = self.premises.into_iter().map(|premise| parts.put_off(premise)).collect();
            writeln!(output, r"\AxiomC{{\D{{{}}} $\cdots$ \D{{{}}}}}", numbers[0], numbers[numbers.len() - 1])?;
        } else {
            for premise in self.premises {
                match premise.is_apart {
                    true => writeln!(output, r"\AxiomC{{\D{{{}}}}}", parts.put_off(premise))?,
                    false => premise.write(output, parts, None)?,
                }
            }
        }
        if let Some(number) = number {
            write!(output, r"\LeftLabel{{\D{{{number}}}:}}")?;
        }
        let lines: Vec<_> = self.lines.iter().map(|line| escape(line)).collect();
        // The braces keep `\\` from taking a `[` or a `*` of the next line as its own.
        writeln!(
            output,
            r"\R{{{}}}\{}{{\J{{{}}}}}",
            self.rule,
            inference.unwrap_or(&INFERENCES[0]),
            lines.join(r" \\{} ")
        )
    }
}

fn escape(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '{' | '}' | '_' | '&' | '%' | '#' | '$' => format!(r"\{character}"),
        '\\' | '^' | '~' | '`' => format!(r"\symbol{{{}}}", u32::from(character)),
        '⊢' => r"$\vdash$".into(),
        _ if character.is_ascii() => character.into(),
        // pdflatex knows few other characters, and stops at one that it does not.
        _ => escape(&character.escape_unicode().to_string()),
    });
    escaped.collect()
}
