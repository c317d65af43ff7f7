//! Lets several accesses through one local share the search for their fields.
//!
//! That matters only for a record that may be wider than its type. Any other has its fields at constant offsets.

use std::{mem, slice};

use fsubm_lang::collections::{CollectVec, HashMap, PushAll};
use fsubm_lang::mir::{
    Block, Field, Local, Mention, Operand, OtherShapes, Place, PlaceKind, Program, Repr, Rvalue, SideTable, Statement,
    visit_statements,
};

/// The addresses of more fields than this would crowd the registers.
const FIELDS_AT_ONCE: usize = 8;

pub(super) fn run(program: &mut Program) {
    let mut accesses = SideTable::<Local, Vec<Field>>::default();
    for id in program.function_ids() {
        visit_statements(&mut program.functions[id].body, &mut |statement| {
            if let Some((record, field, _)) = access(statement) {
                accesses[record].push(field);
            }
        });
    }
    program.rewrite_bodies(&mut |program, id, body| {
        let parameters = program.functions[id].parameters.clone();
        share_checks(program, &accesses, &parameters, body);
    });
}

/// The record, the field and the slot of the statement's field access, if it has one through a local.
fn access(statement: &mut Statement) -> Option<(Local, Field, &mut Option<Local>)> {
    let Place { kind: PlaceKind::Field { record: Operand::Local(record), field, slot }, .. } = statement.place_mut()?
    else {
        return None;
    };
    Some((*record, *field, slot))
}

/// Finds the fields of each record that `block` declares, or that is among `declared`, just before the first statement
/// of the block that needs one of them.
fn share_checks(program: &mut Program, accesses: &SideTable<Local, Vec<Field>>, declared: &[Local], block: &mut Block) {
    let gains = |program: &Program, local: Local| {
        let fields = &accesses[local];
        fields.len() > 1
            && program.shapes[fields[0].shape].others != OtherShapes::None
            && !program.locals[local].mutable
            && fields.iter().all(|field| field.shape == fields[0].shape)
    };
    // For each such record, a slot for each field's position, once they have been found.
    let mut records: HashMap<Local, HashMap<usize, Local>> =
        declared.iter().filter(|&&local| gains(program, local)).map(|&local| (local, HashMap::new())).collect();
    for mut statement in mem::take(block) {
        if !records.is_empty() {
            visit_statements(slice::from_mut(&mut statement), &mut |inner| {
                let Some((record, field, slot)) = access(inner) else { return };
                let Some(slots) = records.get_mut(&record) else { return };
                if slots.is_empty() {
                    block.push(find_fields(program, record, &accesses[record], slots));
                }
                *slot = slots.get(&field.position).copied();
            });
        }
        let mut own = Vec::new();
        statement
            .visit_own_locals(&mut |local, mention| own.push_all((mention == Mention::Declared).then_some(*local)));
        match statement.block_mut() {
            Some(inner) => share_checks(program, accesses, &own, inner),
            None => records
                .extend(own.into_iter().filter(|&local| gains(program, local)).map(|local| (local, HashMap::new()))),
        }
        block.push(statement);
    }
}

/// Fills `slots` with the first few of `fields`, and gives the statement that finds them.
fn find_fields(program: &mut Program, record: Local, fields: &[Field], slots: &mut HashMap<usize, Local>) -> Statement {
    for field in fields {
        if slots.len() < FIELDS_AT_ONCE {
            slots.entry(field.position).or_insert_with(|| program.temporary(Repr::Slot));
        }
    }
    let found = slots.keys().map(|&position| Field { position, ..fields[0] }).collect_vec();
    let value = Rvalue::FindFields { record: record.into(), fields: found };
    Statement::Let { targets: slots.values().copied().collect_vec(), value }
}
