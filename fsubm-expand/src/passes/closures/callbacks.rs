//! Passes a closure as a Rust closure, which needs no object and which rustc can inline.
//!
//! That suits the function argument of a built-in method, and a parameter that its function only ever calls. The
//! entry point of such a function takes the Rust caller's own closure.
//!
//! ```text
//! let _1: value = closure [n] (x) { .. }              let _1: callback = (x: ref) -> value { .. }
//! let ys = array::map(xs, _1)                         let ys = array::map(xs, _1)
//! ```
//!
//! A Rust closure makes its callee generic. rustc follows calls as it instantiates, and gives up when one generic
//! function occurs 128 times on a path. So a closure stays an object if it could lengthen such a path without bound.

use std::mem;

use fsubm_lang::builtins::Passing;
use fsubm_lang::collections::{CollectVec, HashMap, PushAll};
use fsubm_lang::mir::{
    Block, CallbackArguments, Convention, Conversion, FunctionId, Lambda, Local, Operand, Program, Repr, Rvalue,
    SideTable, Statement, visit_statements,
};
use fsubm_lang::span::Span;

use super::{Uses, closure_defined_by, count_uses};
use crate::passes::call_graph::{Reach, callee};

/// How deep Rust closures may stand inside each other.
const DEEPEST_NESTING: usize = 8;

/// How many Rust closures of one invocation may be links in a chain of calls.
const LONGEST_CHAIN: usize = 48;

pub(super) fn run(program: &mut Program) {
    let uses = count_uses(program);
    for id in program.function_ids() {
        let function = &program.functions[id];
        for &parameter in function.parameters.iter().filter(|_| function.convention == Convention::Internal) {
            if uses[parameter].calls > 0 && uses[parameter].others == 0 {
                program.locals[parameter].repr = Repr::Callback;
            }
        }
    }
    // Another invocation has a chain of its own, of which nothing is known here.
    let leaves =
        Reach::new(program, |statement| matches!(statement, Statement::Let { value: Rvalue::CallRust { .. }, .. }));
    let mut pass = Callbacks { uses, leaves, links_left: LONGEST_CHAIN, is_generic: false };
    program.rewrite_bodies(&mut |program, id, body| {
        if program.functions[id].convention == Convention::Entry {
            return pass_on_callbacks(program, body);
        }
        pass.is_generic = callback_parameters(program, id).next().is_some();
        pass.block(program, body, 0);
    });
}

/// The body of an entry point is one call, with its own parameters.
fn pass_on_callbacks(program: &mut Program, body: &Block) {
    let Some(Statement::Let { value: Rvalue::Call { function, arguments, .. }, .. }) = body.first() else { return };
    for index in callback_parameters(program, *function).collect_vec() {
        arguments[index].as_local().into_iter().for_each(|parameter| program.locals[parameter].repr = Repr::Callback);
    }
}

fn callback_parameters(program: &Program, function: FunctionId) -> impl Iterator<Item = usize> {
    let parameters = &program.functions[function].parameters;
    (0..parameters.len()).filter(|&index| program.locals[parameters[index]].repr == Repr::Callback)
}

struct Callbacks {
    uses: SideTable<Local, Uses>,
    /// The code that may call out of this invocation.
    leaves: Reach,
    links_left: usize,
    /// Whether the current function takes a Rust closure. Then each of its instances has closure types of its own, and
    /// passing one on to a function could make new instances for ever.
    is_generic: bool,
}

/// The statements of a block so far, with a hole for each closure that has moved down to its call.
#[derive(Default)]
struct Rewritten {
    statements: Vec<Option<Statement>>,
    /// Where the closures that are used only once are.
    closures: HashMap<Local, usize>,
}

