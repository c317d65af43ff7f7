//! Names of variables, types and fields.

use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

use crate::collections::CollectVec;
use crate::hygiene::SyntaxContext;
use crate::span::Span;

/// A name without any `r#`. It is cheap to clone, and ordered by its bytes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(Arc<str>);

impl From<&str> for Name {
    fn from(text: &str) -> Name {
        Name(text.into())
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

impl Borrow<str> for Name {
    fn borrow(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// A name where it was written.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "a comment would repeat the name")]
pub struct Ident {
    pub name: Name,
    pub span: Span,
    /// Only variables and loop labels heed it, as in Rust.
    pub context: SyntaxContext,
}

impl Ident {
    /// A name that the compiler supplies, or one whose context does not matter.
    pub fn new(name: impl Into<Name>, span: Span) -> Ident {
        Ident { name: name.into(), span, context: SyntaxContext::default() }
    }

    /// Equal for two bindings that clash, and for a use and the binding that it prefers.
    pub fn hygienic(&self) -> (Name, SyntaxContext) {
        (self.name.clone(), self.context)
    }
}

/// The known name that `name` is most likely a misspelling of.
pub(crate) fn closest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<Name> {
    closest_among(name, &known.collect_vec())
}

fn closest_among(name: &str, known: &[&str]) -> Option<Name> {
    // The distance takes time quadratic in the length.
    const LONGEST: usize = 64;
    if name.len() > LONGEST {
        return None;
    }
    let allowed = (name.chars().count() / 3).clamp(1, 3);
    // Changing every letter of a short name is no correction.
    let (mut best, mut too_far) = (None, (allowed + 1).min(name.len()));
    for &candidate in known {
        if candidate != name && candidate.len().abs_diff(name.len()) <= allowed {
            let distance = if candidate.eq_ignore_ascii_case(name) { 0 } else { edit_distance(name, candidate) };
            if distance < too_far {
                (best, too_far) = (Some(candidate), distance);
            }
        }
    }
    best.map(Name::from)
}

/// How many characters must be added, removed, replaced or swapped with a neighbour to turn one text into the other.
fn edit_distance(one: &str, other: &str) -> usize {
    let (one, other) = (one.chars().collect_vec(), other.chars().collect_vec());
    // `table[at(i, j)]` is the distance between the first `i` characters of one and the first `j` of the other.
    let at = |i: usize, j: usize| i * (other.len() + 1) + j;
    let mut table = vec![0; at(one.len(), other.len()) + 1];
    (0..=other.len()).for_each(|j| table[at(0, j)] = j);
    for i in 0..one.len() {
        table[at(i + 1, 0)] = i + 1;
        for j in 0..other.len() {
            let replaced = table[at(i, j)] + usize::from(one[i] != other[j]);
            let mut least = replaced.min(table[at(i + 1, j)] + 1).min(table[at(i, j + 1)] + 1);
            if i > 0 && j > 0 && one[i] == other[j - 1] && one[i - 1] == other[j] {
                least = least.min(table[at(i - 1, j - 1)] + 1);
            }
            table[at(i + 1, j + 1)] = least;
        }
    }
    table[at(one.len(), other.len())]
}

/// `written`, or if that is taken `written2`, `written3` and so on.
pub(crate) fn unused_name(written: &Name, is_taken: impl Fn(&Name) -> bool) -> Name {
    let (mut name, mut number) = (written.clone(), 1);
    while is_taken(&name) {
        number += 1;
        name = format!("{written}{number}").as_str().into();
    }
    name
}

#[cfg(test)]
mod tests {
    use super::edit_distance;

    #[test]
    fn the_distance_is_that_of_strsim() {
        let word = |number: usize| {
            (0..number % 5).map(|place| ['a', 'b', 'é'][number / 5 / 3_usize.pow(place as u32) % 3]).collect()
        };
        let words: Vec<String> = (0..405).map(word).collect();
        for (one, other) in words.iter().flat_map(|one| words.iter().map(move |other| (one, other))) {
            assert_eq!(edit_distance(one, other), strsim::osa_distance(one, other), "{one} and {other}");
        }
    }
}
