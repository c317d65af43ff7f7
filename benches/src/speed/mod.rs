//! Runs the workloads on each side in turn, and checks their results.

mod side;
mod tables;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Error, Result, ensure};
use bench_protocol::{Group, Sample, Workload};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, ValueEnum};
use strum::{IntoEnumIterator, VariantNames};
use tempfile::TempDir;

use crate::{cargo, process};
use side::{Profile, Run, Side};
use tables::Times;

#[derive(Parser)]
pub struct Options {
    /// The groups to run [default: all]
    #[arg(long, value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(Group::VARIANTS).try_map(|name| name.parse::<Group>()))]
    groups: Vec<Group>,
    /// The workloads to run [default: all]
    #[arg(long, value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(Workload::VARIANTS).try_map(|name| name.parse::<Workload>()))]
    workloads: Vec<Workload>,
    /// The sides to compare with the baseline, which always runs [default: all]
    #[arg(long, value_delimiter = ',')]
    sides: Vec<Side>,
    /// The cargo profiles to build with [default: both]
    #[arg(long, value_delimiter = ',')]
    profiles: Vec<Profile>,
    /// How often each side runs each workload; the best time counts
    #[arg(long, default_value = "15")]
    samples: NonZeroU32,
    /// Make each sample 10 ms long, not 100
    #[arg(long)]
    quick: bool,
}

/// An empty filter lets everything through.
fn passes<T: PartialEq>(filter: &[T], value: &T) -> bool {
    filter.is_empty() || filter.contains(value)
}

impl Options {
    fn runs(&self) -> BTreeSet<Run> {
        let mut runs = BTreeSet::new();
        for workload in Workload::iter().filter(|w| passes(&self.workloads, w) && passes(&self.groups, &w.group())) {
            for &profile in Profile::value_variants().iter().filter(|profile| passes(&self.profiles, profile)) {
                for &side in Side::value_variants().iter().filter(|side| passes(&self.sides, side)) {
                    let run = Run { workload, profile, side };
                    if run.build_arguments().is_some() {
                        runs.extend([run, run.baseline()]);
                    }
                }
            }
        }
        runs
    }
}

pub fn run(options: &Options) -> Result<()> {
    let runs = options.runs();
    ensure!(!runs.is_empty(), "none of these sides runs any of these workloads in these profiles");
    let folder = TempDir::new()?;
    let executables = build(&runs, folder.path())?;
    let milliseconds = if options.quick { 10 } else { 100 };

    let mut times = Times::default();
    let mut checksums = BTreeMap::new();
    for pass in 1..=options.samples.get() {
        eprintln!("sample {pass} of {}", options.samples);
        for (&run, executable) in &executables {
            let Run { workload, profile, side } = run;
            // A page takes so long that a short sample would warm up only the faster side, and might see no collection.
            let slice = if workload == Workload::Html { 20 * milliseconds } else { milliseconds };
            let output = process::run(Command::new(executable).args([workload.to_string(), slice.to_string()]))?.stdout;
            let Sample { checksum, time } = output.parse().map_err(Error::from_boxed)?;
            let first = *checksums.entry(run.baseline().workload).or_insert(checksum);
            let expected = workload.published_checksum().unwrap_or(first);
            ensure!(checksum == expected, "{side} computes {checksum} for {workload} in {profile}, not {expected}");
            times.record(run, time);
        }
    }
    tables::print(&times);
    Ok(())
}

/// Builds each program once, and copies it into `folder`, since the two Luas overwrite each other in cargo's.
fn build(runs: &BTreeSet<Run>, folder: &Path) -> Result<BTreeMap<Run, PathBuf>> {
    let mut executables = BTreeMap::new();
    for &run in runs {
        let arguments = run.build_arguments().expect("only runs that have a program are chosen");
        let copy = folder.join(&arguments);
        if !copy.exists() {
            fs::copy(cargo::build(cargo::BENCHES, &arguments)?, &copy)?;
        }
        executables.insert(run, copy);
    }
    Ok(executables)
}
