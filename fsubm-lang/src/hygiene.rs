//! Which expansion of a `macro_rules!` macro wrote a name.
//!
//! Rust keeps the variables and loop labels of a macro's body apart from those of its caller. Here the two `k` differ:
//!
//! ```text
//! macro_rules! scaled { ($name:ident, $formula:expr) => { fsubm! { let $name = 2; let k = 100; $formula * k } } }
//! scaled!(k, k + 1)   // 300
//! ```
//!
//! So a use of a name prefers a binding with the same [`SyntaxContext`]. If there is none, any binding of the name does.

/// Equal for two tokens that the same expansion wrote. The default is that of code outside any macro.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SyntaxContext(u32);

impl SyntaxContext {
    /// Stable Rust shows a span's context only in its `Debug` text, as the 7 of `#7 bytes(120..125)`.
    pub(crate) fn of(span: proc_macro2::Span) -> SyntaxContext {
        SyntaxContext::from_debug_text(&format!("{span:?}"))
    }

    /// Text of any other form gives the default, so that names are then compared by their spelling alone.
    fn from_debug_text(text: &str) -> SyntaxContext {
        // Nearly every token has this one, and an unoptimised search of the text is slow.
        if let [b'#', b'0', ..] = text.as_bytes() {
            return SyntaxContext::default();
        }
        let number = text.strip_prefix('#').and_then(|rest| rest.split_once(" bytes("));
        number.and_then(|(digits, _)| digits.parse().ok()).map(SyntaxContext).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::SyntaxContext;

    #[test]
    fn the_context_is_read_from_rustcs_text() {
        let read = SyntaxContext::from_debug_text;
        assert_eq!(read("#7 bytes(120..125)"), read("#7 bytes(3..4)"));
        assert_ne!(read("#7 bytes(3..4)"), read("#71 bytes(3..4)"));
        assert_eq!(read("#0 bytes(3..4)"), SyntaxContext::default());
    }

    #[test]
    fn any_other_text_gives_the_default() {
        for text in ["bytes(3..4)", "Span", "", "#x bytes(3..4)", "#7", "Span { range: 3..4, ctx: 7 }"] {
            assert_eq!(SyntaxContext::from_debug_text(text), SyntaxContext::default(), "{text}");
        }
    }
}
