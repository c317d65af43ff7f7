fn build(depth) {
    if depth == 0 { #{} } else { #{ left: build(depth - 1), right: build(depth - 1) } }
}

fn count() {
    if this.is_empty() { 1 } else { 1 + this.left.count() + this.right.count() }
}

fn run(max_depth) {
    let long_lived = build(max_depth);
    let total = 0;
    for depth in 4..=max_depth {
        for turn in 0..(2 << (max_depth - depth)) {
            total += build(depth).count();
        }
    }
    total + long_lived.count()
}
