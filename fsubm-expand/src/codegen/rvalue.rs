//! Operations, as Rust expressions.

use fsubm_lang::builtins::{Builtin, Passing};
use fsubm_lang::collections::CollectVec;
use fsubm_lang::mir::{Compared, Operand, Repr, Rvalue, ShapeId, Stream, Unboxed};
use fsubm_lang::operator::{Arithmetic, Equality, Unary};
use fsubm_lang::span::Span;
use proc_macro2::{Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::quote;

use super::constants::small;
use super::format::Length;
use super::function::packed;
use super::operand::local;
use super::{Printer, internal};

impl Printer<'_> {
    pub(super) fn rvalue(&mut self, rvalue: &Rvalue) -> TokenStream {
        match rvalue {
            Rvalue::Use(value) => self.operand(value),
            Rvalue::Seal(value) => self.on_value_or_ref("seal", value),

            Rvalue::Unary { operator, scalar, operand, span } => self.unary(*operator, *scalar, operand, *span),
            Rvalue::Arithmetic { operator, scalar, left, right, span } => {
                self.arithmetic(*operator, *scalar, [left, right], *span)
            }
            Rvalue::Step { counter, by } => self.call(&["step"], self.operands(&[counter.clone(), Operand::int(*by)])),
            Rvalue::Compare { operator, scalar: Some(_), left, right } => {
                infix(self.operand(left), operator.symbol(), self.operand(right))
            }
            Rvalue::Compare { operator, scalar: None, left, right } => {
                infix(self.text(left), operator.symbol(), self.text(right))
            }
            Rvalue::Equal { operator, compared, left, right, span } => {
                self.equal(*operator, *compared, [left, right], *span)
            }

            Rvalue::Concat { pieces, span } => self.call_at(*span, &["Value", "concat"], self.texts(pieces)),
            Rvalue::Append { start, pieces, span } => {
                let (start, pieces) = (self.operand(start), self.texts(pieces));
                self.call_at(*span, &["Value", "extended"], quote!(#start, #pieces))
            }
            Rvalue::Format { text, span } => {
                self.call(&["Value", "format"], self.format_arguments(text, Length::Full, *span))
            }
            Rvalue::Print { stream, text, span } => {
                let function = match stream {
                    Stream::Stdout => "print",
                    Stream::Stderr => "eprint",
                };
                self.call(&[function], self.format_arguments(text, Length::Full, *span))
            }
            Rvalue::SoleCodePoint(text) => self.call(&["sole_code_point"], self.text(text)),

            Rvalue::Tuple(parts) => self.call(&["Value", "tuple"], self.array_of(parts)),
            Rvalue::Part { whole, index } => self.call(&["Ref", "part"], with(self.operand(whole), quote!(#index))),
            Rvalue::Parts(whole) => self.call(&["Ref", "unpack"], self.operand(whole)),
            Rvalue::None => self.path(&["Value", "NONE"]),
            Rvalue::Some(payload) => self.on_value_or_ref("some", payload),
            Rvalue::IsSome(option) => self.call(&["Value", "is_some"], self.inspected(option)),
            Rvalue::Payload(option) => self.call(&["payload"], self.operand(option)),
            Rvalue::Variant { variant, payload } => {
                let variant = self.variant(*variant);
                self.call(&["Value", "variant"], with(quote!(#variant), self.array_of(payload)))
            }
            Rvalue::IsVariant { value, variant } => {
                let index = self.program.variants[*variant].index;
                self.call(&["is_variant"], with(self.inspected(value), quote!(#index)))
            }

            Rvalue::Record { shape, fields } => self.record(*shape, fields),
            Rvalue::RecordFromArray { shape, slots, array } => {
                let (shape, array) = (self.shape(*shape), self.inspected(array));
                self.call(&["record_from_array"], quote!(#shape, &[#(#slots),*], #array))
            }
            Rvalue::Array(elements) => self.call(&["Value", "array_of"], self.array_of(elements)),
            Rvalue::Fill { element, count, span } => {
                self.call_at(*span, &["Value", "filled_array"], with(self.operand(count), self.inspected(element)))
            }
            Rvalue::Reserve { count, span } => self.call_at(*span, &["Value", "array_with_room"], self.operand(count)),
            Rvalue::InBounds { array, index } => {
                self.call(&["in_bounds"], with(self.length(array), self.operand(index)))
            }
            Rvalue::Cell(content) => self.call(&["Value", "new_cell"], self.operand(content)),
            Rvalue::Load(place) => self.read(place, None),
            Rvalue::Peek { place, proof } => self.read(place, Some(*proof)),
            Rvalue::Replace { place, value } => self.replace(place, value),
            Rvalue::FindFields { record, fields } => {
                let fields = self.fields(fields);
                self.call(&["Value", "slots"], with(self.inspected(record), quote!(#fields)))
            }

            Rvalue::Pin { array, element, writes, proof } => {
                let proof = local(proof.expect("the effects pass puts a guard around each pin"));
                let (rt, array) = (self.rt, self.inspected(array));
                let Some(element) = element else { return quote!(#rt::ArrayPin::tagged(#array, #proof)) };
                let element = self.rust_type(&Repr::Scalar(*element));
                let function = internal(if *writes { "writing" } else { "reading" });
                quote!(#rt::ArrayPin::<#element>::#function(#array, #proof))
            }
            Rvalue::PinnedLength(pin) => self.length(pin),

            Rvalue::Call { function, arguments, .. } => {
                let arguments = packed(arguments.iter().map(|argument| self.operand(argument)).collect_vec());
                let path = self.function_path(*function);
                quote!(#path(#(#arguments),*))
            }
            Rvalue::CallBuiltin { builtin, arguments, span } => self.builtin(*builtin, arguments, *span),
            Rvalue::CallValue { callee, arguments, .. } => self.call_value(callee, arguments),
            Rvalue::CallRust { function, arguments } => {
                let names: Vec<Ident> =
                    (0..arguments.len()).map(|index| internal(&format!("__fsubm_argument_{index}"))).collect_vec();
                let (values, call) = (self.operands(arguments), self.surroundings.call_rust(*function, &names));
                quote!({ let (#(#names,)*) = (#values); #call })
            }

            Rvalue::Closure(_) => unreachable!("the closures pass leaves none"),
            Rvalue::Callback { lambda, arguments } => self.callback(lambda, *arguments),
            Rvalue::ClosureObject { function, captures } => {
                let code = &self.program.functions[*function];
                let (arity, path) = (small(code.parameters.len() - captures.len()), self.function_path(*function));
                self.call(&["Value", "closure"], with(quote!(#arity, #path), self.array_of(captures)))
            }
        }
    }

    /// An item of the runtime.
    fn path(&self, path: &[&str]) -> TokenStream {
        let (rt, path) = (self.rt, path.iter().map(|segment| internal(segment)));
        quote!(#rt #(::#path)*)
    }

    /// A call of a function of the runtime that does not panic.
    fn call(&self, path: &[&str], arguments: TokenStream) -> TokenStream {
        let path = self.path(path);
        quote!(#path(#arguments))
    }

    /// A call of a function that `Value` and `Ref` both have, and that gives the same kind.
    fn on_value_or_ref(&self, function: &str, operand: &Operand) -> TokenStream {
        let ty = if self.program.repr_of(operand) == Repr::Ref { "Ref" } else { "Value" };
        self.call(&[ty, function], self.operand(operand))
    }

    /// A `&Value`, to which a `&Ref` coerces.
    fn inspected(&self, operand: &Operand) -> TokenStream {
        let value = self.operand(operand);
        quote!(&#value)
    }

    fn array_of(&self, operands: &[Operand]) -> TokenStream {
        let operands = self.operands(operands);
        quote!([#operands])
    }

    fn record(&mut self, id: ShapeId, fields: &[Operand]) -> TokenStream {
        let (shape, mut tagged, mut unboxed) = (self.shape(id), Vec::new(), Vec::new());
        for (position, field) in fields.iter().enumerate() {
            let part = if self.program.shapes[id].unboxed(position).is_some() { &mut unboxed } else { &mut tagged };
            part.push(self.operand(field));
        }
        self.call(&["Value", "split_record"], quote!(#shape, [#(#tagged),*], [#(#unboxed),*]))
    }

    fn length(&self, array: &Operand) -> TokenStream {
        let owner = if self.program.repr_of(array) == Repr::Pin { "ArrayPin" } else { "array" };
        self.call(&[owner, "len"], self.inspected(array))
    }

    fn texts(&self, pieces: &[Operand]) -> TokenStream {
        let pieces = pieces.iter().map(|piece| self.text(piece));
        quote!(&[#(#pieces),*])
    }

    fn unary(&self, operator: Unary, scalar: Unboxed, operand: &Operand, span: Span) -> TokenStream {
        let operand = self.operand(operand);
        match operator {
            Unary::Negate if scalar == Unboxed::Int => {
                self.call_at(span, &["Int", "negated"], self.call(&["Int"], operand))
            }
            Unary::Negate => quote!(-#operand),
            Unary::Not => quote!(!#operand),
        }
    }

    fn arithmetic(&self, operator: Arithmetic, scalar: Unboxed, operands: [&Operand; 2], span: Span) -> TokenStream {
        let checked = match operator {
            Arithmetic::Add => Some("plus"),
            Arithmetic::Subtract => Some("minus"),
            Arithmetic::Multiply => Some("times"),
            Arithmetic::Divide => Some("divided_by"),
            Arithmetic::Remainder => Some("remainder"),
            Arithmetic::ShiftLeft => Some("shifted_left"),
            Arithmetic::ShiftRight => Some("shifted_right"),
            Arithmetic::BitAnd | Arithmetic::BitOr | Arithmetic::BitXor => None,
        };
        let [left, right] = operands.map(|operand| self.operand(operand));
        match checked.filter(|_| scalar == Unboxed::Int) {
            Some(function) => self.call_at(span, &["Int", function], with(self.call(&["Int"], left), right)),
            None => infix(left, operator.symbol(), right),
        }
    }

    fn equal(&self, operator: Equality, compared: Compared, operands: [&Operand; 2], span: Span) -> TokenStream {
        let [left, right] = operands.map(|operand| self.operand(operand));
        let is_equal = match compared {
            Compared::Scalars(scalar) => self.call(&[&format!("same_{}", scalar.name())], with(left, right)),
            Compared::Bits => self.call(&["Value", "has_bits_of"], quote!(&#left, &#right)),
            Compared::Values => self.call_at(span, &["Value", "equals"], quote!(&#left, &#right)),
        };
        if operator == Equality::Equal { is_equal } else { quote!(!#is_equal) }
    }

    fn builtin(&self, builtin: Builtin, arguments: &[Operand], span: Span) -> TokenStream {
        let arguments = arguments.iter().zip(builtin.parameters()).map(|(argument, passing)| match passing {
            Passing::Text => self.text(argument),
            Passing::Borrowed => self.inspected(argument),
            Passing::Unit
            | Passing::Int
            | Passing::Float
            | Passing::Bool
            | Passing::Owned
            | Passing::Callback { .. } => self.operand(argument),
        });
        self.call_at(span, &builtin.path(), quote!(#(#arguments),*))
    }

    fn call_value(&self, callee: &Operand, arguments: &[Operand]) -> TokenStream {
        let (rt, function, arguments) = (self.rt, self.operand(callee), self.array_of(arguments));
        if self.program.repr_of(callee) == Repr::Callback {
            quote!(#function(#rt::Ref::as_values(&#arguments)))
        } else {
            quote!(#rt::Value::call_borrowed(&#function, &#arguments))
        }
    }
}

/// Two arguments.
fn with(first: TokenStream, second: TokenStream) -> TokenStream {
    quote!(#first, #second)
}

fn infix(left: TokenStream, symbol: &str, right: TokenStream) -> TokenStream {
    let spacing = |index: usize| if index + 1 < symbol.len() { Spacing::Joint } else { Spacing::Alone };
    let operator = symbol.chars().enumerate().map(|(index, mark)| TokenTree::from(Punct::new(mark, spacing(index))));
    quote!(#left #(#operator)* #right)
}
