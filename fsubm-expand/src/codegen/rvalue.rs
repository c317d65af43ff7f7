//! Operations, as Rust expressions.

use fsubm_lang::builtins::{Builtin, Passing};
use fsubm_lang::collections::CollectVec;
use fsubm_lang::mir::{Compared, Operand, Repr, Rvalue, ShapeId, Stream, Unboxed};
use fsubm_lang::operator::{Arithmetic, Equality, Unary};
use fsubm_lang::span::Span;
use proc_macro2::Literal;

use super::code::{Code, array, braces, call, code, each, tuple};
use super::constants::small;
use super::format::Length;
use super::function::packed;
use super::operand::{local, number};
use super::statement::bind;
use super::{Printer, internal};

impl Printer<'_> {
    pub(super) fn rvalue(&mut self, rvalue: &Rvalue) -> Code {
        match rvalue {
            Rvalue::Use(value) => self.operand(value),
            Rvalue::Seal(value) => self.on_value_or_ref("seal", value),

            Rvalue::Unary { operator, scalar, operand, span } => self.unary(*operator, *scalar, operand, *span),
            Rvalue::Arithmetic { operator, scalar, left, right, span } => {
                self.arithmetic(*operator, *scalar, [left, right], *span)
            }
            Rvalue::Step { counter, by } => {
                self.call(&["step"], [self.operand(counter), self.operand(&Operand::int(*by))])
            }
            Rvalue::Compare { operator, scalar: Some(_), left, right } => {
                code![self.operand(left), operator.symbol(), self.operand(right)]
            }
            Rvalue::Compare { operator, scalar: None, left, right } => {
                code![self.text(left), operator.symbol(), self.text(right)]
            }
            Rvalue::Equal { operator, compared, left, right, span } => {
                self.equal(*operator, *compared, [left, right], *span)
            }

            Rvalue::Concat { pieces, span } => self.call_at(*span, &["Value", "concat"], [self.texts(pieces)]),
            Rvalue::Append { start, pieces, span } => {
                self.call_at(*span, &["Value", "extended"], [self.operand(start), self.texts(pieces)])
            }
            Rvalue::Format { text, span } => {
                self.call(&["Value", "format"], [self.format_arguments(text, Length::Full, *span)])
            }
            Rvalue::Print { stream, text, span } => {
                let function = match stream {
                    Stream::Stdout => "print",
                    Stream::Stderr => "eprint",
                };
                self.call(&[function], [self.format_arguments(text, Length::Full, *span)])
            }
            Rvalue::SoleCodePoint(text) => self.call(&["sole_code_point"], [self.text(text)]),

            Rvalue::Tuple(parts) => self.call(&["Value", "tuple"], [self.array_of(parts)]),
            Rvalue::Part { whole, index } => self.call(&["Ref", "part"], [self.operand(whole), number(*index)]),
            Rvalue::Parts(whole) => self.call(&["Ref", "unpack"], [self.operand(whole)]),
            Rvalue::None => self.path(&["Value", "NONE"]),
            Rvalue::Some(payload) => self.on_value_or_ref("some", payload),
            Rvalue::IsSome(option) => self.call(&["Value", "is_some"], [self.inspected(option)]),
            Rvalue::Payload(option) => self.call(&["payload"], [self.operand(option)]),
            Rvalue::Variant { variant, payload } => {
                let variant = code![self.variant(*variant)];
                self.call(&["Value", "variant"], [variant, self.array_of(payload)])
            }
            Rvalue::IsVariant { value, variant } => {
                self.call(&["is_variant"], [self.inspected(value), number(self.program.variants[*variant].index)])
            }

            Rvalue::Record { shape, fields } => self.record(*shape, fields),
            Rvalue::RecordFromArray { shape, slots, array: values } => {
                let (shape, slots) = (self.shape(*shape), array(each(slots, |&slot| number(slot))));
                self.call(&["record_from_array"], [shape, code!["&", slots], self.inspected(values)])
            }
            Rvalue::Array(elements) => self.call(&["Value", "array_of"], [self.array_of(elements)]),
            Rvalue::Fill { element, count, span } => {
                self.call_at(*span, &["Value", "filled_array"], [self.operand(count), self.inspected(element)])
            }
            Rvalue::Reserve { count, span } => {
                self.call_at(*span, &["Value", "array_with_room"], [self.operand(count)])
            }
            Rvalue::InBounds { array, index } => self.call(&["in_bounds"], [self.length(array), self.operand(index)]),
            Rvalue::Cell(content) => self.call(&["Value", "new_cell"], [self.operand(content)]),
            Rvalue::Load(place) => self.read(place, None),
            Rvalue::Peek { place, proof } => self.read(place, Some(*proof)),
            Rvalue::Replace { place, value } => self.replace(place, value),
            Rvalue::FindFields { record, fields } => {
                let fields = code![self.fields(fields)];
                self.call(&["Value", "slots"], [self.inspected(record), fields])
            }

            Rvalue::Pin { array, element, writes, proof } => {
                let arguments =
                    [self.inspected(array), local(proof.expect("the effects pass puts a guard around each pin"))];
                let Some(element) = element else { return self.call(&["ArrayPin", "tagged"], arguments) };
                let pin = code![self.path(&["ArrayPin"]), "::", "<", self.rust_type(&Repr::Scalar(*element)), ">"];
                call(code![pin, "::", if *writes { "writing" } else { "reading" }], arguments)
            }
            Rvalue::PinnedLength(pin) => self.length(pin),

            Rvalue::Call { function, arguments, .. } => {
                call(self.function_path(*function), packed(self.operands(arguments)))
            }
            Rvalue::CallBuiltin { builtin, arguments, span } => self.builtin(*builtin, arguments, *span),
            Rvalue::CallValue { callee, arguments, .. } => self.call_value(callee, arguments),
            Rvalue::CallRust { function, arguments } => {
                let names =
                    (0..arguments.len()).map(|index| internal(&format!("__fsubm_argument_{index}"))).collect_vec();
                let binding = bind(tuple(each(&names, |name| code![name.clone()])), tuple(self.operands(arguments)));
                code![braces(code![binding, self.surroundings.call_rust(*function, &names)])]
            }

            Rvalue::Closure(_) => unreachable!("the closures pass leaves none"),
            Rvalue::Callback { lambda, arguments } => self.callback(lambda, *arguments),
            Rvalue::ClosureObject { function, captures } => {
                let arity = small(self.program.functions[*function].parameters.len() - captures.len());
                let (arity, path) = (code![Literal::u16_suffixed(arity)], self.function_path(*function));
                self.call(&["Value", "closure"], [arity, path, self.array_of(captures)])
            }
        }
    }

    /// A call of a function that `Value` and `Ref` both have, and that gives the same kind.
    fn on_value_or_ref(&self, function: &str, operand: &Operand) -> Code {
        let ty = if self.program.repr_of(operand) == Repr::Ref { "Ref" } else { "Value" };
        self.call(&[ty, function], [self.operand(operand)])
    }

    fn array_of(&self, operands: &[Operand]) -> Code {
        array(self.operands(operands))
    }

    fn record(&mut self, id: ShapeId, fields: &[Operand]) -> Code {
        let (shape, mut tagged, mut unboxed) = (self.shape(id), Vec::new(), Vec::new());
        for (position, field) in fields.iter().enumerate() {
            let part = if self.program.shapes[id].unboxed(position).is_some() { &mut unboxed } else { &mut tagged };
            part.push(self.operand(field));
        }
        self.call(&["Value", "split_record"], [shape, array(tagged), array(unboxed)])
    }

    fn length(&self, array: &Operand) -> Code {
        let owner = if self.program.repr_of(array) == Repr::Pin { "ArrayPin" } else { "array" };
        self.call(&[owner, "len"], [self.inspected(array)])
    }

    fn texts(&self, pieces: &[Operand]) -> Code {
        code!["&", array(each(pieces, |piece| self.text(piece)))]
    }

    fn unary(&self, operator: Unary, scalar: Unboxed, operand: &Operand, span: Span) -> Code {
        let operand = self.operand(operand);
        match operator {
            Unary::Negate if scalar == Unboxed::Int => {
                self.call_at(span, &["Int", "negated"], [self.call(&["Int"], [operand])])
            }
            Unary::Negate => code!["-", operand],
            Unary::Not => code!["!", operand],
        }
    }

    fn arithmetic(&self, operator: Arithmetic, scalar: Unboxed, [left, right]: [&Operand; 2], span: Span) -> Code {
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
        let (left, right) = (self.operand(left), self.operand(right));
        match checked.filter(|_| scalar == Unboxed::Int) {
            Some(function) => self.call_at(span, &["Int", function], [self.call(&["Int"], [left]), right]),
            None => code![left, operator.symbol(), right],
        }
    }

    fn equal(&self, operator: Equality, compared: Compared, [left, right]: [&Operand; 2], span: Span) -> Code {
        let is_equal = match compared {
            Compared::Scalars(scalar) => {
                self.call(&[&format!("same_{}", scalar.name())], [self.operand(left), self.operand(right)])
            }
            Compared::Bits => self.call(&["Value", "has_bits_of"], [self.inspected(left), self.inspected(right)]),
            Compared::Values => self.call_at(span, &["Value", "equals"], [self.inspected(left), self.inspected(right)]),
        };
        if operator == Equality::Equal { is_equal } else { code!["!", is_equal] }
    }

    fn builtin(&self, builtin: Builtin, arguments: &[Operand], span: Span) -> Code {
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
        self.call_at(span, &builtin.path(), arguments.collect_vec())
    }

    fn call_value(&self, callee: &Operand, arguments: &[Operand]) -> Code {
        let arguments = code!["&", self.array_of(arguments)];
        if self.program.repr_of(callee) == Repr::Callback {
            call(self.operand(callee), [self.call(&["Ref", "as_values"], [arguments])])
        } else {
            self.call(&["Value", "call_borrowed"], [self.inspected(callee), arguments])
        }
    }
}
