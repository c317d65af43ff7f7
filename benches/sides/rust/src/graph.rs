//! Searches a ring with random shortcuts breadth first, from several starts, and sums the distances.

use std::collections::VecDeque;

use crate::{Random, Shared, shared};

const NODES: usize = 5_000;

struct Node {
    id: usize,
    edges: Vec<Shared<Node>>,
}

fn build() -> Vec<Shared<Node>> {
    let mut random = Random(1);
    let nodes: Vec<_> = (0..NODES).map(|id| shared(Node { id, edges: Vec::new() })).collect();
    for (id, node) in nodes.iter().enumerate() {
        let edges = &mut node.borrow_mut().edges;
        edges.push(nodes[(id + 1) % NODES].clone());
        for _ in 0..3 {
            edges.push(nodes[random.below(NODES)].clone());
        }
    }
    nodes
}

fn total_distance(start: &Shared<Node>) -> i64 {
    let mut distances = vec![-1; NODES];
    distances[start.borrow().id] = 0;
    let mut queue = VecDeque::from([start.clone()]);
    let mut total = 0;
    while let Some(node) = queue.pop_front() {
        let node = node.borrow();
        let distance = distances[node.id];
        total += distance;
        for next in &node.edges {
            let id = next.borrow().id;
            if distances[id] < 0 {
                distances[id] = distance + 1;
                queue.push_back(next.clone());
            }
        }
    }
    total
}

pub fn run(searches: i64) -> i64 {
    let nodes = build();
    let total = nodes[..searches as usize].iter().map(total_distance).sum();
    // The cycles would leak, and each later round would pay for fresh pages.
    for node in &nodes {
        node.borrow_mut().edges.clear();
    }
    total
}
