fn main() {
    fsubm::fsubm! {
        type Pair<X> = {first: X, second: X};
        fn add(a: Int, b: Int) -> Int { a + b }
        fn bare(p: Pair) {}

        add(1);
        add::<Int>;
        {a: 1}(2);
        if let Some(a, b) = Some(1) {}
    };
}
