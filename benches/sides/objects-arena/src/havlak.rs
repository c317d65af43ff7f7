//! Finds the loops of a control-flow graph with Havlak's algorithm. Counts the loops and the blocks.

use std::hint::black_box;

#[derive(Default)]
struct Block {
    predecessors: Vec<usize>,
    successors: Vec<usize>,
}

#[derive(Default)]
struct Loop {
    blocks: Vec<usize>,
    children: Vec<usize>,
    parent: Option<usize>,
    #[expect(dead_code, reason = "the suite records it, and never asks")]
    reducible: bool,
    height: i64,
}

/// A block in a union-find forest, at the index of its number in depth-first order.
struct Node {
    block: usize,
    parent: Option<usize>,
    heads: Option<usize>,
    /// The highest number among its descendants.
    last: usize,
}

struct Graph(Vec<Block>);

impl Graph {
    fn connect(&mut self, from: usize, to: usize) {
        while self.0.len() <= from.max(to) {
            self.0.push(Block::default());
        }
        self.0[from].successors.push(to);
        self.0[to].predecessors.push(from);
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

struct Search {
    /// The number of each block. With indices, this needs no hash table.
    numbers: Vec<Option<usize>>,
    nodes: Vec<Node>,
}

impl Search {
    fn visit(&mut self, graph: &Graph, block: usize) {
        let number = self.nodes.len();
        self.nodes.push(Node { block, parent: None, heads: None, last: number });
        self.numbers[block] = Some(number);
        for &successor in &graph.0[block].successors {
            if self.numbers[successor].is_none() {
                self.visit(graph, successor);
            }
        }
        self.nodes[number].last = self.nodes.len() - 1;
    }

    fn is_ancestor(&self, above: usize, below: usize) -> bool {
        above <= below && below <= self.nodes[above].last
    }

    fn find(&mut self, node: usize) -> usize {
        let Some(parent) = self.nodes[node].parent else { return node };
        let root = self.find(parent);
        self.nodes[node].parent = Some(root);
        root
    }

    fn collapse(&mut self, header: usize, body: &[usize], reducible: bool, loops: &mut Vec<Loop>) {
        let found = loops.len();
        loops.push(Loop { blocks: vec![self.nodes[header].block], reducible, ..Loop::default() });
        self.nodes[header].heads = Some(found);
        for &member in body {
            let node = &mut self.nodes[member];
            node.parent = Some(header);
            match node.heads {
                Some(inner) => adopt(loops, found, inner),
                None => loops[found].blocks.push(node.block),
            }
        }
    }
}

fn add_to_set(set: &mut Vec<usize>, number: usize) {
    if !set.contains(&number) {
        set.push(number);
    }
}

fn adopt(loops: &mut [Loop], parent: usize, child: usize) {
    loops[child].parent = Some(parent);
    loops[parent].children.push(child);
}

fn find_loops(graph: &Graph, loops: &mut Vec<Loop>) {
    let mut search = Search { numbers: vec![None; graph.0.len()], nodes: Vec::new() };
    search.visit(graph, 0);
    let count = search.nodes.len();

    let mut back_edges = vec![Vec::new(); count];
    let mut other_edges = vec![Vec::new(); count];
    for (number, node) in search.nodes.iter().enumerate() {
        for &predecessor in &graph.0[node.block].predecessors {
            let Some(from) = search.numbers[predecessor] else { continue };
            if search.is_ancestor(number, from) {
                back_edges[number].push(from);
            } else {
                add_to_set(&mut other_edges[number], from);
            }
        }
    }

    for header in (0..count).rev() {
        let sources = back_edges[header].iter().filter(|&&from| from != header);
        let mut body: Vec<_> = sources.map(|&from| search.find(from)).collect();
        let mut reducible = true;
        let mut done = 0;
        while let Some(&member) = body.get(done) {
            done += 1;
            for edge in 0..other_edges[member].len() {
                let root = search.find(other_edges[member][edge]);
                if !search.is_ancestor(header, root) {
                    reducible = false;
                    add_to_set(&mut other_edges[header], root);
                } else if root != header {
                    add_to_set(&mut body, root);
                }
            }
        }
        if !back_edges[header].is_empty() {
            search.collapse(header, &body, reducible, loops);
        }
    }
}

fn set_heights(loops: &mut [Loop], outer: usize) {
    for child in 0..loops[outer].children.len() {
        let inner = loops[outer].children[child];
        set_heights(loops, inner);
        loops[outer].height = loops[outer].height.max(loops[inner].height + 1);
    }
}

pub fn run(repeats: i64) -> i64 {
    let (mut graph, mut loops) = (Graph(Vec::new()), vec![Loop { reducible: true, ..Loop::default() }]);
    graph.base_loop(0);
    graph.connect(0, 2);
    find_loops(&graph, &mut loops);
    graph.add_loop_trees();
    find_loops(&graph, &mut loops);
    for _ in 0..repeats {
        find_loops(&graph, black_box(&mut Vec::new()));
    }

    for found in 1..loops.len() {
        if loops[found].parent.is_none() {
            adopt(&mut loops, 0, found);
        }
    }
    set_heights(&mut loops, 0);
    (loops.len() * 100_000 + graph.0.len()) as i64
}
