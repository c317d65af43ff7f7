//! Functions and closures.

use std::rc::Rc;

use fsubm_core::runtime::{Value, never};
use fsubm_lang::mir::{self, Lambda, Local, Statement};

use super::depth::check_depth;
use super::rvalue::Operation;
use super::statement::Block;
use super::variables::Compiler;
use super::{Frame, Jump, Machine};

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

impl Compiler<'_> {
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
