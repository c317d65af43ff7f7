//! Statements.

use fsubm_lang::mir::{Assignment, Collection, Local, Rvalue, Statement};

use super::Printer;
use super::code::{Code, array, braces, code, each, one_or_tuple, tuple};
use super::format::Length;
use super::operand::{label, local};

/// `let pattern = value;`
pub(super) fn bind(pattern: Code, value: Code) -> Code {
    code!["let", pattern, "=", value, ";"]
}

impl Printer<'_> {
    pub(super) fn block(&mut self, block: &[Statement]) -> Code {
        let mut statements = Code::default();
        for statement in block {
            statements.push(self.statement(statement));
        }
        statements
    }

    fn statement(&mut self, statement: &Statement) -> Code {
        match statement {
            Statement::Let { targets, value } => bind(self.pattern(targets, value), self.rvalue(value)),
            Statement::Declare(locals) => {
                code!["let", tuple(each(locals, |&name| local(name))), ":", tuple(self.types_of(locals)), ";"]
            }
            Statement::Assign(assignments) => {
                let mut all = Code::default();
                for Assignment { target, value } in assignments {
                    all.push(code![local(*target), "=", self.operand(value), ";"]);
                }
                all
            }
            Statement::Store { place, value } => bind(code!["_"], self.store(place, value)),
            Statement::Drop(dropped) => code![self.call(&["discard"], [local(*dropped)]), ";"],
            Statement::Block { label: name, body } => {
                code![name.map(|name| code![label(name), ":"]), braces(self.block(body))]
            }
            Statement::If { condition, is, body } => {
                code!["if", (!is).then_some("!"), self.operand(condition), braces(self.block(body))]
            }
            Statement::Loop { label: name, body } => code![label(*name), ":", "loop", braces(self.block(body))],
            Statement::ForEntries { label: name, entry, kind, collection, body } => {
                let (cast, iterator) = match kind {
                    Collection::Map => (["Value", "map"], ["MapRef", "entries"]),
                    Collection::Set => (["Value", "set"], ["SetRef", "members"]),
                };
                let entries = self.call(&iterator, [self.call(&cast, [self.inspected(collection)])]);
                let entry = one_or_tuple(self.bindings(entry));
                code![label(*name), ":", "for", entry, "in", entries, braces(self.block(body))]
            }
            Statement::NoFree { proof, body } => code![braces(code![
                bind(local(*proof), self.call(&["NoFreeGuard", "begin"], [])),
                bind(local(*proof), self.call(&["NoFreeGuard", "proof"], [code!["&", local(*proof)]])),
                self.block(body),
            ])],
            Statement::Break(name) => code!["break", label(*name), ";"],
            Statement::Continue(name) => code!["continue", label(*name), ";"],
            Statement::Return(values) => {
                code!["return", (!values.is_empty()).then(|| one_or_tuple(self.operands(values))), ";"]
            }
            Statement::Panic { message, span } => {
                code![self.call_at(*span, &["panic"], [self.format_arguments(message, Length::Abridged, *span)]), ";"]
            }
            Statement::Unreachable => code![self.call(&["never"], []), ";"],
        }
    }

    fn pattern(&self, targets: &[Local], value: &Rvalue) -> Code {
        if let Rvalue::Parts(_) | Rvalue::FindFields { .. } = value {
            return array(self.bindings(targets));
        }
        match targets {
            [] => code!["_"],
            [target] => self.binding(*target),
            _ => tuple(self.bindings(targets)),
        }
    }
}
