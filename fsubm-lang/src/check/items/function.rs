//! Signatures and bodies of functions.

use super::readings::Merger;
use crate::check::context::{Expect, Origin, Reading, Returns};
use crate::check::error::{Declared, ItemError, Refutable, TypeError};
use crate::check::pattern::as_variable;
use crate::check::{Attempt, Checker};
use crate::collections::{CollectVec, PushAll};
use crate::syntax::ast;
use crate::typed::{
    Body, ExprId, ExprKind, FunctionId, LocalId, Parameter, PatternKind, Receiver, Signature, Statement,
};
use crate::types::{Type, TypeData, TypeList};

/// A body, with the variables that take its arguments.
pub(in crate::check) struct CheckedBody {
    pub(in crate::check) parameters: Vec<LocalId>,
    pub(in crate::check) body: ExprId,
}

impl Checker<'_> {
    pub(super) fn define_signature(&mut self, id: FunctionId, function: &ast::Function, within: Option<&ast::Impl>) {
        let binders = within.iter().flat_map(|block| &block.binders).chain(&function.binders);
        self.first_of_each(binders.map(|binder| &binder.name), Declared::TypeParameter);
        self.limit_width(function.parameters.len(), function.name.span);
        self.met_polyread = function.receiver.as_ref().is_some_and(|receiver| receiver.kind == Receiver::Polyread);
        let signature = self.enter_function(function, within, Some(Reading::Mutable));
        let mut ty = self.type_of_signature(&signature);

        // Any error in these two readings has been reported for the first.
        let marked = self
            .met_polyread
            .then(|| self.attempt(|this| this.enter_function(function, within, Some(Reading::Marked))).value);
        let polyread = marked.filter(|marked| self.type_of_signature(marked) != ty);
        if polyread.is_some() {
            let readonly = self.attempt(|this| this.enter_function(function, within, Some(Reading::Readonly))).value;
            ty = self.types.intersection([ty, self.type_of_signature(&readonly)]);
        }
        let declared = &mut self.program.functions[id];
        (declared.ty, declared.signature, declared.polyread) = (ty, signature, polyread);
        if let Some(member) = &mut declared.member {
            member.receiver = function.receiver.as_ref().map(|receiver| receiver.kind);
        }
    }

    pub(super) fn define_body(&mut self, id: FunctionId, function: &ast::Function, within: Option<&ast::Impl>) {
        let body = match &function.body {
            ast::FunctionBody::Code(body) => body,
            &ast::FunctionBody::Extern(code) => return self.program.functions[id].body = Body::Extern(code),
            ast::FunctionBody::Omitted => return,
        };
        let is_polyread = self.program.functions[id].polyread.is_some();
        let mut read = |reading| {
            let signature = self.attempt(|this| this.enter_function(function, within, reading)).value;
            self.with_later_uses(|this| this.scoped(|this| this.item_body(function, &signature, body)))
        };
        let attempt = if is_polyread {
            let readings = [Reading::Mutable, Reading::Readonly].map(|reading| read(Some(reading)));
            self.attempt(|this| this.reconcile(id, readings))
        } else {
            read(None)
        };
        let (is_sound, code) = (attempt.succeeded(), self.commit(attempt));
        self.finish(&code.parameters, code.body, is_sound);
        self.program.functions[id].body = Body::Code { parameters: code.parameters, expr: code.body };
    }

    fn item_body(&mut self, function: &ast::Function, signature: &Signature, body: &ast::Expr) -> CheckedBody {
        let mut types = signature.parameters.iter().map(|parameter| parameter.ty);
        let receiver = function.receiver.as_ref().and_then(|receiver| {
            Some(self.bind_variable(&receiver.name, types.next()?, false, Origin::Annotation(receiver.span)))
        });
        let mut checked = self.function_body(&function.parameters, &types.collect_vec(), Some(signature.result), body);
        checked.parameters = [receiver.as_slice(), &checked.parameters].concat();
        checked
    }

    /// The one body that serves both readings. An error that only one of them has says which.
    fn reconcile(&mut self, id: FunctionId, [mutable, readonly]: [Attempt<CheckedBody>; 2]) -> CheckedBody {
        if mutable.succeeded() && readonly.succeeded() {
            let merged = Merger::new(self.types, self.program).merge(mutable.value.body, readonly.value.body);
            merged.differences.into_iter().for_each(|span| self.report(span, ItemError::ReadingsDiffer));
            let body = Body::Code { parameters: readonly.value.parameters.clone(), expr: readonly.value.body };
            self.program.functions[id].readonly_body = (!merged.lost_a_type).then_some(body);
        }
        let has = |attempt: &Attempt<CheckedBody>, error: &TypeError| {
            attempt.errors.iter().any(|other| other.span == error.span)
        };
        for error in &mutable.errors {
            let only_in = (!has(&readonly, error)).then_some(Reading::Mutable);
            self.errors.push(TypeError { only_in, ..error.clone() });
        }
        for error in readonly.errors.iter().filter(|error| !has(&mutable, error)) {
            self.errors.push(TypeError { only_in: Some(Reading::Readonly), ..error.clone() });
        }
        mutable.value
    }

    /// Starts the scope of `function` in one reading, and gives its signature there.
    fn enter_function(
        &mut self,
        function: &ast::Function,
        within: Option<&ast::Impl>,
        reading: Option<Reading>,
    ) -> Signature {
        let mut variables = self.enter_item(within);
        self.reading = reading;
        variables.push_all(function.binders.iter().map(|binder| self.bind_type_variable(binder)));
        let receiver = function.receiver.as_ref().map(|receiver| Parameter {
            name: Some(receiver.name.name.clone()),
            ty: self.receiver_type(receiver.kind),
            span: receiver.span,
        });
        let parameter = |ast::Parameter { pattern, ty }: &ast::Parameter| Parameter {
            name: as_variable(pattern).map(|(ident, _)| ident.name.clone()),
            ty: ty.as_ref().map_or(Type::ERROR, |written| self.written_type(written)),
            span: ty.as_ref().map_or(pattern.span, |written| written.span),
        };
        Signature {
            variables,
            parameters: receiver.into_iter().chain(function.parameters.iter().map(parameter)).collect(),
            result: function.result.as_ref().map_or(Type::UNIT, |written| self.written_type(written)),
            result_span: function.result.as_ref().map_or(function.name.span, |written| written.span),
        }
    }

    fn receiver_type(&self, receiver: Receiver) -> Type {
        let own = self.names.scope.self_type.unwrap_or(Type::ERROR);
        match (receiver, self.reading) {
            (Receiver::Mutable, _) | (Receiver::Polyread, None | Some(Reading::Mutable)) => own,
            (Receiver::Readonly, _) | (Receiver::Polyread, Some(Reading::Readonly)) => self.types.readonly(own),
            (Receiver::Polyread, Some(Reading::Marked)) => self.types.intern(TypeData::Polyread(own)),
        }
    }

    fn type_of_signature(&self, signature: &Signature) -> Type {
        let parameters: TypeList = signature.parameters.iter().map(|parameter| parameter.ty).collect();
        self.types.for_all_of(&signature.variables, self.types.function(parameters, signature.result))
    }

    /// The body of a function or a closure. A parameter that is more than a name becomes a `let` at its start.
    pub(in crate::check) fn function_body(
        &mut self,
        written: &[ast::Parameter],
        types: &[Type],
        result: Option<Type>,
        body: &ast::Expr,
    ) -> CheckedBody {
        self.in_frame(result.map_or(Returns::ToUnknownType, Returns::To), |this| {
            let (mut parameters, mut statements, mut names) = (Vec::new(), Vec::new(), Vec::new());
            for (ast::Parameter { pattern, ty: annotation }, &ty) in written.iter().zip(types) {
                let origin = annotation.as_ref().map_or(Origin::Caller, |written| Origin::Annotation(written.span));
                let (span, pattern) = (pattern.span, this.irrefutable(pattern, ty, origin, Refutable::Parameter));
                names.push_all(pattern.bindings().into_iter().map(|local| this.program.locals[local].ident()));
                let local = if let PatternKind::Bind(local) = pattern.kind { local } else { this.temporary(ty, span) };
                if !matches!(pattern.kind, PatternKind::Bind(_) | PatternKind::Wildcard) {
                    let value = this.read_local(local, span);
                    statements.push(Statement::Let { pattern, value, otherwise: None });
                }
                parameters.push(local);
            }
            this.first_of_each(names.iter(), Declared::Variable);

            let tail = this.check_or_infer(body, result.map_or(Expect::Nothing, Expect::Type)).first;
            if statements.is_empty() {
                return CheckedBody { parameters, body: tail };
            }
            CheckedBody {
                parameters,
                body: this.node(ExprKind::Block { statements, tail }, this.type_of(tail), body.span),
            }
        })
    }
}
