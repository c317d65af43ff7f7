//! Functions, closures and their variables.

use std::collections::HashMap;
use std::rc::Rc;

use fsubm_core::runtime::{Value, never};
use fsubm_lang::table::Id;
use fsubm_lang::typed::{self, ExprId, FunctionId, LocalId};
use fsubm_lang::types::Type;

use super::{Frame, Jump, Machine, Node, all, node};

/// Calls that may be open at once.
const DEEPEST_CALLS: usize = 200_000;

/// Calls from deep inside expressions can use up the stack first. The rest of it is for the innermost call.
const USABLE_STACK: usize = crate::STACK_BYTES / 8 * 7;

/// Where a variable lives in its frame.
#[derive(Clone, Copy)]
pub(super) struct Variable {
    slot: usize,
    /// Whether the slot holds a cell, which closures share.
    shared: bool,
}

impl Variable {
    pub(super) fn bind(self, frame: &mut Frame<'_>, value: Value) {
        frame.slots[self.slot] = if self.shared { Value::new_cell(value) } else { value };
    }

    pub(super) fn get(self, frame: &Frame<'_>) -> Value {
        let slot = &frame.slots[self.slot];
        if self.shared { slot.cell().read().get() } else { slot.clone() }
    }

    pub(super) fn replace(self, frame: &mut Frame<'_>, value: Value) -> Value {
        let slot = &mut frame.slots[self.slot];
        if self.shared { slot.cell().replace(value) } else { std::mem::replace(slot, value) }
    }
}

/// The code of a function, a closure or a type abstraction. Its captures fill the first slots.
pub(super) struct Body {
    parameters: Vec<Variable>,
    slots: usize,
    code: Node,
}

impl Body {
    pub(super) fn call(&self, machine: &Rc<Machine>, captures: &[Value], arguments: &[Value]) -> Value {
        let calls = machine.calls.get();
        check_depth(calls, machine.stack_base);
        machine.calls.set(calls + 1);
        let mut frame = Frame { machine, slots: captures.to_vec() };
        frame.slots.resize(self.slots, Value::UNIT);
        self.enter(&mut frame, arguments);
        let result = loop {
            match (self.code)(&mut frame) {
                Ok(value) | Err(Jump::Return(value)) => break value,
                Err(Jump::Again(arguments)) => self.enter(&mut frame, &arguments),
                Err(Jump::Break(_) | Jump::Continue(_)) => never(),
            }
        };
        machine.calls.set(calls);
        result
    }

    fn enter(&self, frame: &mut Frame<'_>, arguments: &[Value]) {
        assert!(arguments.len() == self.parameters.len(), "expected a function of another arity");
        frame.machine.spend(1);
        for (parameter, argument) in self.parameters.iter().zip(arguments) {
            parameter.bind(frame, argument.clone());
        }
    }
}

/// Panics if one more call could overflow the stack. `calls` counts the program itself.
pub(super) fn check_depth(calls: usize, stack_base: usize) {
    if calls > DEEPEST_CALLS || stack_base.abs_diff(stack_address()) > USABLE_STACK {
        panic!("recursion is too deep: {} calls are open, and it may never end", calls - 1);
    }
}

#[inline(never)]
pub(super) fn stack_address() -> usize {
    let marker = 0_u8;
    std::hint::black_box(&raw const marker).addr()
}

/// Whether an expression's value is the result of the function around it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    Tail,
    Inner,
}

/// Turns the expressions of one body into nodes.
pub(super) struct Compiler<'p> {
    pub program: &'p typed::Program,
    pub crest: bool,
    /// Whether the body belongs to a `polyread` function.
    pub in_polyread: bool,
    /// The `fn` whose own body this is.
    function: Option<FunctionId>,
    slots: HashMap<LocalId, usize>,
}

impl<'p> Compiler<'p> {
    fn new(program: &'p typed::Program, crest: bool) -> Self {
        Compiler { program, crest, in_polyread: false, function: None, slots: HashMap::new() }
    }

    pub(super) fn main(program: &'p typed::Program, crest: bool, body: ExprId) -> Body {
        Compiler::new(program, crest).body(&[], body)
    }

    pub(super) fn function(program: &'p typed::Program, crest: bool, id: FunctionId) -> Body {
        let function = &program.functions[id];
        let typed::Body::Code { parameters, expr } = &function.body else {
            unreachable!("the command refuses programs that need Rust")
        };
        let in_polyread = function.polyread.is_some();
        Compiler { function: Some(id), in_polyread, ..Compiler::new(program, crest) }.body(parameters, *expr)
    }

    fn body(mut self, parameters: &[LocalId], expr: ExprId) -> Body {
        let parameters = parameters.iter().map(|local| self.variable(*local)).collect();
        let code = self.expr_in(expr, Position::Tail);
        Body { parameters, slots: self.slots.len(), code }
    }

    pub(super) fn variable(&mut self, local: LocalId) -> Variable {
        let next = self.slots.len();
        Variable { slot: *self.slots.entry(local).or_insert(next), shared: self.program.locals[local].is_shared() }
    }

    /// The position of an expression whose value is dropped for `()` at `position`. If the function gives `()` anyway,
    /// a call of itself there is as good as a tail call.
    pub(super) fn discarded(&self, position: Position) -> Position {
        let gives_unit = self.function.is_some_and(|id| self.program.functions[id].signature.result == Type::UNIT);
        if gives_unit { position } else { Position::Inner }
    }

    pub(super) fn closure(&mut self, parameters: &[LocalId], captures: &[LocalId], body: ExprId) -> Node {
        let slots = captures.iter().copied().zip(0..).collect();
        let inner = Compiler { function: None, slots, ..*self };
        let body = Rc::new(inner.body(parameters, body));
        let sources: Vec<usize> = captures.iter().map(|local| self.variable(*local).slot).collect();
        node(move |frame| {
            let captures = sources.iter().map(|slot| frame.slots[*slot].clone()).collect();
            let (body, machine) = (body.clone(), frame.machine.clone());
            let arity = body.parameters.len() as u16;
            Ok(Value::host_closure(arity, captures, move |captures, arguments| {
                body.call(&machine, captures, arguments)
            }))
        })
    }

    /// A `fn` item as a value.
    pub(super) fn function_value(&self, id: FunctionId) -> Node {
        let signature = &self.program.functions[id].signature;
        let (arity, abstractions) = (signature.parameters.len() as u16, signature.variables.len());
        node(move |frame| {
            let machine = frame.machine.clone();
            let function = Value::host_closure(arity, Vec::new(), move |_, arguments| {
                machine.functions[id.index()].call(&machine, &[], arguments)
            });
            Ok((0..abstractions)
                .fold(function, |inner, _| Value::closure(0, |captures, _| captures[0].clone(), [inner])))
        })
    }

    pub(super) fn call_function(
        &mut self,
        call: ExprId,
        id: FunctionId,
        arguments: &[ExprId],
        position: Position,
    ) -> Node {
        let arguments = self.exprs(arguments);
        if position == Position::Tail && self.function == Some(id) {
            return node(move |frame| Err(Jump::Again(all(&arguments, frame)?)));
        }
        let span = self.program.exprs[call].span;
        node(move |frame| {
            let arguments = all(&arguments, frame)?;
            frame.at(span);
            Ok(frame.machine.functions[id.index()].call(frame.machine, &[], &arguments))
        })
    }
}
