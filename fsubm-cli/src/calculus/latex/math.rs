//! From the printer's text to TeX: `λ(r: ⊤). seal r` becomes `\lambda (r: \top ).\,\K{seal}\ r`.
//!
//! The printer's text is plain so that it can be measured and broken into lines before it gets here.

/// Each symbol comes before any other that it starts with.
const SYMBOLS: &[(&str, &str)] = &[
    ("λ", r"\lambda "),
    ("Λ", r"\Lambda "),
    ("∀", r"\forall "),
    ("∧", r"\wedge"),
    ("⊤", r"\top "),
    ("→", r"\to"),
    ("⊢", r"\vdash"),
    ("⟨", r"\langle "),
    ("⟩", r"\rangle "),
    ("<:", r"\sub "),
    ("<=", r"\leq"),
    (">=", r"\geq"),
    ("<<", r"\ll"),
    (">>", r"\gg"),
    ("==", r"\equiv"),
    ("!=", r"\not\equiv"),
    ("&&", r"\mathbin{\&\&}"),
    ("||", r"\mathbin{\|}"),
    ("&", r"\mathbin{\&}"),
    ("|", r"\mathbin{|}"),
    ("^", r"\oplus"),
    ("%", r"\bmod"),
    ("*", r"\times"),
    ("!", r"\neg "),
    ("{", r"\{"),
    ("}", r"\}"),
    ("..", r"{\cdots}"),
    ("- ", "- "),
    ("-", "{-}"),
    (". ", r".\,"),
    ("; ", r";\ "),
];

const KEYWORDS: &[&str] = &["readonly", "seal", "let", "in", "if", "then", "else", "true", "false", "fn"];

/// The rows of an `array`.
pub(super) fn lines(lines: &[&str]) -> String {
    // The braces keep `\\` from taking a `[` of the next line as its own.
    lines.iter().map(|line| formula(line)).collect::<Vec<_>>().join(r" \\{}\quad ")
}

/// `text` for math mode.
pub(super) fn formula(mut text: &str) -> String {
    let mut tex = String::new();
    while let Some(first) = text.chars().next() {
        let (length, translation) =
            if let Some((symbol, tex)) = SYMBOLS.iter().find(|(symbol, _)| text.starts_with(symbol)) {
                (symbol.len(), tex.to_string())
            } else if first == '"' {
                let length = string_length(text);
                (length, typewriter(&text[..length]))
            } else if first.is_ascii_digit() {
                number(text)
            } else if is_in_name(first) {
                word(text, &tex)
            } else {
                (first.len_utf8(), first.into())
            };
        tex.push_str(&translation);
        text = &text[length..];
    }
    tex
}

/// Words for text mode, with what stands between backticks as a formula.
pub(super) fn prose(words: &str) -> String {
    let is_code = [false, true].into_iter().cycle();
    let piece = |(piece, is_code): (&str, bool)| match is_code {
        true => format!("${}$", formula(piece)),
        false => escape(piece).replace("--", "-{}-"),
    };
    words.split('`').zip(is_code).map(piece).collect()
}

/// The printer's own symbols are ASCII or in [`SYMBOLS`], so any other character belongs to a name.
fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_' || !(character.is_ascii() || "∀∧⊤→⊢⟨⟩".contains(character))
}

/// The length and the TeX of the name or keyword that starts `text`, and that follows the TeX `before`.
fn word(text: &str, before: &str) -> (usize, String) {
    let start = if text.starts_with("r#") { 2 } else { 0 };
    let end = text[start..].find(|character| !is_in_name(character)).map_or(text.len(), |length| start + length);
    let name = &text[start..end];
    let tex = if start == 0 && KEYWORDS.contains(&name) {
        // Math mode ignores spaces, but a keyword must stand apart from the names beside it.
        let is_infix = ["in", "then", "else"].contains(&name) && before.ends_with(' ');
        let space = |wanted| if wanted { r"\ " } else { "" };
        let is_prefix = text[end..].starts_with(' ') && !["true", "false"].contains(&name);
        format!(r"{}\K{{{name}}}{}", space(is_infix), space(is_prefix))
    } else if !name.is_ascii() {
        typewriter(name)
    } else if name.len() == 1 {
        escape(name)
    } else {
        format!(r"\mathit{{{}}}", escape(name))
    };
    (end, tex)
}

/// The length and the TeX of the number or location that starts `text`, such as `12`, `1.5e-7` or `0x0001`.
fn number(text: &str) -> (usize, String) {
    let continues = |&(offset, character): &(usize, char)| match character {
        '.' => text[offset + 1..].starts_with(|next: char| next.is_ascii_digit()),
        '-' => text[..offset].ends_with('e'),
        _ => character.is_ascii_alphanumeric(),
    };
    let length = text.char_indices().take_while(continues).count();
    let digits = &text[..length];
    (length, if digits.contains(char::is_alphabetic) { typewriter(digits) } else { digits.into() })
}

/// The bytes of the string literal that starts `text`.
fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    let close = text.char_indices().skip(1).find(|&(_, character)| {
        let closes = character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        closes
    });
    close.map_or(text.len(), |(offset, _)| offset + 1)
}

fn typewriter(text: &str) -> String {
    format!(r"\texttt{{{}}}", escape(text))
}

fn escape(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        '{' | '}' | '_' | '&' | '%' | '#' | '$' => format!(r"\{character}"),
        '\\' | '^' | '~' | '`' => format!(r"\symbol{{{}}}", u32::from(character)),
        _ if character.is_ascii() => character.into(),
        // pdflatex knows few other characters, and stops at one that it does not.
        _ => escape(&character.escape_unicode().to_string()),
    });
    escaped.collect()
}
