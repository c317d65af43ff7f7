//! The tree as a Rust programmer would write it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use serde::{Deserialize, Serialize};

pub type Tree = Rc<RefCell<Node>>;

#[derive(Serialize, Deserialize)]
pub struct Node {
    value: i64,
    children: Vec<Tree>,
}

pub fn tree(value: i64, nodes: i64) -> Tree {
    let children = (4 * value + 1..nodes.min(4 * value + 5)).map(|child| tree(child, nodes)).collect();
    Rc::new(RefCell::new(Node { value, children }))
}

pub fn sum(tree: &Tree) -> i64 {
    let node = tree.borrow();
    node.value + node.children.iter().map(sum).sum::<i64>()
}

/// Keeps sharing and cycles, as `deep_copy` does.
pub fn copy(tree: &Tree, copies: &mut HashMap<*const RefCell<Node>, Tree>) -> Tree {
    if let Some(known) = copies.get(&Rc::as_ptr(tree)) {
        return known.clone();
    }
    let node = tree.borrow();
    let new = Rc::new(RefCell::new(Node { value: node.value, children: Vec::new() }));
    copies.insert(Rc::as_ptr(tree), new.clone());
    let children = node.children.iter().map(|child| copy(child, copies)).collect();
    new.borrow_mut().children = children;
    new
}
