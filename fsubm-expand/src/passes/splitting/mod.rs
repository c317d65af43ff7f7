//! Cuts a very long function into sections, each a function of its own.
//!
//! rustc takes more than linear time on one function, and recurses once for each `let` of a block. The later passes
//! also rely on functions being small.
//!
//! A section takes the outer locals that it uses. It gives those that it assigns, and those of its own that later code
//! needs. A jump out of it is a number that it returns, and the caller then takes the jump.
//!
//! ```text
//! let x: int = n + 1              let exit: int, x: int = f#2(n)          fn f#2(n: int) -> int, int {
//! if .. { break 'a }              if exit == 1 { break 'a }                   let x: int = n + 1
//! ..                                                                          if .. { return 1, () }
//!                                                                             ..
//!                                                                             return 0, x
//!                                                                         }
//! ```

mod edges;

use std::mem;

use fsubm_lang::collections::{CollectVec, HashMap, PushAll};
use fsubm_lang::mir::{
    Assignment, Block, Compared, Convention, FunctionId, Lambda, Local, Operand, Program, Repr, Rvalue, Statement,
    Unboxed, visit_locals, visit_statements,
};
use fsubm_lang::operator::Equality;
use fsubm_lang::span::Span;

use self::edges::{Exit, Interface, can_end, redirect_exits};
use super::outline::outline;

/// A block of no more statements than this, nested ones included, is not cut.
const LONGEST_UNCUT: usize = 1000;

/// The statements in one section.
const SECTION: usize = 250;

pub(super) fn run(program: &mut Program) {
    program.rewrite_bodies(&mut |program, function, body| {
        if length(body) > LONGEST_UNCUT {
            initialise_results(program, body);
            Splitter { program, function }.block(body);
        }
    });
}

fn length(code: &mut [Statement]) -> usize {
    let mut length = 0;
    visit_statements(code, &mut |_| length += 1);
    length
}

/// Turns the results of blocks into ordinary mutable locals, since a section cannot be passed one that has no value.
fn initialise_results(program: &mut Program, block: &mut Block) {
    for mut statement in mem::take(block) {
        if let Statement::Declare(locals) = statement {
            for local in locals {
                allow_placeholder(program, local);
                program.locals[local].mutable = true;
                block.push(Statement::define(local, Rvalue::Use(Operand::UNIT)));
            }
            continue;
        }
        if let Some(inner) = statement.block_mut() {
            initialise_results(program, inner);
        }
        block.push(statement);
    }
}

/// Lets `()` stand in for a value that will never be read. That converts to anything but the parts of a tuple.
fn allow_placeholder(program: &mut Program, local: Local) -> Repr {
    let repr = &mut program.locals[local].repr;
    if let Repr::Tuple(_) = repr {
        *repr = Repr::Value;
    }
    repr.clone()
}

struct Splitter<'p> {
    program: &'p mut Program,
    function: FunctionId,
}

