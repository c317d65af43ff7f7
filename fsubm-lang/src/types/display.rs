//! Prints types as they were written, and briefly however large they are.

use super::{Type, TypeData, Types};
use crate::collections::CollectVec;
use crate::name::{Name, unused_name};

/// What fits in a line of an error beside its other words.
const BRIEF_BYTES: usize = 100;

impl Types {
    /// `ty` in about a line. Inner parts of a longer type become `..`.
    pub fn display(&self, ty: Type) -> String {
        self.display_within(ty, BRIEF_BYTES)
    }

    /// `ty` whole if it takes at most `bytes`, else as many of its levels as do.
    pub fn display_within(&self, ty: Type, bytes: usize) -> String {
        let taken = self.variables_in(ty).into_iter().map(|variable| self.variable(variable).name).collect_vec();
        let mut printer = Printer { types: self, text: String::new(), bytes, free: taken, binders: Vec::new() };
        let mut print = |levels| {
            printer.print(ty, Context::Open, levels);
            std::mem::take(&mut printer.text)
        };
        let whole = print(crate::limits::NESTING);
        if whole.len() <= bytes {
            return whole;
        }
        let mut best = print(1);
        for levels in 2..crate::limits::NESTING {
            match print(levels) {
                deeper if deeper.len() <= bytes => best = deeper,
                _ => break,
            }
        }
        best
    }
}

/// Where a type stands.
#[derive(Clone, Copy, PartialEq)]
enum Context {
    /// It may reach as far right as it likes.
    Open,
    /// Beside `&`, or after `readonly`.
    Operand,
}

struct Printer<'a> {
    types: &'a Types,
    text: String,
    bytes: usize,
    free: Vec<Name>,
    binders: Vec<Name>,
}

impl Printer<'_> {
    fn print(&mut self, ty: Type, context: Context, levels: usize) {
        use TypeData::*;
        let data = self.types.data(ty);
        if self.types.summary(ty).depth > 0 && (levels == 0 || self.text.len() > self.bytes) {
            return self.text.push_str("..");
        }
        if context == Context::Operand && matches!(data, Function(..) | ForAll { .. } | Intersection(_)) {
            self.text.push('(');
            self.print(ty, Context::Open, levels);
            return self.text.push(')');
        }
        let inner = levels.saturating_sub(1);
        match data {
            Top => self.text.push_str("Top"),
            Never => self.text.push_str("Never"),
            Error => self.text.push('_'),
            Scalar(scalar) => self.text.push_str(&format!("{scalar:?}")),
            Var(variable) => self.text.push_str(&self.types.variable(variable).name),
            Bound(index) => self.text.push_str(self.binders.iter().rev().nth(index as usize).map_or("_", |name| name)),
            Field(..) => self.record(&[ty], inner),
            Record(fields) => self.record(&fields, inner),
            Intersection(parts) => self.list(&parts, " & ", |this, part| this.print(part, Context::Operand, inner)),
            Readonly(target) => self.prefixed("readonly ", target, levels),
            Polyread(target) => self.prefixed("polyread ", target, levels),
            Tuple(parts) => self.enclosed("(", &parts, if parts.len() == 1 { ",)" } else { ")" }, inner),
            Array(element) => self.applied("Array", &[element], inner),
            Map(key, value) => self.applied("Map", &[key, value], inner),
            Set(element) => self.applied("Set", &[element], inner),
            Struct(id, arguments) => self.applied(&self.types.structure(id).name, &arguments, inner),
            Extern(id) => self.text.push_str(&self.types.extern_type(id).name),
            Enum(id, arguments) => self.applied(&self.types.enumeration(id).name, &arguments, inner),
            Alias(id, arguments) => self.applied(&self.types.alias(id).name, &arguments, inner),
            Function(parameters, result) => {
                self.enclosed("fn(", &parameters, ")", inner);
                if result != Type::UNIT {
                    self.text.push_str(" -> ");
                    self.print(result, Context::Open, inner);
                }
            }
            ForAll { name, bound, body } => self.quantifier(name, bound, body, inner),
        }
    }

    fn quantifier(&mut self, written: Name, bound: Type, body: Type, levels: usize) {
        // Substitution can bring a variable under a binder of the same name.
        let outer = self.types.summary(body).loose.saturating_sub(1) as usize;
        let is_taken =
            |name: &Name| self.free.contains(name) || self.binders.iter().rev().take(outer).any(|b| b == name);
        let name = unused_name(&written, is_taken);

        self.text.push_str("for<");
        self.text.push_str(&name);
        if bound != Type::TOP {
            self.text.push_str(" <: ");
            self.print(bound, Context::Open, levels);
        }
        self.text.push_str("> ");
        self.binders.push(name);
        self.print(body, Context::Open, levels);
        self.binders.pop();
    }

    fn record(&mut self, fields: &[Type], levels: usize) {
        self.text.push('{');
        self.list(fields, ", ", |this, field| {
            if let TypeData::Field(label, ty) = this.types.data(field) {
                this.text.push_str(&label);
                this.text.push_str(": ");
                this.print(ty, Context::Open, levels);
            }
        });
        self.text.push('}');
    }

    fn prefixed(&mut self, prefix: &str, target: Type, levels: usize) {
        self.text.push_str(prefix);
        self.print(target, Context::Operand, levels);
    }

    fn applied(&mut self, name: &str, arguments: &[Type], levels: usize) {
        self.text.push_str(name);
        if !arguments.is_empty() {
            self.enclosed("<", arguments, ">", levels);
        }
    }

    fn enclosed(&mut self, open: &str, items: &[Type], close: &str, levels: usize) {
        self.text.push_str(open);
        self.list(items, ", ", |this, item| this.print(item, Context::Open, levels));
        self.text.push_str(close);
    }

    fn list(&mut self, items: &[Type], separator: &str, mut print: impl FnMut(&mut Self, Type)) {
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.text.push_str(separator);
                if self.text.len() > self.bytes {
                    return self.text.push_str("..");
                }
            }
            print(self, *item);
        }
    }
}
