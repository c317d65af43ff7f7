//! Finds a value that no pattern matches, by Maranget's method: split the rows on the first column's constructors.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::check::Checker;
use crate::check::report::Case;
use crate::limits;
use crate::operator::Literal;
use crate::sort::Arrange;
use crate::typed::{Pattern, PatternKind, VariantId};
use crate::types::{Head, Kind, Type};

/// The question is NP-hard, and this one was too large.
pub(super) struct OutOfSteps;

pub(super) fn missing_case(checker: &Checker, patterns: &[&Pattern], ty: Type) -> Result<Option<Case>, OutOfSteps> {
    if checker.types.has_error(ty) {
        return Ok(None);
    }
    let rows = patterns.iter().map(|pattern| vec![refutable(pattern)]).collect();
    Ok(Search { checker, steps: 0 }.missing(rows, &[ty], 0)?.and_then(|mut cases| cases.pop()))
}

/// The patterns that a value must still match, the next one last. `None` matches anything.
type Row<'p> = Vec<Option<&'p Pattern>>;

fn refutable(pattern: &Pattern) -> Option<&Pattern> {
    Some(pattern).filter(|pattern| !matches!(pattern.kind, PatternKind::Wildcard | PatternKind::Bind(_)))
}

/// A set of values that each pattern's outermost level matches either wholly or not at all.
#[derive(Clone, Copy)]
enum Constructor {
    Tuple,
    Variant(VariantId),
    Bool(bool),
    /// The integers from this one to the next at which some pattern starts or stops.
    Int(i64),
    /// The values that only a wildcard matches.
    Other,
}

struct Split {
    constructor: Constructor,
    fields: Vec<Type>,
}

struct Search<'a> {
    checker: &'a Checker<'a>,
    steps: usize,
}

impl Search<'_> {
    /// One case for each of `columns`, in their order, that together match no row.
    fn missing(&mut self, rows: Vec<Row>, columns: &[Type], depth: usize) -> Result<Option<Vec<Case>>, OutOfSteps> {
        self.spend(1 + (rows.len() + 1) * columns.len() / 8, depth)?;
        if rows.iter().any(|row| row.iter().all(Option::is_none)) {
            return Ok(None);
        }
        let Some((&ty, rest)) = columns.split_last() else { return Ok(Some(Vec::new())) };
        let rows = self.without_alternatives(rows, depth)?;
        let heads: Vec<&Pattern> = rows.iter().filter_map(|row| row[row.len() - 1]).collect();
        // Sorting the rows out once keeps an enum with many variants linear.
        let mut by_variant = FxHashMap::<Option<VariantId>, Vec<&Row>>::default();
        rows.iter().for_each(|row| by_variant.entry(row[row.len() - 1].and_then(variant_of)).or_default().push(row));

        for Split { constructor, fields } in self.splits(&heads, ty) {
            let own =
                if let Constructor::Variant(variant) = constructor { by_variant.get(&Some(variant)) } else { None };
            let relevant = own.into_iter().chain(by_variant.get(&None)).flatten();
            self.spend(1 + relevant.clone().count() / 8, depth)?;
            let narrowed = relevant.filter_map(|row| specialize(row, constructor, fields.len())).collect();
            let columns: Vec<Type> = rest.iter().chain(fields.iter().rev()).copied().collect();
            if let Some(mut cases) = self.missing(narrowed, &columns, depth + 1)? {
                let parts = cases.drain(rest.len()..).rev().collect();
                cases.push(match constructor {
                    Constructor::Tuple => Case::Tuple(parts),
                    Constructor::Variant(variant) => Case::Variant(variant, parts),
                    Constructor::Bool(value) => Case::Bool(value),
                    Constructor::Int(value) => Case::Int(value),
                    Constructor::Other => Case::Any,
                });
                return Ok(Some(cases));
            }
        }
        Ok(None)
    }

    /// One row for each alternative of the next pattern. Alternatives that cover everything count as one wildcard,
    /// or a tuple of them would take exponential time.
    fn without_alternatives<'p>(
        &mut self,
        mut pending: Vec<Row<'p>>,
        depth: usize,
    ) -> Result<Vec<Row<'p>>, OutOfSteps> {
        let mut rows = Vec::new();
        while let Some(row) = pending.pop() {
            let Some((Some(Pattern { kind: PatternKind::Or(alternatives), ty }), rest)) = row.split_last() else {
                rows.push(row);
                continue;
            };
            let alone: Vec<Row> = alternatives.iter().map(|alternative| vec![refutable(alternative)]).collect();
            match self.missing(alone.clone(), &[*ty], depth + 1)? {
                None => rows.push([rest, &[None]].concat()),
                Some(_) => pending.extend(alone.iter().map(|alternative| [rest, alternative].concat())),
            }
        }
        Ok(rows)
    }

    fn spend(&mut self, steps: usize, depth: usize) -> Result<(), OutOfSteps> {
        self.steps += steps;
        if self.steps > limits::EXHAUSTIVENESS_STEPS || depth > limits::WIDTH { Err(OutOfSteps) } else { Ok(()) }
    }

    /// The constructors to try. If one has no pattern of its own it alone will do, since only wildcards can match it.
    fn splits(&self, heads: &[&Pattern], ty: Type) -> Vec<Split> {
        let types = self.checker.types;
        let plain = |constructor| Split { constructor, fields: Vec::new() };
        let least = |head| self.checker.least_component(ty, &head);
        let mut splits: Vec<Split> = match heads.first().map(|head| &head.kind) {
            _ if self.is_empty(ty, 0) => Vec::new(),
            Some(PatternKind::Tuple(_)) => {
                let tuple = |tuple| Split { constructor: Constructor::Tuple, fields: types.parts(tuple).to_vec() };
                least(Head::Tuple).map(tuple).into_iter().collect()
            }
            Some(&PatternKind::Variant { variant: VariantId { owner, .. }, .. }) => {
                let Some(component) = least(Head::Enum(owner)) else { return Vec::new() };
                let variant = |index| Split {
                    constructor: Constructor::Variant(VariantId { owner, index }),
                    fields: types.payload(component, index),
                };
                (0..types.enumeration(owner).variants.len()).map(variant).collect()
            }
            Some(PatternKind::Literal(Literal::Bool(_))) => [true, false].map(|b| plain(Constructor::Bool(b))).into(),
            Some(kind) if range(kind).is_some() => return integer_splits(heads).into_iter().map(plain).collect(),
            _ => return vec![plain(Constructor::Other)],
        };
        splits.retain(|split| !split.fields.iter().any(|field| self.is_empty(*field, 0)));
        let named: FxHashSet<VariantId> = heads.iter().filter_map(|head| variant_of(head)).collect();
        let has_pattern = |split: &Split| match split.constructor {
            Constructor::Variant(variant) => named.contains(&variant),
            other => heads.iter().any(|head| arguments(head, other).is_some()),
        };
        match splits.iter().position(|split| !has_pattern(split)) {
            Some(unmatched) => vec![splits.swap_remove(unmatched)],
            None => splits,
        }
    }

    /// Whether `ty` plainly has no value.
    fn is_empty(&self, ty: Type, depth: usize) -> bool {
        const LEVELS: usize = 3;
        match self.checker.types.kind(ty) {
            Kind::Never => true,
            Kind::Enum(id, _) => self.checker.types.enumeration(id).variants.is_empty(),
            Kind::Tuple(parts) => depth < LEVELS && parts.iter().any(|part| self.is_empty(*part, depth + 1)),
            _ => false,
        }
    }
}

