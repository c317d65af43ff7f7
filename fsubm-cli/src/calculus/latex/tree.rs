//! A derivation in bussproofs, cut into trees that fit a page.

use std::io::{self, Write};

use fsubm_lang::calculus::Rule;

use super::math;
use crate::calculus::layout;
use crate::calculus::outline::{Outline, Parts};

/// In characters and lines of `\J`. The width overestimates, since narrow parts of a tree slide under wide ones.
const PAGE: Size = Size { width: 190, height: 45 };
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

/// A step, with as many of its premises as fit a page.
struct Tree {
    rule: Rule,
    lines: Vec<String>,
    premises: Vec<Tree>,
    size: Size,
    /// Whether it is a numbered tree of its own, to which the step that uses it only refers.
    is_apart: bool,
}

pub(super) fn write(output: &mut impl Write, outline: Outline) -> io::Result<()> {
    let (mut parts, mut next) = (Parts::default(), Some((0, Tree::new(outline))));
    while let Some((number, tree)) = next {
        writeln!(output, "\n\\begin{{prooftree}}")?;
        tree.write(output, &mut parts, (number > 0).then_some(number))?;
        writeln!(output, "\\end{{prooftree}}")?;
        next = parts.next();
    }
    Ok(())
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
        let premises = shown.map(|premise| if premise.is_apart { REFERENCE } else { premise.size });
        let own_width = self.lines.iter().map(|line| line.chars().count()).max().unwrap_or(0);
        Size {
            width: own_width.max(premises.clone().map(|size| size.width + GAP).sum()) + self.rule.to_string().len(),
            height: self.lines.len() + 1 + premises.map(|size| size.height).max().unwrap_or(0),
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
        let lines: Vec<&str> = self.lines.iter().map(String::as_str).collect();
        let inference = inference.unwrap_or(&INFERENCES[0]);
        writeln!(output, r"\R{{{}}}\{inference}{{\J{{{}}}}}", self.rule, math::lines(&lines))
    }
}
