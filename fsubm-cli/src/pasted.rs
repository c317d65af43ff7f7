//! Characters that come from the paper or a word processor, and what to type for them.

/// What to write in place of `character`, if it is one that people paste.
fn spelling(character: char) -> Option<&'static str> {
    Some(match character {
        'λ' | '𝜆' => "write a function as `|x: S| t`",
        'Λ' => "write a type abstraction as `for<X <: S> t`",
        '∀' => "write a universal type as `for<X <: S> T`",
        '→' | '⟶' => "write `->`, as in `fn(S) -> T`",
        '⇒' | '⟹' => "write `=>`",
        '∧' | '∩' => "write `&` for an intersection, as in `S & T`",
        '⊤' => "write `Top`",
        '⊥' => "write `Never`",
        '≤' | '⩽' => "write `<:` for a bound, or `<=` to compare",
        '≥' | '⩾' => "write `>=`",
        '≠' => "write `!=`",
        '¬' => "write `!`",
        '×' | '·' | '∗' => "write `*`",
        '−' | '–' | '—' | '‐' | '‑' => "write `-`",
        '…' => "write `..`",
        '“' | '”' | '„' | '«' | '»' | '‘' | '’' => {
            "write a string between straight quotes, as in `\"text\"`"
        }
        '`' => "remove the marks of Markdown",
        '\u{1b}' => "remove the colour codes of the terminal",
        _ => return None,
    })
}

/// Whether a name begins with a letter that the paper uses for a binder. Such a name is legal, but seldom meant.
pub(crate) fn is_binder(name: &str) -> bool {
    name.starts_with(['λ', '𝜆', 'Λ'])
}

/// The characters that can end what `character` begins.
pub(crate) fn closers(character: char) -> &'static [char] {
    match character {
        '“' | '”' | '„' => &['”', '“', '"'],
        '‘' | '’' => &['’', '\''],
        '«' => &['»'],
        '\u{1b}' => &['m'],
        _ => &[],
    }
}

/// One line that names a stray character, with the spelling to use if there is one.
pub(crate) fn message(character: char) -> String {
    let visible = character == '\\' || character != '`' && character.escape_debug().len() == 1;
    let name = if visible { format!("`{character}`") } else { format!("the character U+{:04X}", u32::from(character)) };
    match spelling(character) {
        Some(spelling) => format!("{name} is not part of the language: {spelling}"),
        None => format!("{name} is not part of the language"),
    }
}
