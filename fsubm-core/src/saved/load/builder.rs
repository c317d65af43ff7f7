//! The graph that is being loaded.

use std::mem;

use super::access::{self, Conflict};
use super::deferred::{Cycle, Deferred, Loaded};
use super::place::{Origin, Place, Step};
use super::rows::{Referent, Row, Rows};
use super::stack::Stack;
use crate::runtime::{NoFree, Value};
use crate::saved::heap::{self, Compound, DuplicateKey, Object};
use crate::saved::schema::{Constructor, Kind};
use crate::saved::types::{Entry, Type, Types};

/// What is wrong with a file. [`Builder::place`] says where.
pub(super) struct Damage(String);

impl Damage {
    #[cold]
    pub(super) fn into_error<E: serde::de::Error>(self) -> E {
        E::custom(self.0)
    }
}

pub(super) struct Builder<'t> {
    pub(super) types: &'t Types,
    pub(super) is_text: bool,
    pub(super) stack: Stack,
    /// How many values around the current one are written in place.
    pub(super) depth: usize,
    /// Of what is being read.
    pub(super) origin: Origin,
    /// Of the error, once there is one.
    pub(super) place: Place,
    /// How many rows of the table have gone by.
    pub(super) rows_passed: usize,
    /// Rows that went by before anything referred to them, and have now been referred to.
    pub(super) overdue: Vec<usize>,
    held: NoFree<'t>,
    rows: Rows<'t>,
    deferred: Deferred,
    unfilled: Vec<Unfilled>,
}

/// An object with a deferred value among its contents.
struct Unfilled {
    object: Value,
    ty: Type,
    contents: Vec<Loaded>,
    origin: Origin,
}

impl<'t> Builder<'t> {
    pub(super) fn new(types: &'t Types, is_text: bool, held: NoFree<'t>) -> Self {
        let (stack, origin, place, overdue, rows, deferred, unfilled) = Default::default();
        Self { types, is_text, stack, depth: 0, origin, place, rows_passed: 0, overdue, held, rows, deferred, unfilled }
    }

    pub(super) fn push_extern(&mut self, value: Value, can_be_key: bool) {
        if !can_be_key {
            self.deferred.note_unhashable(&value);
        }
        self.stack.push(value);
    }

    /// Pushes the value of a row, which must have the type of `entry`.
    #[inline]
    pub(super) fn push_reference(&mut self, index: u64, entry: &Entry) -> Result<(), Damage> {
        let Ok(index) = u32::try_from(index).map(|index| index as usize) else { return Err(no_such_row(index)) };
        match self.rows.get(index) {
            Some(row) if row.erased != entry.erased => return Err(self.wrong_type(index, row.erased, entry.erased)),
            Some(Row { referent: Referent::Object(object), .. }) => self.stack.push(object.own()),
            Some(Row { referent: Referent::Deferred(value), .. }) => self.stack.push_loaded(Loaded::Deferred(value)),
            None => self.push_first_reference(index, entry),
        }
        Ok(())
    }

    #[inline(always)]
    fn push_first_reference(&mut self, index: usize, entry: &Entry) {
        let referent = if entry.constructor.kind() == Kind::Mutable {
            let object = heap::blank(entry);
            let referent = Referent::Object(self.held.keep(&object));
            self.stack.push(object);
            referent
        } else {
            let value = self.deferred.row(index);
            self.stack.push_loaded(Loaded::Deferred(value));
            Referent::Deferred(value)
        };
        self.rows.insert(index, Row { referent, erased: entry.erased, origin: self.origin });
        if index < self.rows_passed {
            self.overdue.push(index);
        }
    }

    #[cold]
    fn wrong_type(&self, index: usize, first: Type, wanted: Type) -> Damage {
        let (first, wanted) = (self.types.display(first), self.types.display(wanted));
        Damage(format!("expected the type `{wanted}`, but another reference gives object {index} the type `{first}`"))
    }

    /// Replaces the values on the stack from `start` on by one that has them as its parts.
    #[inline]
    pub(super) fn finish_compound(&mut self, form: Compound, start: usize) {
        self.deferred.compound(form, &mut self.stack, start);
    }

    /// Like [`Self::finish_compound`], for a collection that is written in place.
    #[inline(always)]
    pub(super) fn finish_collection(&mut self, entry: &Entry, start: usize) -> Result<(), Damage> {
        let object = if matches!(entry.constructor, Constructor::Array) && self.stack.is_ready(start) {
            heap::new_array(self.stack.values(), start)
        } else {
            let object = heap::blank(entry);
            self.fill(&object, entry, start)?;
            object
        };
        self.stack.push(object);
        Ok(())
    }

