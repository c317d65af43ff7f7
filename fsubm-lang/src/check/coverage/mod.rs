//! Which values a list of patterns covers: whether some value matches none, and whether some arm is never reached.
//!
//! Both follow Maranget's method. The patterns are the rows of a matrix. Each step takes one column, and splits the
//! rows by the constructors that their patterns have there:
//!
//! ```text
//! (Some(x), true)        Some:  (x, true)     None:  (false)
//! (_,       false)              (_, false)
//! ```

mod exhaustive;
mod reachable;

pub(super) use exhaustive::missing_case;
pub(super) use reachable::unreachable_arms;

use crate::collections::{CollectVec, PushAll, SortBy};
use crate::limits;
use crate::name::Name;
use crate::typed::{Pattern, PatternKind};
use crate::types::Type;

/// Both questions are NP-hard, and this one was too large.
pub(super) struct OutOfSteps;

#[derive(Default)]
struct Steps(usize);

impl Steps {
    fn spend(&mut self, steps: usize, depth: usize) -> Result<(), OutOfSteps> {
        self.0 += steps;
        if self.0 > limits::EXHAUSTIVENESS_STEPS || depth > limits::WIDTH { Err(OutOfSteps) } else { Ok(()) }
    }
}

/// The patterns that a value must still match, the next one last. `None` matches anything.
type Row<'p> = Vec<Option<&'p Pattern>>;

/// What is left of `pattern` without its outer variables, unless that matches anything.
fn refutable(pattern: &Pattern) -> Option<&Pattern> {
    use PatternKind::*;
    match &pattern.kind {
        Wildcard | Bind(_) => None,
        BindAs(_, inner) => refutable(inner),
        Literal(_) | Range { .. } | CharRange { .. } | Record(_) | Tuple(_) | Variant { .. } | Or(_) => Some(pattern),
    }
}

/// The fields that some record pattern in a column tests, sorted, with their types.
fn tested_fields(column: &[&Pattern]) -> Vec<(Name, Type)> {
    let mut tested = Vec::new();
    for pattern in column {
        let PatternKind::Record(fields) = &pattern.kind else { continue };
        let fields = fields.iter().filter(|field| refutable(&field.pattern).is_some());
        tested.push_all(fields.map(|field| (field.label.clone(), field.pattern.ty)));
    }
    tested.order_by(|(label, _)| label.clone());
    tested.dedup_by(|a, b| a.0 == b.0);
    tested
}

/// The patterns inside `pattern`, as the end of a row. For a record there is one for each of the `tested` fields.
fn inner_patterns<'p>(pattern: &'p Pattern, tested: &[(Name, Type)]) -> Row<'p> {
    let PatternKind::Record(fields) = &pattern.kind else {
        return pattern.children().into_iter().rev().map(refutable).collect_vec();
    };
    let mut row = vec![None; tested.len()];
    for field in fields {
        if let Ok(index) = tested.binary_search_by(|(label, _)| label.cmp(&field.label)) {
            row[tested.len() - 1 - index] = refutable(&field.pattern);
        }
    }
    row
}