impl Callbacks {
    fn block(&mut self, program: &mut Program, block: &mut Block, depth: usize) {
        let mut rewritten = Rewritten::default();
        for mut statement in mem::take(block) {
            let inner_depth = depth + usize::from(statement.lambda_mut().is_some());
            if let Some(inner) = statement.block_mut() {
                self.block(program, inner, inner_depth);
            }
            if let Some(closure) = closure_defined_by(program, &statement)
                && self.uses[closure].others == 1
                && depth < DEEPEST_NESTING
            {
                rewritten.closures.insert(closure, rewritten.statements.len());
            }
            if let Statement::Let { value: Rvalue::CallBuiltin { builtin, arguments, .. }, .. } = &mut statement {
                for (argument, passing) in arguments.iter_mut().zip(builtin.parameters()) {
                    if let Passing::Callback { parameters, result } = passing {
                        self.pass_to_builtin(program, argument, parameters, **result, &mut rewritten);
                    }
                }
            } else if let Statement::Let { value: Rvalue::Call { function, arguments, .. }, .. } = &mut statement {
                for index in callback_parameters(program, *function).collect_vec() {
                    self.pass_to_function(program, &mut arguments[index], &mut rewritten);
                }
            }
            rewritten.statements.push(Some(statement));
        }
        block.push_all(rewritten.statements.into_iter().flatten());
    }

    fn pass_to_builtin(
        &mut self,
        program: &mut Program,
        argument: &mut Operand,
        parameters: &[Passing],
        result: Passing,
        rewritten: &mut Rewritten,
    ) {
        let lambda = self.take_literal(argument, false, rewritten);
        let mut lambda = lambda.unwrap_or_else(|| calling(program, argument.take(), parameters.len()));
        for (&parameter, &passing) in lambda.parameters.iter().zip(parameters) {
            program.locals[parameter].repr = Repr::from(passing);
        }
        lambda.results = vec![Repr::from(result)];
        *argument = define_callback(program, lambda, CallbackArguments::Separate, rewritten);
    }

    fn pass_to_function(&mut self, program: &mut Program, argument: &mut Operand, rewritten: &mut Rewritten) {
        let literal = if self.is_generic { None } else { self.take_literal(argument, true, rewritten) };
        let Some(mut lambda) = literal else { return argument.convert(Conversion::Callback) };
        for &parameter in &lambda.parameters {
            program.locals[parameter].repr = Repr::Ref;
        }
        lambda.results = vec![Repr::Value];
        *argument = define_callback(program, lambda, CallbackArguments::Slice, rewritten);
    }

    /// Removes the definition of `argument`, if that is a closure which may be a Rust closure.
    fn take_literal(
        &mut self,
        argument: &Operand,
        callee_makes_calls: bool,
        rewritten: &mut Rewritten,
    ) -> Option<Lambda> {
        let definition = &mut rewritten.statements[*rewritten.closures.get(&argument.as_local()?)?];
        let lambda = definition.as_mut()?.lambda_mut()?;
        if callee_makes_calls || makes_calls(&mut lambda.body) {
            if self.leaves.holds_of(&mut lambda.body) {
                return None;
            }
            self.links_left = self.links_left.checked_sub(1)?;
        }
        let lambda = mem::take(lambda);
        *definition = None;
        Some(lambda)
    }
}

fn makes_calls(body: &mut Block) -> bool {
    let mut calls = false;
    visit_statements(body, &mut |statement| calls |= callee(statement).is_some());
    calls
}

/// `|a, b| callee(a, b)`, for a built-in method that is given a function value.
fn calling(program: &mut Program, callee: Operand, arity: usize) -> Lambda {
    let parameters = (0..arity).map(|_| program.temporary(Repr::Value)).collect_vec();
    let (captures, result) = (Vec::from_iter(callee.as_local()), program.temporary(Repr::Value));
    let call = Rvalue::CallValue { callee, arguments: Local::operands(&parameters), span: Span::default() };
    let body = vec![Statement::define(result, call), Statement::Return(vec![result.into()])];
    Lambda { captures, parameters, results: Vec::new(), body }
}

fn define_callback(
    program: &mut Program,
    lambda: Lambda,
    arguments: CallbackArguments,
    rewritten: &mut Rewritten,
) -> Operand {
    let callback = program.temporary(Repr::Callback);
    rewritten
        .statements
        .push(Some(Statement::define(callback, Rvalue::Callback { lambda: Box::new(lambda), arguments })));
    callback.into()
}
