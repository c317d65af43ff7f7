fn main() {
    fsubm::fsubm! {
        for<A <: for<X> fn(for<Y <: X> fn(Y) -> Top) -> Top> |a: A| a as for<Z <: A> fn(Z) -> Top;
    };
}
