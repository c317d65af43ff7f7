//! Gives each public function two wrappers, whose signatures the later passes leave alone.
//!
//! The function itself is then free to take a Rust closure or a proof, which no outside caller could know about.
//!
//! ```text
//! fn twice(n: int) -> int { .. }      exported fn twice(n: int) -> int { return twice(n) }       for other modules
//!                                     entry fn twice(n: value) -> value { return twice(n) }      for Rust
//! ```

use fsubm_lang::collections::CollectVec;
use fsubm_lang::mir::{Convention, Function, FunctionId, Local, Program, Repr, Rvalue, Statement};
use fsubm_lang::span::Span;

pub(super) fn run(program: &mut Program) {
    for function in program.public.clone() {
        let results = program.functions[function].results.clone();
        add_wrapper(program, function, Convention::Exported, results);
        add_wrapper(program, function, Convention::Entry, vec![Repr::Value]);
    }
}

fn add_wrapper(program: &mut Program, function: FunctionId, convention: Convention, results: Vec<Repr>) {
    let Function { name, parameters, results: own_results, .. } = &program.functions[function];
    let (name, mut parameters, own_results) = (name.clone(), parameters.clone(), own_results.clone());
    for parameter in &mut parameters {
        *parameter = program.duplicate(*parameter);
    }
    let targets = own_results.into_iter().map(|repr| program.temporary(repr)).collect_vec();
    let (arguments, values) = (Local::operands(&parameters), Local::operands(&targets));
    let call = Rvalue::Call { function, arguments, span: Span::default() };
    let body = vec![Statement::Let { targets, value: call }, Statement::Return(values)];
    program.functions.push(Function { name, convention, parameters, results, body, inline: false });
}
