//! Counts primes with the sieve of Eratosthenes.

fn sieve(flags: &mut [bool], limit: usize) -> i64 {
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

pub fn run(limit: i64) -> i64 {
    sieve(&mut vec![true; limit as usize], limit as usize)
}
