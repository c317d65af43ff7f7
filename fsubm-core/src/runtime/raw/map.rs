//! The storage of maps. The language's methods are built on these few.

use std::cell::RefCell;

use super::heap::heap;
use super::object::{Body, Object};
use super::{Ref, Value, tag};
use crate::runtime::fail;
use crate::runtime::table::Table;

/// A value that is known to be a map. Keys and values come out sealed if it is, and then every write panics.
#[derive(Clone, Copy)]
pub struct MapRef<'a>(Ref<'a>);

impl Value {
    /// A new, empty map.
    pub fn new_map() -> Self {
        // SAFETY: this is the body that `Body::Map` means.
        Self::raw(tag::MAP, unsafe { heap().allocate_with(Body::Map, RefCell::new(Table::default())) }.word())
    }

    /// The map that this is known to be.
    #[inline(always)]
    #[track_caller]
    pub fn map(&self) -> MapRef<'_> {
        if !tag::holds(self.tag, tag::MAP) {
            fail::expected("a map");
        }
        MapRef(self.borrow())
    }
}

impl<'a> MapRef<'a> {
    #[inline(always)]
    fn cell(self) -> &'a RefCell<Table> {
        // SAFETY: the map lives for `'a`.
        unsafe { &*Object::at(self.0.word).body() }
    }

    /// The table. Values are neither dropped nor allocated while it is held, so the borrow cannot fail.
    #[inline(always)]
    pub(in crate::runtime) fn table(self) -> std::cell::Ref<'a, Table> {
        self.cell().borrow()
    }

    /// A key or value of the table as it comes out through this reference.
    #[inline(always)]
    pub(in crate::runtime) fn hand_out(self, stored: &Value) -> Value {
        stored.clone().seen_through(self.0.tag)
    }

    /// Changes the table. `change` hands back whatever must be dropped.
    #[inline]
    #[track_caller]
    pub(in crate::runtime) fn edit<R>(self, change: impl FnOnce(&mut Table) -> R) -> R {
        if self.0.tag & tag::SEAL != 0 {
            fail::sealed_write();
        }
        let mut table = self.cell().borrow_mut();
        let before = table.bytes();
        let result = change(&mut table);
        let after = table.bytes();
        drop(table);
        heap().resized(before, after);
        result
    }
}
