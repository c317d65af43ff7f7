//! `receiver.name(..)`: a call of a declared method, of a built-in one, or of a field.

use super::candidate::Candidate;
use super::operand::Operand;
use crate::check::Checker;
use crate::check::alternatives::{Alternatives, Projection};
use crate::check::context::Expect;
use crate::check::error::{ErrorKind, MemberHint, Write};
use crate::collections::CollectVec;
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Definition, ExprId, ExprKind, FunctionId, Receiver};
use crate::types::{Component, EnumId, Head, Type};

impl Checker<'_> {
    pub(in crate::check) fn method_call(&mut self, call: &ast::MethodCall, expect: Expect, span: Span) -> Alternatives {
        // Under one budget, an argument that tells the receiver's type is not checked anew at each level of nesting.
        if self.may_learn_from(call) {
            let typed = self.budgeted(span, |this| {
                this.learn_from_call(call);
                this.dispatch(call, expect, span)
            });
            return typed.unwrap_or_else(|| self.placeholder(Type::ERROR, span).into());
        }
        self.dispatch(call, expect, span)
    }

    fn dispatch(&mut self, call: &ast::MethodCall, expect: Expect, span: Span) -> Alternatives {
        let receiver = self.receiver(&call.receiver, &call.method);
        let (name, ty) = (&call.method.name, self.type_of(receiver.first));
        // The parser has kept only a part of its type argument.
        if ty == Type::ERROR && &**name == "collect" {
            return self.abandon(call, span);
        }
        if let Some(typed) = self.declared_method_call(&receiver, call, expect, span) {
            return typed;
        }
        // A field that can be called wins, so that adding a built-in method never changes what a program means.
        let fields = self.projections(&receiver, &Head::Field(name.clone()));
        let is_field = fields
            .iter()
            .any(|field| !Candidate::all(self.types, field.expr, self.types.read(field.component)).is_empty());
        let methods = self.methods_named(&receiver, name);
        if !methods.is_empty() && !is_field {
            return self.builtin_call(methods, call, expect, span).unwrap_or_else(|| self.abandon(call, span));
        }
        if &**name == "take" && !is_field && self.types.head(ty) == Some(Head::Enum(EnumId::OPTION)) {
            self.takes_type_arguments(&call.method, 0, call.type_arguments.len(), call.method.span);
            return match self.takes_arguments(0, call, span) {
                true => self.take(receiver.first, call.method.span, span).into(),
                false => self.abandon(call, span),
            };
        }
        let name_span = call.receiver.span.to(call.method.span);
        if let Some(field) = self.read_field(&receiver, &call.method, name_span) {
            let callee = call.type_arguments.iter().fold(field, |callee, ty| self.instantiate(callee, ty, name_span));
            return self.call(&callee, &call.arguments, expect, span);
        }
        // What the program itself declares under this name is a better guess than a method of Rust's.
        let is_declared = self.names.environment.broken_members.contains(name)
            || (self.may_suggest()
                && matches!(
                    self.member_hint(ty, name, true),
                    Some(MemberHint::FreeFunction | MemberHint::WithoutSelf(_))
                ));
        if !is_declared && let Some(typed) = self.missing_method(&receiver, call, expect, span) {
            return typed;
        }
        self.unknown_field(receiver.first, &call.method, true);
        self.abandon(call, span)
    }

    /// `e.m(a)` as `S::m(e, a)`. `None`, with nothing reported, if the receiver's type declares no such method.
    fn declared_method_call(
        &mut self,
        receiver: &Alternatives,
        call: &ast::MethodCall,
        expect: Expect,
        span: Span,
    ) -> Option<Alternatives> {
        let (head, owner, member) = receiver.iter().find_map(|expr| {
            let head = self.types.head(self.type_of(expr))?;
            let owner = Definition::of(&head)?;
            Some((head, owner, self.names.environment.member(owner, &call.method.name)?))
        })?;
        let (function, kind) = self.as_method(member.definition)?;
        let used = self.use_member(&self.name_of(owner)?, &call.method, member);

        let mut projections = self.projections(receiver, &head);
        // An enum that holds nothing mutable is its own view.
        for Projection { component, .. } in &mut projections {
            if self.types.is_subtype(component.ty, component.base) {
                *component = Component { ty: component.base, readonly: false, ..*component };
            }
        }
        if kind == Receiver::Mutable {
            projections = self.writable(projections, Write::Receiver(call.method.name.clone()), call.method.span);
        }
        let chosen = projections.iter().find(|projection| !projection.component.readonly).or(projections.first());
        let arity = self.program.functions[function].signature.parameters.len() - 1;
        let Some(&Projection { expr, .. }) = chosen.filter(|_| self.takes_arguments(arity, call, span)) else {
            self.names.uses.record(used);
            return Some(self.abandon(call, span));
        };
        self.names.uses.attach(expr, used);
        let callee = self.function_node(function, call.method.span);
        let operands = [Operand::Typed(expr)].into_iter().chain(call.arguments.iter().map(Operand::from)).collect_vec();
        Some(self.call_member(function, callee, &call.type_arguments, operands, expect, span))
    }

    /// Calls a function of an `impl`. The `written` type arguments are its own, and those of the `impl` are inferred.
    pub(in crate::check) fn call_member(
        &mut self,
        function: FunctionId,
        callee: ExprId,
        written: &[ast::Type],
        operands: Vec<Operand>,
        expect: Expect,
        span: Span,
    ) -> Alternatives {
        let arguments = self.written_types(written);
        let declared = &self.program.functions[function];
        let (name, inferred) = (declared.name.clone(), declared.member.map_or(0, |member| member.impl_variables));
        let own = declared.signature.variables.len() - inferred;
        let mut candidates = Candidate::all(self.types, callee, self.type_of(callee));
        if (arguments.len() > own && !self.takes_type_arguments(&name, own, arguments.len(), span))
            || candidates.is_empty()
        {
            self.check_for_errors(operands.iter().filter_map(|operand| operand.written()));
            return self.placeholder(Type::ERROR, span).into();
        }
        candidates
            .iter_mut()
            .for_each(|candidate| candidate.written = (inferred..).zip(arguments.iter().copied()).collect_vec());
        let applications = self.resolve(candidates, &operands, expect, span);
        self.build_calls(applications, span)
    }

    /// The function that `target` names, if it is `Owner::function` and the owner's type arguments are not given.
    pub(in crate::check) fn member_with_open_owner(&self, target: &Alternatives) -> Option<FunctionId> {
        let ExprKind::Function(id) = self.program.exprs[target.first].kind else { return None };
        self.program.functions[id].member.is_some_and(|member| member.impl_variables > 0).then_some(id)
    }

    /// The function and its receiver, if `definition` takes `self`.
    pub(in crate::check) fn as_method(&self, definition: Definition) -> Option<(FunctionId, Receiver)> {
        let Definition::Function(id) = definition else { return None };
        Some((id, self.program.functions[id].member?.receiver?))
    }

    fn takes_arguments(&mut self, expected: usize, call: &ast::MethodCall, span: Span) -> bool {
        let found = call.arguments.len();
        if found != expected {
            self.report(span, ErrorKind::Arity { expected, found });
        }
        found == expected
    }

    /// For a call that has had its error.
    pub(super) fn abandon(&mut self, call: &ast::MethodCall, span: Span) -> Alternatives {
        self.check_for_errors(&call.arguments);
        self.placeholder(Type::ERROR, span).into()
    }
}
