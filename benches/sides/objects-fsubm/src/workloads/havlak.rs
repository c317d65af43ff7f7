//! Finds the loops of a control-flow graph with Havlak's algorithm. Counts the loops and the blocks.

program! {
    objects {
        Block { predecessors: Array<Block>, successors: Array<Block> }
        Loop { blocks: Array<Block>, children: Array<Loop>, parent: Option<Loop>, reducible: Bool, height: Int }
        /// A block in a union-find forest, under its number in depth-first order.
        Node { number: Int, block: Block, parent: Option<Node>, heads: Option<Loop> }
        /// `last[n]` is the highest number among the descendants of the node `n`.
        Search { numbers: Map<Block, Int>, nodes: Array<Node>, last: Array<Int> }
    }

    type Graph = Array<Block>;

    fn connect(graph: Graph, from: Int, to: Int) {
        while graph.len() <= from.max(to) { graph.push(Block { predecessors: [], successors: [] }); }
        graph[from].successors.push(graph[to]);
        graph[to].predecessors.push(graph[from]);
    }

    fn straight(graph: Graph, start: Int) -> Int {
        connect(graph, start, start + 1);
        start + 1
    }

    fn diamond(graph: Graph, start: Int) -> Int {
        connect(graph, start, start + 1);
        connect(graph, start, start + 2);
        connect(graph, start + 1, start + 3);
        connect(graph, start + 2, start + 3);
        start + 3
    }

    fn base_loop(graph: Graph, start: Int) -> Int {
        let header = straight(graph, start);
        let first = diamond(graph, header);
        let middle = straight(graph, first);
        let second = diamond(graph, middle);
        let footer = straight(graph, second);
        connect(graph, second, middle);
        connect(graph, first, header);
        connect(graph, footer, start);
        straight(graph, footer)
    }

    fn add_loop_trees(graph: Graph) {
        let mut end = 2;
        for _ in 0..10 {
            end += 1;
            connect(graph, 2, end);
            for _ in 0..10 {
                let top = end;
                end = straight(graph, end);
                for _ in 0..5 { end = base_loop(graph, end); }
                let bottom = straight(graph, end);
                connect(graph, end, top);
                end = bottom;
            }
            connect(graph, end, 1);
        }
    }

    fn visit(search: Search, block: Block) {
        let number = search.nodes.len();
        search.nodes.push(Node { number, block, parent: None, heads: None });
        search.numbers.insert(block, number);
        for successor in block.successors {
            if !search.numbers.contains_key(successor) { visit(search, successor); }
        }
        search.last[number] = search.nodes.len() - 1;
    }

    fn is_ancestor(search: readonly Search, above: Int, below: Int) -> Bool {
        above <= below && below <= search.last[above]
    }

    fn find(node: Node) -> Node {
        let Some(parent) = node.parent else { return node };
        let root = find(parent);
        node.parent = Some(root);
        root
    }

    fn add_to_set(set: Array<Int>, number: Int) {
        if !set.contains(number) { set.push(number); }
    }

    fn adopt(parent: Loop, child: Loop) {
        child.parent = Some(parent);
        parent.children.push(child);
    }

    fn collapse(header: Node, body: Array<Node>, reducible: Bool) -> Loop {
        let found = Loop { blocks: [header.block], children: [], parent: None, reducible, height: 0 };
        header.heads = Some(found);
        for node in body {
            node.parent = Some(header);
            match node.heads {
                Some(inner) => adopt(found, inner),
                None => found.blocks.push(node.block),
            }
        }
        found
    }

    fn find_loops(graph: Graph, loops: Array<Loop>) {
        let search = Search { numbers: Map::new(), nodes: [], last: [0; graph.len()] };
        visit(search, graph[0]);
        let count = search.nodes.len();

        let back_edges: Array<Array<Int>> = [[]; count];
        let other_edges: Array<Array<Int>> = [[]; count];
        for node in search.nodes {
            for predecessor in node.block.predecessors {
                let Some(from) = search.numbers.get(predecessor) else { continue };
                if is_ancestor(search, node.number, from) {
                    back_edges[node.number].push(from);
                } else {
                    add_to_set(other_edges[node.number], from);
                }
            }
        }

        for header in (0..count).rev() {
            let body: Array<Node> = [];
            for from in back_edges[header] {
                if from != header { body.push(find(search.nodes[from])); }
            }
            let mut reducible = true;
            for member in body {
                for from in other_edges[member.number] {
                    let root = find(search.nodes[from]);
                    if !is_ancestor(search, header, root.number) {
                        reducible = false;
                        add_to_set(other_edges[header], root.number);
                    } else if root.number != header && !body.contains(root) {
                        body.push(root);
                    }
                }
            }
            if !back_edges[header].is_empty() { loops.push(collapse(search.nodes[header], body, reducible)); }
        }
    }

    fn set_heights(outer: Loop) {
        for inner in outer.children {
            set_heights(inner);
            outer.height = outer.height.max(inner.height + 1);
        }
    }

    pub fn run(repeats: Int) -> Int {
        let graph: Graph = [];
        let loops: Array<Loop> = [];
        base_loop(graph, 0);
        connect(graph, 0, 2);
        find_loops(graph, loops);
        add_loop_trees(graph);
        find_loops(graph, loops);
        for _ in 0..repeats { find_loops(graph, []); }

        let root = Loop { blocks: [], children: [], parent: None, reducible: true, height: 0 };
        for found in loops {
            if found.parent.is_none() { adopt(root, found); }
        }
        set_heights(root);
        (loops.len() + 1) * 100_000 + graph.len()
    }
}
