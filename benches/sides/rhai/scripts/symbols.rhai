fn below(limit) {
    this = this * 48_271 % 2_147_483_647;
    this % limit
}

fn declare(name, depth) {
    this[name] = #{ depth: depth, uses: 0 };
}

// Gives the index of the innermost scope that declares the name.
fn lookup(name) {
    let at = this.len() - 1;
    while !this[at].contains(name) {
        at -= 1;
    }
    at
}

fn count_use() {
    this.uses += 1;
    this.uses + this.depth
}

fn run(procedures) {
    const NAMES = 500;
    let random = 1;
    let names = [];
    for i in 0..NAMES {
        names.push("name_" + i);
    }
    let scopes = [#{}];
    for name in names {
        scopes[0].declare(name, 0);
    }
    let total = 0;
    for procedure in 0..procedures {
        for depth in 1..=3 {
            scopes.push(#{});
            for turn in 0..5 {
                scopes[depth].declare(names[random.below(NAMES)], depth);
            }
            for turn in 0..15 {
                let name = names[random.below(NAMES)];
                let at = scopes.lookup(name);
                total += scopes[at][name].count_use();
            }
        }
        scopes.truncate(1);
    }
    total
}
