//! Locals, constants, conversions, and the Rust types that they have.

use fsubm_lang::mir::{Conversion, Label, Local, Operand, Repr, Unboxed};
use fsubm_lang::operator::Literal;
use fsubm_lang::table::Id;
use proc_macro2::Literal as Token;

use super::code::{Code, code, each, one_or_tuple};
use super::{Printer, internal};

pub(super) fn local(local: Local) -> Code {
    code![internal(&format!("__fsubm_{}", local.index()))]
}

pub(super) fn label(label: Label) -> Code {
    code!["'", internal(&format!("__fsubm_{}", label.index()))]
}

/// The lifetime of the guard whose proof a function takes.
pub(super) fn guard_lifetime() -> Code {
    code!["'", "__fsubm_guard"]
}

/// An index or a length.
pub(super) fn number(number: usize) -> Code {
    code![Token::usize_suffixed(number)]
}

impl Printer<'_> {
    pub(super) fn operand(&self, operand: &Operand) -> Code {
        match operand {
            Operand::Local(name) => local(*name),
            Operand::Constant(literal) => self.literal(literal),
            Operand::Converted(conversion, source) => self.conversion(*conversion, self.operand(source)),
        }
    }

    pub(super) fn operands(&self, operands: &[Operand]) -> Vec<Code> {
        each(operands, |operand| self.operand(operand))
    }

    /// A `&Value`, to which a `&Ref` coerces.
    pub(super) fn inspected(&self, operand: &Operand) -> Code {
        code!["&", self.operand(operand)]
    }

    /// The `&str` of a string.
    pub(super) fn text(&self, operand: &Operand) -> Code {
        if let Operand::Constant(Literal::Str(text)) = operand {
            return code![Token::string(text)];
        }
        self.call(&["Value", "str"], [self.inspected(operand)])
    }

    fn literal(&self, literal: &Literal) -> Code {
        match literal {
            Literal::Unit => self.path(&["Value", "UNIT"]),
            Literal::Int(int) => code![Token::i64_suffixed(*int)],
            Literal::Bool(true) => code!["true"],
            Literal::Bool(false) => code!["false"],
            // By its bits, because infinities and NaN have no literal, and lints judge the others.
            Literal::Float(float) => self.call(&["float_from_bits"], [code![Token::u64_suffixed(float.to_bits())]]),
            Literal::Str(text) => self.call(&["Ref", "literal"], [code!["&", Token::string(text)]]),
        }
    }

    pub(super) fn conversion(&self, conversion: Conversion, source: Code) -> Code {
        match conversion {
            Conversion::Box(scalar) => self.call(&["Value", &format!("from_{}", scalar.name())], [source]),
            Conversion::Unbox(scalar) => self.call(&["Value", scalar.name()], [code!["&", source]]),
            Conversion::IntoScalar(scalar) => self.call(&["Value", &format!("into_{}", scalar.name())], [source]),
            Conversion::Clone => self.call(&["Value", "own"], [code!["&", source]]),
            Conversion::Borrow => self.call(&["Value", "borrow"], [code!["&", source]]),
            Conversion::Callback => self.call(&["Ref", "callback"], [source]),
            Conversion::Keep(proof) => self.call(&["NoFree", "keep"], [local(proof), code!["&", source]]),
        }
    }

    pub(super) fn rust_type(&self, repr: &Repr) -> Code {
        match repr {
            Repr::Scalar(Unboxed::Int) => self.path(&["i64"]),
            Repr::Scalar(Unboxed::Float) => self.path(&["f64"]),
            Repr::Scalar(Unboxed::Bool) => self.path(&["bool"]),
            Repr::Tuple(parts) => self.tuple_type(parts),
            Repr::Value => self.path(&["Value"]),
            Repr::Ref => code![self.path(&["Ref"]), "<", "'", "_", ">"],
            Repr::Pin => code![self.path(&["ArrayPin"]), "<", "'", "_", ",", "_", ">"],
            Repr::Slot => code![self.path(&["Slot"]), "<", "'", "_", ">"],
            Repr::Callback => code!["impl", self.path(&["Callback"])],
            Repr::NoFree => code![self.path(&["NoFree"]), "<", guard_lifetime(), ">"],
        }
    }

    pub(super) fn tuple_type(&self, parts: &[Repr]) -> Code {
        one_or_tuple(each(parts, |part| self.rust_type(part)))
    }

    pub(super) fn types_of(&self, locals: &[Local]) -> Vec<Code> {
        each(locals, |&declared| self.rust_type(&self.program.locals[declared].repr))
    }

    /// The pattern that declares a local.
    pub(super) fn binding(&self, declared: Local) -> Code {
        if self.program.locals[declared].mutable { code!["mut", local(declared)] } else { local(declared) }
    }

    pub(super) fn bindings(&self, locals: &[Local]) -> Vec<Code> {
        each(locals, |&declared| self.binding(declared))
    }
}