    /// A row, if anything has referred to it.
    #[inline(always)]
    pub(super) fn row(&self, index: usize) -> Option<Row<'t>> {
        self.rows.get(index)
    }

    /// Takes all of the stack as the contents of a row.
    #[inline(always)]
    pub(super) fn finish_row(&mut self, referent: Referent<'_>, entry: &Entry) -> Result<(), Damage> {
        match referent {
            Referent::Object(object)
                if matches!(entry.constructor, Constructor::Struct(_)) && self.stack.is_ready(0) =>
            {
                heap::fill_struct(&object, entry, self.stack.values());
            }
            Referent::Object(object) => self.fill(&object, entry, 0)?,
            Referent::Deferred(row) => self.deferred.set_row(row, self.stack.pop()),
        }
        Ok(())
    }

    fn fill(&mut self, object: &Value, entry: &Entry, start: usize) -> Result<(), Damage> {
        if !self.stack.is_ready(start) {
            let (object, contents) = (object.clone(), self.stack.split_off(start));
            self.unfilled.push(Unfilled { object, ty: entry.erased, contents, origin: self.origin });
            return Ok(());
        }
        let values_per_key = match Object::of(entry) {
            Object::Struct | Object::Array => None,
            Object::Map => Some(2),
            Object::Set => Some(1),
        };
        if let Some(stride) = values_per_key {
            self.check_keys(start, stride)?;
        }
        heap::fill(object, entry, self.stack.drain(start)).map_err(|DuplicateKey(position)| {
            self.place.within(Step::Index(position));
            Damage("duplicate key".into())
        })
    }

    fn check_keys(&mut self, start: usize, stride: usize) -> Result<(), Damage> {
        let is_unhashable = |key| !self.deferred.is_hashable(key);
        let Some(position) = self.stack.top(start).iter().step_by(stride).position(is_unhashable) else {
            return Ok(());
        };
        self.place.within(Step::Index(position));
        Err(Damage("the key holds a value of an extern type that does not list `Eq + Hash`".into()))
    }

    /// Completes the graph once the whole table has gone by.
    pub(super) fn finish(&mut self, root: Loaded, ty: Type) -> Result<Value, Damage> {
        if let Some((index, row)) = self.rows.starting_at(self.rows_passed).min_by_key(|(index, _)| *index) {
            self.blame(row.origin);
            return Err(no_such_row(index as u64));
        }
        for next in 0..self.unfilled.len() {
            let Unfilled { ref object, ty, ref mut contents, origin } = self.unfilled[next];
            let object = object.clone();
            for content in mem::take(contents) {
                let value = self.resolve(content)?;
                self.stack.push(value);
            }
            self.fill(&object, &self.types[ty], 0).inspect_err(|_| self.blame(origin))?;
        }
        let root = self.resolve(root)?;
        let root = access::seal(self.types, root, ty, self.held).map_err(|conflict| self.conflict(&conflict))?;
        (self.rows, self.unfilled) = Default::default();
        Ok(root)
    }

    fn resolve(&mut self, loaded: Loaded) -> Result<Value, Damage> {
        self.deferred.resolve(loaded).map_err(|Cycle(index)| {
            self.place.within_row(Some(index));
            Damage("a variant contains itself, and only a struct or a collection can close a cycle".into())
        })
    }

    fn conflict(&mut self, conflict: &Conflict) -> Damage {
        let is_object = |row: &Row| matches!(row.referent, Referent::Object(object) if heap::address(&object) == Some(conflict.object));
        let row = self.rows.starting_at(0).find(|(_, row)| is_object(row)).map(|(index, _)| index);
        self.place.within_row(row);
        Damage(conflict.types.message(self.types))
    }

    fn blame(&mut self, origin: Origin) {
        let row = match origin {
            Origin::Root => None,
            Origin::Row(row) => Some(row as usize),
            Origin::Field { row, position } => {
                let holder = self.row(row as usize).expect("a row that has been read was referred to");
                self.place.within(Step::Name(self.types[holder.erased].fields[usize::from(position)].label));
                Some(row as usize)
            }
        };
        self.place.within_row(row);
    }
}

#[cold]
fn no_such_row(index: u64) -> Damage {
    Damage(format!("there is no object {index}"))
}

/// Frees a graph that was not finished. Every cycle passes through a row, or through an object that waited for one.
impl Drop for Builder<'_> {
    fn drop(&mut self) {
        for (_, Row { referent, erased, .. }) in self.rows.starting_at(0) {
            if let Referent::Object(object) = referent {
                heap::clear(&object, &self.types[erased]);
            }
        }
        for Unfilled { object, ty, .. } in &self.unfilled {
            heap::clear(object, &self.types[*ty]);
        }
    }
}
