//! MIR as text.

use std::fmt;

use super::code::{Field, Label, Lambda, Local, Operand, Place, PlaceKind, Rvalue, Statement};
use super::program::{Convention, Program};
use super::repr::Repr;
use super::{Conversion, FunctionId, ShapeId, Stream};
use crate::collections::HashMap;
use crate::format::{Format, Piece};
use crate::operator::Literal;

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for id in self.function_ids() {
            let mut printer = Printer { program: self, names: HashMap::new(), taken: HashMap::new(), labels: vec![] };
            writeln!(out, "{}", printer.function(id))?;
        }
        Ok(())
    }
}

impl fmt::Display for Repr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Repr::Scalar(scalar) => out.write_str(scalar.name()),
            Repr::Tuple(parts) => write!(out, "({})", list(parts, &mut Repr::to_string)),
            Repr::Value => out.write_str("value"),
            Repr::Ref => out.write_str("ref"),
            Repr::Pin => out.write_str("pin"),
            Repr::Slot => out.write_str("slot"),
            Repr::Callback => out.write_str("callback"),
            Repr::NoFree => out.write_str("no_free"),
        }
    }
}

fn list<T>(items: &[T], show: &mut dyn FnMut(&T) -> String) -> String {
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        text += if index == 0 { "" } else { ", " };
        text += &show(item);
    }
    text
}

/// Prints one function. Locals and labels are numbered as they appear, so the text does not depend on their ids.
struct Printer<'p> {
    program: &'p Program,
    names: HashMap<Local, String>,
    /// How many locals have had each name. Temporaries have the empty one.
    taken: HashMap<&'p str, usize>,
    labels: Vec<Label>,
}

