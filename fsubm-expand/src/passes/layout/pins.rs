//! Lets a loop keep the addresses and lengths of its arrays in registers.
//!
//! rustc cannot, because for all it knows a write to an element changes the array's own length. So the array is pinned
//! before the loop, if nothing in there can resize it or put another in its place.
//!
//! ```text
//! 'a: loop {                          let _3: value = grid.cells
//!     ..                              let _4: pin = pin _3
//!     let _1: value = grid.cells      'a: loop {
//!     let _2: int = _1[i]                 ..
//! }                                       let _2: int = _4[i]
//!                                     }
//! ```

use std::{mem, slice};

use fsubm_lang::builtins::{Builtin, Passing};
use fsubm_lang::mir::{
    Block, Compared, Content, Local, Operand, Place, PlaceKind, Program, Repr, Rvalue, Statement, Unboxed,
    visit_statements,
};
use fsubm_lang::span::Span;

use super::helpers::inline_helpers;
use super::invariants::{Path, Paths, remove_unused_reads};
use crate::passes::call_graph::Reach;
use crate::passes::effects::allocates;

/// More would crowd the registers.
const PINS_AT_ONCE: usize = 8;

pub(super) fn run(program: &mut Program) {
    // A pin needs freeing to be held off, which only code that allocates nothing can afford.
    let disturbs = Reach::new(program, |statement| disturbs_arrays(statement) || allocates(statement));
    program.rewrite_bodies(&mut |program, _, body| pin_in_loops(program, &disturbs, body));
}

/// Whether the statement may resize an array, or change which one a field holds. The user's Rust may do either, and it
/// runs when an extern value is compared, printed or dropped. So this is false only of reads and of work on scalars.
fn disturbs_arrays(statement: &Statement) -> bool {
    use Rvalue::*;
    if let Statement::Store { place, .. } = statement {
        return place.content.scalar().is_none();
    }
    let Statement::Let { value, .. } = statement else { return matches!(statement, Statement::ForEntries { .. }) };
    match value {
        Equal { compared, .. } => *compared == Compared::Values,
        Replace { place, .. } => place.content.scalar().is_none(),
        CallBuiltin { builtin, .. } => {
            let is_plain = |passing: &Passing| *passing == Passing::Text || Repr::from(*passing).scalar().is_some();
            !matches!(builtin, Builtin::ArrayLen | Builtin::ArraySwap) && !builtin.parameters().iter().all(is_plain)
        }
        Concat { .. }
        | Append { .. }
        | Format { .. }
        | Print { .. }
        | Tuple(_)
        | Variant { .. }
        | Record { .. }
        | RecordFromArray { .. }
        | Array(_)
        | Fill { .. }
        | Reserve { .. }
        | Cell(_)
        | CallValue { .. }
        | CallRust { .. }
        | Closure(_)
        | ClosureObject { .. }
        | Callback { .. } => true,
        Use(_)
        | Seal(_)
        | Unary { .. }
        | Arithmetic { .. }
        | Step { .. }
        | Compare { .. }
        | SoleCodePoint(_)
        | Part { .. }
        | Parts(_)
        | None
        | Some(_)
        | IsSome(_)
        | Payload(_)
        | IsVariant { .. }
        | InBounds { .. }
        | Load(_)
        | Peek { .. }
        | FindFields { .. }
        | Pin { .. }
        | PinnedLength(_)
        | Call { .. } => false,
    }
}

/// Pins each array around the outermost loop in which it stays the same.
fn pin_in_loops(program: &mut Program, disturbs: &Reach, block: &mut Block) {
    for statement in block {
        let mut pinning = Block::new();
        if matches!(statement, Statement::Loop { .. })
            && !disturbs.holds_of(slice::from_mut(statement))
            && let Some(paths) = Paths::of(program, slice::from_mut(statement))
        {
            statement.block_mut().into_iter().for_each(|body| inline_helpers(program, &paths, body));
            pinning = pin_arrays(program, slice::from_mut(statement));
        }
        if let Some(inner) = statement.block_mut() {
            if !pinning.is_empty() {
                remove_unused_reads(inner);
            }
            pin_in_loops(program, disturbs, inner);
        }
        if !pinning.is_empty() {
            pinning.push(mem::replace(statement, Statement::Unreachable));
            *statement = Statement::Block { label: None, body: pinning };
        }
    }
}

/// A read or a write of an element, of an array whose type tells its storage.
pub(super) struct Access<'s> {
    pub(super) array: &'s mut Operand,
    element: Option<Unboxed>,
    writes: bool,
}

pub(super) fn element_access(statement: &mut Statement) -> Option<Access<'_>> {
    let writes = matches!(statement, Statement::Store { .. });
    let (Statement::Store { place, .. } | Statement::Let { value: Rvalue::Load(place), .. }) = statement else {
        return None;
    };
    let Place { kind: PlaceKind::Element { array, .. }, content, .. } = place else { return None };
    (*content != Content::Unknown).then(|| Access { array, element: content.scalar(), writes })
}

struct PinnedArray {
    path: Path,
    element: Option<Unboxed>,
    writes: bool,
    pin: Local,
}

/// Makes the loop reach its arrays through pins, and gives the statements that make those.
fn pin_arrays(program: &mut Program, code: &mut [Statement]) -> Block {
    let Some(paths) = Paths::of(program, code) else { return Block::new() };
    let mut arrays = Vec::<PinnedArray>::new();
    visit_statements(code, &mut |statement| {
        let Some(Access { array, element, writes }) = element_access(statement) else { return };
        let Some(path) = paths.get(array).filter(|_| program.repr_of(array) == Repr::Value) else { return };
        if arrays.len() < PINS_AT_ONCE && arrays.iter().all(|pinned| pinned.path != path) {
            arrays.push(PinnedArray { path: path.clone(), element, writes, pin: program.temporary(Repr::Pin) });
        }
        if let Some(pinned) = arrays.iter_mut().find(|pinned| pinned.path == path && pinned.element == element) {
            pinned.writes |= writes;
            *array = pinned.pin.into();
        }
    });
    let pin_of = |array: &Operand| {
        let path = paths.get(array)?;
        arrays.iter().find(|pinned| pinned.path == path).map(|pinned| Operand::from(pinned.pin))
    };
    visit_statements(code, &mut |statement| {
        let Statement::Let { value, .. } = statement else { return };
        if let Rvalue::InBounds { array, .. } = value
            && let Some(pin) = pin_of(array)
        {
            *array = pin;
        } else if let Rvalue::CallBuiltin { builtin: Builtin::ArrayLen, arguments, .. } = value
            && let Some(pin) = pin_of(&arguments[0])
        {
            *value = Rvalue::PinnedLength(pin);
        }
    });

    let mut pinning = Block::new();
    for PinnedArray { path, element, writes, pin } in arrays {
        let mut array = path.root;
        for field in path.fields {
            let kind = PlaceKind::Field { record: array.into(), field, slot: None };
            array = program.temporary(Repr::Value);
            pinning.push(Statement::define(
                array,
                Rvalue::Load(Place { kind, content: Content::Tagged, span: Span::default() }),
            ));
        }
        pinning.push(Statement::define(pin, Rvalue::Pin { array: array.into(), element, writes, proof: None }));
    }
    pinning
}
