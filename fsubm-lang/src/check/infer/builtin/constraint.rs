//! What follows `where` in the signature of a built-in.

use crate::builtins::{Bound, Builtin, Constraint};
use crate::check::Checker;
use crate::check::alternatives::Projection;
use crate::check::error::{BuiltinError, ErrorKind};
use crate::check::infer::Application;
use crate::check::infer::signature::Scope;
use crate::span::Span;
use crate::types::{Head, Type};

impl Checker<'_> {
    /// Checks a constraint on a type parameter of the receiver, such as the `T` of `sort`.
    pub(super) fn constrain_receivers(&mut self, builtin: Builtin, receivers: &mut Vec<Projection>, span: Span) {
        let signature = builtin.signature();
        let Some(Constraint { variable, bound }) = &signature.constraint else { return };
        if !signature.generics.contains(variable) {
            self.retain_or_report(receivers, |this, receiver| {
                let ty = Scope::of_method(this.types, builtin.receiver(), receiver.component).variable(variable);
                this.constrain(builtin, ty, bound, span);
            });
        }
    }

    /// Checks a constraint on a type parameter of the method, such as the `K` of `sort_by_key`, once it is inferred.
    pub(super) fn constrain_applications(&mut self, applications: &mut Vec<Application>, written: &[Type], span: Span) {
        self.retain_or_report(applications, |this, application| {
            let Some(builtin) = application.builtin else { return };
            let signature = builtin.signature();
            let Some(Constraint { variable, bound }) = &signature.constraint else { return };
            let arguments = written.iter().copied().chain(application.instantiations.iter().map(|step| step.argument));
            if let Some((_, ty)) = signature.generics.iter().zip(arguments).find(|(name, _)| *name == variable) {
                this.constrain(builtin, ty, bound, span);
            }
        });
    }

    /// Keeps the items of which `check` reports nothing. If none is left, the errors of the first count.
    fn retain_or_report<T>(&mut self, items: &mut Vec<T>, check: impl Fn(&mut Self, &T)) {
        let mut first_failure = None;
        items.retain(|item| {
            let attempt = self.attempt(|this| check(this, item));
            let passes = attempt.succeeded();
            if !passes {
                first_failure.get_or_insert(attempt);
            }
            passes
        });
        if let Some(failure) = first_failure.filter(|_| items.is_empty()) {
            self.commit(failure);
        }
    }

    fn constrain(&mut self, builtin: Builtin, ty: Type, bound: &Bound, span: Span) {
        let types = self.types;
        let is_one_of = |ty, choices: &[Type]| choices.iter().any(|choice| types.is_subtype(ty, *choice));
        let error = match bound {
            Bound::Trait(wanted) => {
                self.require_trait(ty, *wanted, span);
                None
            }
            Bound::OneOf(choices) => {
                let holds = is_one_of(ty, &Scope::new(types, &[], &[]).resolve_all(choices));
                (!holds).then_some(BuiltinError::Element { builtin, found: ty })
            }
            Bound::SortKey => {
                let is_ordered = |ty: &Type| is_one_of(*ty, &[Type::INT, Type::FLOAT, Type::STR]);
                let tuples = types.exposed(ty).with_head(&Head::Tuple);
                let holds = is_ordered(&ty) || tuples.iter().any(|tuple| types.parts(*tuple).iter().all(is_ordered));
                (!holds).then_some(BuiltinError::SortKey { builtin, found: ty })
            }
        };
        if let Some(error) = error {
            self.report(span, ErrorKind::Builtin(error));
        }
    }
}

// The command refuses `extern type`, so no case file can hold these.
#[cfg(test)]
mod tests {
    use crate::diagnostic::{DiagnosticCode, ErrorCode};
    use crate::syntax::{self, Source};
    use crate::{check, limits};

    const MISMATCH: DiagnosticCode = DiagnosticCode::Error(ErrorCode::TypeMismatch);

    fn errors(traits: &str, call: &str) -> Vec<DiagnosticCode> {
        let text = format!(
            "extern type X {traits} = u8;
             fn f(x: X, array: Array<X>, pairs: Array<(Int, Option<X>)>, map: Map<X, Int>, set: Set<X>) {{ {call}; }}"
        );
        let mut source = Source::default();
        let section = source.add(text.parse().unwrap());
        let tokens = source.tokens();
        let diagnostics = limits::on_large_stack(|| {
            check::program(&syntax::program(tokens, section).tree, check::Purpose::Compiling).diagnostics
        });
        diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
    }

    #[test]
    fn a_method_that_compares_needs_partial_eq() {
        for call in ["array.contains(x)", "array.dedup()", "pairs.dedup()"] {
            assert_eq!(errors("", call), [MISMATCH], "{call}");
            assert_eq!(errors(": PartialEq", call), [], "{call}");
        }
    }

    #[test]
    fn a_method_that_takes_a_key_needs_hash() {
        let of_maps = ["get(x)", "contains_key(x)", "insert(x, 1)", "get_or_insert_with(x, || 1)", "remove(x)"];
        let of_sets = ["contains(x)", "insert(x)", "remove(x)"].map(|call| format!("set.{call}"));
        for call in of_maps.map(|call| format!("map.{call}")).into_iter().chain(of_sets) {
            assert_eq!(errors(": PartialEq", &call), [MISMATCH], "{call}");
            assert_eq!(errors(": Eq + Hash", &call), [], "{call}");
        }
    }

    #[test]
    fn other_methods_need_no_trait() {
        assert_eq!(errors("", "(array.push(x), array.rev(), map.keys(), map.clear(), set.to_array())"), []);
    }
}
