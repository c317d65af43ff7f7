//! Flattens token streams, without recursion, and remembers where each token came from.

use std::vec;

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use super::literal::{LiteralToken, LiteralValue};
use super::token::{Section, Token, Tokens, keyword, symbol};
use crate::collections::CollectVec;
use crate::hygiene::SyntaxContext;
use crate::span::Span;

/// Token streams, read into one space of positions. It cannot leave its thread, but its [`Tokens`] can.
#[derive(Default)]
pub struct Source {
    tokens: Tokens,
    /// One for each token.
    spans: Vec<proc_macro2::Span>,
    /// Each token as it came, or the group for an opening bracket. There is none for a closing bracket, a later part of
    /// a token that was split, or the end.
    trees: Vec<Option<TokenTree>>,
    is_text: bool,
}

/// A group that is being read.
struct Frame {
    rest: vec::IntoIter<TokenTree>,
    /// `None` if it leaves none.
    brackets: Option<Brackets>,
}

#[derive(Clone, Copy)]
struct Brackets {
    delimiter: Delimiter,
    open: u32,
    close: proc_macro2::Span,
}

impl Source {
    /// For streams that were lexed from text. No macro wrote those, which spares asking each token for its context.
    /// The tokens are not kept, so there is no [`stream`](Self::stream) of them.
    pub fn of_text() -> Source {
        Source { is_text: true, ..Source::default() }
    }

    /// Reads a stream, at positions after all earlier ones.
    pub fn add(&mut self, stream: TokenStream) -> Section {
        let start = self.next_position();
        let mut frames = vec![Frame { rest: trees(stream).into_iter(), brackets: None }];
        while let Some(frame) = frames.last_mut() {
            match frame.rest.next() {
                Some(TokenTree::Group(group)) => frames.push(self.open(group)),
                Some(TokenTree::Punct(punct)) if punct.as_char() == '#' && self.doc_comment(frame) => {}
                Some(TokenTree::Punct(punct)) => {
                    let symbol = longest_symbol(&punct, frame.rest.as_slice());
                    self.push(Token::Symbol(symbol), punct.span(), Some(TokenTree::Punct(punct)));
                }
                Some(TokenTree::Ident(ident)) => {
                    self.push(word(&ident.to_string()), ident.span(), Some(TokenTree::Ident(ident)))
                }
                Some(TokenTree::Literal(literal)) => self.literal(literal),
                None => {
                    if let Some(brackets) = frames.pop().and_then(|frame| frame.brackets) {
                        self.close(brackets);
                    }
                }
            }
        }
        let end = self.next_position();
        let last = if end > start { self.span(end - 1) } else { proc_macro2::Span::call_site() };
        self.push(Token::End, last, None);
        Section { start, end }
    }

    /// Replaces each name for which `normal_form` gives another. rustc normalizes the names that it gives to a macro, but
    /// tokens that were read from text are as they were typed.
    pub fn normalize_names(&mut self, section: Section, normal_form: fn(&str) -> Option<String>) {
        for token in &mut self.tokens.list[section.start as usize..section.end as usize] {
            if let Token::Name(name) = token
                && let Some(normal) = normal_form(name)
            {
                *name = normal.as_str().into();
            }
        }
    }

    /// What the parser reads.
    pub fn tokens(&self) -> &Tokens {
        &self.tokens
    }

    /// The compiler's span of the token at `position`. A bracket is a token of its own.
    pub fn span(&self, position: u32) -> proc_macro2::Span {
        self.spans.get(position as usize).copied().unwrap_or_else(proc_macro2::Span::call_site)
    }

    /// The original tokens of `span`, which must close each bracket that it opens. Doc comments outside its brackets
    /// are left out.
    pub fn stream(&self, span: Span) -> TokenStream {
        let mut trees = Vec::new();
        let mut position = span.first;
        while position <= span.last {
            if let Some(tree) = &self.trees[position as usize] {
                trees.push(tree.clone());
            }
            position = match self.tokens.get(position) {
                Token::Open { close, .. } => close + 1,
                _ => position + 1,
            };
        }
        trees.into_iter().collect()
    }

    /// The tokens of `span` as text that reads the same in any crate, with fragments of `macro_rules!` in parentheses.
    pub fn spelling(&self, span: Span) -> String {
        let spell = |position| match self.tokens.get(position) {
            Token::Name(name) => format!("r#{name} "),
            // Neither stands in a signature, and a macro's body could not hold them.
            Token::Symbol("$" | "'") => String::new(),
            token @ Token::Symbol(symbol) if symbol.len() > 1 => token.text().into(),
            token => format!("{} ", token.text()),
        };
        (span.first..=span.last).map(spell).collect()
    }

    /// The span from the bracket at `open` to its partner.
    pub fn group(&self, open: u32) -> Span {
        Span { first: open, last: self.tokens.after(open) - 1 }
    }

    /// The lines of the doc comment before the token at `position`.
    pub fn docs(&self, position: u32) -> &[String] {
        self.tokens.outer_docs.get(&position).map_or(&[], Vec::as_slice)
    }

    fn next_position(&self) -> u32 {
        self.spans.len() as u32
    }

    fn push(&mut self, token: Token, span: proc_macro2::Span, tree: Option<TokenTree>) {
        let has_context = !self.is_text && matches!(tree, Some(TokenTree::Ident(_) | TokenTree::Literal(_)));
        self.tokens.contexts.push(if has_context { SyntaxContext::of(span) } else { SyntaxContext::default() });
        self.tokens.list.push(token);
        self.spans.push(span);
        if !self.is_text {
            self.trees.push(tree);
        }
    }

