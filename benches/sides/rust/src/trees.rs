//! Builds, counts and drops complete binary trees of several depths while a deep one stays alive.

use crate::{Shared, shared};

struct Tree {
    left: Option<Shared<Tree>>,
    right: Option<Shared<Tree>>,
}

fn build(depth: i64) -> Shared<Tree> {
    if depth == 0 {
        shared(Tree { left: None, right: None })
    } else {
        shared(Tree { left: Some(build(depth - 1)), right: Some(build(depth - 1)) })
    }
}

fn count(tree: &Shared<Tree>) -> i64 {
    let tree = tree.borrow();
    match (&tree.left, &tree.right) {
        (Some(left), Some(right)) => 1 + count(left) + count(right),
        _ => 1,
    }
}

pub fn run(max_depth: i64) -> i64 {
    let long_lived = build(max_depth);
    let mut total = 0;
    for depth in 4..=max_depth {
        for _ in 0..2 << (max_depth - depth) {
            total += count(&build(depth));
        }
    }
    total + count(&long_lived)
}
