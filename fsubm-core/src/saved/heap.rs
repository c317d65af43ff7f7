//! All that saving and loading know of how values are read and made.

use std::ptr;

use super::format::SHORT_STRING;
use super::schema::Constructor;
use super::types::{Entry, StructField};
use crate::runtime::{Kind, NoFree, Ref, Value, Variant, map, set};

/// Tells a value's storage from all others, while a `NoFreeGuard` lasts.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Address {
    start: u64,
    /// Two string literals may start at one address.
    len: usize,
}

/// A value that may be written once and referred to.
pub(super) struct Storage {
    pub(super) address: Address,
    /// If not, only one value refers to it, and it need not be remembered.
    pub(super) may_be_shared: bool,
}

/// `None` for a value that is as cheap to repeat as to refer to.
#[inline(always)]
pub(super) fn storage(value: &Value, constructor: Constructor) -> Option<Storage> {
    let outside_the_heap = |start: *const u8, len| {
        Some(Storage { address: Address { start: start.addr() as u64, len }, may_be_shared: true })
    };
    match constructor {
        Constructor::Never | Constructor::Unit | Constructor::Int | Constructor::Float | Constructor::Bool => None,
        Constructor::Option => None,
        Constructor::Str if value.str().len() <= SHORT_STRING => None,
        Constructor::Str => outside_the_heap(value.str().as_ptr(), value.str().len()),
        Constructor::Extern(declared) => outside_the_heap(ptr::from_ref(declared.content(value)).cast(), 0),
        Constructor::Enum(_) if holds_just_an_int(value.borrow()) => None,
        Constructor::Tuple | Constructor::Enum(_) => in_the_heap(value),
        Constructor::Array | Constructor::Map | Constructor::Set | Constructor::Struct(_) => in_the_heap(value),
    }
}

/// Such a variant is an object only if the number is large, which must not show in a file.
#[inline]
fn holds_just_an_int(variant: Ref<'_>) -> bool {
    variant.parts().len() == 1 && variant.part(0).kind() == Kind::Int
}

#[inline]
pub(super) fn in_the_heap(value: &Value) -> Option<Storage> {
    address(value).map(|address| Storage { address, may_be_shared: value.is_shared() })
}

/// Of the object behind any value, even inside a `Some`.
#[inline]
pub(super) fn address(value: &Value) -> Option<Address> {
    value.address().map(|start| Address { start, len: 0 })
}

#[inline(always)]
pub(super) fn field<'h>(object: &Value, field: &StructField, held: NoFree<'h>) -> Ref<'h> {
    object.exact_slot(&field.place).peek(held)
}

fn set_field(object: &Value, field: &StructField, value: Value) {
    object.exact_slot(&field.place).for_writing().replace(value);
}

#[inline]
pub(super) fn array_len(array: &Value) -> usize {
    array.array().count()
}

#[inline(always)]
pub(super) fn element<'h>(array: &Value, index: usize, held: NoFree<'h>) -> Option<Ref<'h>> {
    (index < array_len(array)).then(|| array.array().peek(index as i64, held))
}

pub(super) fn entries<'h>(map: &Value, held: NoFree<'h>) -> impl ExactSizeIterator<Item = [Ref<'h>; 2]> + use<'h> {
    map.map().entries().map(move |(key, value)| [held.keep(&key), held.keep(&value)])
}

pub(super) fn members<'h>(set: &Value, held: NoFree<'h>) -> impl ExactSizeIterator<Item = Ref<'h>> + use<'h> {
    set.set().members().map(move |member| held.keep(&member))
}

/// The contents of a struct or a collection, as [`fill`] takes them.
pub(super) fn contents<'h>(object: &Value, entry: &Entry, held: NoFree<'h>) -> Vec<Ref<'h>> {
    match Object::of(entry) {
        Object::Struct => entry.fields.iter().map(|declared| field(object, declared, held)).collect(),
        Object::Array => (0..).map_while(|index| element(object, index, held)).collect(),
        Object::Map => entries(object, held).flatten().collect(),
        Object::Set => members(object, held).collect(),
    }
}

/// The forms of mutable objects.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Object {
    Struct,
    Array,
    Map,
    Set,
}

