//! Values in panic messages.

use std::fmt::{self, Debug, Formatter, Write};

const MOST_BYTES: usize = 2000;

/// Prints as its content does with `{:?}`, but stops after 2,000 bytes and adds `...`.
pub struct Abridged<T>(pub T);

impl<T: Debug> Debug for Abridged<T> {
    #[inline]
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write_abridged(&self.0, out)
    }
}

#[inline]
fn write_abridged(content: &dyn Debug, out: &mut Formatter<'_>) -> fmt::Result {
    let mut start = Start { text: String::new(), is_cut: false };
    let outcome = write!(start, "{content:?}");
    out.write_str(&start.text)?;
    if start.is_cut { out.write_str("...") } else { outcome }
}

/// The start of a text. It fails once it is full, which stops the printing.
struct Start {
    text: String,
    is_cut: bool,
}

impl Write for Start {
    #[inline]
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        for character in piece.chars() {
            self.is_cut |= self.text.len() + character.len_utf8() > MOST_BYTES;
            if self.is_cut {
                return Err(fmt::Error);
            }
            self.text.push(character);
        }
        Ok(())
    }
}
