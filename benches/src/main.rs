//! Builds and runs the benchmarks, and prints their results as Markdown. The README gives the method.

mod build_time;
mod bytes;
mod cargo;
mod first_release;
mod memory;
mod process;
mod regressions;
mod report;
mod rustc;
mod scaling;
mod speed;

use std::process::Command;

use anyhow::Result;
use clap::{Parser, Subcommand};

/// Compares fsubm's speed with hand-written Rust, Lua 5.4, LuaJIT and Rhai.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    other: Option<Other>,
    #[command(flatten)]
    speed: speed::Options,
}

#[derive(Subcommand)]
enum Other {
    /// Measures speed and all of the following, with their default options
    All,
    /// Measures the size of objects
    Bytes,
    /// Times saving, loading and copying whole graphs
    Graphs,
    /// Measures the peak memory of programs that abandon cycles
    Memory,
    /// Times a cold build, and the macro's expansion
    BuildTime(build_time::Options),
    /// Times large programs at two sizes, through the macro and the command
    Scaling(scaling::Options),
    /// Times today's code beside the first release
    Regressions(regressions::Options),
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    match arguments.other {
        None => speed::run(&arguments.speed),
        Some(Other::All) => all(),
        Some(Other::Bytes) => bytes::run(),
        Some(Other::Graphs) => graphs(),
        Some(Other::Memory) => memory::run(),
        Some(Other::BuildTime(options)) => build_time::run(&options),
        Some(Other::Scaling(options)) => scaling::run(&options),
        Some(Other::Regressions(options)) => regressions::run(&options),
    }
}

fn all() -> Result<()> {
    speed::run(&defaults())?;
    bytes::run()?;
    graphs()?;
    memory::run()?;
    build_time::run(&defaults())?;
    scaling::run(&defaults())?;
    regressions::run(&defaults())
}

fn defaults<Options: Parser>() -> Options {
    Options::parse_from([env!("CARGO_PKG_NAME")])
}

/// That side checks its own results, and prints its own table.
fn graphs() -> Result<()> {
    let executable = cargo::build(cargo::BENCHES, "--release -p side-graphs")?;
    print!("\n{}", process::run(&mut Command::new(executable))?.stdout);
    Ok(())
}
