//! Values that cannot be made until later rows have been read.
//!
//! A reference may come before its row. A struct or a collection is then made blank, and filled when its row comes.
//! But a tuple, a variant, a string or an extern value is immutable, so it must wait, and so must what holds it.

use std::collections::HashSet;
use std::mem;

use super::stack::Stack;
use crate::runtime::Value;
use crate::saved::heap::{self, Address, Compound};

#[derive(Clone)]
pub(super) enum Loaded {
    Ready(Value),
    Deferred(Id),
}

#[derive(Clone, Copy)]
pub(super) struct Id(usize);

#[derive(Default)]
pub(super) struct Deferred {
    nodes: Vec<Node>,
    /// The extern values without `Eq + Hash`, and the tuples and variants that hold one. Hashing those would panic.
    unhashable: HashSet<Address>,
}

struct Node {
    form: Form,
    parts: Vec<Loaded>,
    /// How many of the parts are known to be made.
    parts_done: usize,
    state: State,
}

#[derive(Clone, Copy)]
enum Form {
    /// Its one part is the contents of the row with this index.
    Row(usize),
    Compound(Compound),
}

enum State {
    Waiting,
    /// Its parts are being made.
    Open,
    Made(Value),
}

/// The row with this index is immutable, and holds itself.
pub(super) struct Cycle(pub(super) usize);

impl Deferred {
    /// Stands for an immutable row, which [`Self::set_row`] must supply.
    pub(super) fn row(&mut self, index: usize) -> Id {
        self.add(Form::Row(index), Vec::new())
    }

    pub(super) fn set_row(&mut self, Id(row): Id, contents: Loaded) {
        self.nodes[row].parts = vec![contents];
    }

    /// Replaces the values on `stack` from `start` on by one that has them as its parts. It is made now if it can be.
    #[inline]
    pub(super) fn compound(&mut self, form: Compound, stack: &mut Stack, start: usize) {
        let value = if stack.is_ready(start) {
            Loaded::Ready(self.build(form, stack.drain(start)))
        } else {
            Loaded::Deferred(self.add(Form::Compound(form), stack.split_off(start)))
        };
        stack.push_loaded(value);
    }

    fn add(&mut self, form: Form, parts: Vec<Loaded>) -> Id {
        self.nodes.push(Node { form, parts, parts_done: 0, state: State::Waiting });
        Id(self.nodes.len() - 1)
    }

    #[inline]
    fn build(&mut self, form: Compound, parts: impl Iterator<Item = Value>) -> Value {
        let mut is_hashable = true;
        let value = form.build(parts.inspect(|part| is_hashable &= self.is_hashable(part)));
        if !is_hashable {
            self.note_unhashable(&value);
        }
        value
    }

    pub(super) fn note_unhashable(&mut self, value: &Value) {
        self.unhashable.extend(heap::address(value));
    }

    #[inline]
    pub(super) fn is_hashable(&self, value: &Value) -> bool {
        self.unhashable.is_empty() || heap::address(value).is_none_or(|address| !self.unhashable.contains(&address))
    }

    /// The value, once every row has been read. It takes constant stack.
    pub(super) fn resolve(&mut self, loaded: Loaded) -> Result<Value, Cycle> {
        let mut open = if let Loaded::Deferred(Id(node)) = loaded { vec![node] } else { Vec::new() };
        while let Some(&current) = open.last() {
            let node = &mut self.nodes[current];
            if let State::Made(_) = node.state {
                open.pop();
                continue;
            }
            node.state = State::Open;
            node.parts_done += 1;
            match node.parts.get(node.parts_done - 1) {
                Some(Loaded::Ready(_)) => {}
                // Only a row has several holders, so a cycle is always closed at one.
                Some(&Loaded::Deferred(Id(part))) => match self.nodes[part] {
                    Node { state: State::Open, form: Form::Row(index), .. } => return Err(Cycle(index)),
                    _ => open.push(part),
                },
                None => self.make(current),
            }
        }
        Ok(self.made(loaded))
    }

    fn make(&mut self, node: usize) {
        let mut parts: Vec<Value> =
            mem::take(&mut self.nodes[node].parts).into_iter().map(|part| self.made(part)).collect();
        self.nodes[node].state = State::Made(match self.nodes[node].form {
            Form::Row(_) => parts.pop().expect("every row that is referred to has been read"),
            Form::Compound(form) => self.build(form, parts.into_iter()),
        });
    }

    fn made(&self, loaded: Loaded) -> Value {
        match loaded {
            Loaded::Ready(value) => value,
            Loaded::Deferred(Id(node)) => {
                let State::Made(value) = &self.nodes[node].state else { unreachable!("parts are made first") };
                value.clone()
            }
        }
    }
}
