//! The workloads in Lua. Each script returns the function that runs a round, and suits both 5.4 and LuaJIT.

use bench_protocol::{Failure, serve};
use mlua::{Function, Lua};

fn main() -> Result<(), Failure> {
    let lua = Lua::new();
    serve(|workload| {
        let script = std::fs::read_to_string(format!("{}/scripts/{workload}.lua", env!("CARGO_MANIFEST_DIR")))?;
        let round: Function = lua.load(script).eval().map_err(|error| error.to_string())?;
        Ok(move |size| round.call(size).expect("the script failed"))
    })
}
