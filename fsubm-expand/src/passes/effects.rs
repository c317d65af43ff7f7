//! Runs the loops and functions that read the heap but allocate nothing with freeing held off.
//!
//! While nothing is freed, a field or an element can be read without counting, which the ownership pass then does.
//! What dies meanwhile waits on a list. That cannot grow without bound, since nothing new is made.
//!
//! ```text
//! 'a: loop {                          no_free _1 {
//!     ..                                  'a: loop {
//!     let next = node.next                    ..
//!     visit(next)                             let next = node.next
//! }                                           visit(_1, next)
//!                                         }
//!                                     }
//! ```
//!
//! Such a function takes the proof as its first parameter, so that a recursive one does not begin a guard at each call.
//! What it returns is not counted either, since it lasts as long as the proof.

use std::{mem, slice};

use fsubm_lang::mir::{Assignment, Block, Convention, FunctionId, Local, Program, Repr, Rvalue, SideTable, Statement};

use super::call_graph::Reach;

pub(super) fn run(program: &mut Program) {
    let (allocates, counts) = (Reach::new(program, allocates), Reach::new(program, counts));
    let (takes_out, mut proofs) = (Reach::new(program, takes_out), SideTable::default());
    for id in program.function_ids() {
        if program.functions[id].convention == Convention::Internal
            && counts.holds_of_function(id)
            && !allocates.holds_of_function(id)
        {
            let proof = program.temporary(Repr::NoFree);
            program.functions[id].parameters.insert(0, proof);
            proofs[id] = Some(proof);
            if !takes_out.holds_of_function(id) {
                let results = program.functions[id].results.iter_mut();
                results.filter(|result| **result == Repr::Value).for_each(|result| *result = Repr::Ref);
            }
        }
    }
    let pass = Effects { allocates, counts, proofs };
    program.rewrite_bodies(&mut |program, id, body| {
        let is_closure = matches!(program.functions[id].convention, Convention::Closure { .. });
        if is_closure && pass.counts.holds_of_function(id) && !pass.allocates.holds_of_function(id) {
            *body = vec![pass.guarded(program, mem::take(body))];
        } else {
            pass.block(program, body, pass.proofs[id]);
        }
    });
}

/// Whether the statement may make an object, apart from its block and from a function that it calls by name.
pub(super) fn allocates(statement: &Statement) -> bool {
    use Rvalue::*;
    // A loop over a map may have to save the entries that change under it.
    let Statement::Let { value, .. } = statement else { return matches!(statement, Statement::ForEntries { .. }) };
    match value {
        Variant { payload: contents, .. } | ClosureObject { captures: contents, .. } => !contents.is_empty(),
        CallBuiltin { builtin, .. } => builtin.allocates(),
        Concat { .. }
        | Append { .. }
        | Format { .. }
        | Tuple(_)
        | Record { .. }
        | RecordFromArray { .. }
        | Array(_)
        | Fill { .. }
        | Reserve { .. }
        | Cell(_)
        | CallValue { .. }
        | CallRust { .. }
        | Closure(_) => true,
        Use(_)
        | Seal(_)
        | Unary { .. }
        | Arithmetic { .. }
        | Step { .. }
        | Compare { .. }
        | Equal { .. }
        | Print { .. }
        | SoleCodePoint(_)
        | Part { .. }
        | Parts(_)
        | None
        | Some(_)
        | IsSome(_)
        | Payload(_)
        | IsVariant { .. }
        | InBounds { .. }
        | Load(_)
        | Peek { .. }
        | Replace { .. }
        | FindFields { .. }
        | Pin { .. }
        | PinnedLength(_)
        | Call { .. }
        | Callback { .. } => false,
    }
}

/// Whether the statement reads something from the heap that would have to be counted, or pins an array.
fn counts(statement: &Statement) -> bool {
    is_pin(statement)
        || matches!(statement, Statement::Let { value: Rvalue::Load(place), .. } if place.content.scalar().is_none())
}

fn is_pin(statement: &Statement) -> bool {
    matches!(statement, Statement::Let { value: Rvalue::Pin { .. }, .. })
}

/// Whether the statement may give a value that the heap no longer holds. Returning that without its count would put it on
/// the list of the dead, only for the caller to revive it.
fn takes_out(statement: &Statement) -> bool {
    let Statement::Let { targets, value } = statement else { return false };
    let writes = matches!(value, Rvalue::CallBuiltin { builtin, .. } if builtin.writes());
    !targets.is_empty() && (writes || matches!(value, Rvalue::Replace { .. }))
}

struct Effects {
    allocates: Reach,
    counts: Reach,
    /// The first parameter of each function that runs under a guard.
    proofs: SideTable<FunctionId, Option<Local>>,
}

impl Effects {
    /// `proof` is that of the guard around `block`, if there is one.
    fn block(&self, program: &mut Program, block: &mut Block, proof: Option<Local>) {
        for mut statement in mem::take(block) {
            if proof.is_none() && self.gains_from_a_guard(&mut statement) {
                let body = carry_results_out(program, statement, block);
                block.push(self.guarded(program, body));
                continue;
            }
            if let Statement::Let { value: Rvalue::Call { function, arguments, .. }, .. } = &mut statement
                && let Some(proof) = proof.filter(|_| self.proofs[*function].is_some())
            {
                arguments.insert(0, proof.into());
            } else if let Statement::Let { value: Rvalue::Pin { proof: needed, .. }, .. } = &mut statement {
                *needed = proof;
            }
            if let Some(inner) = statement.block_mut() {
                self.block(program, inner, proof);
            }
            block.push(statement);
        }
    }

    fn guarded(&self, program: &mut Program, mut body: Block) -> Statement {
        let proof = program.temporary(Repr::NoFree);
        self.block(program, &mut body, Some(proof));
        Statement::NoFree { proof, body }
    }

    fn gains_from_a_guard(&self, statement: &mut Statement) -> bool {
        if let Statement::Let { value: Rvalue::Call { function, .. }, .. } = statement {
            return self.proofs[*function].is_some();
        } else if let Statement::Block { body, .. } = statement {
            return body.iter().any(is_pin);
        }
        let is_loop = matches!(statement, Statement::Loop { .. });
        is_loop
            && self.counts.holds_of(slice::from_mut(statement))
            && !self.allocates.holds_of(slice::from_mut(statement))
    }
}

/// A block that runs `statement`. What that defines is declared in `outside`, so that it outlasts the block.
fn carry_results_out(program: &mut Program, mut statement: Statement, outside: &mut Block) -> Block {
    let Statement::Let { targets, .. } = &mut statement else { return vec![statement] };
    if targets.is_empty() {
        return vec![statement];
    }
    outside.push(Statement::Declare(targets.clone()));
    let mut assignments = Vec::new();
    for target in targets {
        let inner = program.temporary(program.locals[*target].repr.clone());
        assignments.push(Assignment { target: mem::replace(target, inner), value: inner.into() });
    }
    vec![statement, Statement::Assign(assignments)]
}
