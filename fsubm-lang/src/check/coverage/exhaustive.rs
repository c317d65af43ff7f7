//! Finds a value that no pattern matches.

use super::{OutOfSteps, Row, Steps, inner_patterns, refutable, tested_fields};
use crate::check::error::Case;
use crate::collections::{CollectVec, HashMap, HashSet, PushAll, SortBy};
use crate::name::Name;
use crate::operator::Literal;
use crate::typed::{Pattern, PatternKind, VariantId};
use crate::types::{Head, Type, Types};

pub(in crate::check) fn missing_case(
    types: &Types,
    patterns: &[&Pattern],
    ty: Type,
) -> Result<Option<Case>, OutOfSteps> {
    if types.has_error(ty) {
        return Ok(None);
    }
    let rows = patterns.iter().map(|pattern| vec![refutable(pattern)]).collect_vec();
    Ok(Search { types, steps: Steps::default() }.missing(rows, &[ty], 0)?.and_then(|mut cases| cases.pop()))
}

/// A set of values that each pattern's outermost level matches either wholly or not at all.
#[derive(Clone, Copy)]
enum Constructor {
    Tuple,
    Record,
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
    types: &'a Types,
    steps: Steps,
}

impl Search<'_> {
    /// One case for each of `columns`, in their order, that together match no row.
    fn missing(&mut self, rows: Vec<Row>, columns: &[Type], depth: usize) -> Result<Option<Vec<Case>>, OutOfSteps> {
        self.steps.spend(1 + (rows.len() + 1) * columns.len() / 8, depth)?;
        if rows.iter().any(|row| row.iter().all(Option::is_none)) {
            return Ok(None);
        }
        let Some((&ty, rest)) = columns.split_last() else { return Ok(Some(Vec::new())) };
        let rows = self.without_alternatives(rows, depth)?;
        let heads = rows.iter().filter_map(|row| row[row.len() - 1]).collect_vec();
        // Sorting the rows out once keeps an enum with many variants linear.
        let mut by_variant = HashMap::<Option<VariantId>, Vec<&Row>>::default();
        rows.iter().for_each(|row| by_variant.entry(row[row.len() - 1].and_then(variant_of)).or_default().push(row));

        let tested = tested_fields(&heads);
        for Split { constructor, fields } in self.splits(&heads, &tested, ty) {
            let own =
                if let Constructor::Variant(variant) = constructor { by_variant.get(&Some(variant)) } else { None };
            let mut relevant = own.cloned().unwrap_or_default();
            relevant.extend_from_slice(by_variant.get(&None).map_or(&[], Vec::as_slice));
            self.steps.spend(1 + relevant.len() / 8, depth)?;
            let narrowed =
                relevant.iter().filter_map(|row| specialize(row, constructor, fields.len(), &tested)).collect_vec();
            let columns = rest.iter().chain(fields.iter().rev()).copied().collect_vec();
            if let Some(mut cases) = self.missing(narrowed, &columns, depth + 1)? {
                let parts = cases.drain(rest.len()..).rev().collect_vec();
                cases.push(match constructor {
                    Constructor::Tuple => Case::Tuple(parts),
                    Constructor::Record => {
                        Case::Record(ty, tested.into_iter().map(|(label, _)| label).zip(parts).collect_vec())
                    }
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
            let alone = alternatives.iter().map(|alternative| vec![refutable(alternative)]).collect_vec();
            match self.missing(alone.clone(), &[*ty], depth + 1)? {
                None => rows.push([rest, &[None]].concat()),
                Some(_) => pending.push_all(alone.iter().map(|alternative| [rest, alternative].concat())),
            }
        }
        Ok(rows)
    }

    /// The constructors to try. If one has no pattern of its own it alone will do, since only wildcards can match it.
    fn splits(&self, heads: &[&Pattern], tested: &[(Name, Type)], ty: Type) -> Vec<Split> {
        let types = self.types;
        let plain = |constructor| Split { constructor, fields: Vec::new() };
        let least = |head| types.least_component(ty, &head);
        let mut splits: Vec<Split> = match heads.first().map(|head| &head.kind) {
            _ if self.is_empty(ty, 0) => Vec::new(),
            Some(PatternKind::Tuple(_)) => {
                let tuple = |tuple| Split { constructor: Constructor::Tuple, fields: types.parts(tuple).to_vec() };
                least(Head::Tuple).map(tuple).into_iter().collect_vec()
            }
            Some(&PatternKind::Variant { variant: VariantId { owner, .. }, .. }) => {
                let Some(component) = least(Head::Enum(owner)) else { return Vec::new() };
                let variant = |index| Split {
                    constructor: Constructor::Variant(VariantId { owner, index }),
                    fields: types.payload(component, index),
                };
                (0..types.enumeration(owner).variants.len()).map(variant).collect_vec()
            }
            Some(PatternKind::Record(_)) => {
                vec![Split { constructor: Constructor::Record, fields: tested.iter().map(|(_, ty)| *ty).collect_vec() }]
            }
            Some(PatternKind::Literal(Literal::Bool(_))) => [true, false].map(|b| plain(Constructor::Bool(b))).into(),
            Some(PatternKind::Literal(Literal::Int(_)) | PatternKind::Range { .. }) => {
                return integer_splits(heads).into_iter().map(plain).collect_vec();
            }
            // No list of strings or floats covers them all.
            Some(PatternKind::Literal(_) | PatternKind::CharRange { .. }) | None => {
                return vec![plain(Constructor::Other)];
            }
            Some(PatternKind::Wildcard | PatternKind::Bind(_) | PatternKind::BindAs(..) | PatternKind::Or(_)) => {
                unreachable!("these have been taken out of the column")
            }
        };
        splits.retain(|split| !split.fields.iter().any(|field| self.is_empty(*field, 0)));
        let named: HashSet<VariantId> = heads.iter().filter_map(|head| variant_of(head)).collect();
        let has_pattern = |split: &Split| match split.constructor {
            Constructor::Variant(variant) => named.contains(&variant),
            other => heads.iter().any(|head| admits(head, other)),
        };
        match splits.iter().position(|split| !has_pattern(split)) {
            Some(unmatched) => vec![splits.swap_remove(unmatched)],
            None => splits,
        }
    }

    /// Whether `ty` plainly has no value.
    fn is_empty(&self, ty: Type, depth: usize) -> bool {
        const LEVELS: usize = 3;
        let types = self.types;
        types.head(ty).is_some_and(|head| {
            head == Head::Bottom
                || matches!(head, Head::Enum(id) if types.enumeration(id).variants.is_empty())
                || (head == Head::Tuple
                    && depth < LEVELS
                    && types.arguments(ty).iter().any(|part| self.is_empty(*part, depth + 1)))
        })
    }
}

fn integer_splits(heads: &[&Pattern]) -> Vec<Constructor> {
    let ranges = heads.iter().filter_map(|head| range(&head.kind)).collect_vec();
    if ![i64::MIN, i64::MAX].iter().all(|end| ranges.iter().any(|range| range.contains(end))) {
        return vec![Constructor::Other];
    }
    let mut starts = vec![i64::MIN];
    for range in &ranges {
        starts.push(*range.start());
        starts.push_all(range.end().checked_add(1));
    }
    starts.order();
    starts.dedup();
    starts.into_iter().map(Constructor::Int).collect_vec()
}

fn range(kind: &PatternKind) -> Option<std::ops::RangeInclusive<i64>> {
    if let PatternKind::Literal(Literal::Int(value)) = *kind {
        return Some(value..=value);
    }
    if let PatternKind::Range { low, high } = *kind { Some(low..=high) } else { None }
}

fn variant_of(pattern: &Pattern) -> Option<VariantId> {
    if let PatternKind::Variant { variant, .. } = pattern.kind { Some(variant) } else { None }
}

/// What is left of `row` for the values of `constructor`, if it can match them.
fn specialize<'p>(row: &Row<'p>, constructor: Constructor, arity: usize, tested: &[(Name, Type)]) -> Option<Row<'p>> {
    let (next, rest) = row.split_last()?;
    let fields = match next {
        None => vec![None; arity],
        Some(pattern) => admits(pattern, constructor).then(|| inner_patterns(pattern, tested))?,
    };
    Some([rest, &fields].concat())
}

/// Whether the outermost level of `pattern` matches the values of `constructor`.
fn admits(pattern: &Pattern, constructor: Constructor) -> bool {
    match constructor {
        Constructor::Tuple => matches!(pattern.kind, PatternKind::Tuple(_)),
        Constructor::Record => matches!(pattern.kind, PatternKind::Record(_)),
        Constructor::Variant(wanted) => variant_of(pattern) == Some(wanted),
        Constructor::Bool(wanted) => {
            matches!(pattern.kind, PatternKind::Literal(Literal::Bool(value)) if value == wanted)
        }
        Constructor::Int(value) => range(&pattern.kind).is_some_and(|range| range.contains(&value)),
        Constructor::Other => false,
    }
}
