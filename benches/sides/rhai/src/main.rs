//! The workloads in Rhai. Each script defines `run`.
//!
//! Rhai copies arrays and maps on assignment and as arguments. The scripts avoid those copies: they reach data through
//! `this`, and hold an index where the other sides hold a reference.

use bench_protocol::{Failure, serve};
use rhai::{Engine, Scope};

fn main() -> Result<(), Failure> {
    serve(|workload| {
        let script = std::fs::read_to_string(format!("{}/scripts/{workload}.rhai", env!("CARGO_MANIFEST_DIR")))?;
        let engine = Engine::new();
        let ast = engine.compile(script)?;
        Ok(move |size| engine.call_fn(&mut Scope::new(), &ast, "run", (size,)).expect("the script failed"))
    })
}
