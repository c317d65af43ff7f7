//! What a type contains, worked out once when it is interned so that walks can skip most of it.

use super::{TypeData, Types, Var};

#[derive(Clone, Copy, Default)]
pub(super) struct Summary {
    pub(super) depth: u32,
    /// How many enclosing `for<..>` binders its [`TypeData::Bound`] variables need.
    pub(super) loose: u32,
    pub(super) newest_variable: Option<Var>,
    pub(super) has_error: bool,
    pub(super) has_binder: bool,
    /// Whether it mentions a declaration that could be recursive, also through a bound.
    pub(super) may_recurse: bool,
}

impl Types {
    pub(super) fn summarize(&self, data: &TypeData) -> Summary {
        use TypeData::*;
        let mut summary = Summary::default();
        match *data {
            Error => summary.has_error = true,
            Bound(index) => summary.loose = index + 1,
            ForAll { .. } => summary.has_binder = true,
            Enum(..) | Struct(..) | Alias(..) => summary.may_recurse = true,
            Var(variable) => {
                summary.newest_variable = Some(variable);
                summary.may_recurse = self.summary(self.bound(variable)).may_recurse;
            }
            Top | Never | Scalar(_) | Extern(_) | Field(..) | Record(_) | Intersection(_) | Function(..)
            | Readonly(_) | Polyread(_) | Tuple(_) | Array(_) | Map(..) | Set(_) => {}
        }
        data.for_each_child(&mut |child, binders| {
            let inner = self.summary(child);
            summary.depth = summary.depth.max(inner.depth + 1);
            summary.loose = summary.loose.max(inner.loose.saturating_sub(binders));
            summary.newest_variable = summary.newest_variable.max(inner.newest_variable);
            summary.has_error |= inner.has_error;
            summary.has_binder |= inner.has_binder;
            summary.may_recurse |= inner.may_recurse;
        });
        summary
    }
}
