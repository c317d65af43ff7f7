//! The graph that is being loaded.

use std::mem;

use super::access::{self, Conflict};
use super::deferred::{Cycle, Deferred, Loaded};
use super::place::{Origin, Place, Step};
use super::rows::{Row, Rows};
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
    /// The values that have been read, and whose holder is not finished yet.
    pub(super) stack: Vec<Loaded>,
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
    rows: Rows,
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
    pub(super) fn new(types: &'t Types, is_text: bool) -> Self {
        let (stack, origin, place, overdue, rows, deferred, unfilled) = Default::default();
        Self { types, is_text, stack, depth: 0, origin, place, rows_passed: 0, overdue, rows, deferred, unfilled }
    }

    #[inline]
    pub(super) fn push(&mut self, value: Value) {
        self.stack.push(Loaded::Ready(value));
    }

    pub(super) fn push_extern(&mut self, value: Value, can_be_key: bool) {
        if !can_be_key {
            self.deferred.note_unhashable(&value);
        }
        self.push(value);
    }

    /// Pushes the value of a row, which must have the type of `entry`.
    #[inline]
    pub(super) fn push_reference(&mut self, index: u64, entry: &Entry) -> Result<(), Damage> {
        let Ok(index) = u32::try_from(index).map(|index| index as usize) else { return Err(no_such_row(index)) };
        let value = match self.rows.get(index) {
            Some(row) if row.erased == entry.erased => row.value.clone(),
            Some(row) => return Err(self.wrong_type(index, row.erased, entry.erased)),
            None => {
                let value = if entry.constructor.kind() == Kind::Mutable {
                    Loaded::Ready(heap::blank(entry))
                } else {
                    self.deferred.row(index)
                };
                self.rows.insert(index, Row { value: value.clone(), erased: entry.erased, origin: self.origin });
                if index < self.rows_passed {
                    self.overdue.push(index);
                }
                value
            }
        };
        self.stack.push(value);
        Ok(())
    }

    #[cold]
    fn wrong_type(&self, index: usize, first: Type, wanted: Type) -> Damage {
        let (first, wanted) = (self.types.display(first), self.types.display(wanted));
        Damage(format!("expected the type `{wanted}`, but another reference gives object {index} the type `{first}`"))
    }

    /// Replaces the values on the stack from `start` on by one that has them as its parts.
    #[inline]
    pub(super) fn finish_compound(&mut self, form: Compound, start: usize) {
        let value = self.deferred.compound(form, &mut self.stack, start);
        self.stack.push(value);
    }

    /// Like [`Self::finish_compound`], for a collection that is written in place.
    #[inline]
    pub(super) fn finish_collection(&mut self, entry: &Entry, start: usize) -> Result<(), Damage> {
        let object = if Object::of(entry) == Object::Array && Loaded::all_ready(&self.stack[start..]) {
            heap::new_array(self.stack.drain(start..).map(Loaded::into_ready))
        } else {
            let object = heap::blank(entry);
            self.fill(&object, entry, start)?;
            object
        };
        self.push(object);
        Ok(())
    }

    /// The type of a row, if anything has referred to it.
    #[inline]
    pub(super) fn row_type(&self, index: usize) -> Option<Type> {
        self.rows.get(index).map(|row| row.erased)
    }

    /// Takes all of the stack as the contents of a row.
    #[inline]
    pub(super) fn finish_row(&mut self, index: usize, entry: &Entry) -> Result<(), Damage> {
        match self.rows.get(index).expect("a row is read once it has a type").value.clone() {
            Loaded::Ready(object) => self.fill(&object, entry, 0),
            Loaded::Deferred(row) => {
                self.deferred.set_row(row, self.stack.pop().expect("an immutable row is read as one value"));
                Ok(())
            }
        }
    }

    #[inline]
    fn fill(&mut self, object: &Value, entry: &Entry, start: usize) -> Result<(), Damage> {
        if !Loaded::all_ready(&self.stack[start..]) {
            let (object, contents) = (object.clone(), self.stack.drain(start..).collect());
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
        heap::fill(object, entry, self.stack.drain(start..).map(Loaded::into_ready)).map_err(
            |DuplicateKey(position)| {
                self.place.within(Step::Index(position));
                Damage("duplicate key".into())
            },
        )
    }

    fn check_keys(&mut self, start: usize, stride: usize) -> Result<(), Damage> {
        let is_unhashable = |key: &Loaded| matches!(key, Loaded::Ready(key) if !self.deferred.is_hashable(key));
        let Some(position) = self.stack[start..].iter().step_by(stride).position(is_unhashable) else { return Ok(()) };
        self.place.within(Step::Index(position));
        Err(Damage("the key holds a value of an extern type that does not list `Eq + Hash`".into()))
    }

    /// Completes the graph once the whole table has gone by.
    pub(super) fn finish(&mut self, root: Loaded, ty: Type, held: NoFree<'_>) -> Result<Value, Damage> {
        if let Some((index, row)) = self.rows.starting_at(self.rows_passed).min_by_key(|(index, _)| *index) {
            self.blame(row.origin);
            return Err(no_such_row(index as u64));
        }
        for next in 0..self.unfilled.len() {
            let Unfilled { ref object, ty, ref mut contents, origin } = self.unfilled[next];
            let object = object.clone();
            for content in mem::take(contents) {
                let value = self.resolve(content)?;
                self.push(value);
            }
            self.fill(&object, &self.types[ty], 0).inspect_err(|_| self.blame(origin))?;
        }
        let root = self.resolve(root)?;
        let root = access::seal(self.types, root, ty, held).map_err(|conflict| self.conflict(&conflict))?;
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
        let is_object =
            |row: &Row| matches!(&row.value, Loaded::Ready(value) if heap::address(value) == Some(conflict.object));
        let row = self.rows.starting_at(0).find(|(_, row)| is_object(row)).map(|(index, _)| index);
        self.place.within_row(row);
        Damage(conflict.types.message(self.types))
    }

    fn blame(&mut self, Origin { row, field }: Origin) {
        let row = row.map(|index| index as usize);
        let holder = row.and_then(|index| self.row_type(index)).map(|ty| self.types[ty].constructor);
        if let (Some(Constructor::Struct(declared)), Some(position)) = (holder, field) {
            self.place.within(Step::Name(declared.labels[usize::from(position)]));
        }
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
        for (_, Row { value, erased, .. }) in self.rows.starting_at(0) {
            if let Loaded::Ready(object) = value {
                heap::clear(object, &self.types[*erased]);
            }
        }
        for Unfilled { object, ty, .. } in &self.unfilled {
            heap::clear(object, &self.types[*ty]);
        }
    }
}
