//! Places in the source.

/// A run of tokens, as positions in the flattened input.
///
/// Stable Rust cannot join two spans inside a macro, and its own spans cannot leave the thread. Positions can do both,
/// and they also give the source order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The position of the first token.
    pub first: u32,
    /// The position of the last token.
    pub last: u32,
}

impl Span {
    /// The span of one token.
    pub fn at(position: u32) -> Span {
        Span { first: position, last: position }
    }

    /// The least span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { first: self.first.min(other.first), last: self.last.max(other.last) }
    }
}

/// Rust tokens that the language carries along without reading them. [`Source::stream`] gives them back.
///
/// [`Source::stream`]: crate::syntax::Source::stream
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RustCode(pub Span);
