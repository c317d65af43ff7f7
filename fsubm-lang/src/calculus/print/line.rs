//! What both notations share: precedence, the names of binders, and fitting a tree into a number of bytes.

use std::fmt::{self, Write};

use crate::calculus::types::{AliasUse, is_builtin};
use crate::calculus::{BinderName, TermForm, Type, TypeForm};
use crate::name::{Name, unused_name};
use crate::operator::{Arithmetic, Literal, Logic, Operator};

/// The characters shown of a string, which cannot be broken into lines.
const LONGEST_STRING: usize = 32;

/// How tightly a form binds. One that binds less than its place needs gets brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Precedence {
    Statements,
    /// It reaches as far right as it can.
    Open,
    Infix(u8),
    Prefix,
    Postfix,
}

/// What a [`Printer`](super::Printer) asks of each line.
#[derive(Clone, Debug)]
pub(super) struct Style {
    /// The most that one type or term should take. Inner parts of a longer one become `..`.
    pub bytes: usize,
    /// Whether explicit casts and whole strings are written.
    pub as_program: bool,
    /// The names of the aliases and of the variables of Γ, which no binder may hide.
    pub taken: Vec<Name>,
}

/// One attempt to print a type or a term.
pub(super) struct Line<'a> {
    pub style: &'a Style,
    pub text: String,
    /// The variables of the enclosing binders, innermost last.
    binders: Vec<Name>,
    /// How many more levels of the tree may be printed.
    levels: usize,
}

impl Style {
    /// All that `write` prints if it fits, or else as many levels of it as do.
    pub(super) fn fit(&self, write: impl Fn(&mut Line<'_>)) -> String {
        let print = |levels| {
            let mut line = Line { style: self, text: String::new(), binders: Vec::new(), levels };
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

impl Line<'_> {
    pub(super) fn put(&mut self, text: impl fmt::Display) -> &mut Self {
        _ = write!(self.text, "{text}");
        self
    }

    fn is_full(&self) -> bool {
        self.text.len() > self.style.bytes
    }

    /// Prints one level further in, in parentheses if `enclosed`. Prints `..` if there is no room.
    pub(super) fn level(&mut self, enclosed: bool, print: impl FnOnce(&mut Self)) {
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

    pub(super) fn list<T>(&mut self, items: &[T], separator: &str, mut print: impl FnMut(&mut Self, &T)) -> &mut Self {
        for (index, item) in items.iter().enumerate() {
            self.put(if index > 0 { separator } else { "" });
            if self.is_full() {
                return self.put("..");
            }
            print(self, item);
        }
        self
    }

    pub(super) fn fields<T>(&mut self, fields: &[(Name, T)], print: impl Fn(&mut Self, &T)) {
        self.put("{")
            .list(fields, ", ", |line, (label, value)| print(line.put(Spelled(label)).put(": "), value))
            .put("}");
    }

    /// The name to print for a binder: its own, unless that would hide another.
    pub(super) fn binder_name(&self, BinderName(written): &BinderName) -> Name {
        unused_name(written, |name| self.binders.contains(name) || self.style.taken.contains(name) || is_builtin(name))
    }

    pub(super) fn under_binder(&mut self, name: Name, body: impl FnOnce(&mut Self)) {
        self.binders.push(name);
        body(self);
        self.binders.pop();
    }

    pub(super) fn bound_variable(&mut self, index: usize) {
        let name = self.binders.iter().rev().nth(index).cloned();
        self.put(Spelled(name.as_deref().unwrap_or("_")));
    }

    pub(super) fn alias(
        &mut self,
        alias: &AliasUse,
        [open, close]: [&str; 2],
        mut print: impl FnMut(&mut Self, &Type),
    ) {
        self.put(Spelled(&alias.name));
        if !alias.arguments.is_empty() {
            self.put(open).level(false, |line| _ = line.list(&alias.arguments, ", ", &mut print));
            self.put(close);
        }
    }

    /// Prints `form` if it is a variable or a literal, which take no level, and says whether it was.
    pub(super) fn atom(&mut self, form: &TermForm, enclosed: bool) -> bool {
        if let TermForm::Var(name) = form {
            self.put(Spelled(name));
        } else if let TermForm::Literal(literal) = form {
            self.put(if enclosed { "(" } else { "" }).literal(literal).put(if enclosed { ")" } else { "" });
        } else {
            return false;
        }
        true
    }

    fn literal(&mut self, literal: &Literal) -> &mut Self {
        match literal {
            Literal::Unit => self.put("()"),
            Literal::Int(value) => self.put(value),
            // A constant can have these values, though no literal has.
            Literal::Float(value) if self.style.as_program && !value.is_finite() => self.put(match *value {
                f64::INFINITY => "Float::INFINITY",
                f64::NEG_INFINITY => "Float::NEG_INFINITY",
                _ => "Float::NAN",
            }),
            Literal::Float(value) => self.put(format_args!("{value:?}")),
            Literal::Bool(value) => self.put(value),
            Literal::Str(text) if !self.style.as_program && text.chars().nth(LONGEST_STRING).is_some() => {
                let start: String = text.chars().take(LONGEST_STRING).collect();
                self.put(format_args!("{start:?}.."))
            }
            Literal::Str(text) => self.put(format_args!("{text:?}")),
        }
    }
}

/// A name, with `r#` if it needs one.
pub(super) struct Spelled<'a>(pub &'a str);

impl fmt::Display for Spelled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.0 != "_" && crate::syntax::is_reserved(self.0) { "r#" } else { "" }, self.0)
    }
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

pub(super) fn precedence(form: &TermForm) -> Precedence {
    use TermForm::*;
    match form {
        Let(..) => Precedence::Statements,
        Abs(..) | TypeAbs(..) | Write(..) | If(..) => Precedence::Open,
        Binary(_, operator, _) => Precedence::Infix(operator.level()),
        // A number may have a sign, and a dot after it would become its decimal point.
        Seal(_) | Unary(..) | Literal(self::Literal::Int(_) | self::Literal::Float(_)) => Precedence::Prefix,
        Var(_) | App(..) | TypeApp(..) | Record(_) | Read(..) | RuntimeRecord(_) | Literal(_) => Precedence::Postfix,
    }
}

/// What the left and the right operand need. Operators group to the left, except comparisons, which do not chain.
pub(super) fn operand_precedences(operator: Operator) -> [Precedence; 2] {
    let chains = !matches!(operator, Operator::Comparison(_) | Operator::Equality(_));
    [operator.level() + u8::from(!chains), operator.level() + 1].map(Precedence::Infix)
}

/// `A`, `B` and `C`, of `(A & B) & C`. An intersection that has an alias stays whole.
pub(super) fn conjuncts(ty: &Type) -> Vec<&Type> {
    let (mut parts, mut rest) = (Vec::new(), ty);
    while let (TypeForm::And(left, right), None) = (rest.form(), rest.alias()) {
        parts.push(right);
        rest = left;
    }
    parts.push(rest);
    parts.reverse();
    parts
}
