//! Decides which locals own a count and which only borrow, and makes each clone, borrow and early drop explicit.
//!
//! 1. A parameter is borrowed: the caller keeps the argument alive.
//! 2. [`appends`] lets a string that is being replaced by a longer one grow in place.
//! 3. [`liveness`] finds what is still needed after each statement.
//! 4. [`borrows`] lets a local borrow wherever its owner outlives it, unchanged.
//! 5. The rest is here. A value is moved by its last use and cloned by the others, and a temporary is dropped as soon as
//!    nothing needs it.
//!
//! ```text
//! fn f(pair: value) -> value {                fn f(pair: ref) -> value {
//!     let first: value = pair.0                   let first: ref = pair.0
//!     let _1: value = g(first)                    let _1: value = g(first)
//!     let _2: value = [first, _1]                 let _2: value = [clone(first), _1]
//!     return _2                                   return _2
//! }                                           }
//! ```
//!
//! rustc's borrow checker sees the outcome, so a fault here is a compile error and never a dangling reference.

mod appends;
mod bit_set;
mod borrows;
mod liveness;

use std::{mem, vec};

use fsubm_lang::collections::{CollectVec, PushAll};
use fsubm_lang::mir::{
    Block, Convention, Conversion, Local, Operand, Program, Repr, Rvalue, SideTable, Statement, Use, visit_statements,
};

use self::bit_set::BitSet;
use self::borrows::{Borrows, gives_refs};
use self::liveness::Variables;

pub(super) fn run(program: &mut Program) {
    borrow_parameters(program);
    appends::run(program);
    let (mut variables, mut borrows, mut moved) = (Variables::default(), Borrows::default(), SideTable::default());
    program.rewrite_bodies(&mut |program, id, body| {
        let parameters = program.functions[id].parameters.clone();
        let live_after = variables.analyse(program, &parameters, body);
        borrows.infer(program, &variables, &live_after, &parameters, body);
        let (variables, borrows, live_after) = (&variables, &borrows, live_after.into_iter());
        let results_kept_by =
            parameters.first().copied().filter(|_| program.functions[id].results.contains(&Repr::Ref));
        Rewriter { program, variables, borrows, live_after, moved: &mut moved, results_kept_by }.block(body);
    });
}

fn borrow_parameters(program: &mut Program) {
    // `fn add(text: Str, word: Str) -> Str { text + word }` takes `text` over, so that it can grow in place.
    let mut is_appended_to = SideTable::<Local, bool>::default();
    for id in program.function_ids() {
        let function = &mut program.functions[id];
        match function.convention {
            Convention::Main => continue,
            Convention::Entry | Convention::Exported | Convention::Imported | Convention::Closure { .. } => {}
            Convention::Internal => visit_statements(&mut function.body, &mut |statement| {
                if let Some(start) = appends::start_of_concat(statement) {
                    is_appended_to[start] = true;
                }
            }),
        }
        for &parameter in &function.parameters {
            if program.locals[parameter].repr == Repr::Value && !is_appended_to[parameter] {
                program.locals[parameter].repr = Repr::Ref;
            }
        }
    }
}

struct Rewriter<'a> {
    program: &'a mut Program,
    variables: &'a Variables,
    borrows: &'a Borrows,
    /// For each statement that is still to come.
    live_after: vec::IntoIter<BitSet>,
    /// Whether some statement moves the local.
    moved: &'a mut SideTable<Local, bool>,
    /// The proof that the results last as long as, if the innermost function or callback gives `Ref`s.
    results_kept_by: Option<Local>,
}

/// What decides whether a statement may move a local.
struct Point {
    live_after: BitSet,
    /// The locals that the statement reads, each as often as it does.
    reads: Vec<Local>,
}

