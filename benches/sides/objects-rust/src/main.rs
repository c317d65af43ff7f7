//! Ten workloads of "Are We Fast Yet", by Stefan Marr, Benoit Daloze and Hanspeter Mössenböck.
//!
//! An object that is stored in another, or in a collection, is behind `Rc<RefCell<_>>`. Any other is owned, and lent
//! as `&mut`. The code borrows where it can, and breaks its cycles so that nothing leaks.

mod bounce;
mod deltablue;
mod havlak;
mod list;
mod permute;
mod queens;
mod richards;
mod sieve;
mod storage;
mod towers;

use std::cell::RefCell;
use std::rc::Rc;

use bench_protocol::{Failure, Workload, serve, unknown};

type Shared<T> = Rc<RefCell<T>>;

fn shared<T>(value: T) -> Shared<T> {
    Rc::new(RefCell::new(value))
}

/// The suite's generator.
struct Random(i64);

impl Random {
    fn new() -> Self {
        Self(74_755)
    }

    fn below(&mut self, limit: i64) -> i64 {
        self.0 = (self.0 * 1_309 + 13_849) & 65_535;
        self.0 % limit
    }
}

fn main() -> Result<(), Failure> {
    serve(|workload| {
        Ok(match workload {
            Workload::Bounce => bounce::run,
            Workload::List => list::run,
            Workload::Permute => permute::run,
            Workload::Queens => queens::run,
            Workload::Sieve => sieve::run,
            Workload::Storage => storage::run,
            Workload::Towers => towers::run,
            Workload::Richards => richards::run,
            Workload::Deltablue => deltablue::run,
            Workload::Havlak => havlak::run,
            _ => return Err(unknown(workload)),
        })
    })
}
