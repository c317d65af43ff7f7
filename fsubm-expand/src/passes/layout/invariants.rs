//! The variables and fields that a loop leaves alone, given that it stores only scalars.

use fsubm_lang::collections::{HashMap, HashSet};
use fsubm_lang::mir::{
    Block, Field, Local, Mention, Operand, Place, PlaceKind, Program, Repr, Rvalue, Statement, visit_locals,
    visit_statements,
};

/// A variable that a loop does not change, or a chain of fields from one.
#[derive(Clone, PartialEq)]
pub(super) struct Path {
    pub(super) root: Local,
    pub(super) fields: Vec<Field>,
}

/// What has the same value in each turn of a loop.
pub(super) struct Paths {
    /// The locals that the loop declares or assigns to.
    own: HashSet<Local>,
    of_own: HashMap<Local, Path>,
}

impl Paths {
    /// `None` if the loop assigns to a variable that may hold the last reference to an extern value.
    pub(super) fn of(program: &Program, code: &mut [Statement]) -> Option<Paths> {
        let (mut paths, mut may_free) = (Paths { own: HashSet::new(), of_own: HashMap::new() }, false);
        visit_locals(code, &mut |&mut local, mention| {
            let info = &program.locals[local];
            may_free |=
                mention == Mention::Assigned && info.mutable && info.repr == Repr::Value && !paths.own.contains(&local);
            paths.own.extend(matches!(mention, Mention::Declared | Mention::Assigned).then_some(local));
        });
        visit_statements(code, &mut |statement| {
            if let Statement::Let { targets, value } = statement
                && let [target] = targets[..]
                && !program.locals[target].mutable
                && let Some(path) = paths.of_rvalue(value)
            {
                paths.of_own.insert(target, path);
            }
        });
        (!may_free).then_some(paths)
    }

    pub(super) fn get(&self, operand: &Operand) -> Option<Path> {
        let root = operand.as_local()?;
        if self.own.contains(&root) { self.of_own.get(&root).cloned() } else { Some(Path { root, fields: Vec::new() }) }
    }

    fn of_rvalue(&self, value: &Rvalue) -> Option<Path> {
        if let Rvalue::Use(operand) = value {
            return self.get(operand);
        }
        let Rvalue::Load(Place { kind: PlaceKind::Field { record, field, .. }, .. }) = value else { return None };
        let mut path = self.get(record)?;
        path.fields.push(*field);
        Some(path)
    }
}

/// Removes the copies and the reads of fields that only led to an array which is now pinned.
pub(super) fn remove_unused_reads(body: &mut Block) {
    // From the end, so that a local's uses are all seen before its definition.
    fn sweep(block: &mut Block, read: &mut HashSet<Local>) {
        block.reverse();
        block.retain_mut(|statement| {
            if let Statement::Let {
                targets,
                value: Rvalue::Use(_) | Rvalue::Load(Place { kind: PlaceKind::Field { .. }, .. }),
            } = statement
                && !targets.iter().any(|target| read.contains(target))
            {
                return false;
            }
            statement.visit_own_locals(&mut |&mut local, _| _ = read.insert(local));
            statement.block_mut().into_iter().for_each(|inner| sweep(inner, read));
            true
        });
        block.reverse();
    }
    sweep(body, &mut HashSet::default());
}
