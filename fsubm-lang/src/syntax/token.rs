//! Tokens as plain data.

use proc_macro2::Delimiter;

use super::literal::LiteralToken;
use super::words::Words;
use crate::collections::HashMap;
use crate::hygiene::SyntaxContext;
use crate::name::{Ident, Name};
use crate::span::Span;

/// Rust's strict keywords of edition 2018, and ours, in the order of their bytes.
const KEYWORDS: [&str; 42] = [
    "Self", "_", "as", "async", "await", "break", "const", "continue", "crate", "dyn", "else", "enum", "extern",
    "false", "fn", "for", "if", "impl", "in", "let", "loop", "match", "mod", "move", "mut", "polyread", "pub",
    "readonly", "ref", "return", "seal", "self", "static", "struct", "super", "trait", "true", "type", "unsafe", "use",
    "where", "while",
];

/// Rust's punctuation, in the order of its bytes.
const SYMBOLS: [&str; 46] = [
    "!", "!=", "#", "$", "%", "%=", "&", "&&", "&=", "'", "*", "*=", "+", "+=", ",", "-", "-=", "->", ".", "..", "...",
    "..=", "/", "/=", ":", "::", ";", "<", "<<", "<<=", "<=", "=", "==", "=>", ">", ">=", ">>", ">>=", "?", "@", "^",
    "^=", "|", "|=", "||", "~",
];

/// The keyword that `text` is.
pub(super) fn keyword(text: &str) -> Option<&'static str> {
    static TABLE: Words = Words::new(&KEYWORDS);
    TABLE.longest_prefix(text.as_bytes()).filter(|keyword| keyword.len() == text.len())
}

/// The longest symbol that `marks` begin with.
pub(super) fn symbol(marks: &[u8]) -> Option<&'static str> {
    static TABLE: Words = Words::new(&SYMBOLS);
    TABLE.longest_prefix(marks)
}

#[derive(Debug)]
pub(super) enum Token {
    Name(Name),
    Keyword(&'static str),
    /// One character of punctuation, as the longest symbol that begins with it. So `>>` is `>>` and then `>`, and the
    /// parser takes one or both.
    Symbol(&'static str),
    Literal(Box<LiteralToken>),
    Open {
        delimiter: Delimiter,
        close: u32,
    },
    Close(Delimiter),
    /// Follows each section.
    End,
}

/// Everything that a [`Source`](super::Source) has read. A [`Span`] counts in it.
#[derive(Debug, Default)]
pub struct Tokens {
    pub(super) list: Vec<Token>,
    /// One for each token.
    pub(super) contexts: Vec<SyntaxContext>,
    /// Doc comments, by the position of the token after them.
    pub(super) outer_docs: HashMap<u32, Vec<String>>,
    /// `//!` comments, by the position of the bracket around them.
    pub(super) inner_docs: HashMap<u32, Vec<String>>,
}

/// The tokens of one stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Section {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Section {
    /// Whether `span` lies in it.
    pub fn contains(self, span: Span) -> bool {
        self.start <= span.first && span.last <= self.end
    }
}

impl Token {
    /// How it is written. A symbol is one character.
    pub(super) fn text(&self) -> &str {
        match self {
            Token::Name(name) => name,
            Token::Keyword(keyword) => keyword,
            Token::Symbol(symbol) => &symbol[..1],
            Token::Literal(literal) => &literal.text,
            Token::Open { delimiter, .. } => &brackets(*delimiter)[..1],
            Token::Close(delimiter) => &brackets(*delimiter)[1..],
            Token::End => "",
        }
    }

    fn ends_operand(&self) -> bool {
        matches!(
            self,
            Token::Name(_)
                | Token::Literal(_)
                | Token::Close(_)
                | Token::Keyword("true" | "false" | "self" | "Self")
                | Token::Symbol("?")
        )
    }
}

fn brackets(delimiter: Delimiter) -> &'static str {
    match delimiter {
        Delimiter::Parenthesis | Delimiter::None => "()",
        Delimiter::Brace => "{}",
        Delimiter::Bracket => "[]",
    }
}

impl Tokens {
    /// Each name, with its span and the text of the token after it.
    pub fn names(&self) -> impl Iterator<Item = (&Name, Span, &str)> {
        (0..).zip(&self.list).filter_map(|(position, token)| match token {
            Token::Name(name) => Some((name, Span::at(position), self.get(position + 1).text())),
            _ => None,
        })
    }

