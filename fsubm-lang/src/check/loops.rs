//! `loop`, `while` and `for`.

use super::Checker;
use super::context::{Expect, LoopScope, Origin};
use super::error::{ErrorKind, Joined, Refutable};
use crate::collections::CollectVec;
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{ExprId, ExprKind, Iterable, LoopId};
use crate::types::{Head, Type};

impl Checker<'_> {
    pub(super) fn loop_expr(&mut self, written: &ast::Loop, expect: Expect, span: Span) -> ExprId {
        let id = self.sites.loop_at(span);
        let scope = |value| LoopScope { id, label: written.label.clone(), value };
        let turn = |this: &mut Self| this.outcome(&written.body, Expect::Unused);
        match &written.kind {
            ast::LoopKind::Forever => {
                let body = self.in_loop(scope(Some(expect)), turn);
                let ty = self.type_of_loop(id, body, expect);
                self.node(ExprKind::Loop { id, body }, ty, span)
            }
            ast::LoopKind::While(condition) => {
                let body = self.in_loop(scope(None), |this| {
                    let branches = vec![this.branch(condition, &written.body, Expect::Unused)];
                    let otherwise = this.node(ExprKind::Break(id, None), Type::NEVER, span);
                    this.node(ExprKind::If { branches, otherwise }, Type::UNIT, span)
                });
                self.node(ExprKind::Loop { id, body }, Type::UNIT, span)
            }
            ast::LoopKind::For { pattern, over } => self.scoped(|this| {
                let Items { over, source, ty } = this.items_of(over);
                let pattern = this.irrefutable(pattern, ty, Origin::Value(source), Refutable::For);
                let body = this.in_loop(scope(None), turn);
                this.node(ExprKind::For { id, over, pattern, body }, Type::UNIT, span)
            }),
        }
    }

    fn in_loop(&mut self, scope: LoopScope, work: impl FnOnce(&mut Self) -> ExprId) -> ExprId {
        self.frame.loops.push(scope);
        let body = work(self);
        self.frame.loops.pop();
        body
    }

    /// The `break`s of a `loop` are its branches. They are taken from its tree, which holds no abandoned attempt.
    fn type_of_loop(&mut self, id: LoopId, body: ExprId, expect: Expect) -> Type {
        if !self.sites.valued_loops.contains(&id) {
            return if self.sites.broken_loops.contains(&id) { Type::UNIT } else { Type::NEVER };
        }
        let breaks = self.program.descendants(body).filter_map(|expr| {
            let ExprKind::Break(target, value) = self.program.exprs[expr].kind else { return None };
            (target == id).then_some(value.ok_or(self.span_of(expr)))
        });
        let breaks = breaks.collect_vec();
        let mut unit = |span| {
            let unit = self.literal(Literal::Unit, span);
            if let Expect::Type(ty) = expect { self.subsume(&unit.into(), ty) } else { unit }
        };
        let values = breaks.into_iter().map(|value| value.unwrap_or_else(&mut unit)).collect_vec();
        self.common_type(values, expect, Joined::Breaks)
    }

    fn items_of(&mut self, over: &ast::Iterable) -> Items {
        let types = self.types;
        let source = match *over {
            ast::Iterable::Range { ref start, ref end, inclusive, reversed } => {
                let [start, end] = [start, end].map(|bound| self.check(bound, Type::INT));
                return Items {
                    over: Iterable::Range { start, end, inclusive, reversed },
                    source: start,
                    ty: Type::INT,
                };
            }
            ast::Iterable::Collection(ref collection) => self.synthesize(collection),
        };
        let least = |head| types.least_component(self.type_of(source), &head);
        if let Some(array) = least(Head::Array) {
            Items { over: Iterable::Array(source), source, ty: types.read(array) }
        } else if let Some(set) = least(Head::Set) {
            Items { over: Iterable::Set(source), source, ty: types.read(set) }
        } else if let Some(map) = least(Head::Map) {
            let key = types.readonly_if(map.readonly, types.parts(map)[0]);
            Items { over: Iterable::Map(source), source, ty: types.tuple([key, types.read(map)]) }
        } else {
            let source = self.cannot_use(source, ErrorKind::NotIterable, []);
            Items { over: Iterable::Array(source), source, ty: self.type_of(source) }
        }
    }
}

/// What a `for` runs over.
struct Items {
    over: Iterable,
    /// The expression that the items come from.
    source: ExprId,
    ty: Type,
}
