//! Which locals can do without a count of their own.
//!
//! A local that only ever copies another, or a part of one, may borrow. Its *owners* are the locals whose counts then
//! keep its value alive. Each must be in scope for as long as the borrower is, and must not be assigned while the
//! borrower is live.
//!
//! ```text
//! let mut list = argument             // borrows from the caller, and so has no owner here
//! let rest = list.1                   // has the owners of `list`
//! list = rest                         // adds none, so walking a list counts nothing
//! ```
//!
//! Every such local starts as a borrower, and gives that up when an owner turns out not to do. Under a guard it is then
//! *kept*: the guard is its owner, since nothing is freed while that lasts.

use std::slice;

use fsubm_lang::collections::PushAll;
use fsubm_lang::mir::{Block, Local, Mention, Operand, Program, Repr, Rvalue, SideTable, Statement};

use super::bit_set::BitSet;
use super::liveness::Variables;

#[derive(Default)]
pub(super) struct Borrows {
    locals: SideTable<Local, Borrowing>,
}

#[derive(Default)]
struct Borrowing {
    /// How many blocks are around its declaration.
    depth: usize,
    /// The proof of the guard around its declaration.
    guard: Option<Local>,
    /// What is live when it is assigned.
    live_at_assignments: BitSet,
    owners: Vec<Local>,
    borrowers: Vec<Local>,
    is_kept: bool,
}

/// One way in which a local that may borrow gets a value.
struct Definition {
    target: Local,
    source: Source,
}

#[derive(Clone, Copy)]
enum Source {
    /// A string in the program's own data.
    Static,
    /// The value of this local, or a part of it. What is loaded or returned under a guard comes from the guard's proof.
    Local(Local),
    /// The last use of this local. If it owns its count, that had better be taken over.
    LastUse(Local),
    /// A value that nothing else holds.
    Temporary,
}

impl Borrows {
    /// Turns the locals of a function that can borrow into [`Repr::Ref`].
    pub(super) fn infer(
        &mut self,
        program: &mut Program,
        variables: &Variables,
        live_after: &[BitSet],
        parameters: &[Local],
        body: &mut Block,
    ) {
        let guard = parameters.first().copied().filter(|&first| program.locals[first].repr == Repr::NoFree);
        let mut gather =
            Gather { borrows: self, program, variables, live_after: live_after.iter(), definitions: Vec::new() };
        gather.block(body, 1, guard);
        let definitions = gather.definitions;

        while definitions
            .iter()
            .fold(false, |has_changed, definition| self.follow(program, variables, definition) | has_changed)
        {}
        for Definition { target, .. } in definitions {
            for owner in self.locals[target].owners.clone() {
                let borrowers = &mut self.locals[owner].borrowers;
                borrowers.push_all((!borrowers.contains(&target)).then_some(target));
            }
        }
    }

    pub(super) fn borrowers(&self, owner: Local) -> &[Local] {
        &self.locals[owner].borrowers
    }

    pub(super) fn guard(&self, local: Local) -> Option<Local> {
        self.locals[local].guard
    }

    pub(super) fn is_kept(&self, local: Local) -> bool {
        self.locals[local].is_kept
    }

    /// Gives the target the owners of the source, or else stops it from borrowing. Says whether anything changed.
    fn follow(
        &mut self,
        program: &mut Program,
        variables: &Variables,
        &Definition { target, source }: &Definition,
    ) -> bool {
        if program.locals[target].repr != Repr::Ref || self.is_kept(target) {
            return false;
        }
        let is_borrower = |local: Local| program.locals[local].repr == Repr::Ref;
        let owners = match source {
            Source::Static => return false,
            Source::Local(source) | Source::LastUse(source) if is_borrower(source) => {
                Some(self.locals[source].owners.clone())
            }
            Source::Local(source) => Some(vec![source]),
            Source::LastUse(_) | Source::Temporary => None,
        };
        let outlives_target = |&owner: &Local| {
            let owner = &self.locals[owner];
            owner.depth <= self.locals[target].depth && !variables.is_in(target, &owner.live_at_assignments)
        };
        let (can_borrow, borrowing) =
            (owners.as_ref().is_some_and(|owners| owners.iter().all(outlives_target)), &mut self.locals[target]);
        if can_borrow {
            let before = borrowing.owners.len();
            for owner in owners.into_iter().flatten() {
                borrowing.owners.push_all((!borrowing.owners.contains(&owner)).then_some(owner));
            }
            return borrowing.owners.len() > before;
        }
        // Taking a count over is free, but a mutable local that owns one would need another at each assignment.
        let guard = borrowing.guard.filter(|_| owners.is_some() || program.locals[target].mutable);
        (borrowing.owners, borrowing.is_kept) = (Vec::from_iter(guard), guard.is_some());
        if guard.is_none() {
            program.locals[target].repr = Repr::Value;
        }
        true
    }
}

