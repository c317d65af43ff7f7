//! Searches a ring with random shortcuts breadth first, from several starts, and sums the distances.

use fsubm::fsubm;

pub fn run(searches: i64) -> i64 {
    fsubm! {
        const NODES: Int = 5_000;

        type Node = {id: Int, edges: Array<Node>};

        fn below(random: {state: Int}, limit: Int) -> Int {
            random.state = random.state * 48_271 % 2_147_483_647;
            random.state % limit
        }

        fn build() -> Array<Node> {
            let random = {state: 1};
            let nodes: Array<Node> = [];
            for id in 0..NODES {
                nodes.push({id, edges: []});
            }
            for node in nodes {
                node.edges.push(nodes[(node.id + 1) % NODES]);
                for _ in 0..3 {
                    node.edges.push(nodes[below(random, NODES)]);
                }
            }
            nodes
        }

        fn total_distance(start: readonly Node) -> Int {
            let distances = [-1; NODES];
            distances[start.id] = 0;
            let queue = [start];
            let mut total = 0;
            for node in queue {
                let distance = distances[node.id];
                total += distance;
                for next in node.edges {
                    if distances[next.id] < 0 {
                        distances[next.id] = distance + 1;
                        queue.push(next);
                    }
                }
            }
            total
        }

        let searches: Int = rust!(searches);
        let view = seal build();
        let mut total = 0;
        for start in 0..searches {
            total += total_distance(view[start]);
        }
        total
    }
}
