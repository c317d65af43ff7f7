//! A walk of the whole graph that is being saved, which decides what gets a row in the table of objects.
//!
//! Every struct does. Any other value is written in place, unless the graph refers to it twice or it lies too deep.
//! The writing cannot know that when it first meets the value. The last batch of a binary table needs the count too.
//!
//! The runtime's walk, which copies and pictures use, cannot serve: what gets a row depends on types and on depth.

use std::mem;

use super::format::SAVED_DEPTH;
use super::heap::{self, Address, Storage};
use super::schema::{Constructor, Kind};
use super::types::{Entry, FastMap, Type, Types};
use crate::runtime::{NoFree, RecordRef, Ref};

/// How many rows are walked together, so that their waits for memory overlap.
const BATCH: usize = 32;

pub(super) struct Census {
    pub(super) rows: usize,
    /// The values that might have been met again, and those that lie too deep.
    pub(super) seen: FastMap<Key, Seen>,
    /// For each erased type, whether some value of it is met twice or lies too deep. If not, `seen` need not be asked.
    pub(super) is_irregular: Vec<bool>,
}

/// An immutable value may have several types, as `Ok(1)` has, and then counts once for each.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Key {
    address: Address,
    ty: Option<Type>,
}

impl Key {
    #[inline]
    pub(super) fn new(address: Address, entry: &Entry) -> Self {
        Self { address, ty: (entry.constructor.kind() != Kind::Mutable).then_some(entry.erased) }
    }
}

pub(super) struct Seen {
    pub(super) erased: Type,
    pub(super) has_row: bool,
    /// Which row. The writing fills it in.
    pub(super) index: Option<usize>,
}

/// How a value is reached from the row that holds it.
#[derive(Clone, Copy, Default)]
struct Nesting {
    depth: usize,
    /// Whether it is a part of a shared immutable value. That may be walked once for each of its types, so its parts
    /// may be met twice although they have one holder.
    may_recur: bool,
}

impl Nesting {
    /// That of the parts of a value which has this nesting.
    #[inline]
    fn inside(self, entry: &Entry, storage: &Storage) -> Self {
        let may_recur = entry.constructor.kind() == Kind::Compound && (self.may_recur || storage.may_be_shared);
        Self { depth: self.depth + 1, may_recur }
    }
}

/// One object is referred to at two types.
pub(super) struct TwoTypes {
    pub(super) first: Type,
    pub(super) second: Type,
    /// Where the second reference is, unless it is in the root.
    pub(super) field: Option<FieldName>,
}

#[derive(Clone, Copy)]
pub(super) struct FieldName {
    owner: &'static str,
    label: &'static str,
}

impl FieldName {
    /// `None` unless `entry` is a struct.
    pub(super) fn of(entry: &Entry, position: usize) -> Option<Self> {
        let Constructor::Struct(declared) = entry.constructor else { return None };
        Some(Self { owner: declared.name, label: declared.labels[position] })
    }
}

impl TwoTypes {
    pub(super) fn message(&self, types: &Types) -> String {
        let (first, second) = (types.display(self.first), types.display(self.second));
        let field = self.field.map(|FieldName { owner, label }| format!(", in the field `{label}` of `{owner}`,"));
        format!("one object has both the type `{first}` and{} the type `{second}`", field.unwrap_or_default())
    }
}

struct Walk<'a> {
    types: &'a Types,
    held: NoFree<'a>,
    census: Census,
    /// The structs, and the values that lie too deep. The last is taken first, which is how most graphs lie in memory.
    pending: Vec<Pending<'a>>,
}

#[derive(Clone, Copy)]
struct Pending<'a> {
    value: Ref<'a>,
    entry: &'a Entry,
    /// It may be met again although it has one holder.
    may_recur: bool,
}

/// The error is boxed so that a step's result fits in a register.
pub(super) type Checked<T> = Result<T, Box<TwoTypes>>;

pub(super) fn take<'a>(types: &'a Types, root: Ref<'a>, ty: Type, held: NoFree<'a>) -> Checked<Census> {
    let census = Census { rows: 0, seen: FastMap::default(), is_irregular: vec![false; types.count()] };
    let mut walk = Walk { types, held, census, pending: Vec::new() };
    walk.value(root, &types[ty], Nesting::default())?;
    let mut batch = Vec::new();
    while !walk.pending.is_empty() {
        batch.clear();
        batch.extend(walk.pending.drain(walk.pending.len().saturating_sub(BATCH)..));
        batch.iter().filter_map(|row| RecordRef::new(row.value)).for_each(RecordRef::prefetch_fields);
        batch.iter().try_for_each(|row| walk.row(*row))?;
    }
    Ok(walk.census)
}

