//! A graph as a flat table, for snapshots and pictures.
//!
//! ```text
//! let a = {n: 1, next: None};      node 0  Record {n, next}   edges: 1, Some(node 1)
//! a.next = Some([seal a]);         node 1  Array              edges: sealed node 0
//! ```

use super::builder::Builder;
use super::object::Object;
use super::walk::{Edge, Form, Visitor, walk};
use super::{Ref, Value, tag};

/// All that a value reaches, with no pointer into a heap except in the leaves.
///
/// A leaf is an object that holds no other and never changes: a string, an extern value or a Rust closure.
pub(crate) struct Image<Leaf> {
    root: Edge,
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

/// What an edge of an image leads to, inside its `Some`s.
pub(crate) enum Target<'a, Leaf> {
    Node(usize),
    Leaf(&'a Leaf),
    Immediate(Value),
}

impl Edge {
    const UNIT: Self = Self { tag: tag::UNIT, word: 0 };

    /// How many `Some`s surround the target.
    #[inline]
    pub(crate) fn somes(self) -> usize {
        (self.tag / tag::SOME) as usize
    }

    #[inline]
    pub(crate) fn is_sealed(self) -> bool {
        self.tag & tag::SEAL != 0
    }

    #[inline]
    fn is_leaf(self) -> bool {
        [tag::HEAP_STR, tag::EXTERN, tag::FOREIGN].into_iter().any(|kind| tag::holds(self.tag, kind))
    }
}

/// Nodes and leaves are each numbered from zero. An edge's tag tells which it leads to.
impl Visitor for Image<Value> {
    #[inline]
    fn object(&mut self, form: Form, len: usize) -> u64 {
        self.edges.resize(self.edges.len() + len, Edge::UNIT);
        self.nodes.push(Node { form, end: self.edges.len() });
        self.nodes.len() as u64 - 1
    }

    #[inline]
    fn leaf(&mut self, leaf: Ref<'_>) -> u64 {
        self.leaves.push(leaf.own());
        self.leaves.len() as u64 - 1
    }

    #[inline]
    fn edge(&mut self, holder: u64, index: usize, edge: Edge) {
        let start = self.start(holder as usize);
        self.edges[start + index] = edge;
    }
}

impl Image<Value> {
    #[inline]
    pub(crate) fn of(root: &Value) -> Self {
        let mut image = Self { root: Edge::UNIT, nodes: Vec::new(), edges: Vec::new(), leaves: Vec::new() };
        // SAFETY: this visitor only fills vectors, and clones leaves.
        image.root = unsafe { walk(root, &mut image) };
        image.nodes.shrink_to_fit();
        image.edges.shrink_to_fit();
        image
    }

    /// Gives each packed variant a node, as any other variant with a payload has.
    #[inline]
    pub(crate) fn unpacked(mut self) -> Self {
        for position in 0..self.edges.len() {
            self.edges[position] = self.unpack(self.edges[position]);
        }
        self.root = self.unpack(self.root);
        self
    }

    #[inline]
    fn unpack(&mut self, edge: Edge) -> Edge {
        let Target::Immediate(value) = self.target(edge) else { return edge };
        let (Some(variant), Some(Ref { tag, word, .. })) = (value.as_variant(), value.packed_int()) else {
            return edge;
        };
        let node = self.object(Form::Variant(variant), 1);
        self.edge(node, 0, Edge { tag, word });
        Edge { tag: edge.tag ^ tag::PACKED_VARIANT ^ tag::VARIANT, word: node }
    }
}

impl<Leaf> Image<Leaf> {
    #[inline]
    pub(crate) fn root(&self) -> Edge {
        self.root
    }

    #[inline]
    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub(crate) fn form(&self, node: usize) -> Form {
        self.nodes[node].form
    }

    #[inline]
    fn start(&self, node: usize) -> usize {
        node.checked_sub(1).map_or(0, |previous| self.nodes[previous].end)
    }

    /// In the order of the object's slots, elements or entries.
    #[inline]
    pub(crate) fn edges(&self, node: usize) -> &[Edge] {
        &self.edges[self.start(node)..self.nodes[node].end]
    }

    #[inline]
    pub(crate) fn target(&self, edge: Edge) -> Target<'_, Leaf> {
        if edge.tag & tag::COUNTED == 0 {
            Target::Immediate(Value::raw(edge.tag % tag::SOME, edge.word))
        } else if edge.is_leaf() {
            Target::Leaf(&self.leaves[edge.word as usize])
        } else {
            Target::Node(edge.word as usize)
        }
    }

    pub(crate) fn try_map_leaves<New, E>(self, convert: impl FnMut(Leaf) -> Result<New, E>) -> Result<Image<New>, E> {
        let leaves = self.leaves.into_iter().map(convert).collect::<Result<_, _>>()?;
        Ok(Image { root: self.root, nodes: self.nodes, edges: self.edges, leaves })
    }

    /// A new graph like the one that this is an image of, on this thread's heap.
    pub(crate) fn build(&self, make_leaf: impl FnMut(&Leaf) -> Value) -> Value {
        let mut builder = Builder::new();
        let leaves: Vec<Value> = self.leaves.iter().map(make_leaf).collect();
        // SAFETY: each node describes an object that the walk met.
        let blank = |node| unsafe { builder.blank(self.form(node), self.edges(node).len()) };
        let objects: Vec<Value> = (0..self.nodes.len()).map(blank).collect();
        let value_of = |edge: Edge| {
            if edge.tag & tag::COUNTED == 0 {
                return Value::raw(edge.tag, edge.word);
            }
            let target = &(if edge.is_leaf() { &leaves } else { &objects })[edge.word as usize];
            Ref::raw(target.tag | edge.tag & (tag::SEAL | !(tag::SOME - 1)), target.word).own()
        };
        for (node, object) in objects.iter().enumerate() {
            for (index, &edge) in self.edges(node).iter().enumerate() {
                // SAFETY: the object is blank, and these are its edges in order.
                unsafe { builder.fill(Object::at(object.word), index, value_of(edge)) };
            }
        }
        builder.finish();
        value_of(self.root)
    }
}
