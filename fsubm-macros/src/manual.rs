//! Makes a page of the manual fit for rustdoc.
//!
//! The pages link to each other by file, which works in the repository. rustdoc needs the path of the module that shows
//! the page, so `[text](rust-boundary.md#enums)` becomes `[text](crate::rust_boundary#enums)`.

use std::path::Path;
use std::{fs, io};

/// The text of the page at `path`, with its links rewritten.
pub(crate) fn page(path: &Path) -> io::Result<String> {
    let text = fs::read_to_string(path)?;
    let mut result = String::new();
    let mut rest = &*text;
    while let Some((before, label, target, after)) = first_link(rest) {
        let (file, section) = target.split_at(target.find('#').unwrap_or(target.len()));
        result += before;
        result += &match file.strip_suffix(".md") {
            Some(name) if !name.contains('/') => format!("[{label}](crate::{}{section})", name.replace('-', "_")),
            _ if file.is_empty() || file.starts_with("http") => format!("[{label}]({target})"),
            _ if file.ends_with(".svg") => {
                let escaped: String =
                    fs::read(path.with_file_name(file))?.iter().map(|byte| format!("%{byte:02x}")).collect();
                format!("[{label}](data:image/svg+xml,{escaped})")
            }
            // Only the repository has the other files.
            _ => label.into(),
        };
        rest = after;
    }
    Ok(result + rest)
}

/// Splits `text` at its first `[label](target)`. Code such as `calls[0](x)` is no link.
fn first_link(text: &str) -> Option<(&str, &str, &str, &str)> {
    text.match_indices("](").find_map(|(middle, _)| {
        let (before, label) = text[..middle].rsplit_once('[')?;
        let (target, after) = text[middle + 2..].split_once(')')?;
        let is_indexing = before.ends_with(|last: char| last.is_alphanumeric() || matches!(last, '_' | ')' | ']'));
        (!is_indexing && target.contains(['.', '#', '/'])).then_some((before, label, target, after))
    })
}
