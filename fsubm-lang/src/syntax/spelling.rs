//! Takes apart the text of a Rust literal. The lexer has checked it already.
//!
//! syn does the same, but would add a twentieth to every user's cold build. The tests compare the two.

/// A literal without its suffix.
#[derive(Debug, PartialEq)]
pub(super) enum Spelled {
    /// One that is too large has the nearest value.
    Int(i128),
    Float(f64),
    Str(String),
    Char(char),
    Byte(u8),
}

/// The value and the suffix. Byte strings and C strings give `None`.
pub(super) fn read(text: &str) -> Option<(Spelled, &str)> {
    if text.starts_with(|first: char| first.is_ascii_digit() || first == '-') {
        return number(text);
    }
    let (opening, closing) = (text.find(['"', '\''])?, text.rfind(['"', '\''])?);
    let (inside, suffix) = (text.get(opening + 1..closing)?, text[closing + 1..].trim_start_matches('#'));
    let value = match &text[..=opening] {
        "\"" => Spelled::Str(unescape(inside)?),
        "'" => Spelled::Char(unescape(inside)?.chars().next()?),
        "b'" => Spelled::Byte(unescape(inside)?.chars().next()?.try_into().ok()?),
        raw if raw.starts_with('r') => Spelled::Str(inside.into()),
        _ => return None,
    };
    Some((value, suffix))
}

/// The value of a string literal.
pub fn string_value(text: &str) -> Option<String> {
    if let (Spelled::Str(value), _) = read(text)? { Some(value) } else { None }
}

fn number(text: &str) -> Option<(Spelled, &str)> {
    let (sign, unsigned) = text.strip_prefix('-').map_or((1, text), |rest| (-1, rest));
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, unsigned),
    };
    let after_whole = after_digits(digits, radix);
    let suffix = if radix == 10 { after_fraction_and_exponent(after_whole) } else { after_whole };
    if suffix.len() < after_whole.len() {
        return Some((Spelled::Float(text.strip_suffix(suffix)?.replace('_', "").parse().ok()?), suffix));
    }
    let mut value = 0_i128;
    for digit in digits.strip_suffix(suffix)?.chars().filter_map(|digit| digit.to_digit(radix)) {
        value = value.saturating_mul(radix.into()).saturating_add(digit.into());
    }
    Some((Spelled::Int(sign * value), suffix))
}

fn after_digits(text: &str, radix: u32) -> &str {
    text.trim_start_matches(|next: char| next.is_digit(radix) || next == '_')
}

fn after_fraction_and_exponent(text: &str) -> &str {
    let rest = text.strip_prefix('.').map_or(text, |fraction| after_digits(fraction, 10));
    let Some(exponent) = rest.strip_prefix(['e', 'E']) else { return rest };
    let exponent = exponent.trim_start_matches(['+', '-', '_']);
    // The `e` of `1em` starts a suffix.
    if exponent.starts_with(|first: char| first.is_ascii_digit()) { after_digits(exponent, 10) } else { rest }
}

fn unescape(mut rest: &str) -> Option<String> {
    let mut text = String::new();
    while let Some((plain, escape)) = rest.split_once('\\') {
        text += &plain.replace("\r\n", "\n");
        let (letter, after) = escape.split_at_checked(1)?;
        let code = |digits: &str| char::from_u32(u32::from_str_radix(&digits.replace('_', ""), 16).ok()?);
        let (meant, after) = match letter {
            "n" => ('\n', after),
            "r" => ('\r', after),
            "t" => ('\t', after),
            "0" => ('\0', after),
            "x" => (code(after.get(..2)?)?, &after[2..]),
            "u" => after.strip_prefix('{')?.split_once('}').and_then(|(digits, after)| Some((code(digits)?, after)))?,
            "\n" | "\r" => {
                rest = after.trim_start_matches([' ', '\t', '\n', '\r']);
                continue;
            }
            _ => (letter.chars().next()?, after),
        };
        text.push(meant);
        rest = after;
    }
    Some(text + &rest.replace("\r\n", "\n"))
}

#[cfg(test)]
mod tests {
    use syn::Lit;

    use super::{Spelled, read};

    fn as_syn_reads(literal: &Lit) -> Option<(Spelled, &str)> {
        let value = match literal {
            Lit::Int(int) => Spelled::Int(int.base10_digits().parse().unwrap_or(i128::MAX)),
            Lit::Float(float) => Spelled::Float(float.base10_digits().parse().unwrap()),
            Lit::Str(text) => Spelled::Str(text.value()),
            Lit::Char(character) => Spelled::Char(character.value()),
            Lit::Byte(byte) => Spelled::Byte(byte.value()),
            _ => return None,
        };
        Some((value, literal.suffix()))
    }

    /// Tries each text of one piece from every list, and gives how many are literals.
    fn compare(start: &str, lists: &[&[&str]]) -> usize {
        if let [pieces, rest @ ..] = lists {
            return pieces.iter().map(|piece| compare(&format!("{start}{piece}"), rest)).sum();
        }
        let Ok(literal) = start.parse::<proc_macro2::Literal>() else { return 0 };
        assert_eq!(read(start), as_syn_reads(&Lit::new(literal)), "{start:?}");
        1
    }

    #[test]
    fn numbers_are_read_as_syn_reads_them() {
        let huge = "9".repeat(45);
        let lists: [&[&str]; 4] = [
            &["0", "-7", "1_0_", "007", "0x_fF", "0x1e3", "0o17", "0b1_01", "9223372036854775808", &huge],
            &["", ".", ".5", ".0_1_"],
            &["", "e3", "E-2", "e+1_0", "e_2", "e999"],
            &["", "i64", "f32", "_u8", "em", "é"],
        ];
        assert!(compare("", &lists) > 600);
    }

    #[test]
    fn quoted_literals_are_read_as_syn_reads_them() {
        let escapes = [r"\n", r"\r", r"\t", r"\0", r"\\", r"\'", r#"\""#, r"\x41", r"\xff", r"\u{1_F600}", r"\u{0}"];
        let pieces = [&escapes[..], &["", "é", "'", "\"", "#", " ", "\n", "\r\n", "\\\n \n\t", "\\\r\n "]].concat();
        let lists: [&[&str]; 5] = [
            &["\"", "'", "b'", "r\"", "r##\"", "b\"", "c\"", "br\""],
            &pieces,
            &pieces,
            &["\"", "'", "\"##"],
            &["", "x"],
        ];
        assert!(compare("", &lists) > 3_000);
    }
}
