//! Operands that may be typed more than once, and the cache that keeps nested calls from taking exponential time.

use crate::check::alternatives::Alternatives;
use crate::check::context::{Expect, Returns};
use crate::check::error::{Budget, ErrorKind};
use crate::check::{Attempt, Checker};
use crate::collections::{CollectVec, HashMap, PushAll, SortBy};
use crate::limits;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, LocalId};
use crate::types::{Type, Var};

/// An argument of a call.
#[derive(Clone, Copy)]
pub(in crate::check) enum Operand<'e> {
    Written(&'e ast::Expr),
    /// It already has its type.
    Typed(ExprId),
}

impl<'e> From<&'e ast::Expr> for Operand<'e> {
    fn from(expr: &'e ast::Expr) -> Self {
        Operand::Written(expr)
    }
}

impl<'e> Operand<'e> {
    pub(super) fn written(self) -> Option<&'e ast::Expr> {
        if let Operand::Written(expr) = self { Some(expr) } else { None }
    }
}

/// What is known of the operands inside the outermost call.
#[derive(Default)]
pub(in crate::check) struct Operands {
    remembered: HashMap<Key, Vec<Remembered>>,
    /// Steps left, while a call is open.
    budget: Option<usize>,
}

/// All that the typing of an operand depends on, except the variables that it uses.
#[derive(PartialEq, Eq, Hash)]
struct Key {
    expr: *const ast::Expr,
    expect: Expect,
    type_variables: Vec<Var>,
    result: Returns,
    /// What each enclosing loop expects of a `break`.
    loops: Vec<Option<Expect>>,
}

#[derive(Clone)]
struct Remembered {
    uses: Vec<Use>,
    outcome: Attempt<Alternatives>,
}

/// An outer variable that an operand names. Those that it does not name may change type without harm, as the parameter
/// of an enclosing closure does from one candidate to the next.
#[derive(Clone, Copy)]
struct Use {
    position: usize,
    local: Option<LocalId>,
}

impl Operands {
    /// Whether there is budget left to type another expression.
    pub(in crate::check) fn take_step(&mut self) -> bool {
        self.budget = self.budget.map(|left| left.saturating_sub(1));
        self.budget != Some(0)
    }
}

impl Checker<'_> {
    /// Types `expr` on trial, or recalls how that went.
    pub(in crate::check) fn operand(&mut self, expr: &ast::Expr, expect: Expect) -> Attempt<Alternatives> {
        if let ast::ExprKind::Literal(_) | ast::ExprKind::Path(_) = expr.kind {
            return self.attempt(|this| this.check_or_infer(expr, expect));
        }
        let (type_variables, loops) =
            (self.names.scope.type_variables(), self.frame.loops.iter().map(|scope| scope.value));
        let key = Key { expr, expect, type_variables, result: self.frame.result, loops: loops.collect_vec() };
        let is_current =
            |entry: &&Remembered| entry.uses.iter().all(|u| self.names.scope.variable_at(u.position) == u.local);
        // Only the latest few can be current, unless the work is exploding anyway.
        let recalled =
            self.operands.remembered.get(&key).and_then(|entries| entries.iter().rev().take(16).find(is_current));
        let entry = recalled.cloned().unwrap_or_else(|| {
            let entry = self.type_afresh(expr, expect);
            // Outside a call nothing would clear the entry, and it would outlive its reading of `polyread`.
            if self.operands.budget.is_some() {
                self.operands.remembered.entry(key).or_default().push(entry.clone());
            }
            entry
        });
        self.names.scope.used.push_all(entry.uses.iter().map(|used| used.position));
        entry.outcome
    }

    fn type_afresh(&mut self, expr: &ast::Expr, expect: Expect) -> Remembered {
        let (before, depth) = (self.names.scope.used.len(), self.names.scope.depth());
        let outcome = self.attempt(|this| {
            let typed = this.budgeted(expr.span, |this| this.check_or_infer(expr, expect));
            typed.unwrap_or_else(|| this.placeholder(Type::ERROR, expr.span).into())
        });
        let mut positions = self.names.scope.used.split_off(before);
        positions.retain(|position| *position < depth);
        positions.order();
        positions.dedup();
        let uses =
            positions.into_iter().map(|position| Use { position, local: self.names.scope.variable_at(position) });
        Remembered { uses: uses.collect_vec(), outcome }
    }

    /// Runs `work` under the budget of the outermost call, opening one if need be. `None` if that ran out.
    pub(in crate::check) fn budgeted<T>(&mut self, span: Span, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.operands.budget.is_some() {
            return Some(work(self));
        }
        let tokens = (span.last - span.first) as usize;
        self.operands.budget = Some(limits::INFERENCE_STEPS + limits::INFERENCE_STEPS_PER_TOKEN * tokens);
        let attempt = self.attempt(work);
        if std::mem::take(&mut self.operands).budget != Some(0) {
            return Some(self.commit(attempt));
        }
        self.exhausted_budgets += 1;
        self.report(span, ErrorKind::Limit(Budget::Inference));
        None
    }
}
