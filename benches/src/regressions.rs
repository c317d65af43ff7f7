//! Times today's code beside the first release, on what that release's benchmarks measured.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use anyhow::{Error, Result, ensure};
use bench_protocol::{Group, Sample, Workload};
use clap::{Parser, ValueEnum};
use strum::IntoEnumIterator;

use crate::report::{self, Floor};
use crate::rustc::{Rustc, Stage};
use crate::scaling::Shape;
use crate::{build_time, cargo, first_release, memory, process};

const FLOOR: Floor = Floor::AtMost(1.1);

#[derive(Parser)]
pub struct Options {
    /// How often each version runs each program; the best time counts
    #[arg(long, default_value = "15")]
    samples: NonZeroU32,
}

/// What is built from one version of the repository.
struct Version {
    release_side: PathBuf,
    debug_side: PathBuf,
    cycles: PathBuf,
    command: PathBuf,
    rustc: Rustc,
}

impl Version {
    fn build(repository: &Path) -> Result<Self> {
        let benches = repository.join("benches");
        Ok(Self {
            release_side: cargo::build(&benches, "--release -p side-fsubm --bin side-fsubm")?,
            debug_side: cargo::build(&benches, "-p side-fsubm --bin side-fsubm")?,
            cycles: cargo::build(&benches, "--release -p side-fsubm --bin cycles")?,
            command: cargo::build(repository, "--release -p fsubm-cli --bin fsubm")?,
            rustc: Rustc::new(repository)?,
        })
    }
}

/// One run of a program.
struct Timed {
    /// What both versions must agree on.
    result: String,
    time: Duration,
}

struct Comparison {
    /// The first release, and then today's.
    versions: [Version; 2],
    samples: NonZeroU32,
    worst: f64,
}

pub fn run(options: &Options) -> Result<()> {
    let release = first_release::extract()?;
    let versions = [Version::build(release.path())?, Version::build(Path::new(cargo::REPOSITORY))?];
    let mut comparison = Comparison { versions, samples: options.samples, worst: 0.0 };
    comparison.workloads()?;
    comparison.large_programs()?;
    report::comparisons_header();
    report::comparison(&format!("today over `{}`, worst", first_release::COMMIT), comparison.worst, FLOOR);
    Ok(())
}

impl Comparison {
    fn workloads(&mut self) -> Result<()> {
        report::header(["Over the first release", "Release", "Debug"]);
        let is_old = |workload: &Workload| matches!(workload.group(), Group::Heap | Group::Scalar | Group::Access);
        for workload in Workload::iter().filter(is_old) {
            let release = self.ratio(|version| sample(&version.release_side, workload))?;
            let debug = self.ratio(|version| sample(&version.debug_side, workload))?;
            report::row([workload.to_string(), release, debug]);
        }
        for case in &memory::CASES {
            let ratio = self.ratio(|version| whole_run(&mut case.command(&version.cycles)))?;
            report::row([case.description, &ratio, ""]);
        }
        Ok(())
    }

    fn large_programs(&mut self) -> Result<()> {
        report::header(["Over the first release", "`fsubm run`", "Macro expansion", "Debug build"]);
        let shapes = Shape::value_variants().iter();
        let mut programs = vec![("1,000 ordinary lines".to_owned(), build_time::ordinary_program(1_000))];
        programs.extend(shapes.map(|shape| (shape.to_string(), shape.program(shape.usual_size()).text)));
        for (name, program) in programs {
            let file = tempfile::NamedTempFile::with_suffix(".fsm")?;
            std::fs::write(&file, &program)?;
            report::row([
                name,
                self.ratio(|version| whole_run(Command::new(&version.command).arg("run").arg(file.path())))?,
                self.ratio(|version| whole_run(&mut version.rustc.command(&program, Stage::Expand)?))?,
                self.ratio(|version| whole_run(&mut version.rustc.command(&program, Stage::Link)?))?,
            ]);
        }
        Ok(())
    }

    /// Today's best time over the first release's. The two take turns.
    fn ratio(&mut self, measure: impl Fn(&Version) -> Result<Timed>) -> Result<String> {
        let (mut then, mut now) = (Duration::MAX, Duration::MAX);
        for _ in 0..self.samples.get() {
            let (old, new) = (measure(&self.versions[0])?, measure(&self.versions[1])?);
            ensure!(old.result == new.result, "the result was {}, and is now {}", old.result, new.result);
            (then, now) = (then.min(old.time), now.min(new.time));
        }
        let ratio = now.div_duration_f64(then);
        self.worst = self.worst.max(ratio);
        Ok(report::figure(ratio))
    }
}

fn sample(side: &Path, workload: Workload) -> Result<Timed> {
    let output = process::run(Command::new(side).arg(workload.to_string()))?.stdout;
    let Sample { checksum, time } = output.parse().map_err(Error::from_boxed)?;
    Ok(Timed { result: checksum.to_string(), time })
}

fn whole_run(command: &mut Command) -> Result<Timed> {
    let finished = process::run(command)?;
    Ok(Timed { result: finished.stdout, time: finished.cost.cpu })
}
