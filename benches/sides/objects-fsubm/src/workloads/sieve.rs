//! Counts primes with the sieve of Eratosthenes.

program! {
    objects {}

    fn sieve(flags: Array<Bool>, limit: Int) -> Int {
        let mut primes = 0;
        for number in 2..=limit {
            if flags[number - 1] {
                primes += 1;
                let mut multiple = number + number;
                while multiple <= limit {
                    flags[multiple - 1] = false;
                    multiple += number;
                }
            }
        }
        primes
    }

    pub fn run(limit: Int) -> Int { sieve([true; limit], limit) }
}
