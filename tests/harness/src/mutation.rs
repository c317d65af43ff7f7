//! Small random changes to the tokens of a program.

use std::ops::Range;

use fastrand::Rng;
use proc_macro2::{Spacing, TokenStream, TokenTree};

/// Tokens that a program may not have of its own, but that are likely to mean something in it.
const EXTRAS: &str = "seal readonly polyread mut return break continue as Top Never Int Str None _ 0 1 2.0 \"\" true ? ; , \
                      ! - & | == = += || && .. :: @ self Self pub 'a'";

/// A program as a list of tokens, without its comments.
#[derive(Clone, Debug)]
pub struct Tokens(Vec<String>);

const KEYWORDS: [&str; 21] = [
    "as", "const", "else", "enum", "fn", "for", "if", "impl", "in", "let", "loop", "match", "mut", "polyread",
    "readonly", "pub", "return", "seal", "struct", "type", "while",
];

/// Tokens of one class can often stand in each other's place.
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Keyword,
    Capitalized,
    /// A name after `.` or `::`.
    Member,
    Name,
    Number,
    Text,
    Operator,
    Punctuation,
}

/// Whether `next`, which touches the symbol before it, continues that symbol.
fn is_one_token(symbol: &str, next: &TokenTree) -> bool {
    let whole = format!("{symbol}{next}");
    symbol == "'" || whole.ends_with('=') || ["::", "->", "=>", "..", "&&", "||", "<<", ">>", "<:"].contains(&&*whole)
}

impl Tokens {
    /// The tokens of `source`, if it has some and its brackets match.
    pub fn new(source: &str) -> Option<Tokens> {
        let mut tokens: Vec<String> = Vec::new();
        let mut open = vec![(source.parse::<TokenStream>().ok()?.into_iter(), "")];
        let mut joined = false;
        while let Some((rest, close)) = open.last_mut() {
            let tree = rest.next();
            match (&tree, tokens.last_mut()) {
                (None, _) => {
                    tokens.push((*close).into());
                    open.pop();
                }
                (Some(TokenTree::Group(group)), _) => {
                    let brackets = match group.delimiter() {
                        proc_macro2::Delimiter::Brace => "{}",
                        proc_macro2::Delimiter::Bracket => "[]",
                        _ => "()",
                    };
                    tokens.push(brackets[..1].into());
                    open.push((group.stream().into_iter(), &brackets[1..]));
                }
                (Some(tree), Some(last)) if joined && is_one_token(last, tree) => *last += &tree.to_string(),
                (Some(tree), _) => tokens.push(tree.to_string()),
            }
            joined = matches!(tree, Some(TokenTree::Punct(punct)) if punct.spacing() == Spacing::Joint);
        }
        tokens.pop();
        (!tokens.is_empty()).then_some(Tokens(tokens))
    }

    /// The text of a copy with one to three changes, which `seed` chooses.
    pub fn mutant(&self, seed: u64) -> String {
        let mut random = Rng::with_seed(seed);
        let mut mutant = self.clone();
        for _ in 0..[1, 1, 1, 1, 2, 2, 3][random.usize(..7)] {
            if !mutant.0.is_empty() {
                mutant.change(&mut random);
            }
        }
        mutant.0.iter().flat_map(|token| [token.as_str(), if token == ";" { "\n" } else { " " }]).collect()
    }

    /// The first five changes are blind, and mostly try the parser. The others tend to keep the grammar, to reach
    /// the checker and what comes after it.
    fn change(&mut self, random: &mut Rng) {
        let (here, there) = (self.stretch(random), self.stretch(random));
        let (statement, elsewhere) = (self.statement(random), self.statement(random).start);
        let extra = random.choice(EXTRAS.split_whitespace().collect::<Vec<_>>()).unwrap_or_default().to_owned();
        let token = self.any(random, |index| !matches!(self.class(index), Class::Keyword | Class::Punctuation));
        let class = self.class(token);
        let alike = self.any(random, |index| self.class(index) == class && self.0[index] != self.0[token]);
        let (range, replacement) = match random.u8(..14) {
            0 => (here, Vec::new()),
            1 => (here.start..here.start, self.0[here].to_vec()),
            2 => (here, self.0[there].to_vec()),
            3 => (here.start..here.start + random.usize(..2), vec![extra]),
            4 => return self.0.swap(here.start, there.start),
            5 => return self.0.swap(token, alike),
            6 => (statement, Vec::new()),
            7 => (elsewhere..elsewhere, self.0[statement].to_vec()),
            8 | 9 => {
                let qualifier = if class == Class::Capitalized { "readonly" } else { "seal" };
                (token..token, vec![qualifier.into()])
            }
            10 => {
                let qualifier = self.any(random, |index| matches!(&*self.0[index], "seal" | "readonly" | "polyread"));
                let other =
                    random.choice(["readonly", "polyread"]).filter(|_| self.0[qualifier] != "seal" && random.bool());
                (qualifier..qualifier + 1, other.into_iter().map(String::from).collect())
            }
            _ => (token..token + 1, vec![self.0[alike].clone()]),
        };
        self.0.splice(range, replacement);
    }

    fn class(&self, index: usize) -> Class {
        let token = &*self.0[index];
        match token.chars().next().unwrap_or_default() {
            '0'..='9' => Class::Number,
            '"' => Class::Text,
            '\'' if token.ends_with('\'') => Class::Text,
            _ if KEYWORDS.contains(&token) => Class::Keyword,
            first if first.is_alphabetic() && index > 0 && matches!(&*self.0[index - 1], "." | "::") => Class::Member,
            first if first.is_uppercase() => Class::Capitalized,
            first if first.is_alphabetic() => Class::Name,
            '+' | '-' | '*' | '/' | '%' if token != "->" => Class::Operator,
            _ if matches!(token, "==" | "!=" | "<=" | ">=" | "&&") => Class::Operator,
            _ => Class::Punctuation,
        }
    }

    /// The position of a token that is `wanted`, or of any if none is.
    fn any(&self, random: &mut Rng, wanted: impl Fn(usize) -> bool) -> usize {
        let start = random.usize(..self.0.len());
        (start..self.0.len()).chain(0..start).find(|index| wanted(*index)).unwrap_or(start)
    }

    /// A token, or a whole group.
    fn stretch(&self, random: &mut Rng) -> Range<usize> {
        self.until(random.usize(..self.0.len()), |_| true)
    }

    fn statement(&self, random: &mut Rng) -> Range<usize> {
        self.until(self.any(random, |index| index == 0 || self.0[index - 1] == ";"), |token| token == ";")
    }

    /// From `start` through the first token outside brackets that is `last`, within the group.
    fn until(&self, start: usize, last: impl Fn(&str) -> bool) -> Range<usize> {
        let mut depth = 0;
        for (index, token) in self.0.iter().enumerate().skip(start) {
            depth += i32::from(matches!(&**token, "(" | "[" | "{")) - i32::from(matches!(&**token, ")" | "]" | "}"));
            if depth < 0 {
                return start..index.max(start + 1);
            }
            if depth == 0 && last(token) {
                return start..index + 1;
            }
        }
        start..self.0.len()
    }
}
