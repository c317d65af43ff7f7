//! How fields are found.
//!
//! A record may have more fields than its type says, so an access first checks the record's shape. Two things make that
//! cheap: several accesses through one local share a check, and each type has a guess at the wider shape.

use std::collections::{BTreeMap, HashMap};
use std::{mem, slice};

use fsubm_lang::mir::{
    Block, Field, Local, Mention, Operand, Place, PlaceKind, Program, Repr, Rvalue, ShapeId, SideTable, Statement,
    visit_statements,
};
use fsubm_lang::name::Name;

/// The addresses of more fields than this would crowd the registers.
const FIELDS_AT_ONCE: usize = 8;

pub(super) fn run(program: &mut Program) {
    let (mut accesses, mut made) = (SideTable::<Local, Vec<Field>>::default(), Vec::new());
    for id in program.function_ids() {
        visit_statements(&mut program.functions[id].body, &mut |statement| {
            if let Some((record, field, _)) = access(statement) {
                accesses[record].push(field);
            }
            if let Statement::Let { value: Rvalue::Record { shape, .. }, .. } = statement {
                made.push(*shape);
            }
        });
    }
    guess_wider_shapes(program, &made);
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

/// The guess for a type is the first record in the program that has all of its labels and more.
fn guess_wider_shapes(program: &mut Program, made: &[ShapeId]) {
    let (mut with_label, mut is_listed) = (HashMap::<Name, Vec<ShapeId>>::new(), SideTable::<ShapeId, bool>::default());
    for &shape in made.iter().filter(|&&shape| !mem::replace(&mut is_listed[shape], true)) {
        for label in &program.shapes[shape].labels {
            with_label.entry(label.clone()).or_default().push(shape);
        }
    }
    let mut guesses = Vec::new();
    for (id, shape) in program.shapes.iter().filter(|(_, shape)| shape.structure.is_none()) {
        let is_wider = |candidate: &&ShapeId| {
            let labels = &program.shapes[**candidate].labels;
            labels.len() > shape.labels.len() && shape.labels.iter().all(|label| labels.binary_search(label).is_ok())
        };
        let candidates = shape.labels.iter().map(|label| with_label.get(label).map_or(&[][..], Vec::as_slice));
        let fewest = candidates.min_by_key(|candidates| candidates.len()).unwrap_or_default();
        guesses.push((id, fewest.iter().find(is_wider).copied()));
    }
    for (id, guess) in guesses {
        program.shapes[id].likely = guess;
    }
}

/// Finds the fields of each record that `block` declares, or that is among `declared`, just before the first statement
/// of the block that needs one of them.
fn share_checks(program: &mut Program, accesses: &SideTable<Local, Vec<Field>>, declared: &[Local], block: &mut Block) {
    let gains = |program: &Program, local: Local| {
        let fields = &accesses[local];
        fields.len() > 1 && !program.locals[local].mutable && fields.iter().all(|field| field.shape == fields[0].shape)
    };
    // For each such record, a slot for each field's position, once they have been found.
    let mut records: HashMap<Local, BTreeMap<usize, Local>> =
        declared.iter().filter(|&&local| gains(program, local)).map(|&local| (local, BTreeMap::new())).collect();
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
        statement.visit_own_locals(&mut |local, mention| own.extend((mention == Mention::Declared).then_some(*local)));
        match statement.block_mut() {
            Some(inner) => share_checks(program, accesses, &own, inner),
            None => records
                .extend(own.into_iter().filter(|&local| gains(program, local)).map(|local| (local, BTreeMap::new()))),
        }
        block.push(statement);
    }
}

/// Fills `slots` with the first few of `fields`, and gives the statement that finds them.
fn find_fields(
    program: &mut Program,
    record: Local,
    fields: &[Field],
    slots: &mut BTreeMap<usize, Local>,
) -> Statement {
    for field in fields {
        if slots.len() < FIELDS_AT_ONCE {
            slots.entry(field.position).or_insert_with(|| program.temporary(Repr::Slot));
        }
    }
    let found = slots.keys().map(|&position| Field { position, ..fields[0] }).collect();
    let value = Rvalue::FindFields { record: record.into(), fields: found };
    Statement::Let { targets: slots.values().copied().collect(), value }
}
