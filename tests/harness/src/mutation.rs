//! Small random changes to the tokens of a program.

use std::ops::Range;

use fastrand::Rng;
use proc_macro2::{Spacing, TokenStream, TokenTree};

/// Tokens that a program may not have of its own, but that are likely to mean something in it.
const EXTRAS: &str = "seal readonly polyread mut return break continue as Top Never Int Str None _ 0 1 2.0 \"\" true ? ; , \
                      ! - & | == = += || && .. ::";

/// A program as a list of tokens, without its comments.
#[derive(Clone, Debug)]
pub struct Tokens(Vec<String>);

/// Tokens of one class can often stand in each other's place.
#[derive(PartialEq)]
enum Class {
    Bracket,
    Capitalized,
    Word,
    Literal,
    Symbol,
}

fn class(token: &str) -> Class {
    match token.chars().next() {
        Some('(' | ')' | '[' | ']' | '{' | '}') => Class::Bracket,
        Some('0'..='9' | '"') => Class::Literal,
        Some(first) if first.is_uppercase() => Class::Capitalized,
        Some(first) if first.is_alphabetic() || first == '_' => Class::Word,
        _ => Class::Symbol,
    }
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
                (Some(tree), Some(last)) if joined => *last += &tree.to_string(),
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

    fn change(&mut self, random: &mut Rng) {
        let (here, there) = (self.stretch(random), self.stretch(random));
        let extra = random.choice(EXTRAS.split_whitespace().collect::<Vec<_>>()).unwrap_or_default().to_owned();
        let (these, those) = (self.0[here.clone()].to_vec(), self.0[there.clone()].to_vec());
        let alike: Vec<usize> = (0..self.0.len()).filter(|index| class(&self.0[*index]) == class(&these[0])).collect();
        let other = alike[random.usize(..alike.len())];
        let (range, replacement) = match random.u8(..10) {
            0 | 1 => (here, Vec::new()),
            2 => (here.start..here.start, these),
            3 => (here, those),
            4 => (here.start..here.start, vec![extra]),
            5 => (here, vec![extra]),
            6 => (here.start..here.start, vec![if random.bool() { "seal" } else { "readonly" }.into()]),
            7 => return self.0.swap(here.start, other),
            _ => (here.start..here.start + 1, vec![self.0[other].clone()]),
        };
        self.0.splice(range, replacement);
    }

    /// A token, a whole group, or all up to the next `;` or `,`.
    fn stretch(&self, random: &mut Rng) -> Range<usize> {
        let start = random.usize(..self.0.len());
        let to_separator = random.u8(..4) == 0;
        let mut depth = 0;
        for (index, token) in self.0.iter().enumerate().skip(start) {
            depth += i32::from(matches!(&**token, "(" | "[" | "{")) - i32::from(matches!(&**token, ")" | "]" | "}"));
            if depth < 0 {
                return start..index.max(start + 1);
            }
            if depth == 0 && (!to_separator || matches!(&**token, ";" | ",")) {
                return start..index + 1;
            }
        }
        start..self.0.len()
    }
}
