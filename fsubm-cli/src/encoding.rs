//! From a file's bytes to text, however an editor saved it.

use std::fmt;

use unicode_normalization::{UnicodeNormalization, is_nfc};

/// Why bytes are not text.
#[derive(Debug)]
pub(crate) enum NotText {
    Utf8 { line: usize },
    Utf16,
    Nul,
}

/// Reads UTF-8, or UTF-16 with a byte order mark.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, NotText> {
    let text = match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        _ if bytes.contains(&0) => return Err(NotText::Nul),
        _ => String::from_utf8(bytes.to_vec()).map_err(|error| {
            let valid = &bytes[..error.utf8_error().valid_up_to()];
            NotText::Utf8 { line: valid.split(|byte| *byte == b'\n').count() }
        })?,
    };
    if text.contains('\0') { Err(NotText::Nul) } else { Ok(text) }
}

/// Drops any byte order mark, and ends every line with `\n`, also inside strings, as rustc does.
pub(crate) fn normalize(text: &str) -> String {
    text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n")
}

/// The NFC of a name, if it differs. rustc compares names in that form, so `é` equals `e` with a combining accent.
pub(crate) fn composed(name: &str) -> Option<String> {
    (!name.is_ascii() && !is_nfc(name)).then(|| name.nfc().collect())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, NotText> {
    let (pairs, []) = bytes.as_chunks() else { return Err(NotText::Utf16) };
    char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<_, _>>().map_err(|_| NotText::Utf16)
}

impl fmt::Display for NotText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            NotText::Utf8 { line } => write!(f, "line {line} is not valid UTF-8"),
            NotText::Utf16 => f.write_str("it begins as UTF-16, but is not valid UTF-16"),
            NotText::Nul => f.write_str("it has NUL bytes, so it is binary, UTF-32, or UTF-16 with no byte order mark"),
        }?;
        f.write_str("; save it as UTF-8")
    }
}
