//! Format strings. Rust's own formatting does the work, so the text is the same as compiled code's.

use std::fmt::{self, Binary, Debug, Display, LowerExp, LowerHex, Octal, UpperExp, UpperHex};

use fsubm_core::runtime::{Abridged, Int, Value};
use fsubm_lang::format::{Align, Count, Piece, Spec, Style};

use super::scalar;

/// How much of a value a hole with `?` shows.
#[derive(Clone, Copy)]
pub(super) enum Length {
    Full,
    /// Only its start, as in a panic message.
    Abridged,
}

/// The text of a format string. It panics, as compiled code does, if a width or a precision is out of range.
pub(super) fn render(pieces: &[Piece], arguments: &[Value], length: Length) -> String {
    let mut text = String::new();
    for piece in pieces {
        match piece {
            Piece::Text(part) => text += part,
            Piece::Hole { argument, spec } => {
                text += &hole(&Styled(&arguments[*argument], spec.style, length), spec, arguments);
            }
        }
    }
    text
}

/// A value whose `{:?}` goes through the trait that a hole names.
struct Styled<'a>(&'a Value, Style, Length);

impl Debug for Styled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Styled(value, style, length) = *self;
        match (style, value.as_float()) {
            (Style::Display, _) => Display::fmt(value, f),
            (Style::Debug | Style::DebugLowerHex | Style::DebugUpperHex, _) => match length {
                Length::Full => Debug::fmt(value, f),
                Length::Abridged => Debug::fmt(&Abridged(value), f),
            },
            (Style::LowerExp, Some(float)) => LowerExp::fmt(&float, f),
            (Style::UpperExp, Some(float)) => UpperExp::fmt(&float, f),
            (Style::LowerExp, None) => LowerExp::fmt(&scalar::int(value), f),
            (Style::UpperExp, None) => UpperExp::fmt(&scalar::int(value), f),
            (Style::LowerHex, _) => LowerHex::fmt(&scalar::int(value), f),
            (Style::UpperHex, _) => UpperHex::fmt(&scalar::int(value), f),
            (Style::Octal, _) => Octal::fmt(&scalar::int(value), f),
            (Style::Binary, _) => Binary::fmt(&scalar::int(value), f),
        }
    }
}

/// Stable Rust takes flags only from a literal, so this chooses among a literal for each combination of them.
macro_rules! with_flags {
    ($value:ident, $width:ident, $precision:ident, [$($flags:literal)*]) => {
        match $value.1 {
            Style::DebugLowerHex => with_flags!($value, $width, $precision, [$($flags)*] as "x?"),
            Style::DebugUpperHex => with_flags!($value, $width, $precision, [$($flags)*] as "X?"),
            _ => with_flags!($value, $width, $precision, [$($flags)*] as "?"),
        }
    };
    ($value:ident, $width:ident, $precision:ident, [$($flags:literal)*] as $style:literal) => {
        match $precision {
            None => format!(concat!("{0:", $($flags,)* "1$", $style, "}"), $value, $width),
            Some(precision) => format!(concat!("{0:", $($flags,)* "1$.2$", $style, "}"), $value, $width, precision),
        }
    };
    ($value:ident, $width:ident, $precision:ident, [$($flags:literal)*], $set:expr => $flag:literal $($rest:tt)*) => {
        if $set {
            with_flags!($value, $width, $precision, [$($flags)* $flag] $($rest)*)
        } else {
            with_flags!($value, $width, $precision, [$($flags)*] $($rest)*)
        }
    };
}

fn hole(styled: &Styled<'_>, spec: &Spec, arguments: &[Value]) -> String {
    let count = |count| match count {
        Count::Fixed(count) => usize::from(count),
        Count::Argument(index) => Int(scalar::int(&arguments[index])).width(),
    };
    let (width, precision) = (spec.width.map_or(0, count), spec.precision.map(count));
    macro_rules! aligned {
        ($($align:literal)?) => {
            with_flags!(styled, width, precision, [$($align)?], spec.plus => "+", spec.alternate => "#", spec.zero => "0")
        };
    }
    let spaced = match spec.align {
        None => return aligned!(),
        Some(Align::Left) => aligned!("<"),
        Some(Align::Center) => aligned!("^"),
        Some(Align::Right) => aligned!(">"),
    };
    // The fill must be a literal too. The padding is wherever two different fills give different text.
    let (fill, starred) = match (spec.fill, spec.align) {
        (None, _) | (_, None) => return spaced,
        (Some(fill), Some(Align::Left)) => (fill, aligned!("*<")),
        (Some(fill), Some(Align::Center)) => (fill, aligned!("*^")),
        (Some(fill), Some(Align::Right)) => (fill, aligned!("*>")),
    };
    spaced.chars().zip(starred.chars()).map(|(one, other)| if one == other { one } else { fill }).collect()
}
