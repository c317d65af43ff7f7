//! Attributes, after the parser has checked that each may stand where it does.

use crate::collections::CollectVec;
use crate::diagnostic::{Diagnostic, DiagnosticCode, Lint};
use crate::span::{RustCode, Span};

/// Those of an item, a field or a variant. `cfg` and `cfg_attr` have been applied, and `allow` is in [`Allowed`].
#[derive(Clone, Debug, Default)]
pub struct Attributes {
    /// What goes onto the Rust item, in written order.
    pub forwarded: Vec<Forwarded>,
    /// On a struct only `Debug`, `Serialize` and `Deserialize`. On an enum any but `Display`, with `PartialOrd` and
    /// `Ord` only if it is `pub`. Whether the type can have the trait is not yet known.
    pub derives: Vec<TraitName>,
    /// `#[fsubm(owned)]`, on a `pub` enum.
    pub owned: Option<Span>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Forwarded {
    /// A line of a doc comment.
    Doc(String),
    /// The inside of `#[..]`: another form of `doc`, `deprecated`, `must_use`, or in an owned enum anything unknown.
    Attribute(RustCode),
    /// The path of a derive that fsubm does not know, on an owned enum.
    Derive(RustCode),
}

impl Attributes {
    /// The lines of the doc comment.
    pub fn docs(&self) -> Vec<String> {
        let lines = self.forwarded.iter().filter_map(|attribute| match attribute {
            Forwarded::Doc(line) => Some(line.clone()),
            Forwarded::Attribute(_) | Forwarded::Derive(_) => None,
        });
        lines.collect_vec()
    }

    /// Where `wanted` is derived, if it is.
    pub fn derive(&self, wanted: Trait) -> Option<Span> {
        self.derives.iter().find(|name| name.kind == wanted).map(|name| name.span)
    }
}

/// A trait in a `derive`, or after an `extern type`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TraitName {
    pub kind: Trait,
    pub span: Span,
}

/// The traits of Rust's that fsubm knows. `{:?}` prints the name of each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Trait {
    Debug,
    Display,
    Clone,
    Copy,
    PartialEq,
    Eq,
    Hash,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
}

/// Every `#[allow(..)]` of a program or a module, each with the span of what it stands on.
#[derive(Clone, Debug, Default)]
pub struct Allowed(pub(in crate::syntax) Vec<(Lint, Span)>);

impl Allowed {
    /// Removes the warnings that are allowed where they arise.
    pub fn silence(&self, diagnostics: &mut Vec<Diagnostic>) {
        diagnostics.retain(|Diagnostic { code, span, .. }| {
            !self.0.iter().any(|(lint, within)| *code == DiagnosticCode::Warning(*lint) && within.to(*span) == *within)
        });
    }
}
