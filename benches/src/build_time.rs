//! What fsubm adds to a build: its own compilation, and the macro's work on each snippet.

use std::num::NonZeroU32;
use std::path::Path;
use std::time::Duration;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use crate::process::{self, Cost};
use crate::report::{self, Floor};
use crate::rustc::{self, Rustc, Stage};
use crate::{cargo, first_release};

/// Ordinary code, repeated to make a long program. Each copy has its number in place of `#`.
const TEMPLATE: &str = include_str!("build_time.template");

const SERDE: &str = r#"serde = { version = "1", features = ["derive"] }"#;
const MLUA: &str = r#"mlua = { version = "0.12", features = ["lua54", "vendored"] }"#;
const MLUA_MAIN: &str = r#"fn main() { println!("{:?}", mlua::Lua::new().load("({x = 1}).x").eval::<i64>()); }"#;

#[derive(Parser)]
pub struct Options {
    /// Measure one part only
    #[arg(long)]
    only: Option<Part>,
    /// How often each build runs; the best time counts
    #[arg(long, default_value = "5")]
    samples: NonZeroU32,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Cold,
    Expansion,
}

pub fn run(options: &Options) -> Result<()> {
    if options.only != Some(Part::Expansion) {
        compare_cold_builds(options.samples)?;
    }
    if options.only != Some(Part::Cold) {
        compare_expansion(options.samples)?;
    }
    Ok(())
}

/// Takes the measurements in turn, `samples` times over, and keeps the one of each kind with the least CPU time.
fn best<const N: usize>(samples: NonZeroU32, measure: impl Fn() -> Result<[Cost; N]>) -> Result<[Cost; N]> {
    let mut best = measure()?;
    for _ in 1..samples.get() {
        for (best, cost) in best.iter_mut().zip(measure()?) {
            *best = std::cmp::min_by_key(*best, cost, |cost| cost.cpu);
        }
    }
    Ok(best)
}

fn compare_cold_builds(samples: NonZeroU32) -> Result<()> {
    let release = first_release::extract()?;
    let dependency = |path: &Path, features| format!("fsubm = {{ path = {path:?}, features = [{features}] }}");
    let repository = Path::new(cargo::REPOSITORY);
    let main = rustc::main_file("let point = {x: 1}; (seal point).x");
    let [released, released_and_serde, plain, full, mlua] = best(samples, || {
        Ok([
            cold_build(&dependency(release.path(), ""), &main)?,
            cold_build(&format!("{}\n{SERDE}", dependency(release.path(), "")), &main)?,
            cold_build(&dependency(repository, ""), &main)?,
            cold_build(&dependency(repository, r#""serde""#), &main)?,
            cold_build(MLUA, MLUA_MAIN)?,
        ])
    })?;

    report::header(["Cold debug build", "Wall time", "CPU time"]);
    for (name, cost) in [
        ("fsubm", plain),
        ("fsubm with the feature `serde`", full),
        (&format!("fsubm at `{}`", first_release::COMMIT), released),
        ("the same, and serde with its derive", released_and_serde),
        ("mlua with Lua 5.4", mlua),
    ] {
        report::row([name, &report::time(cost.wall), &report::time(cost.cpu)]);
    }
    report::comparisons_header();
    for (name, time, base, limit) in [
        ("fsubm over its first release, CPU time", plain.cpu, released.cpu, 1.3),
        ("the same with `serde`", full.cpu, released.cpu, 1.3),
        ("the same with serde on both sides", full.cpu, released_and_serde.cpu, 1.3),
        ("fsubm over mlua, wall time", plain.wall, mlua.wall, 1.0),
        ("fsubm over mlua, CPU time", plain.cpu, mlua.cpu, 1.0),
    ] {
        report::comparison(name, time.div_duration_f64(base), Floor::AtMost(limit));
    }
    Ok(())
}

/// Downloads are off the clock.
fn cold_build(dependencies: &str, main: &str) -> Result<Cost> {
    let folder = cargo::new_crate(dependencies, main)?;
    let root = folder.path();
    process::run(cargo::command(root).arg("fetch"))?;
    // An empty wrapper turns off a compilation cache, if there is one.
    let mut build = cargo::command(root);
    build.args(["build", "--offline", "--target-dir", "target"]).env("RUSTC_WRAPPER", "");
    // Cargo would compile a path dependency incrementally, which it never does for one from a registry.
    build.env("CARGO_INCREMENTAL", "0");
    Ok(process::run(&mut build)?.cost)
}

/// rustc's CPU time on a program, less what it spends on an empty one.
struct Phases {
    expansion: Duration,
    checking: Duration,
}

pub fn ordinary_program(lines: usize) -> String {
    let copies = (0..lines / TEMPLATE.lines().count()).map(|copy| TEMPLATE.replace('#', &copy.to_string()));
    format!("let mut total = 0;\n{}total", copies.collect::<String>())
}

fn phases(rustc: &Rustc, lines: usize, samples: NonZeroU32) -> Result<Phases> {
    let program = ordinary_program(lines);
    let cost = |program, stage| anyhow::Ok(process::run(&mut rustc.command(program, stage)?)?.cost);
    let [idle_expand, idle_check, expand, check] = best(samples, || {
        let (expand, check) = (Stage::Expand, Stage::Check);
        Ok([cost("0", expand)?, cost("0", check)?, cost(&program, expand)?, cost(&program, check)?])
    })?;
    let expansion = expand.cpu.saturating_sub(idle_expand.cpu);
    Ok(Phases { expansion, checking: check.cpu.saturating_sub(idle_check.cpu + expansion) })
}

fn compare_expansion(samples: NonZeroU32) -> Result<()> {
    let rustc = Rustc::new(Path::new(cargo::REPOSITORY))?;
    let (small, large) = (phases(&rustc, 1_000, samples)?, phases(&rustc, 10_000, samples)?);

    report::header(["Lines", "Expansion", "rustc's check of the output"]);
    for (lines, phases) in [("1,000", &small), ("10,000", &large)] {
        report::row([lines, &report::time(phases.expansion), &report::time(phases.checking)]);
    }
    report::comparisons_header();
    for (name, time, base, limit) in [
        ("expansion over check, 1,000 lines", small.expansion, small.checking, 1.0),
        ("ten times the lines, expansion", large.expansion, small.expansion, 12.0),
        ("ten times the lines, both", large.expansion + large.checking, small.expansion + small.checking, 12.0),
    ] {
        report::comparison(name, time.div_duration_f64(base), Floor::AtMost(limit));
    }
    Ok(())
}
