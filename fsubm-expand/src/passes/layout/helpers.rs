//! Copies a small function into a loop that calls it, so that the loop's pins can serve its accesses too.
//!
//! ```text
//! 'a: loop {                              'a: loop {
//!     let x: int = cell(grid, i)              let _1: int
//! }                                           'b: {
//!                                                 let _2: value = grid.cells
//! fn cell(grid: value, i: int) -> int {           let _3: int = _2[i]
//!     let _2: value = grid.cells                  _1 = _3
//!     let _3: int = _2[i]                         break 'b
//!     return _3                               }
//! }                                           let x: int = _1
//!                                         }
//! ```

use std::mem;

use fsubm_lang::collections::{CollectVec, HashMap, PushAll};
use fsubm_lang::mir::{
    Assignment, Block, FunctionId, Label, Local, Mention, Operand, Program, Rvalue, Statement, visit_locals,
    visit_statements,
};

use super::invariants::Paths;
use super::pins::element_access;

/// About eight accesses, with the arithmetic and the tests around them.
const MOST_STATEMENTS: usize = 48;
/// How many calls in one loop are replaced. It bounds the growth of the code.
const MOST_CALLS: usize = 8;

/// Inlines the calls in `body` that reach an array through something that the loop leaves alone.
pub(super) fn inline_helpers(program: &mut Program, paths: &Paths, body: &mut Block) {
    Inliner { program, paths, calls_left: MOST_CALLS }.block(body);
}

struct Inliner<'a> {
    program: &'a mut Program,
    paths: &'a Paths,
    calls_left: usize,
}

impl Inliner<'_> {
    fn block(&mut self, block: &mut Block) {
        for mut statement in mem::take(block) {
            if let Statement::Let { targets, value: Rvalue::Call { function, arguments, .. } } = &statement
                && self.calls_left > 0
                && let Some(body) = self.body_to_inline(*function, arguments)
            {
                self.calls_left -= 1;
                let parameters = self.program.functions[*function].parameters.clone();
                self.inline(&parameters, body, arguments, targets, block);
                continue;
            }
            statement.block_mut().into_iter().for_each(|inner| self.block(inner));
            block.push(statement);
        }
    }

    fn body_to_inline(&mut self, function: FunctionId, arguments: &[Operand]) -> Option<Block> {
        let (mut statements, mut has_loop, mut returns) = (0, false, false);
        visit_statements(&mut self.program.functions[function].body, &mut |statement| {
            statements += 1;
            has_loop |= matches!(statement, Statement::Loop { .. });
            returns |= matches!(statement, Statement::Return(_));
        });
        // rustc would call the code after a block that never ends unreachable.
        if statements > MOST_STATEMENTS || has_loop || !returns {
            return None;
        }
        let callee = &self.program.functions[function];
        let (mut body, mut gains) = (callee.body.clone(), false);
        let own_paths = Paths::of(self.program, &mut body)?;
        let is_invariant = |parameter| {
            let position = callee.parameters.iter().position(|&other| other == parameter);
            position.is_some_and(|position| self.paths.get(&arguments[position]).is_some())
        };
        visit_statements(&mut body, &mut |statement| {
            let path = element_access(statement).and_then(|access| own_paths.get(access.array));
            gains |= path.is_some_and(|path| is_invariant(path.root));
        });
        gains.then_some(body)
    }

    fn inline(&mut self, parameters: &[Local], body: Block, arguments: &[Operand], targets: &[Local], out: &mut Block) {
        let bind =
            |(&parameter, argument): (&Local, &Operand)| Statement::define(parameter, Rvalue::Use(argument.clone()));
        let mut copy: Block = parameters.iter().zip(arguments).map(bind).chain(body).collect_vec();
        let mut fresh = HashMap::new();
        visit_locals(&mut copy, &mut |local, mention| {
            if mention == Mention::Declared {
                fresh.insert(*local, self.program.duplicate(*local));
            }
            *local = fresh.get(local).copied().unwrap_or(*local);
        });
        let mut labels = HashMap::new();
        visit_statements(&mut copy, &mut |statement| {
            if let Statement::Block { label: Some(label), .. } | Statement::Break(label) = statement {
                *label = *labels.entry(*label).or_insert_with(|| self.program.label());
            }
        });

        let results = targets
            .iter()
            .map(|&target| self.program.temporary(self.program.locals[target].repr.clone()))
            .collect_vec();
        let label = self.program.label();
        return_by_breaking(&mut copy, &results, label);
        out.push_all((!results.is_empty()).then(|| Statement::Declare(results.clone())));
        out.push(Statement::Block { label: Some(label), body: copy });
        out.push_all(
            targets.iter().zip(results).map(|(&target, result)| Statement::define(target, Rvalue::Use(result.into()))),
        );
    }
}

/// A loop that can be pinned makes no closure, so each `return` in `block` is the function's own.
fn return_by_breaking(block: &mut Block, results: &[Local], label: Label) {
    for inner in block.iter_mut().filter_map(Statement::block_mut) {
        return_by_breaking(inner, results, label);
    }
    if let Some(Statement::Return(values)) = block.pop_if(|last| matches!(last, Statement::Return(_))) {
        let assignments = results.iter().zip(values).map(|(&target, value)| Assignment { target, value });
        block.push_all((!results.is_empty()).then(|| Statement::Assign(assignments.collect_vec())));
        block.push(Statement::Break(label));
    }
}
