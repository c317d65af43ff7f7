//! Builds, counts and drops complete binary trees of several depths while a deep one stays alive.

use fsubm::fsubm;

pub fn run(max_depth: i64) -> i64 {
    fsubm! {
        type Tree = {left: Option<Tree>, right: Option<Tree>};

        fn build(depth: Int) -> Tree {
            if depth == 0 {
                Tree { left: None, right: None }
            } else {
                Tree { left: Some(build(depth - 1)), right: Some(build(depth - 1)) }
            }
        }

        fn count(tree: readonly Tree) -> Int {
            match (tree.left, tree.right) {
                (Some(left), Some(right)) => 1 + count(left) + count(right),
                _ => 1,
            }
        }

        let max_depth: Int = rust!(max_depth);
        let long_lived = build(max_depth);
        let mut total = 0;
        for depth in 4..=max_depth {
            for _ in 0..2 << (max_depth - depth) {
                total += count(build(depth));
            }
        }
        total + count(long_lived)
    }
}
