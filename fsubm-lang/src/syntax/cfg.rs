//! Conditional compilation.
//!
//! Only rustc knows whether a predicate such as `feature = "serde"` holds, and the parser knows only `true` and `false`.
//! So the macro lists the [`predicates`], has rustc evaluate them, and parses what [`substitute`] gives:
//!
//! ```text
//! #[cfg(unix)] #[cfg_attr(test, derive(Debug))]   ->   #[cfg(true)] #[cfg_attr(false, derive(Debug))]
//! ```

use std::{mem, vec};

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};

use super::Tokens;
use crate::collections::CollectVec;

/// Whether there may be [`predicates`]. Most programs have none, and this spares them the walk of their stream.
pub fn may_have_predicates(tokens: &Tokens) -> bool {
    tokens.names().any(|(name, ..)| takes_predicate(name))
}

fn takes_predicate(attribute: &str) -> bool {
    matches!(attribute, "cfg" | "cfg_attr")
}

/// The distinct predicates in `stream` that are not yet `true` or `false`, in written order.
pub fn predicates(stream: TokenStream) -> Vec<TokenStream> {
    let mut distinct = Distinct::default();
    rewrite(stream, &mut |predicate| {
        distinct.index(predicate);
        None
    });
    distinct.predicates
}

/// Replaces each of the [`predicates`] by the value at its index.
pub fn substitute(stream: TokenStream, values: &[bool]) -> TokenStream {
    let mut distinct = Distinct::default();
    rewrite(stream, &mut |predicate| values.get(distinct.index(predicate)).copied())
}

#[derive(Default)]
struct Distinct {
    predicates: Vec<TokenStream>,
    texts: Vec<String>,
}

impl Distinct {
    fn index(&mut self, predicate: TokenStream) -> usize {
        let text = predicate.to_string();
        self.texts.iter().position(|known| *known == text).unwrap_or_else(|| {
            self.texts.push(text);
            self.predicates.push(predicate);
            self.texts.len() - 1
        })
    }
}

/// What the tokens of a group are.
#[derive(Clone, Copy, PartialEq)]
enum Contents {
    Code,
    /// The inside of `#[..]`.
    Attribute,
    /// The inside of `cfg(..)` or `cfg_attr(..)`: a predicate, then attributes.
    Condition,
    /// Nothing in it is a predicate of ours.
    Opaque,
}

/// A group that is being copied.
struct Frame {
    original: Group,
    contents: Contents,
    rest: vec::IntoIter<TokenTree>,
    copied: Vec<TokenTree>,
    is_changed: bool,
}

type Evaluate<'a> = &'a mut dyn FnMut(TokenStream) -> Option<bool>;

/// It does not recurse, since nothing has limited the depth of the tokens yet.
fn rewrite(stream: TokenStream, evaluate: Evaluate<'_>) -> TokenStream {
    let mut frame = Frame::new(Group::new(Delimiter::None, stream), Contents::Code, evaluate);
    let mut outer = Vec::new();
    loop {
        match frame.rest.next() {
            Some(TokenTree::Group(group)) => match frame.contents_of(&group) {
                Contents::Opaque => frame.copied.push(group.into()),
                contents => outer.push(mem::replace(&mut frame, Frame::new(group, contents, evaluate))),
            },
            Some(tree) => frame.copied.push(tree),
            None => {
                let Some(parent) = outer.pop() else { return frame.finish().stream() };
                let child = mem::replace(&mut frame, parent);
                frame.is_changed |= child.is_changed;
                frame.copied.push(child.finish().into());
            }
        }
    }
}

impl Frame {
    fn new(original: Group, contents: Contents, evaluate: Evaluate<'_>) -> Frame {
        let mut trees = original.stream().into_iter().collect_vec();
        let is_changed = contents == Contents::Condition && replace_predicate(&mut trees, evaluate).is_some();
        Frame { original, contents, rest: trees.into_iter(), copied: Vec::new(), is_changed }
    }

    /// What `group` holds, which comes next in this one.
    fn contents_of(&self, group: &Group) -> Contents {
        let before = |back: usize| match self.copied.iter().nth_back(back) {
            Some(TokenTree::Ident(ident)) => ident.to_string(),
            Some(TokenTree::Punct(punct)) => punct.to_string(),
            Some(TokenTree::Group(_) | TokenTree::Literal(_)) | None => String::new(),
        };
        match (self.contents, group.delimiter(), &*before(1), &*before(0)) {
            (Contents::Code, _, "rust", "!") => Contents::Opaque,
            (Contents::Code, Delimiter::Bracket, _, "#") | (Contents::Code, Delimiter::Bracket, "#", "!") => {
                Contents::Attribute
            }
            (Contents::Code, ..) => Contents::Code,
            (_, Delimiter::None, ..) => Contents::Attribute,
            (_, Delimiter::Parenthesis, _, name) if takes_predicate(name) => Contents::Condition,
            _ => Contents::Opaque,
        }
    }

    /// An unchanged group is kept, since a new one cannot have a span for each bracket.
    fn finish(self) -> Group {
        if !self.is_changed {
            return self.original;
        }
        let mut group = Group::new(self.original.delimiter(), self.copied.into_iter().collect());
        group.set_span(self.original.span());
        group
    }
}

/// Replaces what stands before the first comma by its value, if it gets one.
fn replace_predicate(trees: &mut Vec<TokenTree>, evaluate: Evaluate<'_>) -> Option<()> {
    let is_comma = |tree: &TokenTree| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ',');
    let end = trees.iter().position(is_comma).unwrap_or(trees.len());
    let span = match &trees[..end] {
        [] => return None,
        [TokenTree::Ident(word)] if word == "true" || word == "false" => return None,
        [first, ..] => first.span(),
    };
    let value = evaluate(trees[..end].iter().cloned().collect())?;
    trees.drain(1..end);
    trees[0] = Ident::new(&value.to_string(), span).into();
    Some(())
}
