//! Makes `r.s = r.s + t` take time in the length of `t`, and not of the whole string.
//!
//! A string grows in place only if nothing else holds it, and here the field still does. But the field is about to be
//! overwritten, so it can let go first:
//!
//! ```text
//! let _1 = r.s                        let _1 = r.s
//! let _2 = concat _1, t               r.s = ""
//! r.s = _2                            let _2 = concat _1, t
//!                                     r.s = _2
//! ```
//!
//! Nothing runs in between, so no program can tell.

use fsubm_lang::mir::{
    Block, Local, Operand, Place, PlaceKind, Program, Rvalue, SideTable, Statement, visit_statements,
};
use fsubm_lang::operator::Literal;

pub(super) fn run(program: &mut Program) {
    let mut pass = Appends::default();
    program.rewrite_bodies(&mut |program, _, body| {
        visit_statements(body, &mut |statement| pass.note_origin(statement));
        pass.block(program, body);
    });
}

/// The first string of the statement's concatenation, if that is a local.
pub(super) fn start_of_concat(statement: &Statement) -> Option<Local> {
    let Statement::Let { value: Rvalue::Concat { pieces, .. }, .. } = statement else { return None };
    pieces[0].as_local()
}

/// Roughly where a value is read or written. Places that look alike are worth the attempt, and a miss does no harm.
#[derive(Clone, Copy, PartialEq)]
enum Site {
    Variable(Local),
    Field { position: usize },
    Element,
    Cell,
}

impl From<&Place> for Site {
    fn from(place: &Place) -> Site {
        match place.kind {
            PlaceKind::Field { field, .. } => Site::Field { position: field.position },
            PlaceKind::Element { .. } => Site::Element,
            PlaceKind::Cell(_) => Site::Cell,
        }
    }
}

/// A write that a local goes into next.
#[derive(Clone)]
struct Write {
    site: Site,
    /// The same write, of an empty string.
    release: Statement,
}

#[derive(Default)]
struct Appends {
    read_from: SideTable<Local, Option<Site>>,
    /// For the results of blocks, as in `r.s = if c { r.s + a } else { r.s + b }`.
    written_to: SideTable<Local, Option<Write>>,
}

impl Appends {
    fn note_origin(&mut self, statement: &Statement) {
        let Statement::Let { targets, value } = statement else { return };
        if let ([target], Rvalue::Load(place)) = (&targets[..], value) {
            self.read_from[*target] = Some(place.into());
        } else if let ([target], Rvalue::Use(Operand::Local(variable))) = (&targets[..], value) {
            self.read_from[*target] = Some(Site::Variable(*variable));
        }
    }

    fn block(&mut self, program: &Program, block: &mut Block) {
        for index in (0..block.len()).rev() {
            let is_concat = start_of_concat(&block[index]).is_some();
            let wanted = is_concat || matches!(block[index], Statement::Block { .. });
            let next = block.get(index + 1).filter(|_| wanted).and_then(|next| self.write_by(program, next));
            if let (Some(start), Some((value, Write { site, release }))) =
                (start_of_concat(&block[index]), next.clone())
            {
                let is_stored = matches!(&block[index], Statement::Let { targets, .. } if targets[..] == [value]);
                if is_stored && self.read_from[start] == Some(site) {
                    block.insert(index, release);
                }
            } else if let Some(inner) = block[index].block_mut() {
                if let Some((result, write)) = next {
                    self.written_to[result] = Some(write);
                }
                self.block(program, inner);
            }
        }
    }

    /// The local that the statement writes somewhere, and that write.
    fn write_by(&self, program: &Program, statement: &Statement) -> Option<(Local, Write)> {
        let empty = || Operand::Constant(Literal::Str("".into()));
        if let Statement::Store { place, value } = statement {
            let release = Statement::Store { place: place.clone(), value: empty() };
            return Some((value.as_local()?, Write { site: place.into(), release }));
        }
        let Statement::Assign(assignments) = statement else { return None };
        let [assignment] = &assignments[..] else { return None };
        let write = match program.locals[assignment.target].mutable {
            true => Write {
                site: Site::Variable(assignment.target),
                release: Statement::assign(assignment.target, empty()),
            },
            false => self.written_to[assignment.target].clone()?,
        };
        Some((assignment.value.as_local()?, write))
    }
}
