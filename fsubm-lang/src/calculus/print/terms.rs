//! Terms in fsubm's syntax.

use super::line::{Line, Precedence, Spelled, operand_precedences, precedence};
use crate::calculus::{Term, TermForm, Type};
use crate::name::Name;
use crate::operator::Literal;

impl Line<'_> {
    fn written_casts<'t>(&self, term: &'t Term) -> Vec<&'t Type> {
        term.casts().iter().filter(|cast| cast.explicit && self.style.as_program).map(|cast| &cast.ty).collect()
    }

    pub(super) fn term(&mut self, term: &Term, needed: Precedence) {
        self.cast(term.form(), &self.written_casts(term), needed);
    }

    /// `form as A as B`
    fn cast(&mut self, form: &TermForm, casts: &[&Type], needed: Precedence) {
        match casts {
            [] => self.enclosed(form, needed),
            [inner @ .., ty] => self.level(needed > Precedence::Open, |line| {
                line.cast(form, inner, Precedence::Prefix);
                line.put(" as ").ty(ty, Precedence::Open);
            }),
        }
    }

    fn enclosed(&mut self, form: &TermForm, needed: Precedence) {
        let enclosed = precedence(form) < needed;
        if self.atom(form, enclosed) {
            return;
        }
        if enclosed && matches!(form, TermForm::Let(..)) {
            return self.level(needed > Precedence::Open, |line| {
                line.put("{ ").form(form);
                line.put(" }");
            });
        }
        self.level(enclosed, |line| line.form(form));
    }

    fn form(&mut self, form: &TermForm) {
        use Precedence::*;
        match form {
            TermForm::Var(_) | TermForm::Literal(_) => self.enclosed(form, Open),
            TermForm::Abs(parameters, body) => {
                self.put("|").list(parameters, ", ", |line, parameter| {
                    line.put(Spelled(parameter.name.as_deref().unwrap_or("_")));
                    parameter.ty.iter().for_each(|ty| line.put(": ").ty(ty, Open));
                });
                self.put("| ").term(body, Open);
            }
            TermForm::TypeAbs(name, bound, body) => self.binder(name, bound, |line| line.term(body, Open)),
            TermForm::App(callee, arguments) => {
                self.term(callee, Postfix);
                self.put("(").list(arguments, ", ", |line, argument| line.term(argument, Open)).put(")");
            }
            TermForm::TypeApp(target, argument) => {
                self.term(target, Postfix);
                self.put("::<").ty(argument, Open);
                self.put(">");
            }
            TermForm::Record(fields) => self.fields(fields, |line, value| line.term(value, Open)),
            TermForm::RuntimeRecord(cells) => self.fields(cells, |line, location| _ = line.put(location)),
            TermForm::Read(record, label) => _ = self.place(record, label),
            TermForm::Write(record, label, value) => self.place(record, label).put(" = ").term(value, Open),
            TermForm::Seal(inner) => {
                let start = self.put("seal ").text.len();
                self.term(inner, Prefix);
                // The parser refuses `seal (p).x`, which reads as if the seal were on `p`.
                if self.text[start..].starts_with('(')
                    && precedence(inner.form()) == Postfix
                    && self.written_casts(inner).is_empty()
                {
                    self.put(")").text.insert(start, '(');
                }
            }
            TermForm::Let(name, value, body) => {
                self.statement(name.as_ref(), value).put(";");
                if *body.form() != TermForm::Literal(Literal::Unit) || !self.written_casts(body).is_empty() {
                    self.put(" ").term(body, Statements);
                }
            }
            TermForm::Unary(operator, operand) => {
                // A sign would become part of a number.
                let needed = if let TermForm::Literal(_) = operand.form() { Postfix } else { Prefix };
                self.put(operator.symbol()).term(operand, needed);
            }
            TermForm::Binary(left, operator, right) => {
                let [before, after] = operand_precedences(*operator);
                self.term(left, before);
                self.put(" ").put(operator.symbol()).put(" ").term(right, after);
            }
            TermForm::If(condition, yes, no) => {
                // The parser takes a bare write for a misspelt `==`.
                if let TermForm::Write(..) = condition.form() {
                    self.put("if ({ ").term(condition, Statements);
                    self.put(" })");
                } else {
                    self.put("if ").term(condition, Infix(0));
                }
                self.put(" { ").term(yes, Statements);
                let chains = matches!(no.form(), TermForm::If(..)) && self.written_casts(no).is_empty();
                self.put(if chains { " } else " } else { " } else { " }).term(no, Statements);
                self.put(if chains { "" } else { " }" });
            }
        }
    }

    fn place(&mut self, record: &Term, label: &Name) -> &mut Self {
        self.term(record, Precedence::Postfix);
        self.put(".").put(Spelled(label))
    }

    /// `let name: T = value`, or just the value.
    fn statement(&mut self, name: Option<&Name>, value: &Term) -> &mut Self {
        let mut casts = self.written_casts(value);
        if let Some(name) = name {
            self.put("let ").put(Spelled(name));
            casts.pop().iter().for_each(|ty| self.put(": ").ty(ty, Precedence::Open));
            self.put(" = ");
        }
        self.cast(value.form(), &casts, Precedence::Open);
        self
    }
}
