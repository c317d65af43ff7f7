//! Runs the workloads on each side in turn, and reports their times as ratios.

use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::process::Command;
use std::time::Duration;

use anyhow::{Error, Result, ensure};
use bench_protocol::{Group, Sample, Workload};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use strum::{IntoEnumIterator, VariantNames};
use tempfile::TempDir;

use crate::process;
use crate::report::{self, Floor};
use crate::side::Side;

#[derive(Args)]
pub struct Options {
    /// The sides to compare with Rust, which always runs [default: all]
    #[arg(long, value_delimiter = ',')]
    sides: Vec<Side>,
    /// The workloads to run [default: all]
    #[arg(long, value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(Workload::VARIANTS).try_map(|name| name.parse::<Workload>()))]
    workloads: Vec<Workload>,
    /// How often each side runs each workload; the best time counts
    #[arg(long, default_value = "5")]
    samples: NonZeroU32,
}

pub fn run(options: &Options) -> Result<()> {
    let chosen = |side: &Side| *side == Side::Rust || options.sides.is_empty() || options.sides.contains(side);
    let sides: Vec<_> = Side::value_variants().iter().copied().filter(chosen).collect();
    let workloads: Vec<_> =
        Workload::iter().filter(|each| options.workloads.is_empty() || options.workloads.contains(each)).collect();

    let times = measure(&sides, &workloads, options.samples)?;
    if workloads.iter().any(|&workload| Side::Rust.runs(workload)) {
        print_workloads(&times, &sides[1..]);
    }
    print_comparisons(&times);
    Ok(())
}

/// The best time of a round.
#[derive(Default)]
struct Times(BTreeMap<(Workload, Side), Duration>);

impl Times {
    fn record(&mut self, workload: Workload, side: Side, time: Duration) {
        let best = self.0.entry((workload, side)).or_insert(time);
        *best = time.min(*best);
    }

    fn get(&self, workload: Workload, side: Side) -> Option<Duration> {
        self.0.get(&(workload, side)).copied()
    }

    fn over_rust(&self, workload: Workload, side: Side) -> Option<f64> {
        Some(self.get(workload, side)?.div_duration_f64(self.get(workload, Side::Rust)?))
    }

    /// The geometric mean, if every heap workload was run.
    fn heap_mean(&self, side: Side) -> Option<f64> {
        let ratios: Vec<f64> = members(Group::Heap).map(|each| self.over_rust(each, side)).collect::<Option<_>>()?;
        Some(ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64))
    }
}

fn members(group: Group) -> impl Iterator<Item = Workload> {
    Workload::iter().filter(move |workload| workload.group() == group)
}

/// The workload that must compute the same checksum as this one, and that its time is set against.
fn reference(workload: Workload) -> Workload {
    match workload {
        Workload::Sealed => Workload::Unsealed,
        Workload::Wider | Workload::Unforeseen => Workload::Exact,
        other => other,
    }
}

fn measure(sides: &[Side], workloads: &[Workload], samples: NonZeroU32) -> Result<Times> {
    let folder = TempDir::new()?;
    let executables: Vec<_> = sides.iter().map(|side| side.build(folder.path())).collect::<Result<_>>()?;

    let mut times = Times::default();
    let mut checksums = BTreeMap::new();
    for pass in 1..=samples.get() {
        eprintln!("sample {pass} of {samples}");
        for &workload in workloads {
            for (&side, executable) in sides.iter().zip(&executables).filter(|(side, _)| side.runs(workload)) {
                let output = process::run(Command::new(executable).arg(workload.to_string()))?.stdout;
                let Sample { checksum, time } = output.parse().map_err(Error::from_boxed)?;
                let expected = *checksums.entry(reference(workload)).or_insert(checksum);
                ensure!(checksum == expected, "{side} computes {checksum} for {workload}, not {expected}");
                times.record(workload, side, time);
            }
        }
    }
    Ok(times)
}

fn print_workloads(times: &Times, others: &[Side]) {
    let names = others.iter().map(Side::to_string);
    report::header(["Time over Rust".into(), "Rust".into()].into_iter().chain(names).chain(["fsubm's floor".into()]));

    let print_row = |name: String, rust: String, ratio: &dyn Fn(Side) -> Option<f64>, floor: Floor| {
        let ratios = others.iter().map(|&side| ratio(side).map(report::figure).unwrap_or_default());
        let verdict = ratio(Side::Fsubm).map(|ratio| floor.judge(ratio)).unwrap_or_default();
        report::row([name, rust].into_iter().chain(ratios).chain([verdict]));
    };
    let print_group = |group, floor| {
        for workload in members(group) {
            if let Some(rust) = times.get(workload, Side::Rust) {
                print_row(workload.to_string(), report::time(rust), &|side| times.over_rust(workload, side), floor);
            }
        }
    };

    print_group(Group::Heap, Floor::AtMost(3.0));
    if times.heap_mean(Side::Rust).is_some() {
        print_row("**heap, geometric mean**".into(), String::new(), &|side| times.heap_mean(side), Floor::AtMost(1.75));
    }
    print_group(Group::Scalar, Floor::AtMost(1.1));
}

fn print_comparisons(times: &Times) {
    let lead_over = |side| Some(times.heap_mean(side)? / times.heap_mean(Side::Fsubm)?);
    let cost_of = |workload| {
        Some(times.get(workload, Side::Fsubm)?.div_duration_f64(times.get(reference(workload), Side::Fsubm)?))
    };
    let comparisons = [
        ("Lua 5.4 over fsubm, heap mean", lead_over(Side::Lua), Floor::AtLeast(10.0)),
        ("LuaJIT over fsubm, heap mean", lead_over(Side::Luajit), Floor::AtLeast(1.0)),
        ("sealed over unsealed reads", cost_of(Workload::Sealed), Floor::AtMost(1.05)),
        ("wider over exact records", cost_of(Workload::Wider), Floor::AtMost(2.0)),
        ("wider over exact, at an unforeseen shape", cost_of(Workload::Unforeseen), Floor::AtMost(2.0)),
    ];
    if comparisons.iter().any(|(_, ratio, _)| ratio.is_some()) {
        report::comparisons_header();
    }
    for (name, ratio, floor) in comparisons {
        if let Some(ratio) = ratio {
            report::comparison(name, ratio, floor);
        }
    }
}
