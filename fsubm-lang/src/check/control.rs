//! Blocks, branches, loops and jumps.

use super::Checker;
use super::alternatives::Alternatives;
use super::expr::Expect;
use super::report::{Joined, Jump, Origin, Problem, Refutable};
use super::scope::{LoopScope, Returns};
use crate::ir::{Arm, Branch, ExprId, ExprKind, Iterable, LoopId, Pattern, PatternKind, Statement, VariantId};
use crate::name::Ident;
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast;
use crate::types::{EnumId, Head, Type, TypeData};

impl Checker<'_> {
    pub(super) fn block(&mut self, block: &ast::Block, expect: Expect, span: Span) -> Alternatives {
        self.scoped(|this| {
            let statements: Vec<Statement> =
                block.statements.iter().map(|statement| this.statement(statement)).collect();
            let tail = match &block.tail {
                Some(tail) => this.meet(tail, expect),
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
        let is_strict = matches!(
            kind,
            Call { .. }
                | CallFunction { .. }
                | CallBuiltin { .. }
                | Variant { .. }
                | Assign { .. }
                | Update { .. }
                | Ascribe(_)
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
        let value = self.meet(value, declared.map_or(Expect::Nothing, Expect::Type)).first;
        let origin = ty.as_ref().map_or(Origin::Value(value), |written| Origin::Annotation(written.span));
        let ty = declared.unwrap_or(self.type_of(value));

        let otherwise = otherwise.as_ref().map(|otherwise| {
            let otherwise = self.infer(otherwise, Expect::Unused).first;
            self.cannot_use(otherwise, |_| Problem::ElseContinues, [])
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
        let value = self.meet(body, expect).first;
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
            self.report(self.span_of(culprit), Problem::NoJoin { what, earlier, found: types[odd] });
            Type::ERROR
        })
    }

    pub(super) fn repetition(&mut self, repetition: &ast::Loop, span: Span) -> ExprId {
        let id = self.sites.loop_at(span);
        let within = |this: &mut Self, work: &mut dyn FnMut(&mut Self) -> ExprId| {
            let label = repetition.label.as_ref().map(|label| label.name.clone());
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
                    let otherwise = this.node(ExprKind::Break(id), Type::NEVER, span);
                    this.node(ExprKind::If { branches, otherwise }, Type::UNIT, span)
                });
                self.node(ExprKind::Loop { id, body }, Type::UNIT, span)
            }
            ast::LoopKind::For { pattern, over } => self.scoped(|this| {
                let (over, item) = this.iterable(over);
                let (Iterable::Range { start: source, .. } | Iterable::Array(source) | Iterable::Map(source)) = over;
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
            let stand_in = self.cannot_use(collection, Problem::NotIterable, []);
            return (Iterable::Array(stand_in), self.type_of(stand_in));
        };
        let read = |ty| types.readonly_if(component.readonly, ty);
        match types.data(component.base) {
            TypeData::Map(key, value) => (Iterable::Map(collection), types.tuple([read(key), read(value)])),
            _ => (Iterable::Array(collection), read(types.content(component))),
        }
    }

    pub(super) fn break_out(&mut self, label: Option<&Ident>, span: Span) -> ExprId {
        let Some(id) = self.find_loop(label, Jump::Break, span) else { return self.placeholder(Type::ERROR, span) };
        self.sites.broken_loops.insert(id);
        self.node(ExprKind::Break(id), Type::NEVER, span)
    }

    pub(super) fn continue_on(&mut self, label: Option<&Ident>, span: Span) -> ExprId {
        let Some(id) = self.find_loop(label, Jump::Continue, span) else { return self.placeholder(Type::ERROR, span) };
        self.node(ExprKind::Continue(id), Type::NEVER, span)
    }

    fn find_loop(&mut self, label: Option<&Ident>, jump: Jump, span: Span) -> Option<LoopId> {
        let frame = &self.scope.frame;
        let is_named = |scope: &&LoopScope| label.is_none_or(|label| scope.label.as_ref() == Some(&label.name));
        let found = frame.loops.iter().rev().find(is_named).map(|scope| scope.id);
        match (found, label) {
            (Some(_), _) => {}
            _ if frame.hides_a_loop => self.report(span, Problem::JumpOutOfBody(jump)),
            (None, Some(label)) => self.report(label.span, Problem::UnknownLabel(label.name.clone())),
            (None, None) => self.report(span, Problem::NoLoop(jump)),
        }
        found
    }

    pub(super) fn return_from(&mut self, value: Option<&ast::Expr>, span: Span) -> ExprId {
        let result = self.result_type(Jump::Return, span);
        let value = match value {
            Some(value) => self.check(value, result),
            None => {
                let unit = self.literal(Literal::Unit, span);
                self.subsume(&unit.into(), result)
            }
        };
        self.node(ExprKind::Return(value), Type::NEVER, span)
    }

    /// `value?`, as a `match` that returns the failure.
    pub(super) fn question_mark(&mut self, value: &ast::Expr, span: Span) -> ExprId {
        let types = self.types;
        let scrutinee = self.synthesize(value);
        let matched = self.type_of(scrutinee);
        let fallible = [(VariantId::SOME, VariantId::NONE), (VariantId::OK, VariantId::ERR)].into_iter().find_map(
            |(success, failure)| Some((success, failure, self.least_component(matched, &Head::Enum(success.owner))?)),
        );
        let Some((success, failure, component)) = fallible else {
            return self.cannot_use(scrutinee, Problem::NotFallible, []);
        };
        let unpack = |this: &mut Self, variant: VariantId| {
            let (mut payload, mut values) = (Vec::new(), Vec::new());
            for ty in types.payload(component, variant.index) {
                let local = this.temporary(ty, span);
                this.origins.insert(local, Origin::Value(scrutinee));
                payload.push(Pattern { kind: PatternKind::Bind(local), ty });
                values.push(this.node(ExprKind::Local(local), ty, span));
            }
            (Pattern { kind: PatternKind::Variant { variant, payload }, ty: matched }, values)
        };
        let ((succeeded, values), (failed, payload)) = (unpack(self, success), unpack(self, failure));

        let passed_on = match *payload {
            [error] => types.enum_type(EnumId::RESULT, [Type::NEVER, self.type_of(error)]),
            _ => types.enum_type(EnumId::OPTION, [Type::NEVER]),
        };
        let result = self.result_type(Jump::Try, span);
        if types.components(result).iter().any(|(head, c)| *head != Head::Enum(failure.owner) && c.ty != Type::ERROR) {
            self.report(span, Problem::CannotPassOn { owner: failure.owner, result });
        } else {
            self.require(passed_on, result, span);
        }
        let passed_on = self.node(ExprKind::Variant { variant: failure, payload }, passed_on, span);
        let leave = self.node(ExprKind::Return(passed_on), Type::NEVER, span);
        let arms = [(succeeded, values[0]), (failed, leave)].map(|(pattern, body)| Arm { pattern, guard: None, body });
        self.node(ExprKind::Match { scrutinee, arms: arms.into() }, self.type_of(values[0]), span)
    }

    fn result_type(&mut self, jump: Jump, span: Span) -> Type {
        let problem = match self.scope.frame.result {
            Returns::To(result) => return result,
            Returns::ToUnknownType => Problem::UntypedResult(jump),
            Returns::FromSnippet => Problem::ReturnFromSnippet(jump),
            Returns::FromTypeAbstraction => Problem::JumpOutOfBody(jump),
        };
        self.report(span, problem);
        Type::ERROR
    }
}
