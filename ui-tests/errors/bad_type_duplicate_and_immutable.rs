fn main() {
    fsubm::fsubm! {
        type Loop = readonly Loop;
        type Nest<X> = {inner: Nest<(X, X)>};
        type Bounded<X <: Int> = {x: X};
        type Stray = polyread {n: Int};
        fn twice() {}
        fn twice() {}

        let count = {n: 1, n: 2}.n;
        count += 1;
    };
}