fn integer_splits(heads: &[&Pattern]) -> Vec<Constructor> {
    let ranges: Vec<_> = heads.iter().filter_map(|head| range(&head.kind)).collect();
    if ![i64::MIN, i64::MAX].iter().all(|end| ranges.iter().any(|range| range.contains(end))) {
        return vec![Constructor::Other];
    }
    let borders = ranges.iter().flat_map(|range| [Some(*range.start()), range.end().checked_add(1)]);
    let mut starts: Vec<i64> = borders.flatten().chain([i64::MIN]).collect();
    starts.arrange();
    starts.dedup();
    starts.into_iter().map(Constructor::Int).collect()
}

fn range(kind: &PatternKind) -> Option<std::ops::RangeInclusive<i64>> {
    match *kind {
        PatternKind::Literal(Literal::Int(value)) => Some(value..=value),
        PatternKind::Range { low, high } => Some(low..=high),
        _ => None,
    }
}

fn variant_of(pattern: &Pattern) -> Option<VariantId> {
    if let PatternKind::Variant { variant, .. } = pattern.kind { Some(variant) } else { None }
}

/// What is left of `row` for the values of `constructor`, if it can match them.
fn specialize<'p>(row: &Row<'p>, constructor: Constructor, arity: usize) -> Option<Row<'p>> {
    let (next, rest) = row.split_last()?;
    let fields = match next {
        None => vec![None; arity],
        Some(pattern) => arguments(pattern, constructor)?.iter().rev().map(refutable).collect(),
    };
    Some([rest, &fields].concat())
}

/// The patterns inside `pattern`, if its outermost level matches `constructor`.
fn arguments(pattern: &Pattern, constructor: Constructor) -> Option<&[Pattern]> {
    match (&pattern.kind, constructor) {
        (PatternKind::Tuple(parts), Constructor::Tuple) => Some(parts),
        (PatternKind::Variant { variant, payload }, Constructor::Variant(wanted)) if *variant == wanted => {
            Some(payload)
        }
        (PatternKind::Literal(Literal::Bool(value)), Constructor::Bool(wanted)) if *value == wanted => Some(&[]),
        (kind, Constructor::Int(value)) if range(kind)?.contains(&value) => Some(&[]),
        _ => None,
    }
}
