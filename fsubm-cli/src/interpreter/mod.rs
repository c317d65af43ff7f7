//! Runs the IR on the same runtime as compiled code.
//!
//! Each node is first turned into a Rust closure, so that names, shapes and variants are looked up once.

mod builtin;
mod control;
mod expr;
mod format;
mod function;
mod pattern;
mod scalar;
pub(crate) mod untyped;

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt::Debug;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::Once;

use fsubm_core::runtime::{Kind, Value};
use fsubm_lang::span::Span;
use fsubm_lang::typed::{self, ExprId, LoopId};

use crate::console::Output;
use function::{Body, Compiler};

pub(crate) struct Settings {
    /// Whether to seal the value of each subterm whose type is read-only.
    pub crest: bool,
    pub output: Output,
    /// A step is a call, a turn of a loop, or an element or byte that a built-in operation makes.
    pub max_steps: Option<u64>,
}

/// Why a program has no result.
pub(crate) enum Stop {
    Panic { message: String, span: Span },
    Output(io::Error),
}

/// Runs `body`, which belongs to a checked `program`. The thread must have the command's large stack.
pub(crate) fn run(program: &typed::Program, body: ExprId, settings: Settings) -> Result<Value, Stop> {
    let Settings { crest, output, max_steps } = settings;
    let main = Compiler::main(program, crest, body);
    let machine = Rc::new(Machine {
        functions: program.functions.iter().map(|(id, _)| Compiler::function(program, crest, id)).collect(),
        output: RefCell::new(output),
        at: Cell::new(program.exprs[body].span),
        calls: Cell::new(0),
        stack_base: function::stack_address(),
        steps_left: Cell::new(max_steps.unwrap_or(u64::MAX)),
    });
    let result = catch_quietly(|| main.call(&machine, &[], &[]));
    let flushed = machine.output.borrow_mut().flush();
    let result = result.map_err(|payload| match payload.downcast::<io::Error>() {
        Ok(error) => Stop::Output(*error),
        Err(payload) => Stop::Panic { message: panic_message(&*payload), span: machine.at.get() },
    })?;
    flushed.map_err(Stop::Output)?;
    Ok(result)
}

/// What all the running code shares.
struct Machine {
    functions: Vec<Body>,
    output: RefCell<Output>,
    /// The operation that a panic would be blamed on.
    at: Cell<Span>,
    /// How many calls are open.
    calls: Cell<usize>,
    stack_base: usize,
    steps_left: Cell<u64>,
}

impl Machine {
    fn spend(&self, steps: usize) {
        let left = self.steps_left.get().checked_sub(steps as u64);
        self.steps_left.set(left.unwrap_or_else(|| panic!("the program ran out of steps")));
    }

    /// Spends a step on each byte or element of a value that may be new.
    fn counted(&self, value: Value) -> Value {
        match value.kind() {
            Kind::Str => self.spend(value.str().len()),
            Kind::Array => self.spend(value.array().count()),
            _ => {}
        }
        value
    }

    fn print(&self, text: &str) {
        let written = self.output.borrow_mut().write_all(text.as_bytes());
        // Unwinding is the only way out through the runtime's callbacks.
        written.unwrap_or_else(|error| panic::resume_unwind(Box::new(error)));
    }
}

/// The variables of one call.
struct Frame<'a> {
    machine: &'a Rc<Machine>,
    slots: Vec<Value>,
}

impl Frame<'_> {
    /// Says where the next operation is, in case it panics.
    fn at(&self, span: Span) {
        self.machine.at.set(span);
    }
}

/// A way to leave an expression without a value.
enum Jump {
    Break(LoopId),
    Continue(LoopId),
    Return(Value),
    /// The function calls itself in tail position, with these arguments.
    Again(Vec<Value>),
}

type Flow<T = Value> = Result<T, Jump>;

/// An expression, ready to run.
type Node = Box<dyn Fn(&mut Frame<'_>) -> Flow>;

fn node(run: impl Fn(&mut Frame<'_>) -> Flow + 'static) -> Node {
    Box::new(run)
}

/// Evaluates from left to right.
fn all(nodes: &[Node], frame: &mut Frame<'_>) -> Flow<Vec<Value>> {
    let mut values = Vec::with_capacity(nodes.len());
    for node in nodes {
        values.push(node(frame)?);
    }
    Ok(values)
}

/// Stands where the checker has ruled out what was found.
fn stuck(found: impl Debug) -> ! {
    panic!("fsubm has a bug: this checked program is stuck on {found:?}")
}

/// Catches a panic, which the standard hook would report at a line of the runtime and not of the program.
pub(crate) fn catch_quietly<T>(work: impl FnOnce() -> T) -> Result<T, Box<dyn Any + Send>> {
    thread_local!(static QUIET: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let standard = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !QUIET.get() {
                standard(panic);
            }
        }));
    });
    QUIET.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    QUIET.set(false);
    result
}

pub(crate) fn panic_message(payload: &(dyn Any + Send)) -> String {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default().into()
}
