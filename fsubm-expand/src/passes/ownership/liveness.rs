//! Which locals are live after each statement: that is, may yet be read before they are next assigned.

use fsubm_lang::collections::{HashSet, PushAll};
use fsubm_lang::mir::{
    Block, Label, Local, Mention, Program, Repr, SideTable, Statement, visit_locals, visit_statements,
};

use super::bit_set::BitSet;

/// The locals that ownership is about, which are the `Value`s and the `Ref`s.
#[derive(Default)]
pub(super) struct Variables {
    /// Each function numbers its own from zero, which keeps its sets small.
    numbers: SideTable<Local, Option<usize>>,
    /// The outer locals that each callback reads. It borrows them until it is called.
    captures: SideTable<Local, Vec<Local>>,
    /// What is live where each `break` lands, and where each `continue` does.
    at_break: SideTable<Label, BitSet>,
    at_continue: SideTable<Label, BitSet>,
}

impl Variables {
    /// The live set after each statement of a function, in the order of [`visit_statements`].
    pub(super) fn analyse(&mut self, program: &Program, parameters: &[Local], body: &mut Block) -> Vec<BitSet> {
        let mut count = 0;
        let mut number = |local: Local| {
            if let Repr::Value | Repr::Ref = program.locals[local].repr {
                self.numbers[local] = Some(count);
                count += 1;
            }
        };
        parameters.iter().copied().for_each(&mut number);
        visit_statements(body, &mut |statement| {
            statement.visit_own_locals(&mut |local, mention| {
                if mention == Mention::Declared {
                    number(*local);
                }
            });
            if let Statement::Let { targets, .. } = statement
                && let [callback] = targets[..]
                && let Some(lambda) = statement.lambda_mut()
            {
                self.captures[callback] = free_locals(&lambda.parameters, &mut lambda.body);
            }
        });
        // What is live at the start of a loop is known only after its body has been seen, so repeat until that is stable.
        loop {
            let mut walk =
                Walk { variables: self, live_after: Vec::new(), at_return: BitSet::default(), has_changed: false };
            walk.block(body, &mut BitSet::default());
            if !walk.has_changed {
                walk.live_after.reverse();
                return walk.live_after;
            }
        }
    }

    pub(super) fn is_in(&self, local: Local, set: &BitSet) -> bool {
        self.numbers[local].is_some_and(|number| set.contains(number))
    }

    /// What the statement reads itself or through a callback, each as often as it does.
    pub(super) fn reads(&self, statement: &mut Statement) -> Vec<Local> {
        let mut reads = Vec::new();
        statement.visit_own_locals(&mut |&mut local, mention| {
            if mention == Mention::Read {
                reads.push_all(self.numbers[local].map(|_| local));
                reads.extend_from_slice(&self.captures[local]);
            }
        });
        reads
    }

    fn add(&self, locals: &[Local], set: &mut BitSet) {
        for &local in locals {
            if let Some(number) = self.numbers[local] {
                set.insert(number);
            }
        }
    }
}

fn free_locals(parameters: &[Local], body: &mut Block) -> Vec<Local> {
    let (mut seen, mut free): (HashSet<Local>, _) = (parameters.iter().copied().collect(), Vec::new());
    visit_locals(body, &mut |&mut local, mention| {
        if seen.insert(local) && mention != Mention::Declared {
            free.push(local);
        }
    });
    free
}

/// One walk over a function, from its end to its start.
struct Walk<'a> {
    variables: &'a mut Variables,
    live_after: Vec<BitSet>,
    /// In a callback its captures, since it may be called again.
    at_return: BitSet,
    has_changed: bool,
}

impl Walk<'_> {
    /// Turns `live` from what is live after the block into what is live before it.
    fn block(&mut self, block: &mut Block, live: &mut BitSet) {
        for statement in block.iter_mut().rev() {
            self.statement(statement, live);
        }
    }

    fn statement(&mut self, statement: &mut Statement, live: &mut BitSet) {
        match statement {
            Statement::Break(label) => live.clone_from(&self.variables.at_break[*label]),
            Statement::Continue(label) => live.clone_from(&self.variables.at_continue[*label]),
            Statement::Return(_) | Statement::Panic { .. } | Statement::Unreachable => live.clone_from(&self.at_return),
            Statement::Let { .. }
            | Statement::Declare(_)
            | Statement::Assign(_)
            | Statement::Store { .. }
            | Statement::Drop(_)
            | Statement::Block { .. }
            | Statement::If { .. }
            | Statement::Loop { .. }
            | Statement::ForEntries { .. }
            | Statement::NoFree { .. } => {}
        }
        let (after, reads) = (live.clone(), self.variables.reads(statement));
        self.inside(statement, &reads, live);
        statement.visit_own_locals(&mut |&mut local, mention| {
            if let (Mention::Declared | Mention::Assigned, Some(number)) = (mention, self.variables.numbers[local]) {
                live.remove(number);
            }
        });
        self.variables.add(&reads, live);
        self.live_after.push(after);
    }

    /// Takes `live` backwards through the statement's block, if it has one.
    fn inside(&mut self, statement: &mut Statement, reads: &[Local], live: &mut BitSet) {
        match statement {
            Statement::Block { label, body } => {
                if let Some(label) = label {
                    self.variables.at_break[*label].clone_from(live);
                }
                self.block(body, live);
            }
            Statement::NoFree { body, .. } => self.block(body, live),
            Statement::If { body, .. } => {
                let skipped = live.clone();
                self.block(body, live);
                live.union_with(&skipped);
            }
            Statement::Loop { label, body } => self.turn(*label, &[], body, live),
            Statement::ForEntries { label, entry, body, .. } => {
                // Each turn may be the last, and each needs the collection.
                let mut between_turns = live.clone();
                self.variables.add(reads, &mut between_turns);
                self.variables.at_continue[*label].union_with(&between_turns);
                self.turn(*label, entry, body, live);
            }
            Statement::Let { targets, .. } => {
                let captures = targets.first().map(|&target| self.variables.captures[target].clone());
                if let (Some(captures), Some(lambda)) = (captures, statement.lambda_mut()) {
                    let mut at_return = BitSet::default();
                    self.variables.add(&captures, &mut at_return);
                    let outer = std::mem::replace(&mut self.at_return, at_return);
                    self.block(&mut lambda.body, &mut BitSet::default());
                    self.at_return = outer;
                }
            }
            Statement::Declare(_)
            | Statement::Assign(_)
            | Statement::Store { .. }
            | Statement::Drop(_)
            | Statement::Break(_)
            | Statement::Continue(_)
            | Statement::Return(_)
            | Statement::Panic { .. }
            | Statement::Unreachable => {}
        }
    }

    /// `entry` gets new values in each turn.
    fn turn(&mut self, label: Label, entry: &[Local], body: &mut Block, live: &mut BitSet) {
        self.variables.at_break[label].clone_from(live);
        live.clone_from(&self.variables.at_continue[label]);
        self.block(body, live);
        entry.iter().filter_map(|&local| self.variables.numbers[local]).for_each(|number| live.remove(number));
        self.has_changed |= self.variables.at_continue[label].union_with(live);
        live.clone_from(&self.variables.at_continue[label]);
    }
}
