//! Which record types no wider record can reach.
//!
//! A record of the type `{x: Int}` may have been made as `{x: 1, y: 2}`, so an access must be ready to search for its
//! field. That costs even when it never happens, because the offset is no longer a constant. But if the program makes no
//! wider record and can be given none, the type's shape is the only one.

use std::mem;

use fsubm_lang::collections::{CollectVec, HashMap};
use fsubm_lang::mir::{ForeignShapes, OtherShapes, Program, Rvalue, ShapeId, SideTable, Statement, visit_statements};
use fsubm_lang::name::Name;

pub(super) fn run(program: &mut Program) {
    let mut made = Vec::new();
    for id in program.function_ids() {
        visit_statements(&mut program.functions[id].body, &mut |statement| {
            if let Statement::Let {
                value: Rvalue::Record { shape, .. } | Rvalue::RecordFromArray { shape, .. }, ..
            } = statement
            {
                made.push(*shape);
            }
        });
    }
    let made = ShapeIndex::new(program, &made);
    let foreign = match &program.foreign_shapes {
        ForeignShapes::AtLeast(shapes) => Some(ShapeIndex::new(program, shapes)),
        ForeignShapes::Any => None,
    };
    let records = program.shapes.iter().filter(|(_, shape)| shape.structure.is_none()).map(|(id, _)| id).collect_vec();
    for record in records {
        let is_closed = foreign.as_ref().is_some_and(|foreign| foreign.covering(program, record).next().is_none());
        let wider = made.covering(program, record).find(|&other| other != record);
        program.shapes[record].others = match wider {
            Some(wider) => OtherShapes::Likely(wider),
            None if is_closed => OtherShapes::None,
            None => OtherShapes::Any,
        };
    }
}

/// Some shapes, under each of their labels.
struct ShapeIndex(HashMap<Name, Vec<ShapeId>>);

impl ShapeIndex {
    fn new(program: &Program, shapes: &[ShapeId]) -> ShapeIndex {
        let (mut index, mut is_listed) = (HashMap::<Name, Vec<ShapeId>>::new(), SideTable::<ShapeId, bool>::default());
        for &shape in shapes.iter().filter(|&&shape| !mem::replace(&mut is_listed[shape], true)) {
            for label in &program.shapes[shape].labels {
                index.entry(label.clone()).or_default().push(shape);
            }
        }
        ShapeIndex(index)
    }

    /// Those that have all the labels of `shape`, in the order in which they were listed.
    fn covering(&self, program: &Program, shape: ShapeId) -> impl Iterator<Item = ShapeId> {
        let wanted = &program.shapes[shape].labels;
        let candidates = wanted.iter().map(|label| self.0.get(label).map_or(&[][..], Vec::as_slice));
        let fewest = candidates.min_by_key(|candidates| candidates.len()).unwrap_or_default();
        let has_all =
            |other: &ShapeId| wanted.iter().all(|label| program.shapes[*other].labels.binary_search(label).is_ok());
        fewest.iter().copied().filter(has_all)
    }
}
