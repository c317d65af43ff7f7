//! A call of a built-in method.

use super::signature::signature;
use super::{Candidate, Operand};
use crate::builtins::{Builtin, Receiver};
use crate::check::Checker;
use crate::check::alternatives::{Alternatives, Projection};
use crate::check::expr::Expect;
use crate::check::report::{ErrorKind, Write};
use crate::span::Span;
use crate::syntax::ast;
use crate::typed::ExprKind;
use crate::types::{Head, Type, TypeList};

impl Checker<'_> {
    /// The built-in methods with this name, each with the projections of `receiver` that have it.
    pub(super) fn methods_named(&self, receiver: &Alternatives, name: &str) -> Vec<(Builtin, Vec<Projection>)> {
        let mut found: Vec<(Builtin, Vec<Projection>)> = Vec::new();
        for expr in receiver.iter() {
            for (head, _) in self.types.exposed(self.type_of(expr)).iter() {
                let mut methods = Receiver::of(head).into_iter().flat_map(Receiver::methods);
                if let Some(&builtin) = methods.find(|method| method.name() == name)
                    && found.iter().all(|(known, _)| *known != builtin)
                {
                    found.push((builtin, self.projections(receiver, head)));
                }
            }
        }
        found
    }

    /// `None` after an error that leaves the arguments unseen.
    pub(super) fn builtin_call(
        &mut self,
        methods: Vec<(Builtin, Vec<Projection>)>,
        call: &ast::MethodCall,
        expect: Expect,
        span: Span,
    ) -> Option<Alternatives> {
        let type_arguments = self.written_types(&call.type_arguments);
        let each = |(builtin, projections)| {
            self.attempt(|this| this.method_candidates(builtin, projections, call, &type_arguments))
        };
        let mut attempts: Vec<_> = methods.into_iter().map(each).collect();
        let candidates: Vec<Candidate> = attempts.iter_mut().flat_map(|attempt| attempt.value.drain(..)).collect();
        if candidates.is_empty() {
            self.commit(attempts.swap_remove(0));
            return None;
        }
        let operands: Vec<Operand> = call.arguments.iter().map(Operand::from).collect();
        let applications = self.resolve(candidates, &operands, expect, span);
        Some(self.build(applications, span, |_, application| {
            let builtin = application.builtin.expect("each candidate is a method");
            let arguments = [application.subject].into_iter().chain(application.arguments).collect();
            ExprKind::CallBuiltin { builtin, arguments, name_span: call.method.span }
        }))
    }

    /// If there are none, that has been reported.
    fn method_candidates(
        &mut self,
        builtin: Builtin,
        mut projections: Vec<Projection>,
        call: &ast::MethodCall,
        type_arguments: &TypeList,
    ) -> Vec<Candidate> {
        let (types, name_span) = (self.types, call.method.span);
        if builtin.writes() {
            projections = self.writable(projections, Write::Method(builtin), name_span);
        }
        if let (Builtin::ArrayJoin, Some(first)) = (builtin, projections.first().copied()) {
            projections.retain(|projection| types.is_subtype(types.content(projection.component), Type::STR));
            if projections.is_empty() {
                self.report(name_span, ErrorKind::JoinOfOthers(types.content(first.component)));
            }
        }
        let mut candidates = Vec::new();
        for Projection { expr, component } in projections {
            let mut ty = signature(types, builtin, component);
            if let (Builtin::ArrayExtend, [source]) = (builtin, &*call.arguments) {
                ty = types.function([Type::TOP, self.extension(source, types.content(component))], Type::UNIT);
            }
            let Some(ty) = self.with_type_arguments(&call.method, ty, type_arguments) else { break };
            let functions = Candidate::all(types, expr, ty).into_iter();
            candidates.extend(functions.map(|function| function.into_method(builtin, component.ty)));
        }
        candidates
    }

    /// The parameter of `extend`: any array whose elements, as read through it, are below `element`. No one type says
    /// that, so it is the argument's own type if that will do.
    fn extension(&mut self, source: &ast::Expr, element: Type) -> Type {
        let types = self.types;
        let arrays = self.operand(source, Expect::Nothing).ok().map(|typed| self.projections(&typed, &Head::Array));
        if let Some(fitting) =
            arrays.iter().flatten().find(|projection| types.is_subtype(types.read(projection.component), element))
        {
            return fitting.component.ty;
        }
        types.readonly_if(types.is_readonly(element), types.array(element))
    }
}
