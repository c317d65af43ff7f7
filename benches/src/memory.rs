//! Checks that abandoned cycles are collected before they add up.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::report::{self, Floor};
use crate::{cargo, process};

const PEAK_MEGABYTES: Floor = Floor::AtMost(32.0);

pub fn run() -> Result<()> {
    let executable = cargo::build(cargo::BENCHES, "--release -p side-fsubm --bin cycles")?;
    report::header(["Abandoned", "CPU time", "Peak memory", "Floor"]);
    for (name, count, length) in [
        ("4,000,000 cycles of two records", "4000000", None),
        ("2,000 cycles that each hold 100,000 integers", "2000", Some("100000")),
    ] {
        let finished = process::run(Command::new(&executable).arg(count).args(length))?;
        ensure!(finished.stdout.trim() == count, "the program made {} cycles, not {count}", finished.stdout.trim());
        let peak = finished.cost.peak_bytes;
        let verdict = PEAK_MEGABYTES.judge(report::megabytes(peak));
        report::row([name, &report::time(finished.cost.cpu), &report::memory(peak), &verdict]);
    }
    Ok(())
}
