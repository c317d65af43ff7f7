//! Walks over trees, lists and graphs.

use std::collections::VecDeque;
use std::hint::black_box;

use bench_protocol::{Round, round};

use crate::{Link, NAMES, Node, Shared, shared};

struct Vertex {
    stamp: i64,
    edges: Vec<Shared<Vertex>>,
}

fn tree(name: &str, depth: i64) -> Shared<Node> {
    let mut node = Node { name: name.into(), weight: depth, children: Vec::new() };
    if depth > 0 {
        for name in NAMES {
            node.children.push(tree(name, depth - 1));
        }
    }
    shared(node)
}

pub fn tree_for(depth: i64) -> Round {
    fn weigh(node: &Shared<Node>) -> i64 {
        let node = node.borrow();
        let mut total = node.weight;
        for child in &node.children {
            total += weigh(child);
        }
        total
    }
    round(tree("root", depth), weigh)
}

pub fn tree_fold(depth: i64) -> Round {
    fn weigh(node: &Shared<Node>) -> i64 {
        let node = node.borrow();
        node.children.iter().fold(node.weight, |total, child| total + weigh(child))
    }
    round(tree("root", depth), weigh)
}

pub fn tree_build(depth: i64) -> Round {
    round(depth, |&depth| black_box(tree("root", depth)).borrow().children.len() as i64)
}

pub fn list_walk(length: i64) -> Round {
    let list = (0..length).fold(None, |next, value| Some(shared(Link { value, next })));
    round(list, |list| {
        let (mut rest, mut total) = (list.clone(), 0);
        while let Some(link) = rest {
            let link = link.borrow();
            total += link.value;
            rest = link.next.clone();
        }
        total
    })
}

pub fn graph_search(count: i64) -> Round {
    let vertices: Vec<_> = (0..count).map(|_| shared(Vertex { stamp: 0, edges: Vec::new() })).collect();
    for (i, vertex) in vertices.iter().enumerate() {
        for target in [i + 1, i * 7 + 3, i * 31 + 11, i * 101] {
            vertex.borrow_mut().edges.push(vertices[target % vertices.len()].clone());
        }
    }
    round(vertices[0].clone(), |start| {
        let stamp = start.borrow().stamp + 1;
        start.borrow_mut().stamp = stamp;
        let (mut queue, mut reached) = (VecDeque::from([start.clone()]), 0);
        while let Some(vertex) = queue.pop_front() {
            reached += 1;
            for next in &vertex.borrow().edges {
                if next.borrow().stamp != stamp {
                    next.borrow_mut().stamp = stamp;
                    queue.push_back(next.clone());
                }
            }
        }
        reached
    })
}
