//! Builds and drops a tree of arrays, whose leaves have random lengths, and counts the arrays.

program! {
    objects {
        Builder { seed: Int, arrays: Int }
    }

    type Tree = Array<Option<Tree>>;

    fn build(builder: Builder, depth: Int) -> Tree {
        builder.arrays += 1;
        if depth > 1 { return [Some(build(builder, depth - 1)); 4]; }
        builder.seed = (builder.seed * 1_309 + 13_849) & 65_535;
        [None; builder.seed % 10 + 1]
    }

    pub fn run(depth: Int) -> Int {
        let builder = Builder { seed: 74_755, arrays: 0 };
        build(builder, depth);
        builder.arrays
    }
}
