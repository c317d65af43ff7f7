//! The paper's generic `inplace_map`, over pairs of integers and pairs of records.

use fsubm::fsubm;

pub fn run(passes: i64) -> i64 {
    fsubm! {
        const PAIRS: Int = 1_000;
        const MODULUS: Int = 1_000_003;

        type Pair<X> = {first: X, second: X};
        type Point = {x: Int, y: Int};

        fn inplace_map<X>(pair: Pair<X>, f: fn(readonly X) -> X) {
            pair.first = f(pair.first);
            pair.second = f(pair.second);
        }

        let passes: Int = rust!(passes);
        let numbers: Array<Pair<Int>> = [];
        let points: Array<Pair<Point>> = [];
        for i in 0..PAIRS {
            numbers.push({first: i, second: i + 1});
            points.push({first: {x: i, y: 1}, second: {x: 2, y: i}});
        }
        for pass in 0..passes {
            for pair in numbers {
                inplace_map(pair, |n| (n * 31 + pass) % MODULUS);
            }
            for pair in points {
                inplace_map(pair, |p| Point { x: p.y, y: p.x + pass });
            }
        }
        let mut total = 0;
        for pair in numbers {
            total += pair.first + pair.second;
        }
        for pair in points {
            total += pair.first.x + pair.second.y;
        }
        total
    }
}