impl Printer<'_> {
    fn function(&mut self, id: FunctionId) -> String {
        let function = &self.program.functions[id];
        let convention = match function.convention {
            Convention::Internal if function.inline => "inline ",
            Convention::Internal => "",
            Convention::Exported => "exported ",
            Convention::Imported => "imported ",
            Convention::Entry | Convention::Main => "entry ",
            Convention::Closure { .. } => "closure ",
        };
        let signature = self.signature(&function.parameters, &function.results);
        format!("{convention}fn {}{signature} {}", self.function_name(id), self.block(&function.body))
    }

    /// `f`, then `f#2` and so on for the functions that passes made from it.
    fn function_name(&self, id: FunctionId) -> String {
        let (functions, name) = (&self.program.functions, &self.program.functions[id].name);
        match functions.iter().filter(|(other, function)| *other <= id && function.name == *name).count() {
            1 => name.to_string(),
            number => format!("{name}#{number}"),
        }
    }

    fn signature(&mut self, parameters: &[Local], results: &[Repr]) -> String {
        let (parameters, results) = (self.declarations(parameters), list(results, &mut Repr::to_string));
        if results.is_empty() { format!("({parameters})") } else { format!("({parameters}) -> {results}") }
    }

    fn block(&mut self, block: &[Statement]) -> String {
        if let [jump @ (Statement::Break(_) | Statement::Continue(_) | Statement::Unreachable)] = block {
            return format!("{{ {} }}", self.statement(jump));
        }
        let mut text = String::from("{");
        for statement in block {
            text += &format!("\n{}", self.statement(statement)).replace('\n', "\n    ");
        }
        text + "\n}"
    }

    fn statement(&mut self, statement: &Statement) -> String {
        match statement {
            Statement::Let { targets, value } if targets.is_empty() => self.rvalue(value),
            Statement::Let { targets, value } => format!("let {} = {}", self.declarations(targets), self.rvalue(value)),
            Statement::Declare(locals) => format!("let {}", self.declarations(locals)),
            Statement::Assign(assignments) => {
                list(assignments, &mut |each| format!("{} = {}", self.local(each.target), self.operand(&each.value)))
            }
            Statement::Store { place, value } => format!("{} = {}", self.place(place), self.operand(value)),
            Statement::Drop(local) => format!("drop {}", self.local(*local)),
            Statement::Block { label: None, body } => self.block(body),
            Statement::Block { label: Some(label), body } => format!("{}: {}", self.label(*label), self.block(body)),
            Statement::If { condition, is, body } => {
                format!("if {}{} {}", if *is { "" } else { "!" }, self.operand(condition), self.block(body))
            }
            Statement::Loop { label, body } => format!("{}: loop {}", self.label(*label), self.block(body)),
            Statement::ForEntries { label, entry, collection, body, .. } => {
                let (label, entry) = (self.label(*label), self.declarations(entry));
                format!("{label}: for {entry} in {} {}", self.operand(collection), self.block(body))
            }
            Statement::NoFree { proof, body } => format!("no_free {} {}", self.local(*proof), self.block(body)),
            Statement::Break(label) => format!("break {}", self.label(*label)),
            Statement::Continue(label) => format!("continue {}", self.label(*label)),
            Statement::Return(values) => format!("return {}", self.operands(values)).trim_end().into(),
            Statement::Panic { message, .. } => format!("panic {}", self.format(message)),
            Statement::Unreachable => "unreachable".into(),
        }
    }

    fn rvalue(&mut self, rvalue: &Rvalue) -> String {
        let variants = &self.program.variants;
        match rvalue {
            Rvalue::Use(operand) => self.operand(operand),
            Rvalue::Seal(operand) => format!("seal {}", self.operand(operand)),
            Rvalue::Unary { operator, operand, .. } => format!("{}{}", operator.symbol(), self.operand(operand)),
            Rvalue::Arithmetic { operator, left, right, .. } => self.infix(left, operator.symbol(), right),
            Rvalue::Compare { operator, left, right, .. } => self.infix(left, operator.symbol(), right),
            Rvalue::Equal { operator, left, right, .. } => self.infix(left, operator.symbol(), right),
            Rvalue::Step { counter, by } => format!("step {} by {by}", self.operand(counter)),
            Rvalue::Concat { pieces, .. } => format!("concat {}", self.operands(pieces)),
            Rvalue::Append { start, pieces, .. } => {
                format!("append {}, {}", self.operand(start), self.operands(pieces))
            }
            Rvalue::Format { text, .. } => format!("format {}", self.format(text)),
            Rvalue::Print { stream: Stream::Stdout, text, .. } => format!("print {}", self.format(text)),
            Rvalue::Print { stream: Stream::Stderr, text, .. } => format!("eprint {}", self.format(text)),
            Rvalue::SoleCodePoint(text) => format!("sole_code_point {}", self.operand(text)),
            Rvalue::Tuple(parts) => format!("({})", self.operands(parts)),
            Rvalue::Part { whole, index } => format!("{}.{index}", self.operand(whole)),
            Rvalue::Parts(whole) => format!("parts {}", self.operand(whole)),
            Rvalue::None => "None".into(),
            Rvalue::Some(payload) => format!("Some({})", self.operand(payload)),
            Rvalue::IsSome(option) => format!("is_some {}", self.operand(option)),
            Rvalue::Payload(option) => format!("payload {}", self.operand(option)),
            Rvalue::Variant { variant, payload } => format!("{}({})", variants[*variant].name, self.operands(payload)),
            Rvalue::IsVariant { value, variant } => format!("{} is {}", self.operand(value), variants[*variant].name),
            Rvalue::Record { shape, fields } => format!("record {} of {}", self.shape(*shape), self.operands(fields)),
            Rvalue::RecordFromArray { shape, array, .. } => {
                format!("record {} from {}", self.shape(*shape), self.operand(array))
            }
            Rvalue::Array(elements) => format!("[{}]", self.operands(elements)),
            Rvalue::Fill { element, count, .. } => format!("[{}; {}]", self.operand(element), self.operand(count)),
            Rvalue::Reserve { count, .. } => format!("reserve {}", self.operand(count)),
            Rvalue::InBounds { array, index } => format!("in_bounds {}[{}]", self.operand(array), self.operand(index)),
            Rvalue::Cell(content) => format!("cell {}", self.operand(content)),
            Rvalue::Load(place) => self.place(place),
            Rvalue::Peek { place, .. } => format!("peek {}", self.place(place)),
            Rvalue::Replace { place, value } => format!("replace {} by {}", self.place(place), self.operand(value)),
            Rvalue::FindFields { record, fields } => {
                format!("find {}.{{{}}}", self.operand(record), list(fields, &mut |field| self.field(*field)))
            }
            Rvalue::Pin { array, writes, .. } => {
                format!("pin {}{}", if *writes { "mut " } else { "" }, self.operand(array))
            }
            Rvalue::PinnedLength(pin) => format!("length {}", self.operand(pin)),
            Rvalue::Call { function, arguments, .. } => {
                format!("{}({})", self.function_name(*function), self.operands(arguments))
            }
            Rvalue::CallBuiltin { builtin, arguments, .. } => {
                format!("{}({})", builtin.path().join("::"), self.operands(arguments))
            }
            Rvalue::CallValue { callee, arguments, .. } => {
                format!("call {}({})", self.operand(callee), self.operands(arguments))
            }
            Rvalue::CallRust { arguments, .. } => format!("rust({})", self.operands(arguments)),
            Rvalue::Closure(lambda) => {
                format!("closure [{}] {}", list(&lambda.captures, &mut |local| self.local(*local)), self.lambda(lambda))
            }
            Rvalue::ClosureObject { function, captures } => {
                format!("object {} [{}]", self.function_name(*function), self.operands(captures))
            }
            Rvalue::Callback { lambda, .. } => self.lambda(lambda),
        }
    }

    fn lambda(&mut self, lambda: &Lambda) -> String {
        format!("{} {}", self.signature(&lambda.parameters, &lambda.results), self.block(&lambda.body))
    }

    fn infix(&mut self, left: &Operand, symbol: &str, right: &Operand) -> String {
        format!("{} {symbol} {}", self.operand(left), self.operand(right))
    }

    fn format(&mut self, format: &Format<Operand>) -> String {
        list(&format.pieces, &mut |piece| match piece {
            Piece::Text(text) => format!("{text:?}"),
            Piece::Hole { argument, .. } => format!("{{{}}}", self.operand(&format.arguments[*argument])),
        })
    }

    fn place(&mut self, place: &Place) -> String {
        match &place.kind {
            PlaceKind::Field { slot: Some(slot), .. } => format!("*{}", self.local(*slot)),
            PlaceKind::Field { record, field, slot: None } => {
                format!("{}.{}", self.operand(record), self.field(*field))
            }
            PlaceKind::Element { array, index } => format!("{}[{}]", self.operand(array), self.operand(index)),
            PlaceKind::Cell(cell) => format!("*{}", self.operand(cell)),
        }
    }

    fn shape(&self, shape: ShapeId) -> String {
        format!("{{{}}}", self.program.shapes[shape].labels.join(", "))
    }

    fn field(&self, field: Field) -> String {
        self.program.shapes[field.shape].labels[field.position].to_string()
    }

    fn operands(&mut self, operands: &[Operand]) -> String {
        list(operands, &mut |operand| self.operand(operand))
    }

    fn operand(&mut self, operand: &Operand) -> String {
        match operand {
            Operand::Constant(Literal::Unit) => "()".into(),
            Operand::Constant(Literal::Int(int)) => int.to_string(),
            Operand::Constant(Literal::Float(float)) => format!("{float:?}"),
            Operand::Constant(Literal::Bool(bool)) => bool.to_string(),
            Operand::Constant(Literal::Str(text)) => format!("{text:?}"),
            Operand::Local(local) => self.local(*local),
            Operand::Converted(conversion, operand) => {
                let word = match conversion {
                    Conversion::Box(_) => "box",
                    Conversion::Unbox(_) => "unbox",
                    Conversion::IntoScalar(_) => "into_scalar",
                    Conversion::Clone => "clone",
                    Conversion::Borrow => "borrow",
                    Conversion::Keep(_) => "keep",
                    Conversion::Callback => "callback",
                };
                format!("{word}({})", self.operand(operand))
            }
        }
    }

    fn declarations(&mut self, locals: &[Local]) -> String {
        list(locals, &mut |&local| {
            let info = &self.program.locals[local];
            format!("{}{}: {}", if info.mutable { "mut " } else { "" }, self.local(local), info.repr)
        })
    }

    fn local(&mut self, local: Local) -> String {
        let name = self.program.locals[local].name.as_deref().unwrap_or("");
        let numbered = || {
            let count = self.taken.entry(name).or_default();
            *count += 1;
            if *count == 1 && !name.is_empty() { name.into() } else { format!("{name}_{count}") }
        };
        self.names.entry(local).or_insert_with(numbered).clone()
    }

    fn label(&mut self, label: Label) -> String {
        let position = self.labels.iter().position(|known| *known == label).unwrap_or_else(|| {
            self.labels.push(label);
            self.labels.len() - 1
        });
        ('a'..='z').nth(position).map_or_else(|| format!("'l{position}"), |letter| format!("'{letter}"))
    }
}
