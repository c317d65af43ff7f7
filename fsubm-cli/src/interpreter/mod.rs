//! Runs MIR on the same runtime as compiled code. No pass has touched it, so comparing the two back ends tests them all.
//!
//! Each statement is first turned into a Rust closure, so that names, shapes and variants are looked up once.

mod builtin;
mod depth;
mod format;
mod function;
mod rvalue;
mod scalar;
mod statement;
pub(crate) mod untyped;
mod variables;

use std::any::Any;
use std::cell::Cell;
use std::fmt::Debug;
use std::io::{self, Write};
use std::panic::{self, AssertUnwindSafe};
use std::rc::Rc;
use std::sync::Once;

use fsubm_core::runtime::{Kind, Value};
use fsubm_lang::mir::{self, Crest, Label, Stream};
use fsubm_lang::span::Span;
use fsubm_lang::table::Id;
use fsubm_lang::typed::{self, ExprId};

use crate::console::Output;
use function::Body;

pub(crate) struct Settings {
    /// Whether to seal the value of each subterm whose type is read-only.
    pub crest: bool,
    pub output: Output,
    pub errors: Output,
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
    let Settings { crest, output, errors, max_steps } = settings;
    let lowered = mir::lower(program, if crest { Crest::On } else { Crest::Off });
    let main = lowered.main.expect("a program with a body has a main function");
    let compile = |(_, function): (_, &mir::Function)| Body::new(&lowered, &[], &function.parameters, &function.body);
    let machine = Rc::new(Machine {
        functions: lowered.functions.iter().map(compile).collect(),
        output,
        errors,
        at: Cell::new(program.exprs[body].span),
        calls: Cell::new(0),
        stack_base: depth::stack_address(),
        steps_left: Cell::new(max_steps.unwrap_or(u64::MAX)),
    });
    let result = catch_quietly(|| machine.functions[main.index()].call(&machine, &[], &[]));
    let flushed = machine.output.clone().flush();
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
    output: Output,
    errors: Output,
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

    fn print(&self, stream: Stream, text: &str) {
        let mut output = self.output.clone();
        let written = match stream {
            Stream::Stdout => output.write_all(text.as_bytes()),
            Stream::Stderr => output.flush().and_then(|()| self.errors.clone().write_all(text.as_bytes())),
        };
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

/// A way to leave a block before its end.
enum Jump {
    Break(Label),
    Continue(Label),
    Return(Value),
}

type Flow<T = ()> = Result<T, Jump>;

/// A statement, ready to run.
type Step = Box<dyn Fn(&mut Frame<'_>) -> Flow>;

fn step(run: impl Fn(&mut Frame<'_>) -> Flow + 'static) -> Step {
    Box::new(run)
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
