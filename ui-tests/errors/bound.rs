fn main() {
    fsubm::fsubm! {
        fn reset<X <: {n: Int}>(x: X) { x.n = 0; }

        reset(seal {n: 1});
        reset::<{m: Int}>;
    };
}
