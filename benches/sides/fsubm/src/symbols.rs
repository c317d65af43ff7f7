//! Declares names in nested scopes, resolves uses of them, and counts the uses.

use fsubm::fsubm;

pub fn run(procedures: i64) -> i64 {
    fsubm! {
        const NAMES: Int = 500;

        type Symbol = {depth: Int, uses: Int};
        type Scope = {symbols: Map<Str, Symbol>, outer: Option<Scope>};

        fn below(random: {state: Int}, limit: Int) -> Int {
            random.state = random.state * 48_271 % 2_147_483_647;
            random.state % limit
        }

        fn declare(scope: Scope, name: Str, depth: Int) {
            scope.symbols.insert(name, {depth, uses: 0});
        }

        fn lookup(scope: polyread Scope, name: Str) -> Option<polyread Symbol> {
            match scope.symbols.get(name) {
                Some(symbol) => Some(symbol),
                None => lookup(scope.outer?, name),
            }
        }

        let procedures: Int = rust!(procedures);
        let random = {state: 1};
        let names: Array<Str> = [];
        for i in 0..NAMES {
            names.push(format!("name_{i}"));
        }
        let globals = Scope { symbols: Map::new(), outer: None };
        for name in names {
            declare(globals, name, 0);
        }
        let mut total = 0;
        for _ in 0..procedures {
            let mut scope = globals;
            for depth in 1..=3 {
                scope = Scope { symbols: Map::new(), outer: Some(scope) };
                for _ in 0..5 {
                    declare(scope, names[below(random, NAMES)], depth);
                }
                for _ in 0..15 {
                    let symbol = lookup(scope, names[below(random, NAMES)]).unwrap();
                    symbol.uses += 1;
                    total += symbol.uses + symbol.depth;
                }
            }
        }
        total
    }
}
