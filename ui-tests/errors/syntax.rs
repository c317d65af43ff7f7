fn main() {
    fsubm::fsubm! {
        struct Point { x: Int }
        impl Point {}
        fn borrow(p: &mut Array<Int>) {
            fn nested() {}
        }

        let primes = vec![2, 3];
        borrow(&primes);
        seal(primes).len();
        if primes[0] = 2 {}
        break;
    };
}
