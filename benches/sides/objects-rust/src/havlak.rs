//! Finds the loops of a control-flow graph with Havlak's algorithm. Counts the loops and the blocks.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

// The suite hashes a block by its number, which costs next to nothing. SipHash would be a handicap.
use foldhash::HashMap;

use crate::{Shared, shared};

#[derive(Default)]
struct Block {
    predecessors: Vec<Shared<Block>>,
    successors: Vec<Shared<Block>>,
}

#[derive(Default)]
struct Loop {
    blocks: Vec<Shared<Block>>,
    children: Vec<Shared<Loop>>,
    parent: Option<Weak<RefCell<Loop>>>,
    #[expect(dead_code, reason = "the suite records it, and never asks")]
    reducible: bool,
    height: i64,
}

/// A block in a union-find forest, under its number in depth-first order.
struct Node {
    number: usize,
    block: Shared<Block>,
    parent: Option<Shared<Node>>,
    heads: Option<Shared<Loop>>,
}

struct Graph(Vec<Shared<Block>>);

impl Graph {
    fn connect(&mut self, from: usize, to: usize) {
        while self.0.len() <= from.max(to) {
            self.0.push(Shared::default());
        }
        self.0[from].borrow_mut().successors.push(self.0[to].clone());
        self.0[to].borrow_mut().predecessors.push(self.0[from].clone());
    }

    fn straight(&mut self, start: usize) -> usize {
        self.connect(start, start + 1);
        start + 1
    }

    fn diamond(&mut self, start: usize) -> usize {
        self.connect(start, start + 1);
        self.connect(start, start + 2);
        self.connect(start + 1, start + 3);
        self.connect(start + 2, start + 3);
        start + 3
    }

    fn base_loop(&mut self, start: usize) -> usize {
        let header = self.straight(start);
        let first = self.diamond(header);
        let middle = self.straight(first);
        let second = self.diamond(middle);
        let footer = self.straight(second);
        self.connect(second, middle);
        self.connect(first, header);
        self.connect(footer, start);
        self.straight(footer)
    }

    fn add_loop_trees(&mut self) {
        let mut end = 2;
        for _ in 0..10 {
            end += 1;
            self.connect(2, end);
            for _ in 0..10 {
                let top = end;
                end = self.straight(end);
                for _ in 0..5 {
                    end = self.base_loop(end);
                }
                let bottom = self.straight(end);
                self.connect(end, top);
                end = bottom;
            }
            self.connect(end, 1);
        }
    }
}

impl Drop for Graph {
    fn drop(&mut self) {
        for block in &self.0 {
            block.take();
        }
    }
}

struct Search {
    numbers: HashMap<*const RefCell<Block>, usize>,
    nodes: Vec<Shared<Node>>,
    /// The highest number among the descendants of each node.
    last: Vec<usize>,
}

impl Search {
    fn visit(&mut self, block: &Shared<Block>) {
        let number = self.nodes.len();
        self.nodes.push(shared(Node { number, block: block.clone(), parent: None, heads: None }));
        self.numbers.insert(Rc::as_ptr(block), number);
        for successor in &block.borrow().successors {
            if !self.numbers.contains_key(&Rc::as_ptr(successor)) {
                self.visit(successor);
            }
        }
        self.last[number] = self.nodes.len() - 1;
    }

    fn is_ancestor(&self, above: usize, below: usize) -> bool {
        above <= below && below <= self.last[above]
    }
}

fn find(node: &Shared<Node>) -> Shared<Node> {
    let Some(parent) = &mut node.borrow_mut().parent else { return node.clone() };
    *parent = find(parent);
    parent.clone()
}

fn add_to_set(set: &mut Vec<usize>, number: usize) {
    if !set.contains(&number) {
        set.push(number);
    }
}

fn adopt(parent: &Shared<Loop>, child: &Shared<Loop>) {
    child.borrow_mut().parent = Some(Rc::downgrade(parent));
    parent.borrow_mut().children.push(child.clone());
}

fn collapse(header: &Shared<Node>, body: &[Shared<Node>], reducible: bool) -> Shared<Loop> {
    let found = shared(Loop { blocks: vec![header.borrow().block.clone()], reducible, ..Loop::default() });
    header.borrow_mut().heads = Some(found.clone());
    for node in body {
        let mut node = node.borrow_mut();
        node.parent = Some(header.clone());
        match &node.heads {
            Some(inner) => adopt(&found, inner),
            None => found.borrow_mut().blocks.push(node.block.clone()),
        }
    }
    found
}

fn find_loops(graph: &Graph, loops: &mut Vec<Shared<Loop>>) {
    let mut search = Search { numbers: HashMap::default(), nodes: Vec::new(), last: vec![0; graph.0.len()] };
    search.visit(&graph.0[0]);
    let count = search.nodes.len();

    let mut back_edges = vec![Vec::new(); count];
    let mut other_edges = vec![Vec::new(); count];
    for node in &search.nodes {
        let node = node.borrow();
        for predecessor in &node.block.borrow().predecessors {
            let Some(&from) = search.numbers.get(&Rc::as_ptr(predecessor)) else { continue };
            if search.is_ancestor(node.number, from) {
                back_edges[node.number].push(from);
            } else {
                add_to_set(&mut other_edges[node.number], from);
            }
        }
    }

    for header in (0..count).rev() {
        let sources = back_edges[header].iter().filter(|&&from| from != header);
        let mut body: Vec<_> = sources.map(|&from| find(&search.nodes[from])).collect();
        let mut reducible = true;
        let mut done = 0;
        while let Some(member) = body.get(done).map(|node| node.borrow().number) {
            done += 1;
            for edge in 0..other_edges[member].len() {
                let root = find(&search.nodes[other_edges[member][edge]]);
                let number = root.borrow().number;
                if !search.is_ancestor(header, number) {
                    reducible = false;
                    add_to_set(&mut other_edges[header], number);
                } else if number != header && !body.iter().any(|node| Rc::ptr_eq(node, &root)) {
                    body.push(root);
                }
            }
        }
        if !back_edges[header].is_empty() {
            loops.push(collapse(&search.nodes[header], &body, reducible));
        }
    }
}

fn set_heights(outer: &mut Loop) {
    for inner in &outer.children {
        let mut inner = inner.borrow_mut();
        set_heights(&mut inner);
        outer.height = outer.height.max(inner.height + 1);
    }
}

pub fn run(repeats: i64) -> i64 {
    let (mut graph, mut loops) = (Graph(Vec::new()), Vec::new());
    graph.base_loop(0);
    graph.connect(0, 2);
    find_loops(&graph, &mut loops);
    graph.add_loop_trees();
    find_loops(&graph, &mut loops);
    for _ in 0..repeats {
        find_loops(&graph, &mut Vec::new());
    }

    let root = shared(Loop { reducible: true, ..Loop::default() });
    for found in &loops {
        if found.borrow().parent.is_none() {
            adopt(&root, found);
        }
    }
    set_heights(&mut root.borrow_mut());
    ((loops.len() + 1) * 100_000 + graph.0.len()) as i64
}
