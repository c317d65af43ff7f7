//! Names of variables, types and fields.

use std::borrow::Borrow;
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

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
    // The distance takes time quadratic in the length.
    const LONGEST: usize = 64;
    if name.len() > LONGEST {
        return None;
    }
    let allowed = (name.chars().count() / 3).clamp(1, 3);
    let distance = |candidate: &str| match candidate.eq_ignore_ascii_case(name) {
        true => 0,
        false => strsim::osa_distance(name, candidate),
    };
    let near = known.filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= allowed);
    // Changing every letter of a short name is no correction.
    let scored =
        near.map(|candidate| (distance(candidate), candidate)).filter(|(d, _)| *d <= allowed && *d < name.len());
    scored.min_by_key(|(distance, _)| *distance).map(|(_, candidate)| candidate.into())
}

/// `written`, or if that is taken `written2`, `written3` and so on.
pub(crate) fn unused_name(written: &Name, is_taken: impl Fn(&Name) -> bool) -> Name {
    let numbered = (2..).map(|number| Name::from(format!("{written}{number}").as_str()));
    [written.clone()].into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or_else(|| written.clone())
}
