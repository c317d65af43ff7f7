//! `receiver.name(..)`: a call of a record's field, or of a built-in method.

use crate::check::Checker;
use crate::check::alternatives::Alternatives;
use crate::check::expr::Expect;
use crate::span::Span;
use crate::syntax::ast;
use crate::types::{Head, Type};

impl Checker<'_> {
    pub(in crate::check) fn method_call(&mut self, call: &ast::MethodCall, expect: Expect, span: Span) -> Alternatives {
        let receiver = self.infer(&call.receiver, Expect::Nothing);
        let methods = self.methods_named(&receiver, &call.method.name);
        if !methods.is_empty() {
            return self.builtin_call(methods, call, expect, span).unwrap_or_else(|| {
                self.check_for_errors(&call.arguments);
                self.placeholder(Type::ERROR, span).into()
            });
        }
        if self.projections(&receiver, &Head::Field(call.method.name.clone())).is_empty()
            && let Some(recovered) = self.missing_method(&receiver, call, expect, span)
        {
            return recovered;
        }
        let name_span = call.receiver.span.to(call.method.span);
        let field = self.read_field(receiver, &call.method, name_span);
        let callee =
            call.type_arguments.iter().fold(field, |callee, argument| self.instantiate(callee, argument, name_span));
        self.call(&callee, &call.arguments, expect, span)
    }
}
