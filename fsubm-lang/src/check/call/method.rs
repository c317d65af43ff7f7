//! `receiver.name(..)`: a call of a record's field, or of a built-in method.

use super::signature::signature;
use super::{Candidate, Operand};
use crate::check::Checker;
use crate::check::alternatives::{Alternatives, Facet};
use crate::check::expr::Expect;
use crate::check::report::{Problem, Write};
use crate::ir::{Builtin, ExprKind, Receiver};
use crate::span::Span;
use crate::syntax::ast;
use crate::types::{Head, Type};

impl Checker<'_> {
    pub(in crate::check) fn method_call(&mut self, call: &ast::MethodCall, expect: Expect, span: Span) -> Alternatives {
        let receiver = self.infer(&call.receiver, Expect::Nothing);
        if let Some((builtin, facets)) = self.find_method(&receiver, &call.method.name) {
            return self.builtin_call(builtin, facets, call, expect, span).unwrap_or_else(|| {
                self.survey(&call.arguments);
                self.placeholder(Type::ERROR, span).into()
            });
        }
        let name_span = call.receiver.span.to(call.method.span);
        let field = self.read_field(receiver, &call.method, name_span);
        let callee =
            call.type_arguments.iter().fold(field, |callee, argument| self.instantiate(callee, argument, name_span));
        self.call(&callee, &call.arguments, expect, span)
    }

    fn find_method(&self, receiver: &Alternatives, name: &str) -> Option<(Builtin, Vec<Facet>)> {
        receiver.iter().find_map(|expr| {
            self.types.exposed(self.type_of(expr)).iter().find_map(|(head, _)| {
                let builtin = Receiver::of(head)?.methods().iter().find(|method| method.name() == name)?;
                Some((*builtin, self.facets(receiver, head)))
            })
        })
    }

    /// `None` after an error that leaves the arguments unseen.
    fn builtin_call(
        &mut self,
        builtin: Builtin,
        mut facets: Vec<Facet>,
        call: &ast::MethodCall,
        expect: Expect,
        span: Span,
    ) -> Option<Alternatives> {
        let (types, name_span) = (self.types, call.method.span);
        let type_arguments = self.written_types(&call.type_arguments);
        if builtin.writes() {
            facets = self.writable(facets, Write::Method(builtin), name_span);
        }
        if let (Builtin::ArrayJoin, Some(first)) = (builtin, facets.first().copied()) {
            facets.retain(|facet| types.is_subtype(types.content(facet.component), Type::STR));
            if facets.is_empty() {
                self.report(name_span, Problem::JoinOfOthers(types.content(first.component)));
            }
        }

        let mut candidates = Vec::new();
        for facet in facets {
            let mut ty = signature(types, builtin, facet.component);
            if let (Builtin::ArrayExtend, [source]) = (builtin, &*call.arguments) {
                ty = types.function([Type::TOP, self.extension(source, types.content(facet.component))], Type::UNIT);
            }
            let ty = self.with_type_arguments(&call.method, ty, &type_arguments)?;
            candidates.extend(Candidate::all(types, facet.expr, ty).into_iter().map(Candidate::into_method));
        }
        if candidates.is_empty() {
            return None;
        }
        let operands: Vec<Operand> = call.arguments.iter().map(Operand::from).collect();
        let applications = self.resolve(candidates, &operands, expect, span);
        Some(self.build(applications, span, |_, application| {
            let arguments = [application.subject].into_iter().chain(application.arguments).collect();
            ExprKind::CallBuiltin { builtin, arguments, name_span }
        }))
    }

    /// The parameter of `extend`: any array whose elements, as read through it, are below `element`. No one type says
    /// that, so it is the argument's own type if that will do.
    fn extension(&mut self, source: &ast::Expr, element: Type) -> Type {
        let types = self.types;
        let arrays = self.operand(source, Expect::Nothing).ok().map(|typed| self.facets(&typed, &Head::Array));
        let read = |facet: &Facet| types.readonly_if(facet.component.readonly, types.content(facet.component));
        if let Some(fitting) = arrays.iter().flatten().find(|facet| types.is_subtype(read(facet), element)) {
            return fitting.component.ty;
        }
        types.readonly_if(types.is_readonly(element), types.array(element))
    }
}
