//! Rust code as a plain list of tokens.
//!
//! A `TokenStream` lives in rustc, so each `quote!` inside another costs several calls into the compiler. The bodies of
//! functions are many small pieces, and are put together here instead, with one such call for each pair of brackets.

use fsubm_lang::collections::CollectVec;
use proc_macro2::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;

#[derive(Default)]
pub(super) struct Code(Vec<TokenTree>);

/// The [`Piece`]s one after another, as in `code!["let", pattern, "=", value, ";"]`.
macro_rules! code {
    ($($piece:expr),* $(,)?) => {{
        let mut code = $crate::codegen::code::Code::default();
        $($crate::codegen::code::Piece::add_to($piece, &mut code);)*
        code
    }};
}
pub(super) use code;

pub(super) trait Piece {
    fn add_to(self, code: &mut Code);
}

impl Piece for Code {
    fn add_to(mut self, code: &mut Code) {
        if code.0.is_empty() { *code = self } else { code.0.append(&mut self.0) }
    }
}

/// One keyword or one operator.
impl Piece for &str {
    fn add_to(self, code: &mut Code) {
        let mut marks = self.as_bytes();
        if let [b'a'..=b'z' | b'_', ..] = marks {
            return code.push(Ident::new(self, Span::call_site()));
        }
        while let [mark, rest @ ..] = marks {
            // The tick of a label is one token with the name after it.
            let spacing = if matches!(rest, []) && *mark != b'\'' { Spacing::Alone } else { Spacing::Joint };
            Punct::new(*mark as char, spacing).add_to(code);
            marks = rest;
        }
    }
}

macro_rules! token_pieces {
    ($($token:ident),*) => {$(
        impl Piece for $token {
            fn add_to(self, code: &mut Code) {
                code.0.push(TokenTree::$token(self));
            }
        }
    )*};
}
token_pieces!(Group, Ident, Literal, Punct);

impl Piece for TokenStream {
    fn add_to(self, code: &mut Code) {
        for tree in self {
            code.0.push(tree);
        }
    }
}

impl<P: Piece> Piece for Option<P> {
    fn add_to(self, code: &mut Code) {
        if let Some(piece) = self {
            piece.add_to(code);
        }
    }
}

impl Code {
    pub(super) fn push(&mut self, piece: impl Piece) {
        piece.add_to(self);
    }

    pub(super) fn into_stream(self) -> TokenStream {
        let mut stream = TokenStream::new();
        stream.extend(self.0);
        stream
    }
}

impl ToTokens for Code {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.clone());
    }
}

/// The code of each item.
pub(super) fn each<T>(items: &[T], code: impl FnMut(&T) -> Code) -> Vec<Code> {
    items.iter().map(code).collect_vec()
}

/// `a, b, c`.
pub(super) fn list(entries: impl IntoIterator<Item = Code>) -> Code {
    let mut list = Code::default();
    for entry in entries {
        if !list.0.is_empty() {
            list.push(",");
        }
        list.push(entry);
    }
    list
}

pub(super) fn parentheses(contents: Code) -> Group {
    Group::new(Delimiter::Parenthesis, contents.into_stream())
}

pub(super) fn braces(contents: Code) -> Group {
    Group::new(Delimiter::Brace, contents.into_stream())
}

/// `function(a, b, c)`.
pub(super) fn call(mut function: Code, arguments: impl IntoIterator<Item = Code>) -> Code {
    function.push(parentheses(list(arguments)));
    function
}

/// `[a, b, c]`.
pub(super) fn array(elements: impl IntoIterator<Item = Code>) -> Code {
    code![Group::new(Delimiter::Bracket, list(elements).into_stream())]
}

/// `(a, b, c)`, or `(a,)`.
pub(super) fn tuple(parts: Vec<Code>) -> Code {
    let comma = (parts.len() == 1).then_some(",");
    code![parentheses(code![list(parts), comma])]
}

/// How several values, patterns or types pass as one.
pub(super) fn one_or_tuple(mut parts: Vec<Code>) -> Code {
    if parts.len() == 1 { parts.remove(0) } else { tuple(parts) }
}