/// Whether the operation gives `Ref`s, whatever its targets need.
pub(super) fn gives_refs(program: &Program, value: &Rvalue) -> bool {
    let Rvalue::Call { function, .. } = value else {
        return matches!(value, Rvalue::Part { .. } | Rvalue::Parts(_) | Rvalue::Payload(_));
    };
    program.functions[*function].results.contains(&Repr::Ref)
}

/// The walk that finds the definitions, and makes each of their targets a borrower to begin with.
struct Gather<'a> {
    borrows: &'a mut Borrows,
    program: &'a mut Program,
    variables: &'a Variables,
    live_after: slice::Iter<'a, BitSet>,
    definitions: Vec<Definition>,
}

impl Gather<'_> {
    fn block(&mut self, block: &mut Block, depth: usize, guard: Option<Local>) {
        for statement in block {
            let live = self.live_after.next().expect("the analysis saw each statement");
            // What a statement with a block declares, such as a callback's parameters, belongs to that block.
            let own_depth = depth + usize::from(statement.block_mut().is_some());
            statement.visit_own_locals(&mut |&mut local, mention| {
                let borrowing = &mut self.borrows.locals[local];
                match mention {
                    Mention::Declared => (borrowing.depth, borrowing.guard) = (own_depth, guard),
                    Mention::Assigned => _ = borrowing.live_at_assignments.union_with(live),
                    Mention::Read | Mention::Captured => {}
                }
            });
            self.statement(statement, live, guard);
            let guard = if let Statement::NoFree { proof, .. } = statement { Some(*proof) } else { guard };
            if let Some(inner) = statement.block_mut() {
                self.block(inner, depth + 1, guard);
            }
        }
    }

    fn statement(&mut self, statement: &Statement, live: &BitSet, guard: Option<Local>) {
        if let Statement::Declare(locals) = statement {
            locals.iter().for_each(|&local| self.let_borrow(local));
        } else if let Statement::Assign(assignments) = statement {
            for assignment in assignments {
                self.definitions
                    .push(Definition { target: assignment.target, source: self.copy_of(&assignment.value, live) });
            }
        } else if let Statement::Let { targets, value } = statement
            && let Some(source) = self.source_of(value, live, guard)
        {
            for &target in targets {
                self.let_borrow(target);
                self.definitions.push(Definition { target, source });
            }
        }
    }

    fn let_borrow(&mut self, local: Local) {
        if self.program.locals[local].repr == Repr::Value {
            self.program.locals[local].repr = Repr::Ref;
        }
    }

    /// `None` if the operation gives a count, which its target must then own.
    fn source_of(&self, value: &Rvalue, live: &BitSet, guard: Option<Local>) -> Option<Source> {
        if let Rvalue::Use(operand) | Rvalue::Seal(operand) | Rvalue::Some(operand) = value {
            Some(self.copy_of(operand, live))
        } else if let Rvalue::Part { whole, .. } | Rvalue::Parts(whole) | Rvalue::Payload(whole) = value {
            whole.as_local().map(Source::Local)
        } else {
            guard.filter(|_| matches!(value, Rvalue::Load(_)) || gives_refs(self.program, value)).map(Source::Local)
        }
    }

    fn copy_of(&self, operand: &Operand, live: &BitSet) -> Source {
        match operand.as_local() {
            Some(local) if self.variables.is_in(local, live) => Source::Local(local),
            Some(local) => Source::LastUse(local),
            None if self.program.repr_of(operand) == Repr::Ref => Source::Static,
            None => Source::Temporary,
        }
    }
}
