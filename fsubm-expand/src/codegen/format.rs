//! `format!`, `print!` and `panic!`, through Rust's `format_args!`.

use fsubm_lang::format::{Align, Count, Format, Piece, Spec, Style};
use fsubm_lang::typed::ExprId;
use proc_macro2::TokenStream;
use quote::quote;

use super::layout::Unboxed;
use super::operand::Operand;
use super::{Flow, Generator};

impl Generator<'_> {
    pub(super) fn format(&mut self, format: &Format<ExprId>, position: u32) -> Flow {
        let (arguments, rt) = (self.format_arguments(format, position)?, &self.rt);
        Ok(Operand::Owned(self.define_value(quote!(#rt::Value::format(#arguments)))))
    }

    pub(super) fn print(&mut self, format: &Format<ExprId>, position: u32) -> Flow {
        let statement = self.send(format, position, "print")?;
        self.emit(statement);
        Ok(Operand::Unit)
    }

    pub(super) fn panic(&mut self, format: &Format<ExprId>, position: u32) -> Flow {
        let statement = self.send(format, position, "panic")?;
        self.leave(statement)
    }

    fn send(&mut self, format: &Format<ExprId>, position: u32, method: &str) -> Flow<TokenStream> {
        let arguments = self.format_arguments(format, position)?;
        let (rt, method) = (&self.rt, self.located(position, method, quote!()));
        Ok(quote!(#rt::Message(#arguments) #method;))
    }

    fn format_arguments(&mut self, format: &Format<ExprId>, position: u32) -> Flow<TokenStream> {
        let operands: Vec<_> = self.operands(&format.arguments)?.into_iter().map(Operand::shared).collect();
        let mut template = String::new();
        let mut arguments = Vec::new();
        for piece in &format.pieces {
            match piece {
                Piece::Text(text) => template += &text.replace('{', "{{").replace('}', "}}"),
                Piece::Hole { argument, spec } => {
                    let mut count = |count| match count {
                        Count::Fixed(number) => number.to_string(),
                        Count::Argument(index) => {
                            let (int, rt) = (self.scalar(operands[index].clone(), Unboxed::Int), &self.rt);
                            let width = self.located(position, "width", quote!());
                            arguments.push(quote!(#rt::Int(#int) #width));
                            format!("{}$", arguments.len() - 1)
                        }
                    };
                    let spec = spell(spec, &mut count);
                    template += &format!("{{{}:{spec}}}", arguments.len());
                    arguments.push(match operands[*argument].clone() {
                        Operand::Scalar(_, scalar) => scalar,
                        other => {
                            let value = self.loan(other);
                            quote!(#value.formatted())
                        }
                    });
                }
            }
        }
        Ok(quote!(::core::format_args!(#template #(, #arguments)*)))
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