impl Rewriter<'_> {
    fn block(&mut self, block: &mut Block) {
        // A temporary is `awaited` between its `Declare` and the block that gives it a value.
        let (mut awaited, mut alive) = (Vec::new(), Vec::new());
        let mut deaths = Vec::new();
        for mut statement in mem::take(block) {
            let live_after = self.live_after.next().expect("the analysis saw each statement");
            let point = Point { live_after, reads: self.variables.reads(&mut statement) };
            if let Statement::Declare(locals) = &statement {
                awaited.extend(locals.iter().filter(|&&local| self.is_owning_temporary(local)));
            } else if let Statement::Let { targets, .. } = &statement {
                alive.extend(targets.iter().filter(|&&local| self.is_owning_temporary(local)));
            } else if statement.block_mut().is_some() {
                alive.append(&mut awaited);
            }
            self.statement(statement, &point, block);
            let dead = alive.extract_if(.., |&mut local| !self.is_needed(local, &point.live_after));
            deaths.push_all(dead.map(|local| (block.len(), local)));
        }
        for (position, local) in deaths.into_iter().rev() {
            let leaves =
                |next: &Statement| matches!(next, Statement::Break(_) | Statement::Continue(_) | Statement::Return(_));
            if !self.moved[local] && block.get(position).is_some_and(|next| !leaves(next)) {
                block.insert(position, Statement::Drop(local));
            }
        }
    }

    fn is_owning_temporary(&self, local: Local) -> bool {
        let info = &self.program.locals[local];
        info.repr == Repr::Value && info.name.is_none() && !info.mutable
    }

    fn is_needed(&self, local: Local, live: &BitSet) -> bool {
        let is_live = |local: &Local| self.variables.is_in(*local, live);
        is_live(&local) || self.borrows.borrowers(local).iter().any(is_live)
    }

    fn may_move(&self, local: Local, point: &Point) -> bool {
        let borrowers = self.borrows.borrowers(local);
        self.program.locals[local].repr == Repr::Value
            && !self.is_needed(local, &point.live_after)
            && point.reads.iter().filter(|&&read| read == local || borrowers.contains(&read)).count() == 1
    }

    fn statement(&mut self, mut statement: Statement, point: &Point, block: &mut Block) {
        let mut afterwards = Block::new();
        if let Statement::Let { targets, value } = &mut statement {
            self.choose_form(targets, value, point, &mut afterwards);
        }
        // The operands of a statement with a block are still in use while that runs.
        let may_consume = statement.block_mut().is_none();
        let mut receivers = self.receivers(&statement).into_iter();
        statement.visit_operands(&mut |operand, how| {
            let receiver = if how == Use::Transfer { receivers.next().flatten() } else { None };
            match (how, receiver) {
                (Use::Transfer, Some(receiver)) => self.transfer(operand, receiver, point),
                (Use::Transfer, None) => self.give_back(operand, point),
                (Use::Consume, _) => self.consume(operand, point),
                (Use::Borrow, _) => self.borrow(operand),
                (Use::Scalar(_), _) if may_consume => self.consume(operand, point),
                (Use::Scalar(_) | Use::Inspect | Use::AsItIs, _) => {}
            }
        });
        if let Some(lambda) = statement.lambda_mut() {
            let outer = self.results_kept_by.take();
            self.block(&mut lambda.body);
            self.results_kept_by = outer;
        } else if let Some(inner) = statement.block_mut() {
            self.block(inner);
        }
        block.push(statement);
        block.append(&mut afterwards);
    }

    /// The local or parameter that each transferred operand goes to. A result goes to none.
    fn receivers(&self, statement: &Statement) -> Vec<Option<Local>> {
        if let Statement::Assign(assignments) = statement {
            assignments.iter().map(|assignment| Some(assignment.target)).collect_vec()
        } else if let Statement::Let { value: Rvalue::Call { function, .. }, .. } = statement {
            self.program.functions[*function].parameters.iter().copied().map(Some).collect_vec()
        } else if let Statement::Let { targets, value: Rvalue::Use(_) | Rvalue::Seal(_) | Rvalue::Some(_) } = statement
        {
            vec![targets.first().copied()]
        } else {
            Vec::new()
        }
    }

    /// Turns the operation into the form that suits how its targets are held.
    fn choose_form(&mut self, targets: &mut [Local], value: &mut Rvalue, point: &Point, afterwards: &mut Block) {
        if let Rvalue::Concat { pieces, span } = value
            && pieces[0].as_local().is_some_and(|start| self.may_move(start, point))
        {
            *value = Rvalue::Append { start: pieces.remove(0), pieces: mem::take(pieces), span: *span };
        } else if let (Rvalue::Load(place), [target]) = (&*value, &*targets)
            && let Some(proof) = self.borrows.guard(*target).filter(|_| self.program.locals[*target].repr == Repr::Ref)
        {
            *value = Rvalue::Peek { place: place.clone(), proof };
        } else if gives_refs(self.program, value) {
            // A target that must outlast the `Ref` takes its value from a temporary.
            for target in targets {
                if self.program.locals[*target].repr == Repr::Value || self.borrows.is_kept(*target) {
                    let part = self.program.temporary(Repr::Ref);
                    let mut source = part.into();
                    self.transfer(&mut source, *target, point);
                    afterwards.push(Statement::define(mem::replace(target, part), Rvalue::Use(source)));
                }
            }
        }
    }

    fn transfer(&mut self, operand: &mut Operand, receiver: Local, point: &Point) {
        match self.program.locals[receiver].repr {
            Repr::Ref => match self.borrows.guard(receiver).filter(|_| self.borrows.is_kept(receiver)) {
                Some(proof) => operand.convert(Conversion::Keep(proof)),
                None => self.borrow(operand),
            },
            Repr::Callback => {
                if let Operand::Converted(Conversion::Callback, function) = operand {
                    self.borrow(function);
                }
            }
            Repr::Value | Repr::Scalar(_) => self.consume(operand, point),
            Repr::Tuple(_) | Repr::Slot | Repr::Pin | Repr::NoFree => {}
        }
    }

    fn give_back(&mut self, result: &mut Operand, point: &Point) {
        match self.results_kept_by.filter(|_| self.program.repr_of(result).scalar().is_none()) {
            Some(proof) => result.convert(Conversion::Keep(proof)),
            None => self.consume(result, point),
        }
    }

    fn borrow(&self, operand: &mut Operand) {
        if self.program.repr_of(operand) == Repr::Value {
            operand.convert(Conversion::Borrow);
        }
    }

    /// Makes an operand one that its user may keep: a scalar, or a `Value` with a count of its own.
    fn consume(&mut self, operand: &mut Operand, point: &Point) {
        let movable = |this: &Self, operand: &Operand| operand.as_local().filter(|&local| this.may_move(local, point));
        if let Operand::Converted(conversion, source) = operand {
            if let (Conversion::Unbox(scalar), Some(local)) = (*conversion, movable(self, source)) {
                *conversion = Conversion::IntoScalar(scalar);
                self.moved[local] = true;
            }
        } else if let Some(local) = movable(self, operand) {
            self.moved[local] = true;
        } else if *operand != Operand::UNIT && matches!(self.program.repr_of(operand), Repr::Value | Repr::Ref) {
            operand.convert(Conversion::Clone);
        }
    }
}
