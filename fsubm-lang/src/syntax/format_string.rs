//! Takes Rust's format strings apart.

use std::mem;

use unicode_ident::{is_xid_continue, is_xid_start};

use super::errors::{self, SyntaxError};
use crate::format::{Align, Count, Piece, Spec, Style};
use crate::name::Name;

/// A format string whose holes are matched with the arguments.
pub(super) struct Template {
    pub pieces: Vec<Piece>,
    /// The variables that it names, which count as arguments after the written ones.
    pub captures: Vec<Name>,
    /// The first written argument that no hole uses.
    pub unused: Option<usize>,
}

/// Reads `text`. `written` has an entry for each argument after it, with the name of one that is written `name = ..`.
pub(super) fn parse(text: &str, written: &[Option<Name>]) -> Result<Template, SyntaxError> {
    let mut reader = Reader { rest: text, written, used: vec![false; written.len()], captures: Vec::new(), next: 0 };
    let pieces = reader.pieces()?;
    Ok(Template { pieces, captures: reader.captures, unused: reader.used.iter().position(|used| !used) })
}

struct Reader<'a> {
    rest: &'a str,
    written: &'a [Option<Name>],
    used: Vec<bool>,
    captures: Vec<Name>,
    /// The argument that the next `{}` takes.
    next: usize,
}

impl<'a> Reader<'a> {
    fn pieces(&mut self) -> Result<Vec<Piece>, SyntaxError> {
        let mut pieces = Vec::new();
        let mut text = String::new();
        loop {
            text += self.take_while(|character| !matches!(character, '{' | '}'));
            if self.eat("{{") {
                text.push('{');
            } else if self.eat("}}") {
                text.push('}');
            } else if self.eat("}") {
                return Err(errors::LONE_CLOSE);
            } else {
                if !text.is_empty() {
                    pieces.push(Piece::Text(mem::take(&mut text)));
                }
                if !self.eat("{") {
                    return Ok(pieces);
                }
                pieces.push(self.hole()?);
            }
        }
    }

    fn hole(&mut self) -> Result<Piece, SyntaxError> {
        let (inside, _) = self.rest.split_once('}').ok_or(errors::UNCLOSED_HOLE)?;
        let word = self.word();
        let named = if word.is_empty() { None } else { Some(self.argument(word)?) };
        self.rest = self.rest.trim_start();
        let has_spec = self.eat(":");
        let spec = if has_spec { self.spec()? } else { Spec::default() };
        self.rest = self.rest.trim_start();
        if !self.eat("}") {
            return Err(if has_spec { errors::hole_spec(inside) } else { errors::hole_name(inside) });
        }
        let argument = named.map_or_else(|| self.next_argument(), Ok)?;
        Ok(Piece::Hole { argument, spec })
    }

    fn spec(&mut self) -> Result<Spec, SyntaxError> {
        let mut spec = Spec::default();
        let mut characters = self.rest.chars();
        if let (Some(fill), true) = (characters.next(), characters.as_str().starts_with(['<', '^', '>'])) {
            spec.fill = Some(fill);
            self.rest = characters.as_str();
        }
        spec.align = self.one_of([("<", Align::Left), ("^", Align::Center), (">", Align::Right)]);
        spec.plus = self.one_of([("+", true), ("-", false)]).unwrap_or(false);
        spec.alternate = self.eat("#");
        spec.zero = !self.rest.starts_with("0$") && self.eat("0");
        spec.width = self.count()?;
        if self.eat(".") {
            spec.precision = if self.eat("*") { Some(Count::Argument(self.next_argument()?)) } else { self.count()? };
        }
        let styles = [
            ("?", Style::Debug),
            ("x?", Style::DebugLowerHex),
            ("X?", Style::DebugUpperHex),
            ("x", Style::LowerHex),
            ("X", Style::UpperHex),
            ("o", Style::Octal),
            ("b", Style::Binary),
            ("e", Style::LowerExp),
            ("E", Style::UpperExp),
        ];
        spec.style = self.one_of(styles).unwrap_or_default();
        Ok(spec)
    }

    fn count(&mut self) -> Result<Option<Count>, SyntaxError> {
        let before = self.rest;
        let word = self.word();
        if !word.is_empty() && self.eat("$") {
            return Ok(Some(Count::Argument(self.argument(word)?)));
        }
        if word.starts_with(|first: char| first.is_ascii_digit()) {
            return word.parse().map(|count| Some(Count::Fixed(count))).map_err(|_| errors::large_count());
        }
        self.rest = before;
        Ok(None)
    }

    /// The argument that a number or a name stands for.
    fn argument(&mut self, word: &str) -> Result<usize, SyntaxError> {
        if word.starts_with(|first: char| first.is_ascii_digit()) {
            return self.written_argument(word.parse().unwrap_or(usize::MAX));
        }
        if let Some(index) = self.written.iter().position(|name| name.as_deref() == Some(word)) {
            return self.written_argument(index);
        }
        let capture = self.captures.iter().position(|name| &**name == word).unwrap_or_else(|| {
            self.captures.push(word.into());
            self.captures.len() - 1
        });
        Ok(self.written.len() + capture)
    }

    fn next_argument(&mut self) -> Result<usize, SyntaxError> {
        self.next += 1;
        self.written_argument(self.next - 1)
    }

    fn written_argument(&mut self, index: usize) -> Result<usize, SyntaxError> {
        *self.used.get_mut(index).ok_or_else(|| errors::missing_argument(self.written.len()))? = true;
        Ok(index)
    }

    /// A number, one of Rust's identifiers, or nothing.
    fn word(&mut self) -> &'a str {
        let mut characters = self.rest.chars();
        match characters.next() {
            Some('0'..='9') => self.take_while(|character| character.is_ascii_digit()),
            Some('_') if characters.next().is_some_and(is_xid_continue) => self.take_while(is_xid_continue),
            Some(first) if is_xid_start(first) => self.take_while(is_xid_continue),
            _ => "",
        }
    }

    fn one_of<T, const N: usize>(&mut self, choices: [(&str, T); N]) -> Option<T> {
        choices.into_iter().find(|(text, _)| self.eat(text)).map(|(_, choice)| choice)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|next| !wanted(next)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }
}
