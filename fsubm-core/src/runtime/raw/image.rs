//! The one walk of a whole graph. It gives an [`Image`], a flat table from which copies and pictures are made.
//!
//! ```text
//! let a = {n: 1, next: None};      node 0  Record {n, next}   edges: 1, Some(node 1)
//! a.next = Some([seal a]);         node 1  Array              edges: sealed node 0
//! ```

use std::mem;

use super::heap::heap;
use super::object::{Body, Mark, Object, word_of};
use super::{ClosureFn, NoFreeGuard, Ref, Value, tag};
use crate::runtime::{Kind, Shape, Variant};

/// All that a value reaches, with no pointer into a heap except in the leaves.
///
/// A leaf is an object that holds no other and never changes: a string, an extern value or a Rust closure.
pub(crate) struct Image<Leaf> {
    root: Edge,
    /// In breadth-first order.
    nodes: Vec<Node>,
    /// The edges of each node in turn.
    edges: Vec<Edge>,
    leaves: Vec<Leaf>,
}

struct Node {
    form: Form,
    /// Where its edges end, and those of the next node start.
    end: usize,
}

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
    Leaf(usize),
}

/// A value, with the index of a node in place of the address of an object.
///
/// Any other word is a scalar, the bytes of a short string, or the address of a function or of immutable static data.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    tag: u64,
    word: u64,
}

/// What an edge leads to, inside its `Some`s.
pub(crate) enum Target {
    Node(usize),
    Immediate(Value),
}

impl Edge {
    pub(crate) fn target(self) -> Target {
        if self.tag & tag::COUNTED == 0 {
            Target::Immediate(Value::raw(self.tag % tag::SOME, self.word))
        } else {
            Target::Node(self.word as usize)
        }
    }

    /// How many `Some`s surround the target.
    pub(crate) fn somes(self) -> usize {
        (self.tag / tag::SOME) as usize
    }

    pub(crate) fn is_sealed(self) -> bool {
        self.tag & tag::SEAL != 0
    }
}

/// Numbers objects as it meets them. One that may be met again carries its number in its header until the walk ends,
/// which is much faster than a table of addresses. No user code runs meanwhile, and nothing is freed.
#[derive(Default)]
struct Walk {
    /// Each object met so far.
    objects: Vec<Object>,
    image: Image<Value>,
    headers: Vec<SavedHeader>,
}

struct SavedHeader {
    object: Object,
    mark: Mark,
    meta: u64,
}

impl Walk {
    #[inline(always)]
    fn edge(&mut self, value: &Value, may_recur: bool) -> Edge {
        let Some(object) = value.counted() else { return Edge { tag: value.tag, word: value.word } };
        // SAFETY: `value` keeps the object alive. Nothing but this reads a numbered header, and `drop` restores it.
        unsafe {
            if (*object.0).mark == Mark::Numbered {
                return Edge { tag: value.tag, word: (*object.0).meta };
            }
            let number = self.objects.len() as u64;
            let form = self.form_of(&Ref::raw(value.tag % tag::SOME, value.word));
            self.image.nodes.push(Node { form, end: 0 });
            self.objects.push(object);
            if may_recur || value.is_shared() {
                self.headers.push(SavedHeader { object, mark: (*object.0).mark, meta: (*object.0).meta });
                ((*object.0).mark, (*object.0).meta) = (Mark::Numbered, number);
            }
            Edge { tag: value.tag, word: number }
        }
    }

    #[inline(always)]
    fn form_of(&mut self, value: &Value) -> Form {
        if let Some(shape) = value.as_shape() {
            return Form::Record(shape);
        }
        if let Some(variant) = value.as_variant() {
            return Form::Variant(variant);
        }
        match value.kind() {
            Kind::Tuple => Form::Tuple,
            Kind::Function => Form::Closure { arity: tag::number(value.tag) as u16, code: value.code().0 },
            Kind::Array => Form::Array,
            Kind::Map => Form::Map,
            Kind::Set => Form::Set,
            Kind::Str | Kind::Extern | Kind::Foreign => {
                self.image.leaves.push(Ref::raw(tag::kind(value.tag), value.word).own());
                Form::Leaf(self.image.leaves.len() - 1)
            }
            Kind::Unit | Kind::Int | Kind::Float | Kind::Bool | Kind::Option | Kind::Record | Kind::Variant => {
                unreachable!("these are not objects, or are dealt with above")
            }
        }
    }
}

impl Drop for Walk {
    fn drop(&mut self) {
        for SavedHeader { object, mark, meta } in &self.headers {
            // SAFETY: nothing has been freed since the walk began.
            unsafe { ((*object.0).mark, (*object.0).meta) = (*mark, *meta) };
        }
    }
}

impl<Leaf> Default for Image<Leaf> {
    fn default() -> Self {
        Self { root: Edge { tag: tag::UNIT, word: 0 }, nodes: Vec::new(), edges: Vec::new(), leaves: Vec::new() }
    }
}

