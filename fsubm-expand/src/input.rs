//! What the `macro_rules!` wrappers hand to the procedural macros.

use proc_macro2::TokenStream;

pub(crate) struct Input {
    /// `$crate`, which finds `fsubm` under any name and through any re-export.
    pub(crate) krate: TokenStream,
    /// What the user wrote.
    pub(crate) tokens: TokenStream,
}

impl Input {
    pub(crate) fn new(stream: TokenStream) -> Input {
        let mut trees = stream.into_iter();
        Input { krate: trees.next().into_iter().collect(), tokens: trees.collect() }
    }
}