    /// The span of each call of the macro `name`, without its arguments.
    pub fn macro_calls<'a>(&'a self, name: &'a str) -> impl Iterator<Item = Span> + 'a {
        let calls = self
            .names()
            .filter(move |(found, span, _)| &***found == name && matches!(self.get(span.last + 1), Token::Symbol("!")));
        calls.map(|(_, span, _)| Span { last: span.last + 1, ..span })
    }

    /// The span of the name of each attribute `#[name ..]`.
    pub fn attributes<'a>(&'a self, name: &'a str) -> impl Iterator<Item = Span> + 'a {
        let before = |span: &Span, back: u32| self.get(span.first.wrapping_sub(back)).text();
        let named = self.names().filter(move |(found, ..)| &***found == name).map(|(_, span, _)| span);
        named.filter(move |span| before(span, 2) == "#" && before(span, 1) == "[")
    }

    /// The name at `position`, if one is there.
    pub fn name(&self, position: u32) -> Option<&Name> {
        let Token::Name(name) = self.get(position) else { return None };
        Some(name)
    }

    /// The text of the token at `position`, or of the whole symbol that begins there.
    pub fn spelled(&self, position: u32) -> &str {
        match self.get(position) {
            Token::Symbol(symbol) => symbol,
            token => token.text(),
        }
    }

    /// The token at `position`. Past the last there is only the end.
    pub(super) fn get(&self, position: u32) -> &Token {
        self.list.get(position as usize).unwrap_or(&Token::End)
    }

    /// `name` as written by the token at `position`, which may be the format string that holds it.
    pub(super) fn ident(&self, name: impl Into<Name>, position: u32) -> Ident {
        Ident { name: name.into(), span: Span::at(position), context: self.contexts[position as usize] }
    }

    /// The position after the name, symbol or whole group at `position`.
    pub(super) fn after(&self, position: u32) -> u32 {
        match self.get(position) {
            Token::Open { close, .. } => close + 1,
            Token::Symbol(symbol) => position + symbol.len() as u32,
            Token::Close(_) | Token::End => position,
            _ => position + 1,
        }
    }

    /// An expression on one line, spaced as is usual. The macro cannot see the original spaces.
    pub(super) fn text(&self, span: Span) -> String {
        let mut text = String::new();
        let (mut position, mut after_operand, mut in_parameters, mut open_angles) = (span.first, false, false, 0);
        while position <= span.last {
            let token = self.get(position);
            let word = match token {
                Token::Symbol(symbol) if open_angles == 0 || !symbol.starts_with('>') => symbol,
                _ => token.text(),
            };
            position += if matches!(token, Token::Symbol(_)) { word.len() as u32 } else { 1 };
            let (space_before, space_after) = match (token, word) {
                (Token::Symbol(_), "<") if open_angles > 0 || text.ends_with("::") => {
                    open_angles += 1;
                    (false, false)
                }
                (Token::Symbol(_), ">") if open_angles > 0 => {
                    open_angles -= 1;
                    (false, false)
                }
                (Token::Symbol(_), "|") if in_parameters || !after_operand => {
                    in_parameters = !in_parameters;
                    (false, !in_parameters)
                }
                (Token::Symbol(_), "," | ";" | ":") => (false, true),
                (Token::Symbol(_), "." | "::" | "?" | "!" | "'" | ".." | "..=") => (false, false),
                (Token::Symbol(_), "-") if !after_operand => (false, false),
                (Token::Symbol(_), _) => (after_operand || text.ends_with('_'), true),
                (Token::Keyword("true" | "false" | "_" | "self" | "Self"), _) => (false, false),
                (Token::Keyword(_), _) => (after_operand, true),
                (Token::Open { delimiter, .. }, _) => (after_operand && *delimiter == Delimiter::Brace, false),
                _ => (false, false),
            };
            text.extend([if space_before { " " } else { "" }, word, if space_after { " " } else { "" }]);
            after_operand = token.ends_operand();
        }
        text
    }
}

#[cfg(test)]
mod tests {
    use super::{KEYWORDS, SYMBOLS, keyword, symbol};

    #[test]
    fn each_keyword_and_symbol_is_found() {
        assert_eq!(
            (KEYWORDS.map(keyword), SYMBOLS.map(|text| symbol(text.as_bytes()))),
            (KEYWORDS.map(Some), SYMBOLS.map(Some))
        );
        assert_eq!((keyword("sealed"), symbol(b"=<")), (None, Some("=")));
    }
}
