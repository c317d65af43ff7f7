//! Builds and runs the benchmarks, and prints their results as Markdown. The README gives the method.

mod build_time;
mod cargo;
mod memory;
mod process;
mod report;
mod rustc;
mod scaling;
mod speed;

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
    /// Times a cold build, and the macro's expansion
    BuildTime(build_time::Options),
    /// Measures the peak memory of programs that abandon cycles
    Memory,
    /// Times large programs at two sizes, through the macro and the command
    Scaling(scaling::Options),
}

fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    match arguments.other {
        None => speed::run(&arguments.speed),
        Some(Other::BuildTime(options)) => build_time::run(&options),
        Some(Other::Memory) => memory::run(),
        Some(Other::Scaling(options)) => scaling::run(&options),
    }
}
