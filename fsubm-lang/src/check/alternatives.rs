//! The several types that one expression may have.

use super::Checker;
use crate::collections::CollectVec;
use crate::typed::ExprId;
use crate::types::{Component, Head};

/// One node for each minimal type of an expression, in written order. The nodes share their children, and only one of
/// them ends up in the program.
///
/// The expression has each of the types, but not their intersection: `wrap(x)` may be a `{v: Cell}` or a
/// `{v: readonly Cell}`, and one cell cannot be both.
#[derive(Clone)]
pub(super) struct Alternatives {
    /// The one to take where one type is needed.
    pub(super) first: ExprId,
    others: Vec<ExprId>,
}

/// One way to use an expression: an alternative, and a component that its type exposes.
#[derive(Clone, Copy)]
pub(super) struct Projection {
    pub(super) expr: ExprId,
    pub(super) component: Component,
}

impl From<ExprId> for Alternatives {
    fn from(first: ExprId) -> Self {
        Alternatives { first, others: Vec::new() }
    }
}

impl Alternatives {
    pub(super) fn iter(&self) -> impl Iterator<Item = ExprId> + '_ {
        std::iter::once(self.first).chain(self.others.iter().copied())
    }

    pub(super) fn map(self, mut wrap: impl FnMut(ExprId) -> ExprId) -> Alternatives {
        Alternatives { first: wrap(self.first), others: self.others.into_iter().map(wrap).collect_vec() }
    }
}

impl Checker<'_> {
    /// The nodes with minimal types, unless there are no nodes.
    pub(super) fn alternatives(&self, nodes: Vec<ExprId>) -> Option<Alternatives> {
        let mut others = self.types.minimal(nodes, |node| self.type_of(node));
        (!others.is_empty()).then(|| Alternatives { first: others.remove(0), others })
    }

    /// Every way to use `subject` as something with this head.
    pub(super) fn projections(&self, subject: &Alternatives, head: &Head) -> Vec<Projection> {
        let mut projections = Vec::new();
        for expr in subject.iter() {
            let components = self.types.exposed(self.type_of(expr));
            components.each_with_head(head, &mut |component| projections.push(Projection { expr, component }));
        }
        projections
    }
}
