fn main() {
    fsubm::fsubm! {
        type Pair<X> = {first: X, second: X};

        // The paper's two rejected functions.
        fn bad1(y: readonly Pair<Int>) { y.first = 7 }
        fn bad2(y: readonly Pair<Pair<Int>>) { y.first.first = 5 }

        fn each<X>(xs: Array<X>, f: fn(readonly X)) { for x in xs { f(x); } }
        fn head(p: polyread Pair<Array<Int>>) -> polyread Array<Int> { p.first }
        fn only_when_mutable(p: polyread Pair<Int>) { p.first += 1; }

        let lists = {first: [1], second: [2]};
        let view = seal lists;
        view.second[0] = 0;
        head(view).push(3);
        each([lists], |pair| pair.first = []);
    };
}
