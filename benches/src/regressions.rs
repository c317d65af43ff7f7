//! Times today's code beside the first release, on what that release's benchmarks measured.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;
use std::{fs, iter};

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

type Run = dyn Fn(&Version) -> Result<Timed>;

/// One cell of a table.
struct Measure {
    run: Box<Run>,
    /// The best times so far.
    then: Duration,
    now: Duration,
}

impl Measure {
    fn new(run: impl Fn(&Version) -> Result<Timed> + 'static) -> Self {
        Self { run: Box::new(run), then: Duration::MAX, now: Duration::MAX }
    }

    fn sample(&mut self, first_release: &Version, today: &Version) -> Result<()> {
        let (old, new) = ((self.run)(first_release)?, (self.run)(today)?);
        ensure!(old.result == new.result, "the result was {}, and is now {}", old.result, new.result);
        (self.then, self.now) = (self.then.min(old.time), self.now.min(new.time));
        Ok(())
    }

    fn ratio(&self) -> f64 {
        self.now.div_duration_f64(self.then)
    }
}

struct Row {
    name: String,
    measures: Vec<Measure>,
}

pub fn run(options: &Options) -> Result<()> {
    let release = first_release::extract()?;
    let (old, today) = (Version::build(release.path())?, Version::build(Path::new(cargo::REPOSITORY))?);
    let (mut workloads, mut programs) = (workloads(), large_programs());
    // A shared machine is slow for minutes on end, so the samples of one cell lie far apart.
    for pass in 1..=options.samples.get() {
        eprintln!("sample {pass} of {}", options.samples);
        for measure in workloads.iter_mut().chain(&mut programs).flat_map(|row| &mut row.measures) {
            measure.sample(&old, &today)?;
        }
    }

    print_table(&["Over the first release", "Release", "Debug"], &workloads);
    print_table(&["Over the first release", "`fsubm run`", "Macro expansion", "Debug build"], &programs);
    let worst = workloads.iter().chain(&programs).flat_map(|row| &row.measures).map(Measure::ratio).fold(0.0, f64::max);
    report::comparisons_header();
    report::comparison(&format!("today over `{}`, worst", first_release::COMMIT), worst, FLOOR);
    Ok(())
}

fn print_table(header: &[&str], rows: &[Row]) {
    report::header(header);
    for Row { name, measures } in rows {
        let ratios = measures.iter().map(|measure| report::figure(measure.ratio()));
        report::row([name.clone()].into_iter().chain(ratios).chain(iter::repeat(String::new())).take(header.len()));
    }
}

fn workloads() -> Vec<Row> {
    let is_old = |workload: &Workload| matches!(workload.group(), Group::Heap | Group::Scalar | Group::Access);
    let timed = Workload::iter().filter(is_old).map(|workload| Row {
        name: workload.to_string(),
        measures: vec![
            Measure::new(move |version| sample(&version.release_side, workload)),
            Measure::new(move |version| sample(&version.debug_side, workload)),
        ],
    });
    let cycles = memory::CASES.into_iter().map(|case| Row {
        name: case.description.into(),
        measures: vec![Measure::new(move |version| whole_run(&mut case.command(&version.cycles)))],
    });
    timed.chain(cycles).collect()
}

fn large_programs() -> Vec<Row> {
    let mut rows = vec![large_program("1,000 ordinary lines".into(), &build_time::ordinary_program(1_000))];
    for shape in Shape::value_variants() {
        rows.push(large_program(shape.to_string(), &shape.program(shape.usual_size()).text));
    }
    rows
}

fn large_program(name: String, text: &str) -> Row {
    let compiled = |stage| {
        let text = text.to_owned();
        Measure::new(move |version| whole_run(&mut version.rustc.command(&text, stage)?))
    };
    let text = text.to_owned();
    let interpreted = Measure::new(move |version| {
        let file = tempfile::NamedTempFile::with_suffix(".fsm")?;
        fs::write(&file, &text)?;
        whole_run(Command::new(&version.command).arg("run").arg(file.path()))
    });
    Row { name, measures: vec![interpreted, compiled(Stage::Expand), compiled(Stage::Link)] }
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
