//! From a file's text to tokens, with an error for each character that Rust's lexer refuses.

use std::ops::Range;

use fsubm_lang::diagnostic::{ErrorCode, NoteKind};
use proc_macro2::TokenStream;

use crate::file::File;
use crate::pasted;
use crate::render::{Place, Remark, Report};

/// Each stray character costs one more pass over the text.
const MOST_STRAY_CHARACTERS: usize = 20;

impl File {
    /// The lexer stops at its first error. To find the next one, this blanks the stray character out and lexes again.
    pub(crate) fn tokens(&self) -> Result<TokenStream, Vec<Report<'_>>> {
        let mut text = self.text.clone();
        let mut reports = Vec::new();
        while reports.len() < MOST_STRAY_CHARACTERS {
            let offset = match text.parse::<TokenStream>() {
                Ok(tokens) if reports.is_empty() => return Ok(tokens),
                Ok(_) => break,
                Err(error) => error.span().byte_range().start,
            };
            let character = text[offset..].chars().next().unwrap_or(' ');
            if character.is_ascii_alphanumeric() || "()[]{}\"'/ ".contains(character) {
                reports.push(self.malformed(&text, offset, character));
                break;
            }
            reports.push(self.stray(offset, character));
            let end = offset + stray_length(&text[offset..], character);
            text.replace_range(offset..end, &" ".repeat(end - offset));
        }
        Err(reports)
    }

    /// Reports a character that belongs to another notation.
    pub(crate) fn stray(&self, offset: usize, character: char) -> Report<'_> {
        self.report(offset..offset + character.len_utf8(), pasted::message(character))
    }

    /// Reports a token or a bracket that does not end as it should.
    fn malformed(&self, text: &str, offset: usize, first: char) -> Report<'_> {
        let message = match first {
            '(' | '[' | '{' => format!("this `{first}` is never closed"),
            ')' | ']' | '}' => format!("this `{first}` closes nothing"),
            '/' => "this comment is never closed".into(),
            '\'' => "this `'` begins neither a label nor a character; a string stands between `\"`".into(),
            '0'..='9' => "this number is malformed".into(),
            _ => "this string is never closed, or has an unknown escape".into(),
        };
        let mut report = self.report(offset..text.len().min(offset + 1), message);
        if let (')' | ']' | '}', Err(unclosed)) = (first, text[..offset].parse::<TokenStream>()) {
            let open = unclosed.span().byte_range().start;
            report.message = format!("this `{first}` does not match the `{}` before it", &text[open..=open]);
            let place = Some(Place { file: self, bytes: open..open + 1 });
            report.remarks.push(Remark { kind: NoteKind::Note, place, text: "this is still open".into() });
        }
        report
    }

    fn report(&self, bytes: Range<usize>, message: String) -> Report<'_> {
        Report { code: ErrorCode::Syntax.into(), place: Place { file: self, bytes }, message, remarks: Vec::new() }
    }
}

/// The bytes of the quotation that `first` opens on the first line of `text`, or else of its repetitions there.
fn stray_length(text: &str, first: char) -> usize {
    let mut line = text.char_indices().skip(1).take_while(|(_, character)| *character != '\n');
    let close = line.find(|(_, character)| pasted::closers(first).contains(character));
    close.map_or(text.len() - text.trim_start_matches(first).len(), |(offset, character)| offset + character.len_utf8())
}
