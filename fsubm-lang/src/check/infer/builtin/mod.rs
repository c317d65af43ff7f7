//! Calls of built-in methods, and the members of built-in types.
//!
//! `words.sort_by_key(|word| word.len())` finds the rows of that name for each component of its receiver. The row's
//! signature gives an ordinary [`Candidate`], and what follows its `where` is checked in `constraint`. A name that has no
//! row goes to `missing`, which knows the methods of Rust that people reach for.

mod constraint;

mod hints;
mod missing;

use super::signature::{function_type, signature};
use super::{Candidate, Operand};
use crate::builtins::{Builtin, Receiver};
use crate::check::Checker;
use crate::check::alternatives::{Alternatives, Projection};
use crate::check::context::Expect;
use crate::check::error::Write;
use crate::check::path::Named;
use crate::collections::{CollectVec, PushAll};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::{Constant, ExprKind};
use crate::types::{Head, Type, TypeList};

/// A built-in method, with the projections of a receiver that have it.
pub(super) struct Method {
    builtin: Builtin,
    projections: Vec<Projection>,
}

impl Checker<'_> {
    /// The constants and functions of the type with this head, such as `Int::MAX` and `Map::new`. `arguments` are the
    /// type's own, if the path gives them.
    pub(in crate::check) fn builtin_members(
        &self,
        head: &Head,
        arguments: Option<TypeList>,
    ) -> Vec<(&'static str, Named)> {
        let Some(owner) = Receiver::of(head) else { return Vec::new() };
        let mut members = Vec::new();
        if let Head::Scalar(scalar) = *head {
            let constant = |(name, value)| (name, Named::Constant(Constant { ty: scalar.into(), value }));
            members.push_all(owner.constants().into_iter().map(constant));
        }
        for builtin in owner.functions() {
            let ty = function_type(self.types, builtin, arguments.as_deref());
            members.push((builtin.name(), Named::Builtin(builtin, ty)));
        }
        members
    }

    /// The built-in methods of `receiver` with this name.
    pub(super) fn methods_named(&self, receiver: &Alternatives, name: &str) -> Vec<Method> {
        let mut found: Vec<Method> = Vec::new();
        for expr in receiver.iter() {
            for (head, _) in self.types.exposed(self.type_of(expr)).iter() {
                for &builtin in Receiver::of(head).into_iter().flat_map(Receiver::methods) {
                    if builtin.name() == name && found.iter().all(|known| known.builtin != builtin) {
                        found.push(Method { builtin, projections: self.projections(receiver, head) });
                    }
                }
            }
        }
        found
    }

    /// `None` after an error that leaves the arguments unseen.
    pub(super) fn builtin_call(
        &mut self,
        methods: Vec<Method>,
        call: &ast::MethodCall,
        expect: Expect,
        span: Span,
    ) -> Option<Alternatives> {
        let type_arguments = self.written_types(&call.type_arguments);
        self.apply_methods(methods, call, &type_arguments, expect, span)
    }

    fn apply_methods(
        &mut self,
        methods: Vec<Method>,
        call: &ast::MethodCall,
        type_arguments: &TypeList,
        expect: Expect,
        span: Span,
    ) -> Option<Alternatives> {
        let each = |method| self.attempt(|this| this.method_candidates(method, call, type_arguments));
        let mut attempts = methods.into_iter().map(each).collect_vec();
        let candidates = attempts.iter_mut().flat_map(|attempt| attempt.value.drain(..)).collect_vec();
        if candidates.is_empty() {
            self.commit(attempts.swap_remove(0));
            return None;
        }
        let operands = call.arguments.iter().map(Operand::from).collect_vec();
        let mut applications = self.resolve(candidates, &operands, expect, span);
        self.constrain_applications(&mut applications, type_arguments, call.method.span);
        Some(self.build(applications, span, |_, application| {
            let builtin = application.builtin.expect("each candidate is a method");
            let arguments = [application.subject].into_iter().chain(application.arguments).collect_vec();
            ExprKind::CallBuiltin { builtin, arguments, name_span: call.method.span }
        }))
    }

    /// If there are none, that has been reported.
    fn method_candidates(
        &mut self,
        method: Method,
        call: &ast::MethodCall,
        type_arguments: &TypeList,
    ) -> Vec<Candidate> {
        let (types, name_span) = (self.types, call.method.span);
        let Method { builtin, mut projections } = method;
        if builtin.writes() {
            projections = self.writable(projections, Write::Method(builtin), name_span);
        }
        self.constrain_receivers(builtin, &mut projections, name_span);
        let mut candidates = Vec::new();
        for Projection { expr, component } in projections {
            let mut ty = signature(types, builtin, component);
            if let (Builtin::ArrayExtend, [source]) = (builtin, &*call.arguments) {
                ty = types.function([Type::TOP, self.extension(source, types.content(component))], Type::UNIT);
            }
            let Some(ty) = self.with_type_arguments(&call.method, ty, type_arguments) else { break };
            let functions = Candidate::all(types, expr, ty).into_iter();
            candidates.push_all(functions.map(|function| function.into_method(builtin, component.ty)));
        }
        candidates
    }

    /// The parameter of `extend`, which takes any array whose elements, as read through it, are subtypes of `element`.
    /// No one type says that, so the parameter is the argument's own type if that will do.
    fn extension(&mut self, source: &ast::Expr, element: Type) -> Type {
        let types = self.types;
        let arrays = self.operand(source, Expect::Nothing).ok().map(|typed| self.projections(&typed, &Head::Array));
        let fits = |array: &&Projection| types.is_subtype(types.read(array.component), element);
        match arrays.iter().flatten().find(fits) {
            Some(array) => array.component.ty,
            None => types.readonly_if(types.is_readonly(element), types.array(element)),
        }
    }
}
