//! The signatures in the table, and their parser.
//!
//! The parser of programs cannot serve: it starts from the compiler's tokens, which the checker's thread cannot make.

use crate::types::Trait;

/// The type of a built-in, such as `map<U>(self, change: fn(@T) -> U) -> Array<U>`.
#[derive(Debug)]
pub struct Signature {
    /// As the table has it.
    pub text: &'static str,
    /// `[]` for indexing.
    pub name: &'static str,
    /// How a program calls it.
    pub form: Form,
    /// Its own type parameters. They hide those of the receiver.
    pub generics: Vec<&'static str>,
    /// The type after `self:`, to which the receiver is widened: `None.unwrap_or(1)` uses an `Option<Int>`.
    pub widened_receiver: Option<Term>,
    /// Those after the receiver.
    pub parameters: Vec<Term>,
    /// `()` if none is written.
    pub result: Term,
    /// What follows `where`.
    pub constraint: Option<Constraint>,
}

/// What a built-in asks of one type parameter, of its own or of its receiver.
#[derive(Debug)]
pub struct Constraint {
    /// The `T` of `where T: Hash`.
    pub variable: &'static str,
    /// The rest.
    pub bound: Bound,
}

/// The types that meet a [`Constraint`].
#[derive(Debug)]
pub enum Bound {
    /// `<: Int | Str`: the subtypes of one of these.
    OneOf(Vec<Term>),
    /// `: SortKey`: `Int`, `Float`, `Str`, and tuples of those.
    SortKey,
    /// `: PartialEq` or `: Hash`: all in which a comparison can meet no extern type that lacks the trait.
    Trait(Trait),
}

/// How a program calls a built-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// `array.len()`
    Method,
    /// `Map::new()`
    Function,
    /// `array[0]`
    Index,
}

/// A type in a signature.
#[derive(Debug, PartialEq, Eq)]
pub enum Term {
    /// `Int`, `T`, `Map<K, V>`
    Named(&'static str, Vec<Term>),
    /// `()`, `(A, B)`
    Tuple(Vec<Term>),
    /// `fn(A, B) -> C`
    Function(Vec<Term>, Box<Term>),
    /// `readonly T`
    Readonly(Box<Term>),
    /// `@T`: read-only exactly if the receiver is.
    AsReceiver(Box<Term>),
    /// `polyread T`: the built-in has two types, one with `T` here and one with `readonly T`.
    Polyread(Box<Term>),
}

impl Term {
    pub(crate) fn parse(text: &'static str) -> Term {
        let mut parser = Parser { rest: text };
        let term = parser.term();
        parser.finish();
        term
    }
}

impl Signature {
    /// Panics on a malformed row, which every use of the table would show.
    pub(super) fn parse(text: &'static str) -> Signature {
        let mut parser = Parser { rest: text };
        let (mut generics, mut widened_receiver) = (Vec::new(), None);
        let (name, form, parameters) = if parser.eat("self[") {
            ("[]", Form::Index, parser.list("]", Parser::parameter))
        } else {
            let name = parser.name();
            if parser.eat("<") {
                generics = parser.list(">", Parser::name);
            }
            parser.expect("(");
            let form = if parser.eat("self") { Form::Method } else { Form::Function };
            widened_receiver = parser.eat(":").then(|| parser.term());
            parser.eat(",");
            (name, form, parser.list(")", Parser::parameter))
        };
        let result = parser.result();
        let constraint = parser.eat("where").then(|| parser.constraint());
        parser.finish();
        Signature { text, name, form, generics, widened_receiver, parameters, result, constraint }
    }
}

struct Parser {
    rest: &'static str,
}

impl Parser {
    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(token);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn expect(&mut self, token: &str) {
        assert!(self.eat(token), "a signature needs `{token}` before `{}`", self.rest);
    }

    fn finish(self) {
        assert!(self.rest.is_empty(), "`{}` follows a signature", self.rest);
    }

    fn name(&mut self) -> &'static str {
        let text = self.rest.trim_start();
        let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
        assert!(!name.is_empty(), "a signature needs a name before `{text}`");
        self.rest = rest;
        name
    }

    fn list<T>(&mut self, closer: &str, element: fn(&mut Self) -> T) -> Vec<T> {
        let mut elements = Vec::new();
        while !self.eat(closer) {
            elements.push(element(self));
            self.eat(",");
        }
        elements
    }

    /// The name is only for the reader.
    fn parameter(&mut self) -> Term {
        self.name();
        self.expect(":");
        self.term()
    }

    fn result(&mut self) -> Term {
        if self.eat("->") { self.term() } else { Term::Tuple(Vec::new()) }
    }

    fn constraint(&mut self) -> Constraint {
        let variable = self.name();
        let bound = if self.eat("<:") {
            let mut choices = vec![self.term()];
            while self.eat("|") {
                choices.push(self.term());
            }
            Bound::OneOf(choices)
        } else if self.eat(": SortKey") {
            Bound::SortKey
        } else if self.eat(": PartialEq") {
            Bound::Trait(Trait::PartialEq)
        } else {
            self.expect(": Hash");
            Bound::Trait(Trait::Hash)
        };
        Constraint { variable, bound }
    }

    fn term(&mut self) -> Term {
        if self.eat("@") {
            Term::AsReceiver(self.term().into())
        } else if self.eat("readonly ") {
            Term::Readonly(self.term().into())
        } else if self.eat("polyread ") {
            Term::Polyread(self.term().into())
        } else if self.eat("fn(") {
            Term::Function(self.list(")", Self::term), self.result().into())
        } else if self.eat("(") {
            Term::Tuple(self.list(")", Self::term))
        } else {
            Term::Named(self.name(), if self.eat("<") { self.list(">", Self::term) } else { Vec::new() })
        }
    }
}