    fn open(&mut self, group: Group) -> Frame {
        let (delimiter, contents, open) = (group.delimiter(), group.stream(), self.next_position());
        if delimiter == Delimiter::None && !needs_grouping(&trees(contents.clone())) {
            return Frame { rest: trees(contents).into_iter(), brackets: None };
        }
        let brackets = Some(Brackets { delimiter, open, close: group.span_close() });
        // If this drops the group, its tokens can be taken out and need no copying.
        self.push(Token::Open { delimiter, close: open }, group.span_open(), Some(TokenTree::Group(group)));
        Frame { rest: trees(contents).into_iter(), brackets }
    }

    fn close(&mut self, Brackets { delimiter, open, close }: Brackets) {
        self.tokens.list[open as usize] = Token::Open { delimiter, close: self.next_position() };
        self.push(Token::Close(delimiter), close, None);
    }

    /// Takes the rest of a doc comment, if that is what follows a `#`.
    fn doc_comment(&mut self, frame: &mut Frame) -> bool {
        let (inner, attribute) = match frame.rest.as_slice() {
            [TokenTree::Punct(bang), TokenTree::Group(attribute), ..] if bang.as_char() == '!' => (true, attribute),
            [TokenTree::Group(attribute), ..] => (false, attribute),
            _ => return false,
        };
        let Some(line) = doc_line(attribute) else { return false };
        frame.rest.nth(usize::from(inner));
        let next = self.next_position();
        match (inner, frame.brackets) {
            (false, _) => self.tokens.outer_docs.entry(next).or_default().push(line),
            (true, Some(Brackets { open, .. })) => self.tokens.inner_docs.entry(open).or_default().push(line),
            (true, None) => {}
        }
        true
    }

    /// Adds a literal. The `0.1` of `t.0.1` arrives as a float, and is split here.
    fn literal(&mut self, literal: proc_macro2::Literal) {
        let token = LiteralToken::new(&literal);
        let span = literal.span();
        let after_dot = match self.tokens.list.as_slice() {
            [.., Token::Symbol(".."), _] => false,
            list => matches!(list.last(), Some(Token::Symbol("."))),
        };
        let index = |digits: &str| {
            let value = LiteralValue::Int(digits.parse().ok()?);
            Some(Token::Literal(Box::new(LiteralToken { text: digits.into(), value, error: None })))
        };
        let parts = token.text.split_once('.').filter(|_| after_dot);
        match parts.map(|(first, second)| (index(first), index(second), second.is_empty())) {
            Some((Some(first), second, ends_in_dot)) if second.is_some() || ends_in_dot => {
                self.push(first, span, Some(TokenTree::Literal(literal)));
                for part in [Token::Symbol(".")].into_iter().chain(second) {
                    self.push(part, span, None);
                }
            }
            _ => self.push(Token::Literal(Box::new(token)), span, Some(TokenTree::Literal(literal))),
        }
    }
}

fn trees(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

fn word(text: &str) -> Token {
    match text.as_bytes() {
        [b'$', ..] => word(&text[1..]),
        [b'r', b'#', ..] => Token::Name(text[2..].into()),
        _ => keyword(text).map_or_else(|| Token::Name(text.into()), Token::Keyword),
    }
}

fn longest_symbol(first: &proc_macro2::Punct, rest: &[TokenTree]) -> &'static str {
    let (mut marks, mut len, mut spacing) = ([first.as_char() as u8, 0, 0], 1, first.spacing());
    while len < marks.len()
        && let (Spacing::Joint, Some(TokenTree::Punct(next))) = (spacing, rest.get(len - 1))
    {
        (marks[len], spacing) = (next.as_char() as u8, next.spacing());
        len += 1;
    }
    symbol(&marks).unwrap_or("~")
}

/// Whether a fragment from `macro_rules!` acts as if in parentheses. One token, a label, a path, a visibility, an
/// item and a statement need none, and may stand where parentheses may not.
fn needs_grouping(fragment: &[TokenTree]) -> bool {
    let in_path = |tree: &TokenTree| match tree {
        TokenTree::Ident(ident) => {
            matches!(word(&ident.to_string()), Token::Name(_) | Token::Keyword("crate" | "self" | "Self" | "super"))
        }
        TokenTree::Punct(punct) => punct.as_char() == ':',
        _ => false,
    };
    let declares = match fragment {
        [] | [_] => return false,
        [TokenTree::Punct(first), _] if first.as_char() == '\'' => return false,
        [TokenTree::Punct(first), ..] => first.as_char() == '#',
        [TokenTree::Ident(first), second, ..] => match first.to_string().as_str() {
            "fn" => matches!(second, TokenTree::Ident(_)),
            keyword => {
                ["pub", "let", "type", "struct", "enum", "impl", "const", "use", "mod", "extern"].contains(&keyword)
            }
        },
        _ => false,
    };
    !declares && !fragment.iter().all(in_path)
}

/// The text of `[doc = "text"]`.
fn doc_line(attribute: &Group) -> Option<String> {
    let unwrap = |tree: TokenTree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => trees(group.stream()),
        tree => vec![tree],
    };
    let parts = attribute.stream().into_iter().flat_map(unwrap).flat_map(unwrap).collect_vec();
    let [TokenTree::Ident(key), TokenTree::Punct(equals), TokenTree::Literal(text)] = parts.as_slice() else {
        return None;
    };
    match LiteralToken::new(text).value {
        LiteralValue::Str(line) if key == "doc" && equals.as_char() == '=' => Some(line.to_string()),
        _ => None,
    }
}
