fn below(limit) {
    this = this * 48_271 % 2_147_483_647;
    this % limit
}

fn build() {
    const NODES = 5_000;
    let random = 1;
    let nodes = [];
    for id in 0..NODES {
        nodes.push(#{ edges: [(id + 1) % NODES, random.below(NODES), random.below(NODES), random.below(NODES)] });
    }
    nodes
}

fn total_distance(start) {
    let distances = [];
    distances.pad(this.len(), -1);
    distances[start] = 0;
    let queue = [start];
    let head = 0;
    let total = 0;
    while head < queue.len() {
        let node = queue[head];
        head += 1;
        let distance = distances[node];
        total += distance;
        for next in this[node].edges {
            if distances[next] < 0 {
                distances[next] = distance + 1;
                queue.push(next);
            }
        }
    }
    total
}

fn run(searches) {
    let nodes = build();
    let total = 0;
    for start in 0..searches {
        total += nodes.total_distance(start);
    }
    total
}
