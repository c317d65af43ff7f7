//! Format strings, for Rust's `format_args!`.

use fsubm_lang::format::{Align, Count, Format, Piece, Spec, Style};
use fsubm_lang::mir::Operand;
use fsubm_lang::span::Span;
use proc_macro2::Literal;

use super::Printer;
use super::code::{Code, call, code};

/// How much of a value a hole with `?` shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Length {
    Full,
    /// Only its start, as in a panic message.
    Abridged,
}

impl Printer<'_> {
    pub(super) fn format_arguments(&self, format: &Format<Operand>, length: Length, span: Span) -> Code {
        let (mut template, mut arguments) = (String::new(), Vec::new());
        for piece in &format.pieces {
            let (argument, spec) = match piece {
                Piece::Text(text) => {
                    template += &text.replace('{', "{{").replace('}', "}}");
                    continue;
                }
                Piece::Hole { argument, spec } => (&format.arguments[*argument], spec),
            };
            let spelled = spell(spec, &mut |count| match count {
                Count::Fixed(number) => number.to_string(),
                Count::Argument(index) => {
                    let count = self.operand(&format.arguments[index]);
                    arguments.push(self.call_at(span, &["Int", "width"], [self.call(&["Int"], [count])]));
                    format!("{}$", arguments.len() - 1)
                }
            });
            // In `{0:}<`, rustc would read the brace as a fill and the `<` as its alignment.
            let colon = if spelled.is_empty() { "" } else { ":" };
            template += &format!("{{{}{colon}{spelled}}}", arguments.len());

            let mut value = self.operand(argument);
            if self.program.repr_of(argument).scalar().is_none() {
                value = self.call(&["formatted"], [code!["&", value]]);
            }
            let is_debug = matches!(spec.style, Style::Debug | Style::DebugLowerHex | Style::DebugUpperHex);
            arguments.push(if is_debug && length == Length::Abridged {
                self.call(&["Abridged"], [value])
            } else {
                value
            });
        }
        arguments.insert(0, code![Literal::string(&template)]);
        call(code!["::", "core", "::", "format_args", "!"], arguments)
    }
}

/// What follows the colon.
fn spell(spec: &Spec, count: &mut dyn FnMut(Count) -> String) -> String {
    let mut text: String = spec.fill.into_iter().collect();
    text.extend(spec.align.map(|align| match align {
        Align::Left => '<',
        Align::Center => '^',
        Align::Right => '>',
    }));
    let flags = [(spec.plus, '+'), (spec.alternate, '#'), (spec.zero, '0')];
    text.extend(flags.into_iter().filter_map(|(is_set, flag)| is_set.then_some(flag)));
    // A width of zero pads nothing, and would read as the flag.
    text.extend(spec.width.filter(|width| *width != Count::Fixed(0)).map(&mut *count));
    text.extend(spec.precision.map(|precision| format!(".{}", count(precision))));
    text + match spec.style {
        Style::Display => "",
        Style::Debug => "?",
        Style::DebugLowerHex => "x?",
        Style::DebugUpperHex => "X?",
        Style::LowerHex => "x",
        Style::UpperHex => "X",
        Style::Octal => "o",
        Style::Binary => "b",
        Style::LowerExp => "e",
        Style::UpperExp => "E",
    }
}