impl Object {
    #[inline]
    pub(super) fn of(entry: &Entry) -> Self {
        use Constructor::*;
        match entry.constructor {
            Struct(_) => Self::Struct,
            Array => Self::Array,
            Map => Self::Map,
            Set => Self::Set,
            Never | Unit | Int | Float | Bool | Str | Option | Tuple | Enum(_) | Extern(_) => {
                unreachable!("only structs and collections are filled")
            }
        }
    }
}

/// An empty collection, or a struct whose fields no user code may see before it is filled.
#[inline(always)]
pub(super) fn blank(entry: &Entry) -> Value {
    match (entry.constructor, Object::of(entry)) {
        (Constructor::Struct(declared), _) => Value::blank_record(declared.shape),
        (_, Object::Map) => Value::new_map(),
        (_, Object::Set) => Value::new_set(),
        (_, Object::Array | Object::Struct) => Value::array_of([]),
    }
}

/// An array of the values from `start` on, which it takes.
#[inline(always)]
pub(super) fn new_array(values: &mut Vec<Value>, start: usize) -> Value {
    Value::array_of_tail(values, start)
}

/// Fills a [`blank`] struct with the last values, which it takes.
#[inline(always)]
pub(super) fn fill_struct(object: &Value, entry: &Entry, values: &mut Vec<Value>) {
    for field in entry.fields.iter().rev() {
        let value = values.pop().expect("each field has been read");
        object.exact_slot(&field.place).for_writing().overwrite(value);
    }
}

/// The entry or member at this position has the key of an earlier one.
pub(super) struct DuplicateKey(pub(super) usize);

/// Fills a [`blank`] with its fields in written order, its elements, its members, or each key and then its value.
#[inline]
pub(super) fn fill(
    object: &Value,
    entry: &Entry,
    mut contents: impl Iterator<Item = Value>,
) -> Result<(), DuplicateKey> {
    let duplicate = match Object::of(entry) {
        Object::Struct => {
            entry.fields.iter().zip(contents).for_each(|(field, value)| set_field(object, field, value));
            None
        }
        Object::Array => {
            contents.for_each(|element| object.array().push(element));
            None
        }
        Object::Map => std::iter::from_fn(|| contents.next().zip(contents.next()))
            .position(|(key, value)| map::insert(object, &key, value).is_some()),
        Object::Set => contents.position(|member| !set::insert(object, &member)),
    };
    duplicate.map_or(Ok(()), |position| Err(DuplicateKey(position)))
}

/// Makes an object a [`blank`] again, which breaks every cycle through it.
pub(super) fn clear(object: &Value, entry: &Entry) {
    match Object::of(entry) {
        Object::Struct => entry.fields.iter().for_each(|field| set_field(object, field, Value::UNIT)),
        Object::Array => while object.array().pop().is_some() {},
        Object::Map => map::clear(object),
        Object::Set => set::clear(object),
    }
}

/// The forms of immutable values with parts.
#[derive(Clone, Copy)]
pub(super) enum Compound {
    Some,
    Tuple,
    Variant(&'static Variant),
}

impl Compound {
    /// The form of a value of an `Option`, tuple or enum type, unless it is `None`.
    pub(super) fn of(value: &Value, constructor: Constructor) -> Option<Self> {
        if constructor == Constructor::Option {
            value.is_some().then_some(Self::Some)
        } else {
            Some(value.as_variant().map_or(Self::Tuple, Self::Variant))
        }
    }

    /// Which of [`Entry::payloads`] has the types of its parts.
    #[inline]
    pub(super) fn payload(self) -> usize {
        match self {
            Self::Some | Self::Tuple => 0,
            Self::Variant(variant) => variant.index().into(),
        }
    }

    pub(super) fn part(self, value: Ref<'_>, position: usize) -> Ref<'_> {
        match self {
            Self::Some => value.payload().expect("it is a `Some`"),
            Self::Tuple | Self::Variant(_) => value.part(position),
        }
    }

    #[inline]
    pub(super) fn build(self, mut parts: impl Iterator<Item = Value>) -> Value {
        match self {
            Self::Some => parts.next().expect("`Some` has one part").some(),
            Self::Tuple => Value::tuple_from(parts.collect()),
            Self::Variant(variant) => Value::variant_from(variant, parts.collect()),
        }
    }
}
