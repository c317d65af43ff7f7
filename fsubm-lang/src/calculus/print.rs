//! Prints types, terms and judgements in fsubm's own syntax, on one line.

use std::fmt::{self, Write};

use super::{Base, Binding, Form, Hint, Judgement, Location, Shape, Term, Type};
use crate::name::Name;
use crate::operator::{Arithmetic, Literal, Logic, Operator};

/// The characters shown of a string, which cannot be broken into lines.
const LONGEST_STRING: usize = 32;

/// How to print.
#[derive(Clone, Debug)]
pub struct Printer {
    /// The most that one type or term should take. Inner parts of a longer one become `..`.
    bytes: usize,
    /// Whether explicit casts and whole strings are written.
    as_program: bool,
    /// The type variables in scope, innermost last.
    scope: Vec<Name>,
}

impl Printer {
    /// Prints terms as the paper has them, without `as`, and each in about `bytes`.
    pub fn within(bytes: usize) -> Printer {
        Printer { bytes, as_program: false, scope: Vec::new() }
    }

    /// Prints terms whole, as programs that the checker gives the same types.
    pub fn programs() -> Printer {
        Printer { as_program: true, ..Printer::within(usize::MAX) }
    }

    /// The printer for judgements whose Γ also has `bindings`.
    pub fn under(&self, bindings: &[Binding]) -> Printer {
        let mut inner = self.clone();
        inner.scope.extend(bindings.iter().filter_map(|binding| match binding {
            Binding::Type(variable, _) => Some(variable.name.clone()),
            Binding::Term(..) => None,
        }));
        inner
    }

    /// `T`
    pub fn ty(&self, ty: &Type) -> String {
        self.fit(|line| line.ty(ty, Tightness::Open))
    }

    /// `t`
    pub fn term(&self, term: &Term) -> String {
        self.fit(|line| line.term(term, Tightness::Statements))
    }

    /// `x: T` or `X <: T`
    pub fn binding(&self, binding: &Binding) -> String {
        match binding {
            Binding::Term(name, ty) => format!("{}: {}", Spelled(name), self.ty(ty)),
            Binding::Type(variable, bound) => format!("{} <: {}", Spelled(&variable.name), self.ty(bound)),
        }
    }

    /// `l: v`
    pub fn cell(&self, location: Location, value: &Term) -> String {
        format!("{location}: {}", self.term(value))
    }

    /// `S <: T`, `t : T` or `[l: v]`
    pub fn judgement(&self, judgement: &Judgement) -> String {
        match judgement {
            Judgement::Subtype(below, above) => format!("{} <: {}", self.ty(below), self.ty(above)),
            Judgement::Typing(term, ty) => format!("{} : {}", self.term(term), self.ty(ty)),
            Judgement::Store(store) => {
                let cells = store.iter().enumerate().map(|(index, value)| self.cell(Location(index), value));
                format!("[{}]", cells.collect::<Vec<_>>().join(", "))
            }
        }
    }

    /// All that `write` prints if it fits, or else as many levels of it as do.
    fn fit(&self, write: impl Fn(&mut Line<'_>)) -> String {
        let print = |levels| {
            let mut line = Line { printer: self, text: String::new(), scope: self.scope.clone(), levels };
            write(&mut line);
            line.text
        };
        let fits = |text: &String| text.len() <= self.bytes;
        Some(print(usize::MAX)).filter(fits).unwrap_or_else(|| {
            // Doubling first, since most terms are cut after a few levels.
            let (mut fitting, mut too_many) = (1, 2);
            while fits(&print(too_many)) {
                (fitting, too_many) = (too_many, too_many * 2);
            }
            while too_many - fitting > 1 {
                let middle = fitting.midpoint(too_many);
                if fits(&print(middle)) { fitting = middle } else { too_many = middle }
            }
            print(fitting)
        })
    }
}

/// `written`, or if that is taken `written2`, `written3` and so on.
pub(super) fn unused_name(written: &Name, is_taken: impl Fn(&Name) -> bool) -> Name {
    let numbered = (2..).map(|number| Name::from(format!("{written}{number}").as_str()));
    [written.clone()].into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or_else(|| written.clone())
}

/// How tightly a form binds. One that binds less than its place needs gets brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Tightness {
    Statements,
    /// It reaches as far right as it can.
    Open,
    Infix(u8),
    Prefix,
    Postfix,
}

