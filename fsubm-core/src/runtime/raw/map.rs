//! The objects of maps and sets. Both hold a [`Table`], and a set's values are all `()`.

use std::cell::RefCell;

use super::heap::heap;
use super::object::{Body, Object};
use super::{Ref, Value, tag};
use crate::runtime::fail;
use crate::runtime::table::Table;

/// A value that is known to be a map. Keys and values come out sealed if it is, and then every write panics.
#[derive(Clone, Copy)]
pub struct MapRef<'a> {
    pub(in crate::runtime) table: TableRef<'a>,
}

/// A value that is known to be a set. Members come out sealed if it is, and then every write panics.
#[derive(Clone, Copy)]
pub struct SetRef<'a> {
    pub(in crate::runtime) table: TableRef<'a>,
}

/// A reference to a map or a set. Its operations are in `runtime/table/operations.rs`.
#[derive(Clone, Copy)]
pub(in crate::runtime) struct TableRef<'a>(Ref<'a>);

impl Value {
    /// `kind` is that of a map or a set.
    pub(super) fn with_table(kind: u64) -> Self {
        // SAFETY: this is the body that `Body::Table` means.
        Self::raw(kind, unsafe { heap().allocate_with(Body::Table, RefCell::new(Table::default())) }.word())
    }

    /// A new, empty map.
    pub fn new_map() -> Self {
        Self::with_table(tag::MAP)
    }

    /// A new, empty set.
    pub fn new_set() -> Self {
        Self::with_table(tag::SET)
    }

    /// The map that this is known to be.
    #[inline(always)]
    #[track_caller]
    pub fn map(&self) -> MapRef<'_> {
        if !tag::holds(self.tag, tag::MAP) {
            fail::expected("a map");
        }
        MapRef { table: TableRef(self.borrow()) }
    }

    /// The set that this is known to be.
    #[inline(always)]
    #[track_caller]
    pub fn set(&self) -> SetRef<'_> {
        if !tag::holds(self.tag, tag::SET) {
            fail::expected("a set");
        }
        SetRef { table: TableRef(self.borrow()) }
    }

    /// The map or set that this is known to be.
    #[inline(always)]
    pub(in crate::runtime) fn table(&self) -> TableRef<'_> {
        if !tag::holds(self.tag, tag::MAP) && !tag::holds(self.tag, tag::SET) {
            fail::expected("a map or a set");
        }
        TableRef(self.borrow())
    }
}

impl<'a> TableRef<'a> {
    /// No object may be dropped or allocated while the table is borrowed, and no user code may run. So no borrow fails.
    #[inline(always)]
    pub(in crate::runtime) fn cell(self) -> &'a RefCell<Table> {
        // SAFETY: the object lives for `'a`.
        unsafe { &*Object::at(self.0.word).body() }
    }

    pub(in crate::runtime) fn own(self) -> Value {
        self.0.own()
    }

    /// A new, empty map if this is a map, and otherwise a set.
    pub(in crate::runtime) fn new_of_same_kind(self) -> Value {
        if tag::holds(self.0.tag, tag::MAP) { Value::new_map() } else { Value::new_set() }
    }

    /// A key or value of the table as it comes out through this reference.
    #[inline(always)]
    pub(in crate::runtime) fn hand_out(self, stored: &Value) -> Value {
        self.borrow_out(stored).own()
    }

    /// [`Self::hand_out`], without counting.
    #[inline(always)]
    pub(in crate::runtime) fn borrow_out(self, stored: &Value) -> Ref<'_> {
        Ref::raw(stored.tag | self.0.tag & tag::SEAL, stored.word)
    }

    /// Panics if the reference is sealed.
    #[inline(always)]
    #[track_caller]
    pub(in crate::runtime) fn check_writable(self) {
        if self.0.tag & tag::SEAL != 0 {
            fail::sealed_write();
        }
    }

    /// Changes the table. `change` hands back whatever must be dropped.
    #[inline(always)]
    #[track_caller]
    pub(in crate::runtime) fn edit<R>(self, change: impl FnOnce(&mut Table) -> R) -> R {
        self.check_writable();
        let mut table = self.cell().borrow_mut();
        let before = table.bytes();
        let result = change(&mut table);
        let after = table.bytes();
        drop(table);
        heap().resized(before, after);
        result
    }
}
