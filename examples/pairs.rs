//! The running example of the paper: pairs, and a generic `inplace_map` whose callback can only look.

use fsubm::fsubm;

fn main() {
    let total: i64 = fsubm! {
        type Pair<X> = {first: X, second: X};

        /// Replaces both halves. `f` gets views, so it cannot change an element behind the pair's back.
        fn inplace_map<X>(pair: Pair<X>, f: fn(readonly X) -> X) {
            pair.first = f(pair.first);
            pair.second = f(pair.second);
        }

        fn sum(pair: readonly Pair<Int>) -> Int { pair.first + pair.second }

        let numbers = {first: 1, second: 2};
        inplace_map(numbers, |n| n * 10);
        println!("numbers: {numbers:?}");

        // A view shares the cells of what it seals, at every depth.
        let nested = {first: numbers, second: {first: 3, second: 4}};
        let view = seal nested;
        numbers.first = 15;
        println!("the view sees the owner's write: {view:?}");

        // Here `X` is a record, so `half.first = 0` in the closure would not compile.
        inplace_map(nested, |half| {first: sum(half), second: 0});
        println!("summed: {view:?}");

        sum(view.first) + sum(view.second)
    };
    println!("total: {total}");
    assert_eq!(total, 42);
}

#[test]
fn runs() {
    main();
}