impl Operator {
    /// Rust's precedence.
    fn level(self) -> u8 {
        match self {
            Operator::Logic(Logic::Or) => 0,
            Operator::Logic(Logic::And) => 1,
            Operator::Comparison(_) | Operator::Equality(_) => 2,
            Operator::Arithmetic(Arithmetic::BitOr) => 3,
            Operator::Arithmetic(Arithmetic::BitXor) => 4,
            Operator::Arithmetic(Arithmetic::BitAnd) => 5,
            Operator::Arithmetic(Arithmetic::ShiftLeft | Arithmetic::ShiftRight) => 6,
            Operator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 7,
            Operator::Arithmetic(Arithmetic::Multiply | Arithmetic::Divide | Arithmetic::Remainder) => 8,
        }
    }
}

fn tightness(form: &Form) -> Tightness {
    match form {
        Form::Let(..) => Tightness::Statements,
        Form::Abs(..) | Form::TypeAbs(..) | Form::Write(..) | Form::If(..) => Tightness::Open,
        Form::Binary(_, operator, _) => Tightness::Infix(operator.level()),
        // A number may have a sign, and a dot after it would join it.
        Form::Seal(_) | Form::Unary(..) | Form::Literal(Literal::Int(_) | Literal::Float(_)) => Tightness::Prefix,
        _ => Tightness::Postfix,
    }
}

/// One attempt to print, with at most `levels` more levels.
struct Line<'a> {
    printer: &'a Printer,
    text: String,
    scope: Vec<Name>,
    levels: usize,
}

