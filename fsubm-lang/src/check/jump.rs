//! `break`, `continue`, `return` and `?`.

use super::Checker;
use super::context::{Expect, LoopScope, Origin, Returns};
use super::error::{ErrorKind, Jump, NameError};
use crate::name::Ident;
use crate::operator::Literal;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Arm, ExprId, ExprKind, Pattern, PatternKind, VariantId};
use crate::types::{EnumId, Head, Type};

impl Checker<'_> {
    pub(super) fn break_out(&mut self, label: Option<&Ident>, value: Option<&ast::Expr>, span: Span) -> ExprId {
        let Some(LoopScope { id, value: expect, .. }) = self.find_loop(label, Jump::Break, span) else {
            self.check_for_errors(value);
            return self.placeholder(Type::ERROR, span);
        };
        self.sites.broken_loops.insert(id);
        let value = value.map(|value| {
            self.sites.valued_loops.insert(id);
            if expect.is_none() {
                self.report(span, ErrorKind::BreakWithValue);
            }
            self.outcome(value, expect.unwrap_or(Expect::ANYTHING))
        });
        self.node(ExprKind::Break(id, value), Type::NEVER, span)
    }

    pub(super) fn continue_on(&mut self, label: Option<&Ident>, span: Span) -> ExprId {
        let Some(LoopScope { id, .. }) = self.find_loop(label, Jump::Continue, span) else {
            return self.placeholder(Type::ERROR, span);
        };
        self.node(ExprKind::Continue(id), Type::NEVER, span)
    }

    fn find_loop(&mut self, label: Option<&Ident>, jump: Jump, span: Span) -> Option<LoopScope> {
        let frame = &self.frame;
        let innermost = |is_named: fn(&Ident, &Ident) -> bool| {
            let is_target = |own: Option<&Ident>| label.is_none_or(|label| own.is_some_and(|own| is_named(own, label)));
            frame.loops.iter().rev().find(|scope| is_target(scope.label.as_ref())).cloned()
        };
        // Labels are hygienic in the same way as variables.
        let found = innermost(|a, b| a.hygienic() == b.hygienic()).or_else(|| innermost(|a, b| a.name == b.name));
        match (&found, label) {
            (Some(_), _) => {}
            _ if frame.hides_a_loop => self.report(span, ErrorKind::JumpOutOfBody(jump)),
            (None, Some(label)) => self.report(label.span, NameError::UnknownLabel(label.name.clone())),
            (None, None) => self.report(span, ErrorKind::NoLoop(jump)),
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
        let scrutinee = self.fallible(value);
        let matched = self.type_of(scrutinee);
        let fallible = [(VariantId::SOME, VariantId::NONE), (VariantId::OK, VariantId::ERR)].into_iter().find_map(
            |(success, failure)| Some((success, failure, types.least_component(matched, &Head::Enum(success.owner))?)),
        );
        let Some((success, failure, component)) = fallible else {
            return self.cannot_use(scrutinee, ErrorKind::NotFallible, []);
        };
        let unpack = |this: &mut Self, variant: VariantId| {
            let (mut payload, mut values) = (Vec::new(), Vec::new());
            for ty in types.payload(component, variant.index) {
                let local = this.temporary(ty, span);
                this.origins.insert(local, Origin::Value(scrutinee));
                payload.push(Pattern { kind: PatternKind::Bind(local), ty });
                values.push(this.read_local(local, span));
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
            self.report(span, ErrorKind::CannotPassOn { owner: failure.owner, result });
        } else {
            self.require(passed_on, result, span);
        }
        let passed_on = self.node(ExprKind::Variant { variant: failure, payload }, passed_on, span);
        let leave = self.node(ExprKind::Return(passed_on), Type::NEVER, span);
        let arms = [(succeeded, values[0]), (failed, leave)].map(|(pattern, body)| Arm { pattern, guard: None, body });
        self.node(ExprKind::Match { scrutinee, arms: arms.into() }, self.type_of(values[0]), span)
    }

    /// The operand of `?`. Its error is returned, so a literal there may need the type that the result has for it.
    fn fallible(&mut self, value: &ast::Expr) -> ExprId {
        let types = self.types;
        let free = self.operand(value, Expect::Nothing);
        let arguments = |ty| Some(types.parts(types.least_component(ty, &Head::Enum(EnumId::RESULT))?));
        if let Returns::To(result) = self.frame.result
            && let (Some(own), Some(wanted)) = (arguments(self.type_of(free.value.first)), arguments(result))
            && !types.is_subtype(own[1], wanted[1])
            && let Some(guided) =
                self.operand(value, Expect::Type(types.enum_type(EnumId::RESULT, [own[0], wanted[1]]))).ok()
            && free.succeeded()
        {
            return guided.first;
        }
        self.commit(free).first
    }

    fn result_type(&mut self, jump: Jump, span: Span) -> Type {
        let kind = match self.frame.result {
            Returns::To(result) => return result,
            Returns::ToUnknownType => ErrorKind::UntypedResult(jump),
            Returns::FromSnippet => ErrorKind::ReturnFromSnippet(jump),
            Returns::FromTypeAbstraction => ErrorKind::JumpOutOfBody(jump),
        };
        self.report(span, kind);
        Type::ERROR
    }
}
