//! What each operation computes.

use fsubm_core::runtime::{self, Shape, Value, Variant};
use fsubm_lang::format::Format;
use fsubm_lang::mir::{self, Local, Rvalue, ShapeId, Stream, VariantId};
use fsubm_lang::name::Name;
use fsubm_lang::operator::Equality;
use fsubm_lang::span::Span;
use fsubm_lang::table::Id;

use super::format::{Length, render};
use super::variables::Compiler;
use super::{Frame, Step, builtin, scalar, step};

/// An operation, ready to run.
pub(super) type Operation = Box<dyn Fn(&Frame<'_>) -> Value>;

impl Compiler<'_> {
    pub(super) fn definition(&mut self, targets: &[Local], value: &Rvalue) -> Step {
        let operation = self.operation(value);
        if let Rvalue::Parts(_) = value {
            let slots = Vec::from_iter(targets.iter().map(|&local| self.slot(local)));
            return step(move |frame| {
                let whole = operation(frame);
                for (index, &slot) in slots.iter().enumerate() {
                    frame.slots[slot] = whole.borrow().part(index).own();
                }
                Ok(())
            });
        }
        let slot = targets.first().map(|&local| self.slot(local));
        step(move |frame| {
            let value = operation(frame);
            if let Some(slot) = slot {
                frame.slots[slot] = value;
            }
            Ok(())
        })
    }

    /// For `Parts` it gives the whole.
    fn operation(&mut self, rvalue: &Rvalue) -> Operation {
        match *rvalue {
            Rvalue::Use(ref value) | Rvalue::Parts(ref value) => self.on_one(value, Value::clone),
            Rvalue::Seal(ref value) => self.on_one(value, |value| value.clone().seal()),

            Rvalue::Unary { operator, ref operand, span, .. } => {
                let operand = self.operand(operand);
                located(span, move |frame| scalar::unary(operator, operand.get(frame)))
            }
            Rvalue::Arithmetic { operator, ref left, ref right, span, .. } => {
                let operator = scalar::operator(operator.symbol());
                let (left, right) = (self.operand(left), self.operand(right));
                located(span, move |frame| scalar::binary(left.get(frame), operator, right.get(frame)))
            }
            Rvalue::Compare { operator, ref left, ref right, .. } => {
                let operator = scalar::operator(operator.symbol());
                self.on_two(left, right, move |left, right| scalar::binary(left, operator, right))
            }
            Rvalue::Equal { operator, ref left, ref right, span, .. } => {
                let wanted = operator == Equality::Equal;
                located(span, self.on_two(left, right, move |left, right| (left.equals(right) == wanted).into()))
            }
            Rvalue::Step { ref counter, by } => {
                self.on_one(counter, move |counter| runtime::step(scalar::int(counter), by).into())
            }

            Rvalue::Concat { ref pieces, span } => counted(
                span,
                self.on_all(pieces, |pieces| Value::concat(&Vec::from_iter(pieces.iter().map(Value::str)))),
            ),
            Rvalue::Format { ref text, span } => counted(span, self.text(text)),
            Rvalue::Print { stream, ref text, span } => self.print(stream, text, span),
            Rvalue::SoleCodePoint(ref text) => self.on_one(text, |text| runtime::sole_code_point(text.str()).into()),

            Rvalue::Tuple(ref parts) => self.on_all(parts, Value::tuple_from),
            Rvalue::Part { ref whole, index } => self.on_one(whole, move |whole| whole.borrow().part(index).own()),
            Rvalue::None => Box::new(|_| Value::NONE),
            Rvalue::Some(ref payload) => self.on_one(payload, |payload| payload.clone().some()),
            Rvalue::IsSome(ref option) => self.on_one(option, |option| option.is_some().into()),
            Rvalue::Payload(ref option) => self.on_one(option, |option| runtime::payload(option.borrow()).own()),
            Rvalue::Variant { variant, ref payload } => {
                let variant = self.variant(variant);
                self.on_all(payload, move |payload| Value::variant_from(variant, payload))
            }
            Rvalue::IsVariant { ref value, variant } => {
                let index = self.program.variants[variant].index;
                self.on_one(value, move |value| runtime::is_variant(value, index).into())
            }

            Rvalue::Record { shape, ref fields } => {
                let shape = self.shape(shape);
                self.on_all(fields, move |fields| Value::record_from(shape, fields))
            }
            Rvalue::RecordFromArray { shape, ref slots, ref array } => {
                let (shape, slots) = (self.shape(shape), slots.clone());
                self.on_one(array, move |array| runtime::record_from_array(shape, &slots, array))
            }
            Rvalue::Array(ref elements) => self.on_all(elements, Value::new_array),
            Rvalue::Fill { ref element, ref count, span } => {
                let (element, count) = (self.operand(element), self.operand(count));
                located(span, move |frame| {
                    let count = scalar::int(count.get(frame));
                    frame.machine.spend(count.try_into().unwrap_or(0));
                    Value::filled_array(count, element.get(frame))
                })
            }
            Rvalue::Reserve { ref count, span } => {
                located(span, self.on_one(count, |count| Value::array_with_room(scalar::int(count))))
            }
            Rvalue::InBounds { ref array, ref index } => self.on_two(array, index, |array, index| {
                runtime::in_bounds(runtime::array::len(array), scalar::int(index)).into()
            }),
            Rvalue::Cell(ref content) => self.on_one(content, |content| Value::new_cell(content.clone())),
            Rvalue::Load(ref place) => {
                let place = self.place(place);
                Box::new(move |frame| place.get(frame))
            }
            Rvalue::Replace { ref place, ref value } => {
                let (place, value) = (self.place(place), self.operand(value));
                Box::new(move |frame| place.replace(frame, value.get(frame).clone()))
            }

            Rvalue::Call { function, ref arguments, span } => {
                let arguments = self.operands(arguments);
                located(span, move |frame| {
                    frame.machine.functions[function.index()].call(frame.machine, &[], &frame.values(&arguments))
                })
            }
            Rvalue::CallBuiltin { builtin, ref arguments, span } => {
                counted(span, self.on_all(arguments, move |arguments| builtin::call(builtin, &arguments)))
            }
            Rvalue::CallValue { ref callee, ref arguments, span } => {
                let (callee, arguments) = (self.operand(callee), self.operands(arguments));
                located(span, move |frame| callee.get(frame).call(&frame.values(&arguments)))
            }
            Rvalue::Closure(ref lambda) => self.closure(lambda),
            Rvalue::CallRust { .. } => unreachable!("the command refuses programs that need Rust"),
            Rvalue::Append { .. }
            | Rvalue::Peek { .. }
            | Rvalue::FindFields { .. }
            | Rvalue::Pin { .. }
            | Rvalue::PinnedLength(_)
            | Rvalue::ClosureObject { .. }
            | Rvalue::Callback { .. } => unreachable!("only a pass makes this operation"),
        }
    }

    fn on_one(&mut self, operand: &mir::Operand, compute: impl Fn(&Value) -> Value + 'static) -> Operation {
        let operand = self.operand(operand);
        Box::new(move |frame| compute(operand.get(frame)))
    }

    fn on_two(
        &mut self,
        left: &mir::Operand,
        right: &mir::Operand,
        compute: impl Fn(&Value, &Value) -> Value + 'static,
    ) -> Operation {
        let (left, right) = (self.operand(left), self.operand(right));
        Box::new(move |frame| compute(left.get(frame), right.get(frame)))
    }

    fn on_all(&mut self, operands: &[mir::Operand], compute: impl Fn(Vec<Value>) -> Value + 'static) -> Operation {
        let operands = self.operands(operands);
        Box::new(move |frame| compute(frame.values(&operands)))
    }

    fn text(&mut self, format: &Format<mir::Operand>) -> Operation {
        let pieces = format.pieces.clone();
        self.on_all(&format.arguments, move |arguments| render(&pieces, &arguments, Length::Full).into())
    }

    fn print(&mut self, stream: Stream, format: &Format<mir::Operand>, span: Span) -> Operation {
        let text = counted(span, self.text(format));
        Box::new(move |frame| {
            frame.machine.print(stream, text(frame).str());
            Value::UNIT
        })
    }

    fn shape(&self, id: ShapeId) -> &'static Shape {
        let shape = &self.program.shapes[id];
        match &shape.structure {
            Some(structure) => Shape::intern_struct(&structure.name, &texts(&shape.labels), &texts(&structure.shown)),
            None => Shape::intern(texts(&shape.labels)),
        }
    }

    fn variant(&self, id: VariantId) -> &'static Variant {
        let mir::Variant { owner, index, name, fields } = &self.program.variants[id];
        Variant::interned(&owner.to_string(), *index as u16, name, &texts(fields))
    }
}

fn texts(names: &[Name]) -> Vec<&str> {
    names.iter().map(|name| &**name).collect()
}

/// Blames `span` if the operation panics.
fn located(span: Span, operation: impl Fn(&Frame<'_>) -> Value + 'static) -> Operation {
    Box::new(move |frame| {
        frame.at(span);
        operation(frame)
    })
}

/// The same, and spends a step on each byte or element of the result.
fn counted(span: Span, operation: Operation) -> Operation {
    located(span, move |frame| frame.machine.counted(operation(frame)))
}
