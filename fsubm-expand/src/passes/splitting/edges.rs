//! What crosses the edges of a section: locals and jumps.

use fsubm_lang::collections::{HashSet, PushAll};
use fsubm_lang::mir::{Block, Label, Local, Mention, Operand, Statement, visit_locals, visit_statements};

/// The locals that cross the edges of a section.
#[derive(Default)]
pub(super) struct Interface {
    /// The outer ones that it mentions.
    pub(super) inputs: Vec<Local>,
    /// Those of the inputs that it assigns.
    pub(super) assigned: Vec<Local>,
    /// Its own that later code uses.
    pub(super) outputs: Vec<Local>,
}

impl Interface {
    pub(super) fn of(section: &mut Block, is_used_later: &dyn Fn(Local) -> bool) -> Interface {
        let (mut interface, mut seen, mut unassigned_inputs) = (Interface::default(), HashSet::new(), HashSet::new());
        visit_locals(section, &mut |&mut local, mention| {
            if seen.insert(local) {
                if mention == Mention::Declared {
                    interface.outputs.push_all(is_used_later(local).then_some(local));
                } else {
                    interface.inputs.push(local);
                    unassigned_inputs.insert(local);
                }
            }
            if mention == Mention::Assigned && unassigned_inputs.remove(&local) {
                interface.assigned.push(local);
            }
        });
        interface
    }
}

/// A way out of a section, other than its end.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Exit {
    Break(Label),
    Continue(Label),
    Return,
}

/// Replaces each jump out of `block` by what `redirect` makes of it and of the value that it returns.
pub(super) fn redirect_exits(block: &mut Block, redirect: &mut dyn FnMut(Exit, Operand) -> Statement) {
    let mut inner_labels = HashSet::new();
    visit_statements(block, &mut |statement| inner_labels.extend(label_of(statement)));
    redirect_within(block, &inner_labels, redirect);
}

fn redirect_within(block: &mut Block, inner: &HashSet<Label>, redirect: &mut dyn FnMut(Exit, Operand) -> Statement) {
    for statement in block {
        if let Statement::Return(values) = statement {
            *statement = redirect(Exit::Return, values[0].take());
        } else if let Statement::Break(label) = *statement
            && !inner.contains(&label)
        {
            *statement = redirect(Exit::Break(label), Operand::UNIT);
        } else if let Statement::Continue(label) = *statement
            && !inner.contains(&label)
        {
            *statement = redirect(Exit::Continue(label), Operand::UNIT);
        } else if statement.lambda_mut().is_none()
            && let Some(body) = statement.block_mut()
        {
            redirect_within(body, inner, redirect);
        }
    }
}

fn label_of(statement: &Statement) -> Option<Label> {
    let (Statement::Block { label: Some(label), .. }
    | Statement::Loop { label, .. }
    | Statement::ForEntries { label, .. }) = statement
    else {
        return None;
    };
    Some(*label)
}

/// Whether control can reach the end of `block`.
pub(super) fn can_end(block: &mut Block) -> bool {
    let is_left = |label: Label, body: &mut Block| {
        let mut is_left = false;
        visit_statements(body, &mut |inner| is_left |= matches!(inner, Statement::Break(to) if *to == label));
        is_left
    };
    block.last_mut().is_none_or(|last| match last {
        Statement::Block { label, body } => label.is_some_and(|label| is_left(label, body)) || can_end(body),
        Statement::Loop { label, body } => is_left(*label, body),
        Statement::NoFree { body, .. } => can_end(body),
        Statement::Break(_)
        | Statement::Continue(_)
        | Statement::Return(_)
        | Statement::Panic { .. }
        | Statement::Unreachable => false,
        Statement::Let { .. }
        | Statement::Declare(_)
        | Statement::Assign(_)
        | Statement::Store { .. }
        | Statement::Drop(_)
        | Statement::If { .. }
        | Statement::ForEntries { .. } => true,
    })
}
