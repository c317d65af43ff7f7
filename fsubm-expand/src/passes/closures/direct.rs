//! Calls a closure directly wherever its definition is in sight.
//!
//! ```text
//! let add = closure [n] (x) { return x + n }          let y = f#2(n, 1)
//! let y = call add(1)
//!                                                     fn f#2(n, x) { return x + n }
//! ```
//!
//! If anything else uses the closure, it stays, with a body that only calls the new function.

use std::mem;

use fsubm_lang::collections::{CollectVec, HashMap};
use fsubm_lang::mir::{Block, Convention, FunctionId, Lambda, Local, Operand, Program, Rvalue, SideTable, Statement};
use fsubm_lang::span::Span;

use super::{Uses, callee_of, closure_defined_by, count_uses};
use crate::passes::outline::outline;

pub(super) fn run(program: &mut Program) {
    let uses = count_uses(program);
    program.rewrite_bodies(&mut |program, parent, body| {
        DirectCalls { program, parent, uses: &uses, known: HashMap::new() }.block(body);
    });
}

struct DirectCalls<'a> {
    program: &'a mut Program,
    parent: FunctionId,
    uses: &'a SideTable<Local, Uses>,
    /// The closures whose captures are in scope.
    known: HashMap<Local, Known>,
}

struct Known {
    function: FunctionId,
    captures: Vec<Local>,
}

impl Known {
    fn call(&self, arguments: Vec<Operand>, span: Span) -> Rvalue {
        Rvalue::Call { function: self.function, arguments: [Local::operands(&self.captures), arguments].concat(), span }
    }
}

impl DirectCalls<'_> {
    fn block(&mut self, block: &mut Block) {
        block.retain_mut(|statement| self.statement(statement));
    }

    /// Says whether to keep the statement.
    fn statement(&mut self, statement: &mut Statement) -> bool {
        if let Some(known) = callee_of(statement).and_then(|callee| self.known.get(&callee))
            && let Statement::Let { value, .. } = statement
            && let Rvalue::CallValue { arguments, span, .. } = value
        {
            *value = known.call(mem::take(arguments), *span);
        }
        let called = closure_defined_by(self.program, statement).filter(|&closure| self.uses[closure].calls > 0);
        if let Some(lambda) = statement.lambda_mut() {
            let outer = mem::take(&mut self.known);
            self.block(&mut lambda.body);
            self.known = outer;
            if let Some(closure) = called {
                self.lift(closure, lambda);
                return self.uses[closure].others > 0;
            }
        } else if let Some(inner) = statement.block_mut() {
            self.block(inner);
        }
        true
    }

    fn lift(&mut self, closure: Local, lambda: &mut Lambda) {
        let parameters = lambda.parameters.iter().map(|&local| self.program.duplicate(local)).collect_vec();
        let (captures, results) = (lambda.captures.clone(), lambda.results.clone());
        let function = outline(self.program, self.parent, mem::take(lambda), Convention::Internal);
        let known = Known { function, captures: captures.clone() };

        let result = self.program.temporary(results[0].clone());
        let call = known.call(Local::operands(&parameters), Span::default());
        let body = vec![Statement::define(result, call), Statement::Return(vec![result.into()])];
        *lambda = Lambda { captures, parameters, results, body };
        self.known.insert(closure, known);
    }
}
