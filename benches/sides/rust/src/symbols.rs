//! Declares names in nested scopes, resolves uses of them, and counts the uses.

use std::collections::HashMap;
use std::rc::Rc;

use crate::{Random, Shared, shared};

const NAMES: usize = 500;

struct Symbol {
    depth: i64,
    uses: i64,
}

struct Scope {
    symbols: HashMap<Rc<str>, Shared<Symbol>>,
    outer: Option<Shared<Scope>>,
}

fn declare(scope: &Shared<Scope>, name: &Rc<str>, depth: i64) {
    scope.borrow_mut().symbols.insert(name.clone(), shared(Symbol { depth, uses: 0 }));
}

fn lookup(scope: &Shared<Scope>, name: &str) -> Option<Shared<Symbol>> {
    let scope = scope.borrow();
    match scope.symbols.get(name) {
        Some(symbol) => Some(symbol.clone()),
        None => lookup(scope.outer.as_ref()?, name),
    }
}

pub fn run(procedures: i64) -> i64 {
    let mut random = Random(1);
    let names: Vec<Rc<str>> = (0..NAMES).map(|i| format!("name_{i}").into()).collect();
    let globals = shared(Scope { symbols: HashMap::new(), outer: None });
    for name in &names {
        declare(&globals, name, 0);
    }
    let mut total = 0;
    for _ in 0..procedures {
        let mut scope = globals.clone();
        for depth in 1..=3 {
            scope = shared(Scope { symbols: HashMap::new(), outer: Some(scope) });
            for _ in 0..5 {
                declare(&scope, &names[random.below(NAMES)], depth);
            }
            for _ in 0..15 {
                let symbol = lookup(&scope, &names[random.below(NAMES)]).unwrap();
                let mut symbol = symbol.borrow_mut();
                symbol.uses += 1;
                total += symbol.uses + symbol.depth;
            }
        }
    }
    total
}
