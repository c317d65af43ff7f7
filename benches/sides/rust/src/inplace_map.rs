//! The paper's generic `inplace_map`, over pairs of integers and pairs of records.

use crate::{Shared, shared};

const PAIRS: i64 = 1_000;
const MODULUS: i64 = 1_000_003;

struct Pair<X> {
    first: X,
    second: X,
}

struct Point {
    x: i64,
    y: i64,
}

fn inplace_map<X>(pair: &Shared<Pair<X>>, f: impl Fn(&X) -> X) {
    let mut pair = pair.borrow_mut();
    pair.first = f(&pair.first);
    pair.second = f(&pair.second);
}

pub fn run(passes: i64) -> i64 {
    let mut numbers = Vec::new();
    let mut points = Vec::new();
    for i in 0..PAIRS {
        numbers.push(shared(Pair { first: i, second: i + 1 }));
        points.push(shared(Pair { first: shared(Point { x: i, y: 1 }), second: shared(Point { x: 2, y: i }) }));
    }
    for pass in 0..passes {
        for pair in &numbers {
            inplace_map(pair, |n| (n * 31 + pass) % MODULUS);
        }
        for pair in &points {
            inplace_map(pair, |p| {
                let p = p.borrow();
                shared(Point { x: p.y, y: p.x + pass })
            });
        }
    }
    let mut total = 0;
    for pair in &numbers {
        let pair = pair.borrow();
        total += pair.first + pair.second;
    }
    for pair in &points {
        let pair = pair.borrow();
        total += pair.first.borrow().x + pair.second.borrow().y;
    }
    total
}
