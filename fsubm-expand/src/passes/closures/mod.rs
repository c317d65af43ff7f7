//! Closure conversion. Each closure takes the cheapest form that its uses allow.
//!
//! | A closure that is | Becomes | In |
//! |---|---|---|
//! | called where it is defined | a function that takes its captures, and direct calls of that | [`direct`] |
//! | only passed to something that only calls it | a Rust closure | [`callbacks`] |
//! | anything else | a function, and an object that holds the captures | here |
//!
//! ```text
//! let add = closure [n] (x) { return x + n }          let add = object f#2 [n]
//! return add                                          return add
//!
//!                                                     closure fn f#2(n, x) { return x + n }
//! ```

mod callbacks;
mod direct;

use std::mem;

use fsubm_lang::collections::SortBy;
use fsubm_lang::mir::{
    Block, Convention, FunctionId, Local, Mention, Operand, Program, Repr, Rvalue, SideTable, Statement,
};

use super::outline::outline;

pub(super) fn run(program: &mut Program) {
    direct::run(program);
    callbacks::run(program);
    program.rewrite_bodies(&mut |program, function, body| make_objects(program, function, body));
}

fn make_objects(program: &mut Program, parent: FunctionId, block: &mut Block) {
    for statement in block {
        if let Some(inner) = statement.block_mut() {
            make_objects(program, parent, inner);
        }
        if let Statement::Let { value, .. } = statement
            && let Rvalue::Closure(lambda) = value
        {
            let mut lambda = mem::take(&mut **lambda);
            lambda.results = vec![Repr::Value];
            let captures = Local::operands(&lambda.captures);
            let function = outline(program, parent, lambda, Convention::Closure { captures: captures.len() });
            *value = Rvalue::ClosureObject { function, captures };
        }
    }
}

/// How a local is used.
#[derive(Clone, Copy, Default)]
struct Uses {
    /// As a callee, outside any closure that captures it.
    calls: usize,
    /// In any other way. A capture counts as one, and so does each use inside the closure.
    others: usize,
}

/// How each local of the program is used.
fn count_uses(program: &mut Program) -> SideTable<Local, Uses> {
    let mut uses = SideTable::default();
    for id in program.function_ids() {
        count_in(&mut program.functions[id].body, &[], &mut uses);
    }
    uses
}

/// `captured` is sorted, and lists what the innermost closure around `block` captures.
fn count_in(block: &mut Block, captured: &[Local], uses: &mut SideTable<Local, Uses>) {
    for statement in block {
        let mut callee = callee_of(statement).filter(|callee| captured.binary_search(callee).is_err());
        statement.visit_own_locals(&mut |&mut local, mention| {
            if callee.take_if(|callee| *callee == local).is_some() {
                uses[local].calls += 1;
            } else if mention != Mention::Declared {
                uses[local].others += 1;
            }
        });
        if let Some(lambda) = statement.lambda_mut() {
            lambda.captures.order();
            count_in(&mut lambda.body, &lambda.captures, uses);
        } else if let Some(inner) = statement.block_mut() {
            count_in(inner, captured, uses);
        }
    }
}

/// The local whose function value the statement calls.
fn callee_of(statement: &Statement) -> Option<Local> {
    let Statement::Let { value: Rvalue::CallValue { callee: Operand::Local(callee), .. }, .. } = statement else {
        return None;
    };
    Some(*callee)
}

/// The local to which the statement binds a closure for good.
fn closure_defined_by(program: &Program, statement: &Statement) -> Option<Local> {
    let Statement::Let { targets, value: Rvalue::Closure(_) } = statement else { return None };
    targets.first().copied().filter(|&local| !program.locals[local].mutable)
}
