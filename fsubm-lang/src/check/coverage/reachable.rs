//! Finds the arms that no value reaches.
//!
//! Every constructor is given a number, so that each pattern's outermost level is an interval: `3..=5` is itself, a
//! variant is its index, and a tuple is 0. Types that have no value are not looked for, so an arm `Some(x)` on an
//! `Option<Never>` counts as reached.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{OutOfSteps, Row, Steps, inner_patterns, refutable, tested_fields};
use crate::collections::{CollectVec, HashMap, SortBy};
use crate::operator::Literal;
use crate::typed::{Arm, Pattern, PatternKind};
use crate::types::Types;

/// Their positions. There are none if the search takes too long, since that is no reason to refuse a program.
pub(in crate::check) fn unreachable_arms(types: &Types, arms: &[Arm]) -> Vec<usize> {
    let rows = arms.iter().enumerate().map(|(index, arm)| (index, vec![refutable(&arm.pattern)])).collect_vec();
    let mut search = Search {
        types,
        arms,
        is_reached: vec![false; arms.len()],
        strings: HashMap::default(),
        steps: Steps::default(),
    };
    match search.visit(rows, 0) {
        Ok(()) => (0..arms.len()).filter(|index| !search.is_reached[*index]).collect_vec(),
        Err(OutOfSteps) => Vec::new(),
    }
}

/// A row, with the position of its arm.
type ArmRow<'p> = (usize, Row<'p>);

type Interval = RangeInclusive<i128>;

/// For strings and floats, of which there are always more than the patterns name.
const UNBOUNDED: Interval = i128::MIN..=i128::MAX - 1;

struct Search<'a> {
    types: &'a Types,
    arms: &'a [Arm],
    is_reached: Vec<bool>,
    /// The numbers of the strings that are not one character. They are negative, and a character is its code point.
    strings: HashMap<Arc<str>, i128>,
    steps: Steps,
}

impl<'a> Search<'a> {
    /// Marks each arm that is the first of `rows` to match some value.
    fn visit(&mut self, rows: Vec<ArmRow<'a>>, depth: usize) -> Result<(), OutOfSteps> {
        self.steps.spend(1 + rows.iter().map(|(_, row)| 1 + row.len()).sum::<usize>() / 8, depth)?;
        let mut rows = self.undecided(rows);
        while rows.last().is_some_and(|(arm, _)| self.is_reached[*arm]) {
            rows.pop();
        }
        if rows.is_empty() {
            return Ok(());
        }
        let rows = rows.into_iter().flat_map(without_alternatives).collect_vec();
        let column = rows.iter().filter_map(|(_, row)| row[row.len() - 1]).collect_vec();
        let tested = tested_fields(&column);
        for group in self.groups(&rows, depth)? {
            let heads = group.iter().filter_map(|(_, row)| row[row.len() - 1]);
            let arity = heads.take(1).map(|head| inner_patterns(head, &tested).len()).sum();
            let narrow = |(arm, row): &ArmRow<'a>| {
                let inner = row[row.len() - 1].map_or_else(|| vec![None; arity], |head| inner_patterns(head, &tested));
                (*arm, [&row[..row.len() - 1], &inner].concat())
            };
            self.visit(group.into_iter().map(narrow).collect_vec(), depth + 1)?;
        }
        Ok(())
    }

    /// Marks the first rows that match anything, and gives the rows that still need a test.
    fn undecided(&mut self, rows: Vec<ArmRow<'a>>) -> Vec<ArmRow<'a>> {
        let mut left = Vec::new();
        for (arm, row) in rows {
            let matches_anything = row.iter().all(Option::is_none);
            if matches_anything && left.is_empty() {
                self.is_reached[arm] = true;
            } else {
                left.push((arm, row));
            }
            if matches_anything && self.arms[arm].guard.is_none() {
                break;
            }
        }
        left
    }

    /// Cuts the values of the next column wherever a pattern starts or stops, and gives the rows that match each piece.
    fn groups<'r>(&mut self, rows: &'r [ArmRow<'a>], depth: usize) -> Result<Vec<Vec<&'r ArmRow<'a>>>, OutOfSteps> {
        let intervals = rows.iter().map(|(_, row)| row[row.len() - 1].map(|head| self.intervals(head))).collect_vec();
        let all = intervals.iter().flatten().next().map_or(0..=0, |(_, all)| all.clone());
        let own = intervals.into_iter().map(|found| found.map_or(all.clone(), |(own, _)| own));
        let own = own.collect_vec();
        let mut borders = vec![*all.start(), *all.end() + 1];
        for own in &own {
            borders.extend_from_slice(&[*own.start(), *own.end() + 1]);
        }
        borders.order();
        borders.dedup();

        let mut groups = vec![Vec::new(); borders.len()];
        for (row, own) in rows.iter().zip(own) {
            let position = |border| borders.partition_point(|other| *other < border);
            let (first, end) = (position(*own.start()), position(*own.end() + 1));
            self.steps.spend((end - first) / 8, depth)?;
            groups[first..end].iter_mut().for_each(|group| group.push(row));
        }
        groups.retain(|group| !group.is_empty());
        Ok(groups)
    }

    /// The constructors that `pattern` matches, and all those of its type.
    fn intervals(&mut self, pattern: &Pattern) -> (Interval, Interval) {
        let (only, integers) = (|number: i128| number..=number, i64::MIN.into()..=i64::MAX.into());
        match &pattern.kind {
            PatternKind::Tuple(_) | PatternKind::Record(_) | PatternKind::Literal(Literal::Unit) => (only(0), only(0)),
            PatternKind::Variant { variant, .. } => {
                (only(variant.index as i128), 0..=self.types.enumeration(variant.owner).variants.len() as i128 - 1)
            }
            &PatternKind::Literal(Literal::Bool(value)) => (only(value.into()), 0..=1),
            &PatternKind::Literal(Literal::Int(value)) => (only(value.into()), integers),
            &PatternKind::Range { low, high } => (low.into()..=high.into(), integers),
            // Adding zero makes -0.0 into 0.0, which it equals.
            &PatternKind::Literal(Literal::Float(value)) => (only((value + 0.0).to_bits().into()), UNBOUNDED),
            &PatternKind::CharRange { low, high } => (low as i128..=high as i128, UNBOUNDED),
            PatternKind::Literal(Literal::Str(text)) => {
                let next = -1 - self.strings.len() as i128;
                let number = text
                    .parse::<char>()
                    .map_or_else(|_| *self.strings.entry(text.clone()).or_insert(next), |c| c as i128);
                (only(number), UNBOUNDED)
            }
            PatternKind::Wildcard | PatternKind::Bind(_) | PatternKind::BindAs(..) | PatternKind::Or(_) => {
                unreachable!("these have been taken out of the column")
            }
        }
    }
}

/// One row for each alternative of the next pattern.
fn without_alternatives((arm, row): ArmRow) -> Vec<ArmRow> {
    let Some((Some(Pattern { kind: PatternKind::Or(alternatives), .. }), rest)) = row.split_last() else {
        return vec![(arm, row)];
    };
    alternatives.iter().flat_map(|one| without_alternatives((arm, [rest, &[refutable(one)]].concat()))).collect_vec()
}
