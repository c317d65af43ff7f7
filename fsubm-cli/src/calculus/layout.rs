//! Breaks printed terms and types into lines that fit a terminal.

use std::io::{self, Write};

/// The columns of a terminal.
pub(super) const WIDTH: usize = 80;

/// The characters of `text` with their offsets, each with whether it is outside all string literals.
fn scan(text: &str) -> impl Iterator<Item = (usize, char, bool)> {
    let (mut in_string, mut escaped) = (false, false);
    text.char_indices().map(move |(offset, character)| {
        let is_code = !in_string;
        in_string ^= character == '"' && !escaped;
        escaped = character == '\\' && !escaped;
        (offset, character, is_code)
    })
}

/// `text` in lines of `width` columns, the first of which may take `first`. Only a name or a string can exceed that.
pub(super) fn wrap(mut text: &str, first: usize, width: usize) -> Vec<&str> {
    let mut lines = Vec::new();
    while let Some(end) = line_end(text, if lines.is_empty() { first } else { width }) {
        lines.push(text[..end].trim_end());
        text = text[end..].trim_start();
    }
    lines.push(text);
    lines
}

/// Where to end the first line, if `text` does not fit. Each place has a cost: the deeper in brackets the higher, and at
/// one depth `;` is better than `,`, which is better than any other space. The last of the cheapest places wins.
fn line_end(text: &str, width: usize) -> Option<usize> {
    let (mut depth, mut previous, mut best) = (0, ' ', None);
    for (column, (offset, character, is_code)) in scan(text).enumerate() {
        let rest = &text[offset..];
        let cost = match (previous, character) {
            _ if !is_code || column == 0 || rest == " {" => None,
            (';' | '⊢', ' ') => Some(4 * depth),
            (_, ' ') if rest.starts_with(" : ") || rest.starts_with(" <: ") => Some(4 * depth),
            (_, ' ') if text[..offset].ends_with(" in") => Some(4 * depth),
            (':' | '>', ' ') => Some(4 * depth + 3),
            (',' | '|' | '.', ' ') => Some(4 * depth + 1),
            (_, ' ') => Some(4 * depth + 2),
            ('(' | '{', _) | (_, ')' | '}' | '>') if previous != '-' && previous != '>' => Some(i32::MAX - 1),
            (_, '.') if rest[1..].starts_with(char::is_alphabetic) => Some(i32::MAX - 1),
            _ => None,
        };
        // A short line is the last resort.
        let cost = cost.map(|cost| if column < width / 3 { i32::MAX } else { cost });
        if let Some(cost) = cost.filter(|cost| best.is_none_or(|(least, _)| *cost <= least)) {
            best = Some((cost, offset));
        }
        if column >= width && best.is_some() {
            return best.map(|(_, offset)| offset);
        }
        if is_code {
            depth += change_of_depth(&text[..offset], character);
        }
        previous = character;
    }
    None
}

/// 1 for an opening bracket and -1 for a closing one. `<` and `>` count unless they are in `<:`, `->` or an operator.
fn change_of_depth(before: &str, character: char) -> i32 {
    match character {
        '(' | '{' => 1,
        ')' | '}' => -1,
        '<' if !before.is_empty() && !before.ends_with([' ', '<']) => 1,
        '>' if !before.is_empty() && !before.ends_with([' ', '-']) && !before.ends_with(" >") => -1,
        _ => 0,
    }
}

/// Writes `text` after `head`, and its further lines after `margin`.
pub(super) fn write_wrapped(output: &mut impl Write, head: &str, margin: &str, text: &str) -> io::Result<()> {
    let [first, width] = [head, margin].map(|start| WIDTH.saturating_sub(start.chars().count()));
    let starts = std::iter::once(head).chain(std::iter::repeat(margin));
    starts.zip(wrap(text, first, width)).try_for_each(|(start, line)| writeln!(output, "{start}{line}"))
}

/// Writes a printed program with a line for each statement. A block is the only brace with a space inside it.
pub(super) fn write_program(output: &mut impl Write, text: &str) -> io::Result<()> {
    let mut write_line = |line: &str, depth: usize| {
        if line.is_empty() {
            return Ok(());
        }
        let indent = " ".repeat((4 * depth).min(WIDTH / 2));
        write_wrapped(output, &indent, &format!("{indent}    "), line.trim())
    };
    // For each open block, whether it is spread over lines.
    let (mut blocks, mut depth, mut start) = (Vec::new(), 0, 0);
    for (offset, ..) in scan(text).filter(|(.., is_code)| *is_code) {
        let rest = &text[offset..];
        let (end, next_depth) = if rest.starts_with("{ ") {
            let line = &text[start..offset];
            let room = WIDTH.saturating_sub(4 * depth + line.len() + " };".len());
            blocks.push(line.starts_with(" } else") || !fits_on_the_line(rest, room));
            if blocks.last() == Some(&true) { (offset + 1, depth + 1) } else { continue }
        } else if rest.starts_with(" }") && blocks.pop() == Some(true) {
            (offset, depth - 1)
        } else if rest.starts_with(';') {
            (offset + 1, depth)
        } else {
            continue;
        };
        write_line(&text[start..end], depth)?;
        (start, depth) = (end, next_depth);
    }
    write_line(&text[start..], depth)
}

/// Whether the block at the start of `text` ends within `room` columns, with any `else`, and has no statement.
fn fits_on_the_line(text: &str, room: usize) -> bool {
    let mut open = 0;
    for (offset, character, _) in scan(text).take(room).filter(|(.., is_code)| *is_code) {
        let rest = &text[offset..];
        open += i32::from(rest.starts_with("{ ")) - i32::from(rest.starts_with(" }"));
        if character == ';' || open == 0 && rest.starts_with(" }") && !rest.starts_with(" } else") {
            return character != ';';
        }
    }
    false
}