impl Splitter<'_> {
    fn block(&mut self, block: &mut Block) {
        for inner in block.iter_mut().filter_map(Statement::block_mut) {
            self.block(inner);
        }
        let mut remaining = length(block);
        while remaining > LONGEST_UNCUT {
            self.cut(block);
            let before = mem::replace(&mut remaining, length(block));
            // Sections with hundreds of exits each leave as much behind as they take away.
            if remaining * 2 > before {
                break;
            }
        }
    }

    /// Replaces all of `block` by calls of sections.
    fn cut(&mut self, block: &mut Block) {
        let (mut sections, mut room) = (Vec::<Block>::new(), 0_usize);
        for mut statement in mem::take(block) {
            if room == 0 {
                sections.push(Block::new());
                room = SECTION;
            }
            room = room.saturating_sub(length(std::slice::from_mut(&mut statement)));
            sections.last_mut().expect("one was just pushed").push(statement);
        }
        let mut last_mention = HashMap::new();
        for (index, section) in sections.iter_mut().enumerate() {
            visit_locals(section, &mut |local, _| _ = last_mention.insert(*local, index));
        }
        for (index, section) in sections.into_iter().enumerate() {
            self.call_section(section, &|local| last_mention[&local] > index, block);
        }
    }

    fn call_section(&mut self, mut body: Block, is_used_later: &dyn Fn(Local) -> bool, caller: &mut Block) {
        let Interface { inputs, assigned, outputs } = Interface::of(&mut body, is_used_later);
        let (mut exits, ends_normally) = (Vec::new(), can_end(&mut body));

        // The section works on copies of the outer locals that it assigns, and of its outputs, which the caller keeps.
        let mut renamed = HashMap::new();
        for &local in assigned.iter().chain(&outputs) {
            renamed.insert(local, self.program.duplicate(local));
        }
        visit_locals(&mut body, &mut |local, _| *local = renamed.get(local).copied().unwrap_or(*local));
        let copy_in = |&outer: &Local| Statement::define(renamed[&outer], Rvalue::Use(outer.into()));
        let mut copies: Block = assigned.iter().map(copy_in).collect_vec();

        // The results: the number of the exit, the value of a `return`, the assigned locals, and the outputs.
        let results_for = |exit: usize, returned: Operand| {
            let outputs = outputs.iter().map(|local| if exit == 0 { renamed[local].into() } else { Operand::UNIT });
            let assigned = assigned.iter().map(|local| renamed[local].into());
            Statement::Return(
                [Operand::int(exit as i64), returned].into_iter().chain(assigned).chain(outputs).collect_vec(),
            )
        };
        redirect_exits(&mut body, &mut |exit, returned| {
            if !exits.contains(&exit) {
                exits.push(exit);
            }
            results_for(1 + exits.iter().position(|known| *known == exit).expect("it is listed"), returned)
        });
        copies.append(&mut body);
        let mut body = copies;
        body.push_all(ends_normally.then(|| results_for(0, Operand::UNIT)));

        let (taken, returned) = (self.program.temporary(Repr::INT), self.program.temporary(Repr::Value));
        let updated = assigned.iter().map(|_| self.program.temporary(Repr::Value)).collect_vec();
        let targets: Vec<Local> = [&[taken, returned], &updated[..], &outputs[..]].concat();
        let results = targets.iter().map(|&local| allow_placeholder(self.program, local)).collect_vec();
        let arguments = Local::operands(&inputs);
        let section = Lambda { captures: inputs, parameters: Vec::new(), results, body };
        let function = outline(self.program, self.function, section, Convention::Internal);

        caller.push(Statement::Let { targets, value: Rvalue::Call { function, arguments, span: Span::default() } });
        let update = |(&target, value): (&Local, Local)| Assignment { target, value: value.into() };
        let updates = assigned.iter().zip(updated).map(update).collect_vec();
        caller.push_all((!updates.is_empty()).then_some(Statement::Assign(updates)));
        self.take_exits(&exits, taken, returned, caller);
        caller.push_all((!ends_normally).then_some(Statement::Unreachable));
    }

    fn take_exits(&mut self, exits: &[Exit], taken: Local, returned: Local, caller: &mut Block) {
        for (number, exit) in (1..).zip(exits) {
            let (condition, left, right) = (self.program.temporary(Repr::BOOL), taken.into(), Operand::int(number));
            let (operator, compared, span) = (Equality::Equal, Compared::Scalars(Unboxed::Int), Span::default());
            caller.push(Statement::define(condition, Rvalue::Equal { operator, compared, left, right, span }));
            let jump = match *exit {
                Exit::Break(label) => Statement::Break(label),
                Exit::Continue(label) => Statement::Continue(label),
                Exit::Return => Statement::Return(vec![returned.into()]),
            };
            caller.push(Statement::If { condition: condition.into(), is: true, body: vec![jump] });
        }
    }
}
