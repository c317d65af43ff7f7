//! The one walk of a whole graph, behind copies, snapshots and pictures. It sees private fields and captures too.

use std::cell::RefCell;

use super::buffer::ArrayObject;
use super::heap::heap;
use super::object::{Mark, Object};
use super::{ClosureFn, Ref, Slot, Value, tag, thread_end};
use crate::runtime::table::Table;
use crate::runtime::{Kind, Shape, Variant};

/// What an object is, apart from the values in it.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Record(&'static Shape),
    Variant(&'static Variant),
    Tuple,
    Closure {
        arity: u16,
        code: ClosureFn,
    },
    Array,
    /// Its edges are each key and then its value.
    Map,
    /// Its edges are each member and then `()`.
    Set,
}

/// A value, with a number that the visitor chose in place of the address of an object.
///
/// Any other word is a scalar, the bytes of a short string, or says where a function or immutable static data is.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(super) tag: u64,
    pub(super) word: u64,
}

/// It must run no user code and free nothing, and it must not look at an object after the call that announces it.
pub(super) trait Visitor {
    /// Announces an object that has `len` edges, and gives its number.
    fn object(&mut self, form: Form, len: usize) -> u64;

    /// Announces an object that holds no other and never changes: a string, an extern value or a Rust closure.
    fn leaf(&mut self, leaf: Ref<'_>) -> u64;

    /// Gives the edges of one object after another, each object's in order.
    fn edge(&mut self, holder: u64, index: usize, edge: Edge);
}

/// Announces each object that `root` reaches, once, and gives the edge for `root`. It takes constant stack.
///
/// The visitor must keep to its trait's rules.
#[inline(always)]
pub(super) unsafe fn walk(root: &Value, visitor: &mut impl Visitor) -> Edge {
    // Makes every count true, and leaves no watch that an allocation could end in the middle of the walk.
    thread_end::note_use(&mut heap().state().borrow_mut());
    let mut walk = Walk::default();
    // The root may be borrowed, and then its count does not include this reference.
    let root = walk.follow(root, true, visitor);
    while let Some(Pending { object, number, form, len }) = walk.pending.pop() {
        let mut index = 0;
        let mut follow = |value: &Value| {
            let edge = walk.follow(value, value.is_shared(), visitor);
            visitor.edge(number, index, edge);
            index += 1;
        };
        // SAFETY: `root` keeps the object alive, and neither `follow` nor the visitor writes to an old body.
        unsafe {
            match form {
                Form::Record(shape) if shape.layout().has_unboxed() => {
                    (0..len).for_each(|position| follow(&Slot::new(object, shape.offset_at(position), 0).read()));
                }
                Form::Array => (0..len).for_each(|index| follow(&(*object.0.cast::<ArrayObject>()).read(index))),
                Form::Record(_) | Form::Variant(_) | Form::Tuple | Form::Closure { .. } | Form::Map | Form::Set => {
                    object.each_value(follow);
                }
            }
        }
    }
    root
}

/// An object that may be met again carries its number in its header until the walk ends, which is much faster than a
/// table of addresses.
#[derive(Default)]
struct Walk {
    pending: Vec<Pending>,
    headers: Vec<SavedHeader>,
}

/// An object whose edges have yet to be followed.
struct Pending {
    object: Object,
    number: u64,
    form: Form,
    len: usize,
}

struct SavedHeader {
    object: Object,
    mark: Mark,
    meta: u64,
}

impl Walk {
    #[inline(always)]
    fn follow(&mut self, value: &Value, may_recur: bool, visitor: &mut impl Visitor) -> Edge {
        let Some(object) = value.counted() else { return Edge { tag: value.tag, word: value.word } };
        // SAFETY: `value` keeps the object alive. Nothing else reads a numbered header's `meta`, and `drop` restores it.
        unsafe {
            if (*object.0).mark == Mark::Numbered {
                return Edge { tag: value.tag, word: (*object.0).meta };
            }
            let bare = Ref::raw((value.tag % tag::SOME) & !tag::SEAL, value.word);
            let number = match describe(bare) {
                Some((form, len)) => {
                    let number = visitor.object(form, len);
                    self.pending.push(Pending { object, number, form, len });
                    number
                }
                None => visitor.leaf(bare),
            };
            if may_recur {
                self.headers.push(SavedHeader { object, mark: (*object.0).mark, meta: (*object.0).meta });
                ((*object.0).mark, (*object.0).meta) = (Mark::Numbered, number);
            }
            Edge { tag: value.tag, word: number }
        }
    }
}

impl Drop for Walk {
    #[inline]
    fn drop(&mut self) {
        for SavedHeader { object, mark, meta } in &self.headers {
            // SAFETY: nothing has been freed since the walk began.
            unsafe { ((*object.0).mark, (*object.0).meta) = (*mark, *meta) };
        }
    }
}

/// The form of an object and its number of edges, unless it is a leaf.
#[inline(always)]
unsafe fn describe(value: Ref<'_>) -> Option<(Form, usize)> {
    let object = Object::at(value.word);
    // SAFETY: the caller gives an object that is not numbered, and its kind says what its body is.
    unsafe {
        let slots = usize::from((*object.0).detail);
        let table_edges = || 2 * (*object.body::<RefCell<Table>>()).borrow().len();
        Some(match value.kind() {
            Kind::Record => value.as_shape().map(|shape| (Form::Record(shape), shape.labels().len()))?,
            Kind::Variant => (Form::Variant(value.as_variant()?), slots),
            Kind::Tuple => (Form::Tuple, slots),
            Kind::Function => (Form::Closure { arity: tag::number(value.tag) as u16, code: value.code().0 }, slots),
            Kind::Array => (Form::Array, value.array().count()),
            Kind::Map => (Form::Map, table_edges()),
            Kind::Set => (Form::Set, table_edges()),
            Kind::Str | Kind::Extern | Kind::Foreign => return None,
            Kind::Unit | Kind::Int | Kind::Float | Kind::Bool | Kind::Option => unreachable!("these are not objects"),
        })
    }
}
