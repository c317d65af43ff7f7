//! Prints types, terms and judgements in fsubm's own syntax, on one line.

mod terms;
mod types;

use std::fmt::{self, Write};

use super::{Binding, Judgement, Location, Term, Type};
use crate::name::Name;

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
        self.fit(|line| line.ty(ty, Precedence::Open))
    }

    /// `t`
    pub fn term(&self, term: &Term) -> String {
        self.fit(|line| line.term(term, Precedence::Statements))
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
            Judgement::Subtype(sub, sup) => format!("{} <: {}", self.ty(sub), self.ty(sup)),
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

/// How tightly a form binds. One that binds less than its place needs gets brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Statements,
    /// It reaches as far right as it can.
    Open,
    Infix(u8),
    Prefix,
    Postfix,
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