impl Image<Value> {
    /// Takes linear time and constant stack. It sees private fields and captures too.
    pub(crate) fn of(root: &Value) -> Self {
        let mut walk = Walk::default();
        // The root may be borrowed, and then its count does not include this reference.
        walk.image.root = walk.edge(root, true);
        let mut next = 0;
        while let Some(&object) = walk.objects.get(next) {
            // SAFETY: `root` keeps the object alive, and `edge` touches only headers.
            unsafe {
                object.each_value(|value| {
                    let edge = walk.edge(value, false);
                    walk.image.edges.push(edge);
                });
            }
            walk.image.nodes[next].end = walk.image.edges.len();
            next += 1;
        }
        walk.image.nodes.shrink_to_fit();
        walk.image.edges.shrink_to_fit();
        mem::take(&mut walk.image)
    }
}

impl<Leaf> Image<Leaf> {
    pub(crate) fn root(&self) -> Edge {
        self.root
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(crate) fn form(&self, node: usize) -> Form {
        self.nodes[node].form
    }

    /// In the order of the object's slots, elements or entries.
    pub(crate) fn edges(&self, node: usize) -> &[Edge] {
        let start = node.checked_sub(1).map_or(0, |previous| self.nodes[previous].end);
        &self.edges[start..self.nodes[node].end]
    }

    pub(crate) fn leaf(&self, index: usize) -> &Leaf {
        &self.leaves[index]
    }

    pub(crate) fn try_map_leaves<New, E>(self, convert: impl FnMut(Leaf) -> Result<New, E>) -> Result<Image<New>, E> {
        let leaves = self.leaves.into_iter().map(convert).collect::<Result<_, _>>()?;
        Ok(Image { root: self.root, nodes: self.nodes, edges: self.edges, leaves })
    }

    /// A new graph of this form on this thread's heap. `make_leaf` must give each leaf the kind that it had.
    pub(crate) fn build(&self, make_leaf: impl Fn(&Leaf) -> Value) -> Value {
        // The guard spares collections that could find no garbage. It must not put them off for ever, though.
        heap().collect_if_due();
        let guard = NoFreeGuard::begin();
        let nodes = 0..self.nodes.len();
        let objects: Vec<Value> = nodes.clone().map(|node| self.blank(node, &make_leaf)).collect();
        let value_of = |edge: &Edge| {
            if edge.tag & tag::COUNTED == 0 {
                return Value::raw(edge.tag, edge.word);
            }
            let object = &objects[edge.word as usize];
            Ref::raw(object.tag | edge.tag & (tag::SEAL | !(tag::SOME - 1)), object.word).own()
        };
        let mut tables = Vec::new();
        for (node, object) in nodes.zip(&objects) {
            let edges = self.edges(node);
            match self.form(node) {
                Form::Record(_) | Form::Variant(_) | Form::Tuple | Form::Closure { .. } => {
                    for (slot, edge) in edges.iter().enumerate() {
                        // SAFETY: `blank` made a slot for each edge, and nothing else has seen the object yet.
                        unsafe { Object::at(object.word).body::<Value>().add(slot).write(value_of(edge)) };
                    }
                }
                Form::Array => edges.iter().for_each(|edge| object.array().push(value_of(edge))),
                Form::Map | Form::Set => tables.push(node),
                Form::Leaf(_) => {}
            }
        }
        drop(guard);
        // A key can be hashed only now that every tuple and variant is complete.
        for node in tables {
            for pair in self.edges(node).chunks_exact(2) {
                objects[node].table().insert(&value_of(&pair[0]), value_of(&pair[1]));
            }
        }
        value_of(&self.root)
    }

    /// The object for `node`, with `()` in each slot and no elements or entries.
    #[inline(always)]
    fn blank(&self, node: usize, make_leaf: &impl Fn(&Leaf) -> Value) -> Value {
        let len = self.edges(node).len();
        let (tag, meta) = match self.form(node) {
            Form::Record(shape) => (tag::numbered(tag::RECORD, len as u16), word_of(shape)),
            Form::Variant(variant) => (tag::numbered(tag::VARIANT, variant.index()), word_of(variant)),
            Form::Tuple => (tag::TUPLE, 0),
            Form::Closure { arity, code } => (tag::numbered(tag::CLOSURE, arity), code as usize as u64),
            Form::Array => return Value::new_array(Vec::with_capacity(len)),
            Form::Map => return Value::new_map(),
            Form::Set => return Value::new_set(),
            Form::Leaf(index) => return make_leaf(&self.leaves[index]),
        };
        // SAFETY: the original had this tag, this `meta` and `len` slots. They are filled at once.
        unsafe {
            let object = heap().allocate(Body::Slots, len, meta);
            (0..len).for_each(|slot| object.body::<Value>().add(slot).write(Value::UNIT));
            Value::raw(tag, object.word())
        }
    }
}