impl<'a> Walk<'a> {
    #[inline(always)]
    fn row(&mut self, Pending { value, entry, may_recur }: Pending<'a>) -> Checked<()> {
        let storage = heap::in_the_heap(&value).expect("a row is an object");
        if (storage.may_be_shared || may_recur) && !self.is_new(storage.address, entry, true)? {
            return Ok(());
        }
        self.census.rows += 1;
        if let Constructor::Struct(_) = entry.constructor {
            self.fields(value, entry)
        } else {
            self.contents(value, entry, Nesting { depth: 0, may_recur }.inside(entry, &storage))
        }
    }

    /// Structs, and arrays that only one of them holds, make up most of a graph. So only those are inlined.
    #[inline(always)]
    fn fields(&mut self, object: Ref<'a>, entry: &'a Entry) -> Checked<()> {
        for field in &entry.links {
            let (value, inner) = (heap::field(&object, field, self.held), &self.types[field.ty]);
            let checked = if matches!(inner.constructor, Constructor::Array) && !value.is_shared() {
                self.elements(value, inner, Nesting { depth: 2, may_recur: false })
            } else {
                self.value(value, inner, Nesting { depth: 1, may_recur: false })
            };
            if let Err(mut conflict) = checked {
                conflict.field = Some(FieldName { owner: entry.constructor.name(), label: field.label });
                return Err(conflict);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn elements(&mut self, array: Ref<'a>, entry: &'a Entry, nesting: Nesting) -> Checked<()> {
        let len = heap::array_len(&array);
        if len > 0 && !self.is_scalar(entry.arguments[0]) {
            let inner = &self.types[entry.arguments[0]];
            for index in 0..len {
                let element = heap::element(&array, index, self.held).expect("no user code runs meanwhile");
                self.value(element, inner, nesting)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn value(&mut self, value: Ref<'a>, entry: &'a Entry, nesting: Nesting) -> Checked<()> {
        if let Constructor::Struct(_) = entry.constructor {
            value.prefetch();
            self.pending.push(Pending { value, entry, may_recur: nesting.may_recur });
        } else if entry.constructor.kind() != Kind::Scalar {
            return self.in_place(value, entry, nesting);
        }
        Ok(())
    }

    /// A value that is written in place if it can be.
    fn in_place(&mut self, value: Ref<'a>, entry: &'a Entry, nesting: Nesting) -> Checked<()> {
        if let Constructor::Option = entry.constructor {
            let inner = &self.types[entry.arguments[0]];
            return value.payload().map_or(Ok(()), |payload| self.value(payload, inner, nesting));
        }
        let Some(storage) = heap::storage(&value, entry.constructor) else { return Ok(()) };
        if nesting.depth >= SAVED_DEPTH && entry.constructor.kind() != Kind::Leaf {
            self.census.is_irregular[entry.erased.index()] = true;
            self.pending.push(Pending { value, entry, may_recur: true });
        } else if !(storage.may_be_shared || nesting.may_recur) || self.is_new(storage.address, entry, false)? {
            return self.contents(value, entry, nesting.inside(entry, &storage));
        }
        Ok(())
    }

    /// Remembers a value. If it was met before, it now gets a row.
    fn is_new(&mut self, address: Address, entry: &Entry, has_row: bool) -> Checked<bool> {
        let mut is_new = false;
        let seen = self.census.seen.entry(Key::new(address, entry)).or_insert_with(|| {
            is_new = true;
            Seen { erased: entry.erased, has_row, index: None }
        });
        if seen.erased != entry.erased {
            return Err(Box::new(TwoTypes { first: seen.erased, second: entry.erased, field: None }));
        }
        if !is_new {
            self.census.rows += usize::from(!mem::replace(&mut seen.has_row, true));
            self.census.is_irregular[entry.erased.index()] = true;
        }
        Ok(is_new)
    }

    /// Walks the parts of anything but a struct.
    fn contents(&mut self, value: Ref<'a>, entry: &'a Entry, nesting: Nesting) -> Checked<()> {
        use Constructor::*;
        let (types, held, arguments) = (self.types, self.held, &entry.arguments);
        let mut parts = |declared: &[Type]| {
            value.parts().zip(declared).try_for_each(|(part, ty)| self.value(part, &types[*ty], nesting))
        };
        match entry.constructor {
            Tuple => parts(arguments),
            Enum(_) => parts(&entry.payloads[value.variant_index()]),
            Array => self.elements(value, entry, nesting),
            Map | Set if arguments.iter().all(|ty| self.is_scalar(*ty)) => Ok(()),
            Map => heap::entries(&value, held).try_for_each(|[key, value]| {
                self.value(key, &types[arguments[0]], nesting)?;
                self.value(value, &types[arguments[1]], nesting)
            }),
            Set => heap::members(&value, held).try_for_each(|member| self.value(member, &types[arguments[0]], nesting)),
            Never | Unit | Int | Float | Bool | Str | Option | Extern(_) => Ok(()),
            Struct(_) => unreachable!("`fields` walks these"),
        }
    }

    #[inline]
    fn is_scalar(&self, ty: Type) -> bool {
        self.types[ty].constructor.kind() == Kind::Scalar
    }
}
