//! Format strings. Rust's own formatting does the work, so the text is the same as compiled code's.

use std::fmt::{self, Binary, Debug, Display, LowerExp, LowerHex, Octal, UpperExp, UpperHex};

use fsubm_core::runtime::Value;
use fsubm_lang::format::{Align, Count, Format, Piece, Spec, Style};
use fsubm_lang::span::Span;
use fsubm_lang::typed::ExprId;

use super::function::Compiler;
use super::{Machine, Node, all, node, scalar};

impl Compiler<'_> {
    /// Builds the text, and hands it to `finish`.
    pub(super) fn formatted(
        &mut self,
        format: &Format<ExprId>,
        span: Span,
        finish: fn(&Machine, String) -> Value,
    ) -> Node {
        let (pieces, arguments) = (format.pieces.clone(), self.exprs(&format.arguments));
        node(move |frame| {
            let arguments = all(&arguments, frame)?;
            frame.at(span);
            let mut text = String::new();
            for piece in &pieces {
                match piece {
                    Piece::Text(part) => text += part,
                    Piece::Hole { argument, spec } => text += &hole(&arguments[*argument], spec, &arguments),
                }
            }
            frame.machine.spend(text.len());
            Ok(finish(frame.machine, text))
        })
    }
}

/// A value whose `{:?}` goes through the trait that a hole names.
struct Styled<'a>(&'a Value, Style);

impl Debug for Styled<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Styled(value, style) = *self;
        match (style, value.as_float()) {
            (Style::Display, _) => Display::fmt(value, f),
            (Style::Debug | Style::DebugLowerHex | Style::DebugUpperHex, _) => Debug::fmt(value, f),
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

fn hole(value: &Value, spec: &Spec, arguments: &[Value]) -> String {
    let count = |count| match count {
        Count::Fixed(count) => usize::from(count),
        Count::Argument(index) => scalar::int(&arguments[index]) as usize,
    };
    let (styled, width, precision) =
        (Styled(value, spec.style), spec.width.map_or(0, count), spec.precision.map(count));
    macro_rules! aligned {
        ($($align:literal)?) => {
            with_flags!(styled, width, precision, [$($align)?], spec.plus => "+", spec.alternate => "#", spec.zero => "0")
        };
    }
    // The fill must be a literal too. U+FDD0, which Unicode keeps for such internal use, stands in for it.
    let text = match spec.align {
        None => return aligned!(),
        Some(Align::Left) => aligned!("\u{fdd0}<"),
        Some(Align::Center) => aligned!("\u{fdd0}^"),
        Some(Align::Right) => aligned!("\u{fdd0}>"),
    };
    text.replace('\u{fdd0}', spec.fill.unwrap_or(' ').encode_utf8(&mut [0; 4]))
}
