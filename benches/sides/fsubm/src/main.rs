//! The workloads in fsubm.

mod access;
mod graph;
mod inplace_map;
mod interpreter;
mod nbody;
mod scalar;
mod symbols;
mod trees;

use std::hint::black_box;

use bench_protocol::{Failure, Workload, serve, unknown};

fn main() -> Result<(), Failure> {
    serve(|workload| {
        Ok(match workload {
            Workload::Nbody => nbody::run,
            Workload::Trees => trees::run,
            Workload::Graph => graph::run,
            Workload::InplaceMap => inplace_map::run,
            Workload::Symbols => symbols::run,
            Workload::Interpreter => interpreter::run,
            Workload::Fibonacci => scalar::fibonacci,
            Workload::Mandelbrot => scalar::mandelbrot,
            // The flags are hidden from the optimiser, so that both halves of a comparison run the same code.
            Workload::Unsealed => |passes| access::measure_segments(passes, black_box(false)),
            Workload::Sealed => |passes| access::measure_segments(passes, black_box(true)),
            Workload::Exact => |passes| access::move_particles(passes, black_box(0)),
            Workload::Wider => |passes| access::move_particles(passes, black_box(2)),
            Workload::Unforeseen => |passes| access::move_particles(passes, black_box(3)),
            _ => return Err(unknown(workload)),
        })
    })
}
