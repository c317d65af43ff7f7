//! Prints types, terms and judgements on one line, in fsubm's syntax or in the paper's notation.

mod line;
mod paper;
mod terms;
mod types;

use std::fmt;

use line::{Precedence, Spelled, Style};

use super::{Alias, Binding, Judgement, Location, Term, Type};

/// How types and terms are spelled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// `for<X> |x: X| x`, which the parser reads.
    Fsubm,
    /// `Λ(X <: ⊤). λ(x: X). x`
    Paper,
}

/// Prints in one notation, at one length, and in one scope.
#[derive(Clone, Debug)]
pub struct Printer {
    notation: Notation,
    style: Style,
}

impl Printer {
    /// Prints terms as the calculus has them, without `as`, and each in about `bytes`.
    pub fn within(bytes: usize, notation: Notation) -> Printer {
        Printer { notation, style: Style { bytes, as_program: false, taken: Vec::new() } }
    }

    /// Prints `term` whole after the declarations of `aliases`, as a program that the checker gives the same type.
    pub fn program(aliases: &[Alias], term: &Term) -> String {
        let style = Style { bytes: usize::MAX, as_program: true, taken: Vec::new() };
        let printer = Printer { notation: Notation::Fsubm, style }.with_aliases(aliases);
        let declarations = aliases.iter().map(|alias| format!("type {}; ", printer.alias(alias)));
        declarations.chain([printer.term(term)]).collect()
    }

    /// The printer for types that may use `aliases`.
    pub fn with_aliases(mut self, aliases: &[Alias]) -> Printer {
        self.style.taken.extend(aliases.iter().map(|alias| alias.name.clone()));
        self
    }

    /// The printer for judgements whose Γ also has `bindings`.
    pub fn under(&self, bindings: &[Binding]) -> Printer {
        let mut inner = self.clone();
        inner.style.taken.extend(bindings.iter().filter_map(|binding| match binding {
            Binding::Type(variable, _) => Some(variable.name.clone()),
            Binding::Term(..) => None,
        }));
        inner
    }

    /// `T`
    pub fn ty(&self, ty: &Type) -> String {
        self.style.fit(|line| match self.notation {
            Notation::Fsubm => line.ty(ty, Precedence::Open),
            Notation::Paper => line.paper_type(ty, Precedence::Open),
        })
    }

    /// `t`
    pub fn term(&self, term: &Term) -> String {
        self.style.fit(|line| match self.notation {
            Notation::Fsubm => line.term(term, Precedence::Statements),
            Notation::Paper => line.paper_term(term, Precedence::Statements),
        })
    }

    /// `Pair<X> = {first: X, second: X}`
    pub fn alias(&self, Alias { name, parameters, body }: &Alias) -> String {
        let mut inner = self.clone();
        inner.style.taken.extend(parameters.iter().cloned());
        let parameters: Vec<_> = parameters.iter().map(|parameter| Spelled(parameter).to_string()).collect();
        let parameters = match self.notation {
            _ if parameters.is_empty() => String::new(),
            Notation::Fsubm => format!("<{}>", parameters.join(", ")),
            Notation::Paper => format!("[{}]", parameters.join(", ")),
        };
        format!("{}{parameters} = {}", Spelled(name), inner.ty(body))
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
        f.write_str(&Printer::within(BRIEF_BYTES, Notation::Fsubm).ty(self))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::within(BRIEF_BYTES, Notation::Fsubm).term(self))
    }
}

impl fmt::Display for Judgement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Printer::within(BRIEF_BYTES, Notation::Fsubm).judgement(self))
    }
}
