//! Time and memory for large programs, at their usual size and at ten times it.

mod programs;

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::{Parser, ValueEnum};
use strum::Display;

use self::programs::Program;
pub use self::programs::Shape;
use crate::process::{self, Cost, Finished};
use crate::rustc::{Rustc, Stage};
use crate::{cargo, report};

#[derive(Parser)]
pub struct Options {
    /// The programs to run [default: all]
    #[arg(long, value_delimiter = ',')]
    programs: Vec<Shape>,
    /// What to put them through
    #[arg(long, value_delimiter = ',', default_value = "command,expand,build")]
    through: Vec<Route>,
}

#[derive(Clone, Copy, Display, ValueEnum)]
enum Route {
    /// `fsubm run`, built for release
    #[strum(to_string = "`fsubm run`")]
    Command,
    /// rustc, until the unoptimised macro has expanded
    #[strum(to_string = "Macro expansion")]
    Expand,
    /// rustc, through a whole debug build
    #[strum(to_string = "Debug build")]
    Build,
}

pub fn run(options: &Options) -> Result<()> {
    let shapes = if options.programs.is_empty() { Shape::value_variants() } else { &options.programs };
    let mut failures = 0;
    for &route in &options.through {
        failures += match route {
            Route::Command => {
                let command = cargo::build(cargo::REPOSITORY, "--release -p fsubm-cli --bin fsubm")?;
                print_table(route, shapes, |program| interpret(&command, program))
            }
            Route::Expand => {
                let rustc = Rustc::new(Path::new(cargo::REPOSITORY))?;
                print_table(route, shapes, |program| outcome(&mut rustc.command(&program.text, Stage::Expand)?))
            }
            Route::Build => {
                let rustc = Rustc::new(Path::new(cargo::REPOSITORY))?;
                print_table(route, shapes, |program| compile(&rustc, program))
            }
        };
    }
    ensure!(failures == 0, "{failures} programs failed");
    Ok(())
}

enum Outcome {
    Accepted(Finished),
    /// The program is past one of the language's stated limits.
    Refused,
}

fn outcome(command: &mut Command) -> Result<Outcome> {
    let finished = process::attempt(command)?;
    if finished.status.code() == Some(1) && finished.stderr.contains("[limit]") {
        return Ok(Outcome::Refused);
    }
    finished.succeeded().map(Outcome::Accepted)
}

fn interpret(command: &Path, program: &Program) -> Result<Outcome> {
    let file = tempfile::NamedTempFile::with_suffix(".fsm")?;
    std::fs::write(&file, &program.text)?;
    let outcome = outcome(Command::new(command).arg("run").arg(file.path()))?;
    if let Outcome::Accepted(finished) = &outcome {
        check_result(program, finished)?;
    }
    Ok(outcome)
}

fn compile(rustc: &Rustc, program: &Program) -> Result<Outcome> {
    let outcome = outcome(&mut rustc.command(&program.text, Stage::Link)?)?;
    if let Outcome::Accepted(_) = outcome {
        check_result(program, &process::run(&mut Command::new(rustc.executable()))?)?;
    }
    Ok(outcome)
}

fn check_result(program: &Program, finished: &Finished) -> Result<()> {
    let printed = finished.stdout.trim();
    ensure!(printed == program.result.to_string(), "the result is {printed}, not {}", program.result);
    Ok(())
}

/// Gives the number of failures. Being refused is one at the usual size, and not at ten times it.
fn print_table(route: Route, shapes: &[Shape], measure: impl Fn(&Program) -> Result<Outcome>) -> usize {
    let describe = |cost: Cost| format!("{}, {}", report::time(cost.cpu), report::memory(cost.peak_bytes));
    let mut failures = 0;
    let mut errors = Vec::new();
    report::header([&route.to_string(), "Size", "CPU time, peak memory", "At ten times the size", "Growth"]);
    for &shape in shapes {
        let usual = shape.usual_size();
        let mut costs = Vec::new();
        let [small, large] = [usual, usual * 10].map(|size| match measure(&shape.program(size)) {
            Ok(Outcome::Accepted(finished)) => {
                costs.push(finished.cost);
                describe(finished.cost)
            }
            Ok(Outcome::Refused) => {
                failures += usize::from(size == usual);
                "refused with `limit`".into()
            }
            Err(error) => {
                errors.push(format!("{shape} at size {size}: {error:#}"));
                "**failed**".into()
            }
        });
        let growth = match costs[..] {
            [small, large] => {
                let memory = large.peak_bytes as f64 / small.peak_bytes as f64;
                format!("{:.1}, {memory:.1}", large.cpu.div_duration_f64(small.cpu))
            }
            _ => String::new(),
        };
        report::row([shape.to_string(), usual.to_string(), small, large, growth]);
    }
    for error in &errors {
        eprintln!("\n{error:.2000}");
    }
    failures + errors.len()
}
