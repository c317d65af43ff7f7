//! Blocks, branches and loops.

use super::Checker;
use super::alternatives::Alternatives;
use super::expr::Expect;
use super::report::{ErrorKind, Joined, Origin, Refutable};
use super::scope::LoopScope;
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Arm, Branch, ExprId, ExprKind, Iterable, Pattern, Statement};
use crate::types::{Head, Type, TypeData};

impl Checker<'_> {
    pub(super) fn block(&mut self, block: &ast::Block, expect: Expect, span: Span) -> Alternatives {
        self.scoped(|this| {
            let statements: Vec<Statement> =
                block.statements.iter().map(|statement| this.statement(statement)).collect();
            let tail = match &block.tail {
                Some(tail) => this.check_or_infer(tail, expect),
                None => match statements.iter().filter_map(|statement| this.ends_in(statement)).min() {
                    Some(bottom) => this.placeholder(bottom, span).into(),
                    None => this.literal(Literal::Unit, span).into(),
                },
            };
            tail.map(|tail| {
                this.node(ExprKind::Block { statements: statements.clone(), tail }, this.type_of(tail), span)
            })
        })
    }

    /// `Never` for a statement that control never passes, and the error type where that is not known.
    fn ends_in(&self, statement: &Statement) -> Option<Type> {
        match *statement {
            Statement::Expr(value) if self.bottom(value) == Some(Type::ERROR) => Some(Type::ERROR),
            Statement::Expr(value) | Statement::Let { value, .. } => self.never_ends(value).then_some(Type::NEVER),
        }
    }

    /// Whether `expr` is `Never`, or has such an operand that is always evaluated.
    fn never_ends(&self, expr: ExprId) -> bool {
        use ExprKind::*;
        let kind = &self.program.exprs[expr].kind;
        let is_strict = !matches!(
            kind,
            Closure(_)
                | TypeAbstraction { .. }
                | Repeat { .. }
                | Logic { .. }
                | If { .. }
                | Match { .. }
                | Loop { .. }
                | For { .. }
                | Block { .. }
        );
        self.bottom(expr) == Some(Type::NEVER)
            || (is_strict && kind.children().into_iter().any(|child| self.never_ends(child)))
    }

    fn statement(&mut self, statement: &ast::Statement) -> Statement {
        let ast::Let { pattern, ty, value, otherwise } = match statement {
            ast::Statement::Expr(expr) => return Statement::Expr(self.infer(expr, Expect::Unused).first),
            ast::Statement::Let(binding) => &**binding,
        };
        let declared = ty.as_ref().map(|written| self.written_type(written));
        let value = self.check_or_infer(value, declared.map_or(Expect::Nothing, Expect::Type)).first;
        let origin = ty.as_ref().map_or(Origin::Value(value), |written| Origin::Annotation(written.span));
        let ty = declared.unwrap_or(self.type_of(value));

        let otherwise = otherwise.as_ref().map(|otherwise| {
            let otherwise = self.infer(otherwise, Expect::Unused).first;
            self.cannot_use(otherwise, |_| ErrorKind::ElseContinues, [])
        });
        let pattern = match otherwise {
            Some(_) => self.pattern(pattern, ty, origin).value,
            None => self.irrefutable(pattern, ty, origin, Refutable::Let),
        };
        Statement::Let { pattern, value, otherwise }
    }

    pub(super) fn conditional(
        &mut self,
        branches: &[ast::Branch],
        otherwise: Option<&ast::Expr>,
        expect: Expect,
        span: Span,
    ) -> ExprId {
        let expect = if otherwise.is_some() { expect } else { Expect::Unused };
        let branches: Vec<Branch> =
            branches.iter().map(|branch| self.branch(&branch.condition, &branch.body, expect)).collect();
        let otherwise = match otherwise {
            Some(otherwise) => self.outcome(otherwise, expect),
            None => self.literal(Literal::Unit, span),
        };
        let ty = self.common_type(branches.iter().map(|branch| branch.body).chain([otherwise]).collect(), expect);
        self.node(ExprKind::If { branches, otherwise }, ty, span)
    }

    fn branch(&mut self, condition: &ast::Condition, body: &ast::Expr, expect: Expect) -> Branch {
        self.scoped(|this| {
            let (value, pattern) = match &condition.pattern {
                None => (this.check(&condition.value, Type::BOOL), None),
                Some(pattern) => {
                    let value = this.synthesize(&condition.value);
                    (value, Some(this.pattern(pattern, this.type_of(value), Origin::Value(value)).value))
                }
            };
            Branch { value, pattern, body: this.outcome(body, expect) }
        })
    }

    pub(super) fn matching(&mut self, scrutinee: &ast::Expr, arms: &[ast::Arm], expect: Expect, span: Span) -> ExprId {
        let scrutinee = self.synthesize(scrutinee);
        let (matched, mut is_sound) = (self.type_of(scrutinee), true);
        let arm = |arm: &ast::Arm| {
            self.scoped(|this| {
                let pattern = this.pattern(&arm.pattern, matched, Origin::Value(scrutinee));
                is_sound &= pattern.is_sound;
                let guard = arm.guard.as_ref().map(|guard| this.check(guard, Type::BOOL));
                Arm { pattern: pattern.value, guard, body: this.outcome(&arm.body, expect) }
            })
        };
        let arms: Vec<Arm> = arms.iter().map(arm).collect();
        if is_sound {
            let certain: Vec<&Pattern> =
                arms.iter().filter(|arm| arm.guard.is_none()).map(|arm| &arm.pattern).collect();
            let head = Span::at(span.first).to(self.span_of(scrutinee));
            self.require_exhaustive(&certain, matched, Refutable::Match, head);
        }
        let ty = self.common_type(arms.iter().map(|arm| arm.body).collect(), expect);
        self.node(ExprKind::Match { scrutinee, arms }, ty, span)
    }

    /// The body of a branch or a loop.
    fn outcome(&mut self, body: &ast::Expr, expect: Expect) -> ExprId {
        let value = self.check_or_infer(body, expect).first;
        if expect == Expect::Unused && !self.types.is_subtype(self.type_of(value), Type::UNIT) {
            return self.node(ExprKind::Discard(value), Type::UNIT, body.span);
        }
        value
    }

    fn common_type(&mut self, outcomes: Vec<ExprId>, expect: Expect) -> Type {
        let bottoms: Option<Vec<Type>> = outcomes.iter().map(|outcome| self.bottom(*outcome)).collect();
        match (bottoms, expect) {
            (Some(bottoms), _) => bottoms.into_iter().max().unwrap_or(Type::NEVER),
            (None, Expect::Type(ty)) => ty,
            (None, Expect::Unused) => Type::UNIT,
            (None, _) => self.join(&outcomes, Joined::Branches),
        }
    }

    pub(super) fn join(&mut self, values: &[ExprId], what: Joined) -> Type {
        let types: Vec<Type> = values.iter().map(|value| self.type_of(*value)).collect();
        self.types.join(&types).unwrap_or_else(|| {
            let mut earlier = Type::NEVER;
            let mut widen = |ty: &Type| self.types.join(&[earlier, *ty]).map(|joined| earlier = joined).is_none();
            let odd = types.iter().position(&mut widen).unwrap_or(types.len() - 1);
            let mut culprit = values[odd];
            while let ExprKind::Block { tail, .. } = self.program.exprs[culprit].kind {
                culprit = tail;
            }
            self.report(self.span_of(culprit), ErrorKind::NoJoin { what, earlier, found: types[odd] });
            Type::ERROR
        })
    }

    pub(super) fn repetition(&mut self, repetition: &ast::Loop, span: Span) -> ExprId {
        let id = self.sites.loop_at(span);
        let within = |this: &mut Self, work: &mut dyn FnMut(&mut Self) -> ExprId| {
            let label = repetition.label.clone();
            this.scope.frame.loops.push(LoopScope { id, label });
            let body = work(this);
            this.scope.frame.loops.pop();
            body
        };
        let turn = &mut |this: &mut Self| this.outcome(&repetition.body, Expect::Unused);
        match &repetition.kind {
            ast::LoopKind::Forever => {
                let body = within(self, turn);
                let ty = if self.sites.broken_loops.contains(&id) { Type::UNIT } else { Type::NEVER };
                self.node(ExprKind::Loop { id, body }, ty, span)
            }
            ast::LoopKind::While(condition) => {
                let body = within(self, &mut |this| {
                    let branches = vec![this.branch(condition, &repetition.body, Expect::Unused)];
                    let otherwise = this.node(ExprKind::Break(id, None), Type::NEVER, span);
                    this.node(ExprKind::If { branches, otherwise }, Type::UNIT, span)
                });
                self.node(ExprKind::Loop { id, body }, Type::UNIT, span)
            }
            ast::LoopKind::For { pattern, over } => self.scoped(|this| {
                let (over, item) = this.iterable(over);
                let (Iterable::Range { start: source, .. }
                | Iterable::Array(source)
                | Iterable::Map(source)
                | Iterable::Set(source)) = over;
                let pattern = this.irrefutable(pattern, item, Origin::Value(source), Refutable::For);
                let body = within(this, turn);
                this.node(ExprKind::For { id, over, pattern, body }, Type::UNIT, span)
            }),
        }
    }

    /// What a `for` runs over, and the type of its items.
    fn iterable(&mut self, over: &ast::Iterable) -> (Iterable, Type) {
        let types = self.types;
        let collection = match *over {
            ast::Iterable::Range { ref start, ref end, inclusive, reversed } => {
                let [start, end] = [start, end].map(|bound| self.check(bound, Type::INT));
                return (Iterable::Range { start, end, inclusive, reversed }, Type::INT);
            }
            ast::Iterable::Collection(ref collection) => self.synthesize(collection),
        };
        let least =
            [Head::Array, Head::Map].iter().find_map(|head| self.least_component(self.type_of(collection), head));
        let Some(component) = least else {
            let stand_in = self.cannot_use(collection, ErrorKind::NotIterable, []);
            return (Iterable::Array(stand_in), self.type_of(stand_in));
        };
        let read = types.read(component);
        match types.data(component.base) {
            TypeData::Map(key, _) => {
                (Iterable::Map(collection), types.tuple([types.readonly_if(component.readonly, key), read]))
            }
            _ => (Iterable::Array(collection), read),
        }
    }
}
