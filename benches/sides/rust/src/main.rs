//! The baseline: each workload as a Rust programmer would write it, with `Rc<RefCell<_>>` for fsubm's records.

mod graph;
mod inplace_map;
mod interpreter;
mod nbody;
mod scalar;
mod symbols;
mod trees;

use std::cell::RefCell;
use std::rc::Rc;

use bench_protocol::{Failure, Workload, serve, unknown};

type Shared<T> = Rc<RefCell<T>>;

fn shared<T>(value: T) -> Shared<T> {
    Rc::new(RefCell::new(value))
}

/// Park and Miller's generator, whose products are exact in LuaJIT's doubles too.
struct Random(usize);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0 * 48_271 % 2_147_483_647;
        self.0 % limit
    }
}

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
            _ => return Err(unknown(workload)),
        })
    })
}
