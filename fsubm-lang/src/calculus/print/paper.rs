//! Types and terms in the paper's notation.

use super::line::{Line, Precedence, Spelled, conjuncts, operand_precedences, precedence};
use crate::calculus::{BinderName, Parameter, Term, TermForm, Type, TypeForm};

/// That of `∧`, which binds tighter than `→` and less tightly than `readonly`.
const INTERSECTION: Precedence = Precedence::Infix(0);

impl Line<'_> {
    pub(super) fn paper_type(&mut self, ty: &Type, needed: Precedence) {
        use Precedence::*;
        if let Some(alias) = ty.alias() {
            return self.alias(alias, ["[", "]"], |line, argument| line.paper_type(argument, Open));
        }
        match ty.form() {
            TypeForm::Top => _ = self.put("⊤"),
            TypeForm::Unit => _ = self.put("Unit"),
            TypeForm::Scalar(scalar) => _ = self.put(format_args!("{scalar:?}")),
            TypeForm::Var(variable) => _ = self.put(Spelled(&variable.name)),
            TypeForm::Bound(index) => self.bound_variable(*index),
            TypeForm::Arrow(parameters, result) => self.level(needed > Open, |line| {
                match &parameters[..] {
                    [only] => line.paper_type(only, INTERSECTION),
                    _ => _ = line.put("(").list(parameters, ", ", |line, ty| line.paper_type(ty, Open)).put(")"),
                }
                line.put(" → ").paper_type(result, Open);
            }),
            TypeForm::All(name, bound, body) => self.level(needed > Open, |line| {
                line.paper_binder("∀", name, bound, |line| line.paper_type(body, Open));
            }),
            TypeForm::And(..) => self.level(needed > INTERSECTION, |line| {
                line.list(&conjuncts(ty), " ∧ ", |line, part| line.paper_type(part, Prefix));
            }),
            TypeForm::Record(label, field) => self.level(false, |line| {
                line.fields(&[(label.clone(), field)], |line, field| line.paper_type(field, Open));
            }),
            TypeForm::Readonly(inner) => self.put("readonly ").paper_type(inner, Prefix),
        }
    }

    pub(super) fn paper_term(&mut self, term: &Term, needed: Precedence) {
        let enclosed = precedence(term.form()) < needed;
        if !self.atom(term.form(), enclosed) {
            self.level(enclosed, |line| line.paper_form(term.form()));
        }
    }

    fn paper_form(&mut self, form: &TermForm) {
        use Precedence::*;
        match form {
            TermForm::Var(_) | TermForm::Literal(_) => _ = self.atom(form, false),
            TermForm::Abs(parameters, body) => self.lambda(parameters).paper_term(body, Open),
            TermForm::TypeAbs(name, bound, body) => {
                self.paper_binder("Λ", name, bound, |line| line.paper_term(body, Open));
            }
            TermForm::App(callee, arguments) => {
                self.paper_term(callee, Postfix);
                self.put("(").list(arguments, ", ", |line, argument| line.paper_term(argument, Open)).put(")");
            }
            TermForm::TypeApp(target, argument) => {
                self.paper_term(target, Postfix);
                self.put("[").paper_type(argument, Open);
                self.put("]");
            }
            TermForm::Record(fields) => self.fields(fields, |line, value| line.paper_term(value, Open)),
            TermForm::RuntimeRecord(cells) => self.fields(cells, |line, location| _ = line.put(location)),
            TermForm::Read(record, label) => {
                self.paper_term(record, Postfix);
                self.put(".").put(Spelled(label));
            }
            TermForm::Write(record, label, value) => {
                self.paper_term(record, Postfix);
                self.put(".").put(Spelled(label)).put(" = ").paper_term(value, Open);
            }
            TermForm::Seal(inner) => self.put("seal ").paper_term(inner, Prefix),
            TermForm::Let(Some(name), value, body) => {
                self.put("let ").put(Spelled(name)).put(" = ").paper_term(value, Open);
                self.put(" in ").paper_term(body, Statements);
            }
            TermForm::Let(None, value, body) => {
                self.paper_term(value, Open);
                self.put("; ").paper_term(body, Statements);
            }
            TermForm::Unary(operator, operand) => self.put(operator.symbol()).paper_term(operand, Postfix),
            TermForm::Binary(left, operator, right) => {
                let [before, after] = operand_precedences(*operator);
                self.paper_term(left, before);
                self.put(" ").put(operator.symbol()).put(" ").paper_term(right, after);
            }
            TermForm::If(condition, yes, no) => {
                self.put("if ").paper_term(condition, Open);
                self.put(" then ").paper_term(yes, Open);
                self.put(" else ").paper_term(no, Open);
            }
        }
    }

    /// `λx. ` or `λ(x: S, y: T). `
    fn lambda(&mut self, parameters: &[Parameter]) -> &mut Self {
        let [open, close] = if let [Parameter { ty: None, .. }] = parameters { ["λ", ". "] } else { ["λ(", "). "] };
        self.put(open).list(parameters, ", ", |line, parameter| {
            line.put(Spelled(parameter.name.as_deref().unwrap_or("_")));
            parameter.ty.iter().for_each(|ty| line.put(": ").paper_type(ty, Precedence::Open));
        });
        self.put(close)
    }

    /// `∀(X <: bound). body`, or the same with `Λ`.
    fn paper_binder(&mut self, symbol: &str, written: &BinderName, bound: &Type, body: impl FnOnce(&mut Self)) {
        let name = self.binder_name(written);
        self.put(symbol).put("(").put(Spelled(&name)).put(" <: ").paper_type(bound, Precedence::Open);
        self.put("). ").under_binder(name, body);
    }
}
