//! Builds and drops a tree of arrays, whose leaves have random lengths, and counts the arrays.

use std::hint::black_box;

use crate::{Random, Shared, shared};

#[derive(Clone)]
struct Tree(#[expect(dead_code, reason = "the tree is only built and dropped")] Shared<Vec<Option<Tree>>>);

struct Builder {
    random: Random,
    arrays: i64,
}

impl Builder {
    fn build(&mut self, depth: i64) -> Tree {
        self.arrays += 1;
        Tree(shared(if depth > 1 {
            (0..4).map(|_| Some(self.build(depth - 1))).collect()
        } else {
            vec![None; self.random.below(10) as usize + 1]
        }))
    }
}

pub fn run(depth: i64) -> i64 {
    let mut builder = Builder { random: Random::new(), arrays: 0 };
    black_box(builder.build(depth));
    builder.arrays
}
