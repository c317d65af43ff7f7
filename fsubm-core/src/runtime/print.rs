//! `{:?}` and `{}` of a value, in constant stack.
//!
//! An object prints wherever it is reached, and as `<cycle>` inside itself. But a graph may have exponentially many
//! paths, so repeats have a [`Budget`]. Once that is spent, each further one prints as `<shared>`.

use std::fmt::{self, Debug, Display, Formatter, Write};
use std::vec;

use super::compare::ByAddress;
use super::{Kind, Ref, Step, Value};

const INDENT: &str = "    ";
/// Under `{:#?}`, the deepest indentation once the budget is spent.
const DEEPEST_INDENT: usize = 16;
/// A string of more bytes than this is not repeated for free.
const LONG_STRING: usize = 1000;

/// How much more may be printed of values that have been printed before.
struct Budget {
    repeats: usize,
    /// About how long their text may be, since one repeat can be huge.
    bytes: usize,
}

impl Budget {
    const FULL: Self = Self { repeats: 10_000, bytes: 2 << 20 };
    /// What a number and its separator are taken to cost.
    const BYTES_PER_VALUE: usize = 8;

    fn is_spent(&self) -> bool {
        self.repeats == 0 || self.bytes == 0
    }

    fn spend_bytes(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_sub(bytes);
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    First,
    Repeat,
    Cycle,
}

/// An object that has been printed, or is being printed.
struct Seen {
    /// Kept so that its address is not reused, should the writer change the heap.
    _value: Value,
    is_open: bool,
}

/// A value whose opening bracket has been written.
struct Open {
    value: Value,
    children: vec::IntoIter<(Step, Value)>,
    written: usize,
    brackets: Brackets,
    is_repeat: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Brackets {
    Round,
    Square,
    Curly,
    /// `Name { field: 1 }`, which ends in `..` if some fields are hidden.
    Named {
        hides_fields: bool,
    },
}

impl Brackets {
    fn pair(self) -> (&'static str, &'static str) {
        match self {
            Self::Round => ("(", ")"),
            Self::Square => ("[", "]"),
            Self::Curly => ("{", "}"),
            Self::Named { .. } => (" {", "}"),
        }
    }
}

struct Printer<'a, 'f> {
    out: &'a mut Formatter<'f>,
    open: Vec<Open>,
    seen: ByAddress<Seen>,
    budget: Budget,
}

/// Whether printing `value` a second time counts as a repeat. A short string or a flat tuple does not: it prints in
/// bounded space, and a program cannot tell whether two of them are one object.
fn can_repeat(value: &Value) -> bool {
    let has_parts = |mut part: Ref<'_>| {
        while let Some(payload) = part.payload() {
            part = payload;
        }
        part.parts().len() > 0
    };
    value.identity().is_some()
        || value.as_str().is_some_and(|text| text.len() > LONG_STRING)
        || value.borrow().parts().any(has_parts)
}

impl Printer<'_, '_> {
    fn visit(&mut self, value: &Value) -> Visit {
        let Some(address) = value.address().filter(|_| can_repeat(value)) else { return Visit::First };
        let is_open = value.identity().is_some();
        match self.seen.insert(address, Seen { _value: value.clone(), is_open }) {
            None => Visit::First,
            Some(Seen { is_open: true, .. }) => Visit::Cycle,
            Some(Seen { is_open: false, .. }) => Visit::Repeat,
        }
    }

    fn leave(&mut self, value: &Value) {
        if let Some(seen) = value.identity().and_then(|address| self.seen.get_mut(&address)) {
            seen.is_open = false;
        }
    }

    /// Writes all of a simple value, or the start of another.
    fn begin(&mut self, value: Value) -> fmt::Result {
        let indentation = if self.out.alternate() { 2 * self.open.len() * INDENT.len() } else { 0 };
        let visit = self.visit(&value);
        let is_repeat = visit == Visit::Repeat || self.open.last().is_some_and(|holder| holder.is_repeat);
        match visit {
            Visit::First => {}
            Visit::Repeat if self.budget.is_spent() => {
                self.leave(&value);
                return self.out.write_str("<shared>");
            }
            Visit::Repeat => self.budget.repeats -= 1,
            Visit::Cycle => {
                // Going round a big cyclic graph nests as deep as the graph is big, before anything repeats.
                self.budget.spend_bytes(indentation + if is_repeat { Budget::BYTES_PER_VALUE } else { 0 });
                return self.out.write_str("<cycle>");
            }
        }
        if is_repeat {
            self.budget.spend_bytes(indentation + Budget::BYTES_PER_VALUE + value.as_str().map_or(0, str::len));
        }
        let brackets = match value.kind() {
            Kind::Unit => return self.out.pad("()"),
            Kind::Int => return Debug::fmt(&value.int(), self.out),
            Kind::Float => return Debug::fmt(&value.float(), self.out),
            Kind::Bool => return Debug::fmt(&value.bool(), self.out),
            Kind::Str => return Debug::fmt(value.str(), self.out),
            Kind::Function => return self.out.write_str("<fn>"),
            Kind::Foreign => return self.out.write_str("<foreign>"),
            Kind::Extern => return self.extern_value(&value),
            Kind::Variant if value.as_variant().is_some_and(|variant| !variant.fields().is_empty()) => {
                Brackets::Named { hides_fields: false }
            }
            Kind::Option | Kind::Variant | Kind::Tuple => Brackets::Round,
            Kind::Record => match value.as_shape().filter(|shape| shape.struct_name().is_some()) {
                Some(shape) => Brackets::Named { hides_fields: shape.shown().len() < shape.labels().len() },
                None => Brackets::Curly,
            },
            Kind::Map | Kind::Set => Brackets::Curly,
            Kind::Array => Brackets::Square,
        };
        let children = value.children();
        if let Some(name) = value.variant_name().or_else(|| value.as_shape()?.struct_name()) {
            self.out.write_str(name)?;
            if children.is_empty() {
                self.leave(&value);
                let hides_fields = brackets == Brackets::Named { hides_fields: true };
                return self.out.write_str(if hides_fields { " { .. }" } else { "" });
            }
        }
        self.open.push(Open { value, children: children.into_iter(), written: 0, brackets, is_repeat });
        self.out.write_str(brackets.pair().0)
    }

