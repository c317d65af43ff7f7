//! A call of a method that Rust has and the language lacks.
//!
//! It gets one error, with advice, and checking goes on as if the advice had been followed. So in
//! `names.iter().map(|name| name.lenn())` one build shows both `iter` and `lenn`.

use super::Method;
use super::hints::{self, Hint, Recovery};
use crate::builtins::{Receiver, Term};
use crate::check::Checker;
use crate::check::alternatives::{Alternatives, Projection};
use crate::check::context::Expect;
use crate::check::error::{BuiltinError, ErrorKind};
use crate::check::infer::signature::Scope;
use crate::span::Span;
use crate::syntax::ast;
use crate::types::{Head, Type, Types};

/// A receiver, seen as one built-in type.
struct Subject {
    owner: Receiver,
    projections: Vec<Projection>,
}

/// A stand-in for Rust's `Entry`: a record with its methods as fields.
fn entry_type(types: &Types, value: Type) -> Type {
    // Rust changes any other value in place, as in `*map.entry(k).or_insert(0) += 1`, which would get false errors.
    if !matches!(types.head(value), Some(Head::Array | Head::Map | Head::Set | Head::Struct(_) | Head::Field(_))) {
        return Type::ERROR;
    }
    let fill = types.function([Type::ERROR], value);
    types.record([
        ("and_modify".into(), Type::ERROR),
        ("key".into(), Type::ERROR),
        ("or_default".into(), types.function([], value)),
        ("or_insert".into(), fill),
        ("or_insert_with".into(), fill),
        ("or_insert_with_key".into(), fill),
    ])
}

impl Checker<'_> {
    /// `None`, with nothing reported, if there is no advice to give.
    pub(in crate::check) fn missing_method(
        &mut self,
        receiver: &Alternatives,
        call: &ast::MethodCall,
        expect: Expect,
        span: Span,
    ) -> Option<Alternatives> {
        if self.bottom(receiver.first).is_some() {
            return None;
        }
        let head = self.types.head(self.type_of(receiver.first));
        let subject = head.and_then(|head| {
            Some(Subject { owner: Receiver::of(&head)?, projections: self.projections(receiver, &head) })
        });
        let owner = subject.as_ref().map(|subject| subject.owner);
        let Some(hint) = hints::find(owner, &call.method.name, self.target(call, expect)) else {
            return self.call_on_array(&subject?, call, expect, span);
        };
        self.advise(receiver, call, hint.advice.into());
        let recovered = self.recover(hint, receiver, subject, call, expect, span);
        Some(recovered.unwrap_or_else(|| self.abandon(call, span)))
    }

    /// What `collect` or `parse` should make, by its type argument or else by the expected type.
    fn target(&self, call: &ast::MethodCall, expect: Expect) -> Option<Receiver> {
        match (call.type_arguments.first().map(|written| &written.kind), expect) {
            (Some(ast::TypeKind::Named { name, .. }), _) => hints::counterpart(&name.name),
            (_, Expect::Type(expected)) => Receiver::of(&self.types.head(expected)?),
            _ => None,
        }
    }

    fn advise(&mut self, receiver: &Alternatives, call: &ast::MethodCall, advice: String) {
        let error =
            BuiltinError::Missing { owner: self.type_of(receiver.first), name: call.method.name.clone(), advice };
        self.report(call.method.span, ErrorKind::Builtin(error));
    }

    /// `None` if the arguments are still unseen.
    fn recover(
        &mut self,
        hint: &Hint,
        receiver: &Alternatives,
        subject: Option<Subject>,
        call: &ast::MethodCall,
        expect: Expect,
        span: Span,
    ) -> Option<Alternatives> {
        match hint.recovery {
            Recovery::Unknown => None,
            Recovery::Omit => {
                self.check_for_errors(&call.arguments);
                Some(receiver.clone())
            }
            Recovery::Call(builtin) => {
                let method = Method { builtin, projections: subject?.projections };
                // The type arguments were meant for Rust's method.
                self.apply_methods(vec![method], call, &[].into(), expect, span)
            }
            Recovery::Entry => {
                let subject = subject?;
                let scope = Scope::of_method(self.types, subject.owner, subject.projections[0].component);
                let [key, value] = ["K", "@V"].map(|name| scope.resolve(&Term::parse(name)));
                let function = self.placeholder(self.types.function([key], entry_type(self.types, value)), span);
                Some(self.call(&function.into(), &call.arguments, expect, span))
            }
            Recovery::Typed(signature) => {
                let mut scope = match subject {
                    Some(subject) => Scope::of_method(self.types, subject.owner, subject.projections[0].component),
                    None => Scope::new(self.types, &[], &[]),
                };
                scope.bind("Self", self.type_of(receiver.first));
                let function = self.placeholder(scope.resolve(&Term::parse(signature)), call.method.span);
                Some(self.call(&function.into(), &call.arguments, expect, span))
            }
        }
    }

    /// `set.map(..)` or `map.filter(..)`: a method that reads an array, on another collection.
    fn call_on_array(
        &mut self,
        subject: &Subject,
        call: &ast::MethodCall,
        expect: Expect,
        span: Span,
    ) -> Option<Alternatives> {
        let (conversion, array) = hints::as_array(subject.owner)?;
        let Projection { expr, component } = subject.projections[0];
        let array = Scope::of_method(self.types, subject.owner, component).resolve(&Term::parse(array));
        let array = self.placeholder(array, self.span_of(expr)).into();
        let name = &call.method.name;
        let methods = self.methods_named(&array, name);
        if methods.first().is_none_or(|method| method.builtin.writes()) {
            return None;
        }
        self.advise(&expr.into(), call, format!("arrays have it: write `{conversion}.{name}(..)`"));
        Some(self.builtin_call(methods, call, expect, span).unwrap_or_else(|| self.abandon(call, span)))
    }
}
