//! `{:?}` and `{}` of a value, in constant stack.

use std::collections::HashSet;
use std::fmt::{self, Debug, Display, Formatter};
use std::vec;

use super::{Kind, Ref, Step, Value};

/// A value whose opening bracket has been written.
struct Open {
    /// Kept so that its identity is not reused, should the writer change the heap.
    value: Value,
    children: vec::IntoIter<(Step, Value)>,
    written: usize,
    close: &'static str,
}

struct Printer<'a, 'f> {
    out: &'a mut Formatter<'f>,
    open: Vec<Open>,
    entered: HashSet<u64>,
}

impl Printer<'_, '_> {
    /// Writes all of a simple value, or the start of another.
    fn begin(&mut self, value: Value) -> fmt::Result {
        let (open, close) = match value.kind() {
            Kind::Unit => return self.out.pad("()"),
            Kind::Int => return Debug::fmt(&value.int(), self.out),
            Kind::Float => return Debug::fmt(&value.float(), self.out),
            Kind::Bool => return Debug::fmt(&value.bool(), self.out),
            Kind::Str => return Debug::fmt(value.str(), self.out),
            Kind::Function => return self.out.write_str("<fn>"),
            Kind::Foreign => return self.out.write_str("<foreign>"),
            Kind::Option | Kind::Variant | Kind::Tuple => ("(", ")"),
            Kind::Record | Kind::Map => ("{", "}"),
            Kind::Array => ("[", "]"),
        };
        if value.identity().is_some_and(|identity| !self.entered.insert(identity)) {
            return self.out.write_str("<cycle>");
        }
        let children = value.children();
        if let Some(name) = value.variant_name() {
            self.out.write_str(name)?;
            if children.is_empty() {
                return Ok(());
            }
        }
        self.open.push(Open { value, children: children.into_iter(), written: 0, close });
        self.out.write_str(open)
    }

    /// Writes what stands before a child: `separator`, then a new line under `{:#?}`.
    fn separate(&mut self, separator: &str) -> fmt::Result {
        if !self.out.alternate() {
            return self.out.write_str(separator);
        }
        writeln!(self.out, "{}", separator.trim_end())?;
        (0..self.open.len()).try_for_each(|_| self.out.write_str("    "))
    }

    fn finish(&mut self) -> fmt::Result {
        while let Some(innermost) = self.open.last_mut() {
            if let Some((step, child)) = innermost.children.next() {
                let separator = if innermost.written == 0 { "" } else { ", " };
                innermost.written += 1;
                match step {
                    Step::Entry(_) => self.out.write_str(": ")?,
                    _ => self.separate(separator)?,
                }
                if let Step::Field(label) = step {
                    write!(self.out, "{label}: ")?;
                }
                self.begin(child)?;
            } else if let Some(Open { value, written, close, .. }) = self.open.pop() {
                if written > 0 && self.out.alternate() || written == 1 && value.kind() == Kind::Tuple {
                    self.separate(",")?;
                }
                if let Some(identity) = value.identity() {
                    self.entered.remove(&identity);
                }
                self.out.write_str(close)?;
            }
        }
        Ok(())
    }
}

impl Debug for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let mut printer = Printer { out, open: Vec::new(), entered: HashSet::new() };
        printer.begin(self.clone())?;
        printer.finish()
    }
}

impl Debug for Ref<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Debug::fmt(&**self, out)
    }
}

/// Scalars as Rust displays them, and the rest as with `{:?}`.
impl Display for Value {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Float => Display::fmt(&self.float(), out),
            Kind::Str => Display::fmt(self.str(), out),
            _ => Debug::fmt(self, out),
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