    fn extern_value(&mut self, value: &Value) -> fmt::Result {
        if !self.out.alternate() || self.open.is_empty() {
            return Debug::fmt(value.erased_extern(), self.out);
        }
        let mut text = String::new();
        write!(text, "{:#?}", value.erased_extern())?;
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.separate("")?;
            }
            self.out.write_str(line)?;
        }
        Ok(())
    }

    /// Writes `separator`, and then under `{:#?}` starts a new line.
    fn separate(&mut self, separator: &str) -> fmt::Result {
        if !self.out.alternate() {
            return self.out.write_str(separator);
        }
        writeln!(self.out, "{}", separator.trim_end())?;
        let depth = if self.budget.is_spent() { self.open.len().min(DEEPEST_INDENT) } else { self.open.len() };
        (0..depth).try_for_each(|_| self.out.write_str(INDENT))
    }

    fn finish(&mut self) -> fmt::Result {
        while let Some(innermost) = self.open.last_mut() {
            let is_named = matches!(innermost.brackets, Brackets::Named { .. });
            let Some((step, child)) = innermost.children.next() else {
                self.close()?;
                continue;
            };
            innermost.written += 1;
            match (step, innermost.written) {
                (Step::Entry(_), _) => self.out.write_str(": ")?,
                (Step::Field(_) | Step::Index(_) | Step::Key(_), 1) => {
                    self.separate(if is_named { " " } else { "" })?
                }
                (Step::Field(_) | Step::Index(_) | Step::Key(_), _) => self.separate(", ")?,
            }
            if let Step::Field(label) = step {
                write!(self.out, "{label}: ")?;
            }
            self.begin(child)?;
        }
        Ok(())
    }

    /// Ends the innermost open value.
    fn close(&mut self) -> fmt::Result {
        let hides_fields = self.open.last().is_some_and(|open| open.brackets == Brackets::Named { hides_fields: true });
        if hides_fields {
            self.separate(", ")?;
            self.out.write_str("..")?;
        }
        let Some(Open { value, written, brackets, .. }) = self.open.pop() else { return Ok(()) };
        self.leave(&value);
        if written > 0 && self.out.alternate() {
            self.separate(if hides_fields { "" } else { "," })?;
        } else if written == 1 && value.kind() == Kind::Tuple {
            self.out.write_str(",")?;
        } else if matches!(brackets, Brackets::Named { .. }) {
            self.out.write_str(" ")?;
        }
        self.out.write_str(brackets.pair().1)
    }
}

impl Debug for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { out, open: Vec::new(), seen: ByAddress::default(), budget: Budget::FULL };
        printer.begin(self.clone())?;
        printer.finish()
    }
}

impl Debug for Ref<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&**self, out)
    }
}

/// Scalars and extern values as Rust displays them, and the rest as with `{:?}`.
impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if let Some(float) = self.as_float() {
            Display::fmt(&float, out)
        } else if let Some(text) = self.as_str() {
            Display::fmt(text, out)
        } else if self.kind() == Kind::Extern {
            Display::fmt(self.erased_extern(), out)
        } else {
            Debug::fmt(self, out)
        }
    }
}

macro_rules! format_as_number {
    ($($style:ident $(or $float:ident)?),*) => {$(
        /// As the number that this is known to be.
        impl fmt::$style for Value {
            fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
                $(if let Some(float) = self.$float() {
                    return fmt::$style::fmt(&float, out);
                })?
                fmt::$style::fmt(&self.int(), out)
            }
        }
    )*};
}

format_as_number!(LowerHex, UpperHex, Octal, Binary, LowerExp or as_float, UpperExp or as_float);
