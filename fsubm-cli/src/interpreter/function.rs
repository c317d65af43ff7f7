//! Functions, closures and their variables.

use std::collections::HashMap;
use std::rc::Rc;

use fsubm_core::runtime::{Value, never};
use fsubm_lang::mir::{self, Lambda, Local, Statement};

use super::depth::check_depth;
use super::rvalue::Operation;
use super::statement::Block;
use super::{Frame, Jump, Machine, scalar};

pub(super) enum Operand {
    Constant(Value),
    Slot(usize),
}

impl Operand {
    pub(super) fn get<'a>(&'a self, frame: &'a Frame<'_>) -> &'a Value {
        match self {
            Operand::Constant(value) => value,
            Operand::Slot(slot) => &frame.slots[*slot],
        }
    }
}

impl Frame<'_> {
    pub(super) fn values(&self, operands: &[Operand]) -> Vec<Value> {
        operands.iter().map(|operand| operand.get(self).clone()).collect()
    }
}

/// The code of a function or a closure. Its captures fill the first slots, and its arguments the next.
pub(super) struct Body {
    arity: usize,
    slots: usize,
    code: Block,
}

impl Body {
    pub(super) fn new(program: &mir::Program, captures: &[Local], parameters: &[Local], code: &[Statement]) -> Body {
        let mut compiler = Compiler { program, slots: captures.iter().chain(parameters).copied().zip(0..).collect() };
        let code = compiler.block(code);
        Body { arity: parameters.len(), slots: compiler.slots.len(), code }
    }

    pub(super) fn call(&self, machine: &Rc<Machine>, captures: &[Value], arguments: &[Value]) -> Value {
        assert!(arguments.len() == self.arity, "expected a function of another arity");
        let calls = machine.calls.get();
        check_depth(calls, machine.stack_base);
        machine.calls.set(calls + 1);
        machine.spend(1);
        let mut slots = Vec::with_capacity(self.slots);
        slots.extend(captures.iter().chain(arguments).cloned());
        slots.resize(self.slots, Value::UNIT);
        let Err(Jump::Return(result)) = self.code.run(&mut Frame { machine, slots }) else { never() };
        machine.calls.set(calls);
        result
    }
}

/// Turns the statements of one body into steps.
pub(super) struct Compiler<'p> {
    pub(super) program: &'p mir::Program,
    slots: HashMap<Local, usize>,
}

impl Compiler<'_> {
    pub(super) fn slot(&mut self, local: Local) -> usize {
        let next = self.slots.len();
        *self.slots.entry(local).or_insert(next)
    }

    pub(super) fn operand(&mut self, operand: &mir::Operand) -> Operand {
        match operand {
            mir::Operand::Constant(literal) => Operand::Constant(scalar::literal(literal)),
            mir::Operand::Local(local) => Operand::Slot(self.slot(*local)),
            mir::Operand::Converted(..) => unreachable!("only a pass converts"),
        }
    }

    pub(super) fn operands(&mut self, operands: &[mir::Operand]) -> Vec<Operand> {
        operands.iter().map(|operand| self.operand(operand)).collect()
    }

    pub(super) fn closure(&mut self, lambda: &Lambda) -> Operation {
        let body = Rc::new(Body::new(self.program, &lambda.captures, &lambda.parameters, &lambda.body));
        let captures = self.operands(&Local::operands(&lambda.captures));
        Box::new(move |frame| {
            let (body, machine) = (body.clone(), frame.machine.clone());
            Value::host_closure(body.arity as u16, frame.values(&captures), move |captures, arguments| {
                body.call(&machine, captures, arguments)
            })
        })
    }
}
