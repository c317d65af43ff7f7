//! Checks that abandoned cycles are collected before they add up.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::report::{self, Floor};
use crate::{cargo, process};

const PEAK_MEGABYTES: Floor = Floor::AtMost(32.0);

pub struct Case {
    pub description: &'static str,
    cycles: u32,
    /// How many integers each holds.
    load: Option<u32>,
}

pub const CASES: [Case; 2] = [
    Case { description: "4,000,000 cycles of two records", cycles: 4_000_000, load: None },
    Case { description: "2,000 cycles that each hold 100,000 integers", cycles: 2_000, load: Some(100_000) },
];

impl Case {
    pub fn command(&self, executable: &Path) -> Command {
        let mut command = Command::new(executable);
        command.arg(self.cycles.to_string()).args(self.load.map(|load| load.to_string()));
        command
    }
}

pub fn run() -> Result<()> {
    let executable = cargo::build(cargo::BENCHES, "--release -p side-fsubm --bin cycles")?;
    report::header(["Abandoned", "CPU time", "Peak memory", "Floor"]);
    for case in &CASES {
        let finished = process::run(&mut case.command(&executable))?;
        let made = finished.stdout.trim();
        ensure!(made == case.cycles.to_string(), "the program made {made} cycles, not {}", case.cycles);
        let peak = finished.cost.peak_bytes;
        let verdict = PEAK_MEGABYTES.judge(report::megabytes(peak));
        report::row([case.description, &report::time(finished.cost.cpu), &report::memory(peak), &verdict]);
    }
    Ok(())
}
