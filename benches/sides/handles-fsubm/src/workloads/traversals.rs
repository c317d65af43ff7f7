//! Walks over trees, lists and graphs.

use std::collections::VecDeque;
use std::hint::black_box;

use bench_protocol::{Round, round};
use fsubm::ReadOnly;

use super::NAMES;
use super::data::{Link, Node, Vertex};

fn tree(name: &str, depth: i64) -> Node {
    let node = Node::new(name, depth, vec![]);
    if depth > 0 {
        for name in NAMES {
            node.children().push(tree(name, depth - 1));
        }
    }
    node
}

pub fn tree_for(depth: i64) -> Round {
    fn weigh(node: &Node<ReadOnly>) -> i64 {
        let mut total = node.weight();
        for child in node.children() {
            total += weigh(&child);
        }
        total
    }
    round(tree("root", depth).seal(), weigh)
}

pub fn tree_fold(depth: i64) -> Round {
    fn weigh(node: &Node<ReadOnly>) -> i64 {
        node.children().fold(node.weight(), |total, child| total + weigh(&child))
    }
    round(tree("root", depth).seal(), weigh)
}

pub fn tree_build(depth: i64) -> Round {
    round(depth, |&depth| black_box(tree("root", depth)).children().len() as i64)
}

pub fn list_walk(length: i64) -> Round {
    let list = (0..length).fold(None, |next, value| Some(Link::new(value, next)));
    round(list, |list| {
        let (mut rest, mut total) = (list.clone(), 0);
        while let Some(link) = rest {
            total += link.value();
            rest = link.next();
        }
        total
    })
}

pub fn graph_search(count: i64) -> Round {
    let vertices: Vec<Vertex> = (0..count).map(|_| Vertex::new(0, vec![])).collect();
    for (i, vertex) in vertices.iter().enumerate() {
        for target in [i + 1, i * 7 + 3, i * 31 + 11, i * 101] {
            vertex.edges().push(&vertices[target % vertices.len()]);
        }
    }
    round(vertices[0].clone(), |start| {
        let stamp = start.stamp() + 1;
        start.set_stamp(stamp);
        let (mut queue, mut reached) = (VecDeque::from([start.clone()]), 0);
        while let Some(vertex) = queue.pop_front() {
            reached += 1;
            for next in vertex.edges() {
                if next.stamp() != stamp {
                    next.set_stamp(stamp);
                    queue.push_back(next);
                }
            }
        }
        reached
    })
}