impl Line<'_> {
    fn put(&mut self, text: impl fmt::Display) -> &mut Self {
        _ = write!(self.text, "{text}");
        self
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.printer.bytes
    }

    /// Prints one level further in, in parentheses if `enclosed`. Prints `..` if there is no room.
    fn level(&mut self, enclosed: bool, print: impl FnOnce(&mut Self)) {
        if self.levels == 0 || self.is_full() {
            self.put("..");
            return;
        }
        self.levels -= 1;
        self.put(if enclosed { "(" } else { "" });
        print(self);
        self.put(if enclosed { ")" } else { "" });
        self.levels += 1;
    }

    fn list<T>(&mut self, items: &[T], separator: &str, mut print: impl FnMut(&mut Self, &T)) -> &mut Self {
        for (index, item) in items.iter().enumerate() {
            self.put(if index > 0 { separator } else { "" });
            if self.is_full() {
                return self.put("..");
            }
            print(self, item);
        }
        self
    }

    fn fields<T>(&mut self, fields: &[(Name, T)], print: impl Fn(&mut Self, &T)) {
        self.put("{")
            .list(fields, ", ", |line, (label, value)| print(line.put(Spelled(label)).put(": "), value))
            .put("}");
    }

    /// `for<X <: bound> body`
    fn binder(&mut self, Hint(written): &Hint, bound: &Type, body: impl FnOnce(&mut Self)) {
        let is_builtin = |name: &Name| ["Top", "Int", "Float", "Bool", "Str"].contains(&&**name);
        let name = unused_name(written, |name| self.scope.contains(name) || is_builtin(name));
        self.put("for<").put(Spelled(&name));
        if *bound.shape() != Shape::Top {
            self.put(" <: ").ty(bound, Tightness::Open);
        }
        self.put("> ").scope.push(name);
        body(self);
        self.scope.pop();
    }

    fn ty(&mut self, ty: &Type, needed: Tightness) {
        let enclosed = needed > Tightness::Open;
        match ty.shape() {
            Shape::Top => _ = self.put("Top"),
            Shape::Base(Base::Unit) => _ = self.put("()"),
            Shape::Base(Base::Scalar(scalar)) => _ = self.put(format_args!("{scalar:?}")),
            Shape::Var(variable) => _ = self.put(Spelled(&variable.name)),
            Shape::Bound(index) => {
                let name = self.scope.iter().rev().nth(*index).cloned();
                self.put(Spelled(name.as_deref().unwrap_or("_")));
            }
            Shape::Arrow(parameters, result) => self.level(enclosed, |line| {
                line.put("fn(").list(parameters, ", ", |line, parameter| line.ty(parameter, Tightness::Open));
                line.put(") -> ").ty(result, Tightness::Open);
            }),
            Shape::All(hint, bound, body) => {
                self.level(enclosed, |line| line.binder(hint, bound, |line| line.ty(body, Tightness::Open)));
            }
            Shape::Readonly(inner) => self.put("readonly ").ty(inner, Tightness::Prefix),
            Shape::Record(..) | Shape::And(..) => self.intersection(ty, enclosed),
        }
    }

    /// An intersection that is nested to the left needs no parentheses, and one of distinct fields is one record.
    fn intersection(&mut self, ty: &Type, enclosed: bool) {
        let (mut parts, mut rest) = (Vec::new(), ty);
        while let Shape::And(left, right) = rest.shape() {
            parts.push(right);
            rest = left;
        }
        parts.push(rest);
        parts.reverse();
        let mut labels = rustc_hash::FxHashSet::default();
        let fields = parts.iter().map(|part| match part.shape() {
            Shape::Record(label, field) if labels.insert(label) => Some((label.clone(), field)),
            _ => None,
        });
        match fields.collect::<Option<Vec<_>>>() {
            Some(fields) => self.level(false, |line| line.fields(&fields, |line, ty| line.ty(ty, Tightness::Open))),
            None => {
                self.level(enclosed, |line| _ = line.list(&parts, " & ", |line, ty| line.ty(ty, Tightness::Prefix)))
            }
        }
    }

    fn written_casts<'t>(&self, term: &'t Term) -> Vec<&'t Type> {
        term.casts().iter().filter(|cast| cast.explicit && self.printer.as_program).map(|cast| &cast.ty).collect()
    }

    fn term(&mut self, term: &Term, needed: Tightness) {
        self.cast(term.form(), &self.written_casts(term), needed);
    }

    /// `form as A as B`
    fn cast(&mut self, form: &Form, casts: &[&Type], needed: Tightness) {
        match casts {
            [] => self.enclosed(form, needed),
            [inner @ .., ty] => self.level(needed > Tightness::Open, |line| {
                line.cast(form, inner, Tightness::Prefix);
                line.put(" as ").ty(ty, Tightness::Open);
            }),
        }
    }

    fn enclosed(&mut self, form: &Form, needed: Tightness) {
        let enclosed = tightness(form) < needed;
        match form {
            Form::Var(name) => _ = self.put(Spelled(name)),
            Form::Literal(literal) if enclosed => _ = self.put("(").literal(literal).put(")"),
            Form::Literal(literal) => _ = self.literal(literal),
            Form::Let(..) if enclosed => self.level(needed > Tightness::Open, |line| {
                line.put("{ ").form(form);
                line.put(" }");
            }),
            _ => self.level(enclosed, |line| line.form(form)),
        }
    }

    fn literal(&mut self, literal: &Literal) -> &mut Self {
        match literal {
            Literal::Unit => self.put("()"),
            Literal::Int(value) => self.put(value),
            Literal::Float(value) => self.put(format_args!("{value:?}")),
            Literal::Bool(value) => self.put(value),
            Literal::Str(text) if !self.printer.as_program && text.chars().nth(LONGEST_STRING).is_some() => {
                let start: String = text.chars().take(LONGEST_STRING).collect();
                self.put(format_args!("{start:?}.."))
            }
            Literal::Str(text) => self.put(format_args!("{text:?}")),
        }
    }

    fn form(&mut self, form: &Form) {
        use Tightness::*;
        match form {
            Form::Var(_) | Form::Literal(_) => self.enclosed(form, Open),
            Form::Abs(parameters, body) => {
                self.put("|").list(parameters, ", ", |line, parameter| {
                    line.put(Spelled(parameter.name.as_deref().unwrap_or("_")));
                    parameter.ty.iter().for_each(|ty| line.put(": ").ty(ty, Open));
                });
                self.put("| ").term(body, Open);
            }
            Form::TypeAbs(hint, bound, body) => self.binder(hint, bound, |line| line.term(body, Open)),
            Form::App(callee, arguments) => {
                self.term(callee, Postfix);
                self.put("(").list(arguments, ", ", |line, argument| line.term(argument, Open)).put(")");
            }
            Form::TypeApp(target, argument) => {
                self.term(target, Postfix);
                self.put("::<").ty(argument, Open);
                self.put(">");
            }
            Form::Record(fields) => self.fields(fields, |line, value| line.term(value, Open)),
            Form::RuntimeRecord(cells) => self.fields(cells, |line, location| _ = line.put(location)),
            Form::Read(record, label) => _ = self.place(record, label),
            Form::Write(record, label, value) => self.place(record, label).put(" = ").term(value, Open),
            Form::Seal(inner) => {
                let start = self.put("seal ").text.len();
                self.term(inner, Prefix);
                // The parser refuses `seal (p).x`, which reads as if the seal were on `p`.
                if self.text[start..].starts_with('(')
                    && tightness(inner.form()) == Postfix
                    && self.written_casts(inner).is_empty()
                {
                    self.put(")").text.insert(start, '(');
                }
            }
            Form::Let(name, value, body) => {
                self.statement(name.as_ref(), value).put(";");
                if *body.form() != Form::Literal(Literal::Unit) || !self.written_casts(body).is_empty() {
                    self.put(" ").term(body, Statements);
                }
            }
            Form::Unary(operator, operand) => {
                // A sign would become part of a number.
                let needed = if let Form::Literal(_) = operand.form() { Postfix } else { Prefix };
                self.put(operator.symbol()).term(operand, needed);
            }
            Form::Binary(left, operator, right) => {
                let chains = !matches!(operator, Operator::Comparison(_) | Operator::Equality(_));
                self.term(left, Infix(operator.level() + u8::from(!chains)));
                self.put(" ").put(operator.symbol()).put(" ").term(right, Infix(operator.level() + 1));
            }
            Form::If(condition, yes, no) => {
                self.put("if ").term(condition, Infix(0));
                self.put(" { ").term(yes, Statements);
                let chains = matches!(no.form(), Form::If(..)) && self.written_casts(no).is_empty();
                self.put(if chains { " } else " } else { " } else { " }).term(no, Statements);
                self.put(if chains { "" } else { " }" });
            }
        }
    }

    fn place(&mut self, record: &Term, label: &Name) -> &mut Self {
        self.term(record, Tightness::Postfix);
        self.put(".").put(Spelled(label))
    }

    /// `let name: T = value`, or just the value.
    fn statement(&mut self, name: Option<&Name>, value: &Term) -> &mut Self {
        let mut casts = self.written_casts(value);
        if let Some(name) = name {
            self.put("let ").put(Spelled(name));
            casts.pop().iter().for_each(|ty| self.put(": ").ty(ty, Tightness::Open));
            self.put(" = ");
        }
        self.cast(value.form(), &casts, Tightness::Open);
        self
    }
}

/// A name, with `r#` if it needs one.
struct Spelled<'a>(&'a str);

impl fmt::Display for Spelled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.0 != "_" && crate::syntax::is_reserved(self.0) { "r#" } else { "" }, self.0)
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "0x{:04x}", self.0 + 1)
    }
}

/// What fits in a message.
const BRIEF_BYTES: usize = 400;

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::within(BRIEF_BYTES).ty(self))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::within(BRIEF_BYTES).term(self))
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::within(BRIEF_BYTES).judgement(self))
    }
}
