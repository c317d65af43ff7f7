//! Ten workloads of "Are We Fast Yet", by Stefan Marr, Benoit Daloze and Hanspeter Mössenböck.
//!
//! One text serves structs and record aliases: `program!` declares each entry of `objects` as the one or the other.
//! An alias has no methods, so both use functions, which compile to the same code.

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

use bench_protocol::{Failure, Workload, serve, unknown};

pub fn main() -> Result<(), Failure> {
    serve(|workload| {
        Ok(match workload {
            Workload::Bounce => bounce::program::run,
            Workload::List => list::program::run,
            Workload::Permute => permute::program::run,
            Workload::Queens => queens::program::run,
            Workload::Sieve => sieve::program::run,
            Workload::Storage => storage::program::run,
            Workload::Towers => towers::program::run,
            Workload::Richards => richards::program::run,
            Workload::Deltablue => |size| then_collect(deltablue::program::run(size)),
            Workload::Havlak => |size| then_collect(havlak::program::run(size)),
            _ => return Err(unknown(workload)),
        })
    })
}

/// The Rust side frees its cycles within each round, so this side must pay for that too.
fn then_collect(checksum: i64) -> i64 {
    fsubm::collect_cycles();
    checksum
}
