//! The two largest workloads of `objects-rust`, with each kind of object in one vector and indices for references.
//!
//! Nothing is counted, and nothing is freed before its whole vector is.

mod deltablue;
mod havlak;

use bench_protocol::{Failure, Workload, serve, unknown};

fn main() -> Result<(), Failure> {
    serve(|workload| {
        Ok(match workload {
            Workload::Deltablue => deltablue::run,
            Workload::Havlak => havlak::run,
            _ => return Err(unknown(workload)),
        })
    })
}
